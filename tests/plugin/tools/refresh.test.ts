import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../../support/editor.js";
import { copyProject, writeFiles } from "../../support/files.js";
import { controller, menu, menuProject, uss, uxml } from "./fixtures.js";

const broken = "public class MenuController\n{\n    int count = missing;\n}\n";

describe.skipIf(!hasDotnet)(needing("dotnet", "refresh"), () => {
  test("compiles once, waits through the reload, and leaves the new class ready to attach", async () => {
    const editor = await startEditor(copyProject());
    writeFiles(editor.root, menu);
    await expect(editor.call("attach_ui", { object: "Menu", uxml, controller })).rejects.toThrow(/call refresh/);

    const paths = Object.keys(menu);
    const clean = { ok: true, compileFailed: false, diagnostics: [], truncated: false };
    expect(await editor.call("refresh", { paths })).toEqual({ ...clean, compiled: true });
    expect(await editor.call("refresh", { paths })).toEqual({ ...clean, compiled: false });
    expect(await editor.call("attach_ui", { object: "Menu", uxml, controller })).toMatchObject({ created: true });
    expect(await editor.state()).toMatchObject({ compilations: 1, reloads: 1, console: [] });
  });

  test("returns the compiler's errors, and compiles as before once the file is gone", async () => {
    const editor = await startEditor(copyProject());
    writeFiles(editor.root, { [controller]: broken });
    const message = "The name 'missing' does not exist in the current context";
    const diagnostics = [{ file: controller, line: 3, column: 17, severity: "error", rule: "CS0103", message }];
    expect(await editor.call("refresh")).toMatchObject({ ok: false, compiled: true, compileFailed: true, diagnostics });
    expect(await editor.call("refresh")).toMatchObject({ ok: false, compiled: false, diagnostics });
    expect(await editor.state()).toMatchObject({ compilations: 1, reloads: 0 });
    await expect(editor.call("play_mode", { action: "play" })).rejects.toThrow(/compile errors/);

    rmSync(join(editor.root, controller));
    expect(await editor.call("refresh", { paths: [controller] })).toMatchObject({ ok: true, diagnostics: [] });
    expect(await editor.call("editor_state")).toMatchObject({ compiling: false, compileFailed: false });
  });

  test("finds the errors that the project had before the plugin loaded", async () => {
    const editor = await startEditor(menuProject({ [controller]: broken }));
    expect(await editor.call("refresh")).toMatchObject({ ok: false, diagnostics: [{ rule: "CS0103" }] });
  });

  test.each(["2021.3.40f1", "6000.0.25f1"])("places UXML and USS import errors in %s", async (version) => {
    const editor = await startEditor(menuProject({}, version));
    const other = "Assets/UI/Menü (old).uxml";
    writeFiles(editor.root, {
      [uxml]: '<UXML>\n  <Style src="Gone.uss" />\n</UXML>',
      [uss]: ".menu {\n  width: 2em;\n}",
      [other]: "<UXML>\n\n  <Label text='a & b' />\n</UXML>",
    });
    const found = async (input: Record<string, unknown>) =>
      (await editor.call("refresh", input)).diagnostics
        .map(({ file, line, column }: Record<string, string>) => `${file}:${line}:${column}`)
        .sort();
    const places = [`${uss}:2:1`, `${uxml}:2:4`, `${other}:3:19`];
    expect(await found({})).toEqual(places);
    // Unity has imported them by now, and says nothing more unless asked.
    expect(await found({ paths: [uxml, uss, other] })).toEqual(places);
    expect(await editor.state()).toMatchObject({ compilations: 0 });
  });

  test("does not blame a UXML for a style sheet that was written after it", async () => {
    const editor = await startEditor(copyProject());
    for (const path of [uxml, uss] as const) await editor.call("write_file", { path, content: menu[path] });
    expect(await editor.call("refresh", { paths: [uxml, uss] })).toMatchObject({ ok: true, diagnostics: [] });
  });

  test("takes files in an embedded package whose folder is not its name", async () => {
    const editor = await startEditor(menuProject({ "Packages/Kit/package.json": '{"name": "com.example.kit"}' }));
    const paths = ["Packages/Kit/UI/Good.uxml", "Packages/Kit/UI/Bad.uss"];
    await editor.call("write_file", { path: paths[0], content: "<UXML />" });
    await editor.call("write_file", { path: paths[1], content: ".a { width: 1em; }" });
    expect(await editor.call("refresh", { paths })).toMatchObject({ diagnostics: [{ file: paths[1] }] });
    expect(await editor.call("attach_ui", { object: "Kit", uxml: paths[0] })).toMatchObject({ created: true });
    expect((await editor.call("list_files", { under: "Packages/Kit/UI" })).paths).toEqual([...paths].sort());
  });

  test("says so when a reload is held back, and refuses to compile under a running game", async () => {
    const editor = await startEditor(copyProject());
    await editor.call("play_mode", { action: "play" });
    writeFiles(editor.root, menu);
    await expect(editor.call("refresh", { paths: [controller] })).rejects.toThrow(/play mode/);
    await editor.call("play_mode", { action: "stop" });

    await editor.evaluate("EditorApplication.LockReloadAssemblies();");
    await expect(editor.call("refresh", { paths: [controller] })).rejects.toThrow(/holding back their reload/);
    expect(await editor.call("editor_state")).toMatchObject({ compiling: false });
  });
});
