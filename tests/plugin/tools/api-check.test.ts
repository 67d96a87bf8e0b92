import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { repository, tempDir, writeFiles } from "../../support/files.js";
import { build, hasDotnet, needing } from "../dotnet.js";

const project = (sources: string) => `<Project><ItemGroup>${sources}</ItemGroup></Project>`;

/** A made-up checkout, laid out like Unity's reference source. */
const checkout = {
  "unity/README.md": "## Unity 2022.3.1f1",
  "unity/Projects/CSharp/UnityEngine.csproj": project('<Compile Include="..\\..\\Engine.cs" />'),
  "unity/Projects/CSharp/UnityEditor.csproj": project(""),
  "unity/Engine.cs": `namespace UnityEngine { public class Object {
    public string name { get; }
    internal static void Hidden() {}
    [System.Obsolete("Gone", true)] public static void Old() {}
    public static void DestroyImmediate(Object obj) {}
  } }`,
};

describe.skipIf(!hasDotnet)(needing("dotnet", "the API check"), () => {
  test("finds each kind of fault, on its line, and nothing else", async () => {
    const root = tempDir();
    writeFiles(root, {
      ...checkout,
      "unity-plugin/Plugin.asmdef": '{"name": "Plugin"}',
      "unity-plugin/Use.cs": `using UnityEngine; class Use { void Run() {
        Object.DestroyImmediate(null); typeof(Object).GetMethod("Hidden");
        Object.Hidden();
        Object.Old();
        Object.DestroyImmediate(null, true);
        typeof(Object).GetMethod("Absent");
        GetType().GetMethod("Unchecked");
#if UNITY_6000_0_OR_NEWER
        Object.Newer();
#elif UNITY_2022_3_OR_NEWER
        Object.Absent();
#endif
      } }`,
    });
    const tool = join(await build("ApiCheck/ApiCheck.csproj"), "ApiCheck.dll");
    const { status, stdout } = spawnSync("dotnet", [tool, "unity"], { cwd: root, encoding: "utf8" });
    expect(status).toBe(1);
    const lines = [...stdout.matchAll(/Use\.cs\((\d+)/g)].map((match) => Number(match[1]));
    expect(lines.sort((a, b) => a - b)).toEqual([3, 4, 5, 6, 7, 11]);
    expect(stdout).toContain("set_name");
    expect(stdout).not.toMatch(/UnityEngine\.Object: .*(get_name|DestroyImmediate)/);
  });
});

describe.skipIf(process.platform === "win32")("test-in-unity, with a script in Unity's place", () => {
  test.each([
    ['passed="9" failed="0"', 0],
    ['passed="8" failed="1"', 1],
    ['passed="0" failed="0"', 1],
  ])("%s exits with %i", (counts, code) => {
    const folder = tempDir();
    const script = `#!/bin/sh\nwhile [ "$1" != -testResults ]; do shift; done\necho '<test-run ${counts}>' > "$2"\n`;
    writeFiles(folder, { Unity: script });
    spawnSync("chmod", ["+x", join(folder, "Unity")]);
    const command = [join(repository, "scripts/test-in-unity.mjs"), join(folder, "Unity")];
    expect(spawnSync(process.execPath, command, { env: { ...process.env, TMPDIR: folder } }).status).toBe(code);
  });
});
