import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { taskTools } from "../../src/server/mcp-tasks.js";
import { headlessGroupOf } from "../../src/tools/catalog.js";
import { headlessTools } from "../../src/tools/headless.js";
import { effectOf } from "../../src/tools/policy.js";
import { BadCall, textOfResult } from "../../src/tools/results.js";
import { Toolbox, type ToolboxOptions } from "../../src/tools/toolbox.js";
import { menuProject, uss, uxml } from "../plugin/tools/fixtures.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { snapshot, writeFiles } from "../support/files.js";

function open(root: string, options: ToolboxOptions = {}) {
  const toolbox = new Toolbox(openProject(root), { taskTools: async () => taskTools, ...options });
  onTestFinished(() => toolbox.close());
  const refusal = async (name: string, input: object) => {
    const result = await toolbox.call(name, input);
    return result.isError && textOfResult(result);
  };
  return { toolbox, refusal };
}

const replacing = (find: string, replace: string) => ({ path: uss, edits: [{ find, replace }] });
const switches = (content: object) => ({ "UserSettings/Panelwright/switches.json": JSON.stringify(content) });

test("every headless tool has its group", () => {
  expect([...headlessTools, ...taskTools].filter(({ definition }) => !headlessGroupOf(definition.name))).toEqual([]);
});

test("writes reach the disk, even side by side, and undo takes each back", async () => {
  const root = menuProject();
  const before = snapshot(root);
  const { toolbox, refusal } = open(root);
  const outcomes = await Promise.all([
    refusal("edit_file", replacing("100px", "1px")),
    refusal("edit_file", replacing("200px", "2px")),
    refusal("attach_ui", { object: "Menu", uxml }),
  ]);
  expect(outcomes).toEqual([undefined, undefined, undefined]);
  expect(readFileSync(join(root, uss), "utf8")).toContain("left: 1px; top: 2px");
  expect(textOfResult(await toolbox.call("read_scene", {}))).toContain("/Menu: Transform, UIDocument");
  for (const _ of outcomes) await toolbox.call("undo", {});
  expect(snapshot(root)).toEqual(before);
});

test.each([
  ["--read-only", {}, { readOnlyBecause: "a flag says so" }, /a flag says so/],
  ["the Editor's switch", switches({ version: 1, readOnly: true }), {}, /Window > Panelwright/],
  ["switches from a later release", switches({ version: 2 }), {}, /read-only/],
  ["switches that cannot be read", { "UserSettings/Panelwright/switches.json/a": "" }, {}, /read-only/],
  ["switches of over 1 MB", switches({ version: 1, note: "a".repeat(1e6) }), {}, /read-only/],
])("%s hides and refuses all that writes", async (_, files, options, message) => {
  const root = menuProject(files);
  const before = snapshot(root);
  const { toolbox, refusal } = open(root, options);
  expect(new Set((await toolbox.list()).map(({ definition }) => effectOf(definition)))).toEqual(new Set(["reads"]));
  expect(await refusal("edit_file", replacing("100px", "1px"))).toMatch(message);
  expect(await refusal("run_task", { task: "Anything" })).toMatch(message);
  expect(await refusal("read_file", { path: uss })).toBeUndefined();
  expect(snapshot(root)).toEqual(before);
});

test("a group that the user has switched off is off headless too", async () => {
  const { toolbox, refusal } = open(menuProject(switches({ version: 1, groups: { files: false } })));
  expect((await toolbox.list()).map(({ group }) => group)).not.toContain("files");
  expect(await refusal("read_file", { path: uss })).toMatch(/switch the group "files" on/);
});

test("a damaged discovery file does not cost a client its list, and a call names it", async () => {
  const { toolbox, refusal } = open(menuProject({ "Library/Panelwright/editor.json": "{" }));
  expect((await toolbox.list()).map(({ group }) => group)).toContain("files");
  expect(await refusal("read_scene", {})).toMatch(/editor.json is unusable/);
});

test("a script that would run by itself needs the flag", async () => {
  const root = menuProject({ "Assets/A.cs": "class A\n{\n}\n" });
  const before = snapshot(root);
  const hook = {
    path: "Assets/A.cs",
    edits: [{ op: "append_to_class", text: "[InitializeOnLoadMethod] static void B() { }" }],
  };
  const { refusal } = open(root);
  expect(await refusal("edit_script", hook)).toMatch(/InitializeOnLoadMethod.*--allow-editor-code/);
  expect(await refusal("write_file", { path: "Assets/B.CS", content: "[ExecuteAlways] class B { }" })).toMatch(
    /by itself/,
  );
  expect(snapshot(root)).toEqual(before);
  expect(await open(root, { allowEditorCode: true }).refusal("edit_script", hook)).toBeUndefined();
});

describe.skipIf(!hasDotnet)(needing("dotnet", "with an Editor"), () => {
  test("scenes go to it, it compiles what is written, and the policy covers its tools", {
    timeout: 300_000,
  }, async () => {
    const root = menuProject();
    const editor = await startEditor(root);
    const { toolbox, refusal } = open(root);
    const saved = snapshot(root)["Assets/Scenes/Main.unity"];
    await toolbox.call("attach_ui", { object: "Menu", uxml });
    expect((await editor.state()).scenes[0]).toMatchObject({ dirty: true });
    expect(textOfResult(await toolbox.call("read_scene", {}))).toContain("/Menu");
    expect(snapshot(root)["Assets/Scenes/Main.unity"]).toBe(saved);

    const path = "Assets/Scripts/Coin.cs";
    const broken = await toolbox.call("write_file", {
      path,
      content: "class Coin\n{\n    int Worth() => absent;\n}\n",
    });
    expect(textOfResult(broken)).toMatch(/Coin.cs:3:\d+ error CS0103/);
    const mend = { path, edits: [{ op: "replace_method", target: "Worth", text: "int Worth() => 1;" }] };
    expect((await toolbox.call("edit_script", mend)).structuredContent).toMatchObject({
      imported: { ok: true, compiled: true },
    });

    const readOnly = open(root, { readOnlyBecause: "a flag says so" });
    expect(await readOnly.refusal("play_mode", { action: "play" })).toMatch(/a flag says so/);
    expect(await readOnly.refusal("editor_state", {})).toBeUndefined();
    await expect(toolbox.call("no_such_tool", {})).rejects.toThrow(BadCall);
    await expect(toolbox.call("play_mode", { action: "fly" })).rejects.toThrow(BadCall);
    await expect(toolbox.call("editor_state", { verbose: true })).rejects.toThrow(BadCall);

    await toolbox.call("play_mode", { action: "play" });
    expect(await refusal("write_file", { path: "Assets/Late.cs", content: "class Late { }" })).toMatch(/play mode/);
    expect(snapshot(root)).not.toHaveProperty(["Assets/Late.cs"]);

    writeFiles(root, switches({ version: 1, groups: { editor: false } }));
    await editor.reload();
    expect(textOfResult(await toolbox.call("edit_file", replacing("100px", "1px")))).toMatch(
      /written, but Unity did not/,
    );
  });
});
