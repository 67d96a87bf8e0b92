import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../../support/editor.js";
import { copyProject, tempProject } from "../../support/files.js";
import { main } from "./fixtures.js";

const isServing = (root: string) => existsSync(join(root, "Library/Panelwright/editor.json"));

describe.skipIf(!hasDotnet)(needing("dotnet", "the plugin's start-up"), () => {
  test("serves until the Editor quits, with a user's own tools beside ours", async () => {
    const greet = `using Panelwright;
static class Mine { [Tool("greet", ToolEffect.Reads, "Greets.")] static int Greet(string name) => name.Length; }`;
    const editor = await startEditor(tempProject({ "Assets/Editor/Mine.cs": greet }));
    expect(await editor.call("greet", { name: "Ada" })).toEqual({ result: 3 });
    expect((await editor.state()).console).toEqual([]);
    await editor.quit();
    expect(isServing(editor.root)).toBe(false);
  });

  test.each([
    [["-name", "AssetImportWorker0", "-batchmode"], { PANELWRIGHT_BATCH: "1" }, false],
    [["-batchmode"], {}, false],
    [["-batchmode"], { PANELWRIGHT_BATCH: "1" }, true],
  ])("with %j and %j, serving is %s", async (args, env, serving) => {
    expect(isServing((await startEditor(tempProject(), { args, env })).root)).toBe(serving);
  });

  test("a modal dialog gives a clear error, and the next call works once it is closed", async () => {
    const editor = await startEditor(tempProject(), { connect: { blockedAfterMs: 500 } });
    await editor.client();
    await editor.openDialog();
    await expect(editor.call("editor_state")).rejects.toThrow(/dialog/);
    await editor.closeDialog();
    await expect.poll(() => editor.call("editor_state"), { timeout: 30_000 }).toMatchObject({ playing: false });
  });

  test("the EditMode tests pass on the double", async () => {
    const editor = await startEditor(tempProject(), { args: ["-tests"] });
    const results = await editor.evaluate<Record<string, string>>("return EditModeTests.Run();");
    expect(Object.keys(results).length).toBeGreaterThan(5);
    expect(Object.entries(results).filter(([, outcome]) => outcome !== "Passed")).toEqual([]);
  });
});

describe.skipIf(!hasDotnet)(needing("dotnet", "the Editor's state"), () => {
  test("editor_state, as a tool and as a resource", async () => {
    const editor = await startEditor(copyProject());
    await editor.evaluate(`var hud = GameObject.Find("Hud");
      EditorUtility.SetDirty(hud);
      Selection.objects = new Object[] { hud, hud.GetComponent<UIDocument>().visualTreeAsset };`);
    const state = await editor.call("editor_state");
    expect(state).toMatchObject({
      playing: false,
      scenes: [{ path: main, loaded: true, dirty: true }],
      activeScene: main,
      selection: [{ scene: main, object: "/Hud" }, { asset: "Assets/UI/Hud/Hud.uxml" }],
    });
    const read = async (uri: string) => JSON.parse(await editor.resource(uri));
    expect(await read("unity://editor/state")).toEqual(state);
    expect(await read(`unity://scene/${main}`)).toEqual(await editor.call("read_scene"));
    expect(await read("unity://console")).toEqual(await editor.call("read_console"));
  });

  test("read_console pages from a cursor, through a reload, and a flood does not push out an error", async () => {
    const editor = await startEditor(tempProject());
    await editor.evaluate('Debug.LogError("old");');
    const since = (await editor.call("editor_state")).consoleCursor;
    await editor.evaluate(`Debug.LogWarning(new string('w', 5000));
      System.Threading.Tasks.Task.Run(() => Debug.LogError("from a thread")).Wait();`);
    await editor.reload();

    const first = await editor.call("read_console", { since, limit: 1 });
    expect(first).toMatchObject({
      entries: [{ message: expect.stringMatching(/^w{2000}… \(cut\)$/) }],
      truncated: true,
    });
    const second = await editor.call("read_console", { since: first.cursor });
    expect(second).toMatchObject({ entries: [{ severity: "error", message: "from a thread" }], truncated: false });

    await editor.evaluate("for (var count = 1; count <= 1000; count++) Debug.Log(count);");
    expect(await editor.call("read_console", { since, severity: "error" })).toMatchObject({ entries: second.entries });
    expect(await editor.call("read_console", { limit: 1 })).toMatchObject({ entries: [{ message: "1000" }] });
    expect(await editor.call("read_console", { since, limit: 200 })).toMatchObject({ truncated: true });
    await expect(editor.call("read_console", { since: 99_999 })).rejects.toThrow(/restarted/);
  });

  test("files are written without compiling, and never under an open scene", async () => {
    const editor = await startEditor(copyProject());
    for (const name of ["A", "B"])
      await editor.call("write_file", { path: `Assets/${name}.cs`, content: `class ${name} {}` });
    const edits = [{ find: "m_Name: Hud", replace: "m_Name: Other" }];
    await expect(editor.call("edit_file", { path: main.toLowerCase(), edits })).rejects.toThrow(/open in the Editor/);
    expect(await editor.state()).toMatchObject({ compilations: 0, dialog: null });
    expect(await editor.call("refresh")).toMatchObject({ ok: true, compiled: true });
    expect(await editor.state()).toMatchObject({ compilations: 1, reloads: 1 });
  });
});
