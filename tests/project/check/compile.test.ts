import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { compileScripts } from "../../../src/project/check/compile.js";
import { openProject } from "../../../src/project/project.js";
import { Workspace } from "../../../src/project/workspace.js";
import { snapshot, tempDir, tempProject, writeFiles } from "../../support/files.js";

const sdk = [
  ...(spawnSync("dotnet", ["--list-sdks"], { encoding: "utf8" }).stdout ?? "").matchAll(/^(\S+) \[(.*)\]/gm),
].at(-1);

/** The .NET SDK's compiler in a folder laid out as Unity's, and the response files that Unity would have left. */
function unityProject(layout: "DotNetSdkRoslyn" | "DotNetSdk", files: Record<string, string> = {}) {
  const [, version, sdks] = sdk ?? [];
  const dotnet = dirname(sdks);
  const data = join(tempDir(), "Unity Hub/Editor/Data");
  const engine = join(data, "Managed/UnityEngine/UnityEngine.CoreModule.dll");
  const roslyn = join(sdks, version, "Roslyn/bincore");
  mkdirSync(dirname(engine), { recursive: true });
  symlinkSync(dotnet, join(data, layout === "DotNetSdk" ? layout : "NetCoreRuntime"), "junction");
  if (layout === "DotNetSdkRoslyn") symlinkSync(roslyn, join(data, layout), "junction");

  const pack = join(dotnet, "packs/Microsoft.NETCore.App.Ref");
  const refs = join(pack, readdirSync(pack).at(-1) ?? "", "ref");
  const system = `-r:${join(refs, readdirSync(refs)[0], "System.Runtime.dll")}`;
  writeFiles(data, { "Engine.cs": "namespace UnityEngine { public class MonoBehaviour {} }" });
  execFileSync("dotnet", [
    "exec",
    join(roslyn, "csc.dll"),
    "-noconfig",
    "-nostdlib",
    "-t:library",
    system,
    `-out:${engine}`,
    join(data, "Engine.cs"),
  ]);

  const dag = "Library/Bee/artifacts/1900b0aE.dag";
  const common = (name: string) =>
    `-target:library\n-out:"${dag}/${name}.dll"\n-doc:"Assets/doc.xml"\n-define:GAME\n-langversion:9.0\n${system.replace(/:(.*)/, ':"$1"')}\n-r:"${engine}"\n"Assets/Deleted.cs"\n`;
  const root = tempProject({
    "Assets/Game.cs": "public class Game { public static void Pause() {} }",
    "Assets/Editor/Tool.cs": "class Tool { void Run() => Game.Pause(); }",
    [`${dag}/Assembly-CSharp.rsp`]: common("Assembly-CSharp"),
    [`${dag}/Assembly-CSharp-Editor.rsp`]: `${common("Assembly-CSharp-Editor")}-r:"${dag}/Assembly-CSharp.ref.dll"\n`,
    ...files,
  });
  return { root, workspace: new Workspace(openProject(root)) };
}

const menu = (call: string) =>
  `public class Menu : UnityEngine.MonoBehaviour\n{\n#if GAME\n  void Start() => Game.${call}();\n#endif\n}\n`;

describe.skipIf(!sdk)("with the .NET SDK's compiler (skipped without dotnet)", { timeout: 180_000 }, () => {
  test("good staged C# compiles, and nothing is written to the project", async () => {
    const { root, workspace } = unityProject("DotNetSdk");
    const before = snapshot(root);
    workspace.write("Assets/My UI/Menu.cs", menu("Pause"));
    expect(await compileScripts(workspace)).toEqual({ compiled: true, diagnostics: [] });
    expect(snapshot(root)).toEqual(before);
  });

  test("an error is placed in the staged file, and one from before the task is left out", async () => {
    const { workspace } = unityProject("DotNetSdkRoslyn", { "Assets/Old.cs": "class Old { void A() => B(); }" });
    workspace.write("Assets/My UI/Menu.cs", menu("Resume"));
    const error = {
      file: "Assets/My UI/Menu.cs",
      line: 4,
      column: 24,
      severity: "error",
      message: expect.stringContaining("CS0117"),
    };
    expect(await compileScripts(workspace)).toMatchObject({ compiled: true, diagnostics: [error] });
  });

  test("an assembly that uses the changed one is compiled against it", async () => {
    const { workspace } = unityProject("DotNetSdkRoslyn");
    workspace.write("Assets/Game.cs", "public class Game {}");
    expect(await compileScripts(workspace)).toMatchObject({
      compiled: true,
      diagnostics: [{ file: "Assets/Editor/Tool.cs" }],
    });
  });
});

test("with no Unity here it says why it did not compile, and never runs a compiler from inside the project", async () => {
  const root = tempProject();
  const workspace = new Workspace(openProject(root));
  workspace.write("Assets/Menu.cs", "class Menu {}");
  expect(await compileScripts(workspace)).toEqual({
    compiled: false,
    reason: expect.stringContaining("Open it in Unity once"),
  });
  writeFiles(root, {
    "Library/Bee/artifacts/1E.dag/Assembly-CSharp.rsp": `-r:"${join(root, "Library/Managed/UnityEngine.CoreModule.dll")}"`,
    "Library/NetCoreRuntime/dotnet": "",
    "Library/NetCoreRuntime/dotnet.exe": "",
    "Library/DotNetSdkRoslyn/csc.dll": "",
  });
  expect(await compileScripts(workspace)).toEqual({
    compiled: false,
    reason: expect.stringContaining("not installed here"),
  });
});
