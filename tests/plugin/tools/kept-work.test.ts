import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing } from "../../support/editor.js";
import { snapshot, writeFiles } from "../../support/files.js";
import { gameEditor } from "./game.js";

const uxml = "Assets/UI/Hud/Hud.uxml";

describe.skipIf(!hasDotnet)(needing("dotnet", "the user's work"), () => {
  const editor = gameEditor();
  const call = (name: string, input = {}) => editor().call(name, input);
  const write = (path: string, content: string) => call("write_file", { path, content, overwrite: true });
  const read = (path: string) => readFileSync(join(editor().root, path), "utf8");
  const backupOf = (path: string) => read(`Library/Panelwright/replaced/${path}`);
  const soil = (path: string) =>
    editor().evaluate(`EditorUtility.SetDirty(AssetDatabase.LoadMainAssetAtPath("${path}"));`);

  test("a write that changes nothing, or is refused, leaves the last version kept", async () => {
    const path = "Assets/Notes.txt";
    for (const content of ["mine", "theirs", "theirs"]) await write(path, content);
    expect(backupOf(path)).toBe("mine");

    const scene = "Assets/Open.unity";
    await call("manage_scene", { action: "create", path: scene });
    const before = read(scene);
    await call("edit_objects", { operations: [{ action: "create", object: "Rock" }] });
    await call("manage_scene", { action: "save" });
    await expect(write(scene, "")).rejects.toThrow(/open in the Editor/);
    expect(backupOf(scene)).toBe(before);
  });

  test("a file is not written under unsaved changes in the Inspector", async () => {
    const { path } = await call("create_asset", { path: "Assets/Tuned.asset", type: "Level" });
    await soil(path);
    await expect(write(path, "")).rejects.toThrow(/unsaved changes.*Save Project/);
  });

  test("revert_ui keeps settings that were changed in the Inspector", async () => {
    const panelSettings = "Assets/Tuned Panel.asset";
    const operations = [{ object: "Menu", uxml, panelSettings }];
    const { change } = await call("apply_ui", { operations, label: "" });
    await soil(panelSettings);
    await call("revert_ui", { change });
    expect(snapshot(editor().root)).toHaveProperty([panelSettings]);
  });

  test("revert_ui keeps the last version of a scene that it saves", async () => {
    const scene = "Assets/Closed.unity";
    const { change } = await call("apply_ui", { operations: [{ scene, object: "Menu", uxml }], label: "" });
    await call("edit_objects", { scene, operations: [{ action: "patch", object: "Menu", patch: { layer: "UI" } }] });
    const before = read(scene);
    await call("revert_ui", { change });
    expect(backupOf(scene)).toBe(before);
  });

  test("UTF-16 that is damaged is not mended behind the user's back", async () => {
    const path = "Assets/Damaged.txt";
    writeFiles(editor().root, { [path]: Buffer.from("\ufeffa\ud800b", "utf16le") });
    await expect(call("edit_file", { path, edits: [{ find: "a", replace: "c" }] })).rejects.toThrow(/binary/);
  });

  test("the plugin's own files are not changed", async () => {
    writeFiles(editor().root, { "Packages/Renamed/package.json": '{"name": "com.panelwright.editor"}' });
    await expect(write("Packages/Renamed/Editor/Plugin.cs", "")).rejects.toThrow(/Panelwright's plugin/);
  });

  test("a prefab's file is not written while it is in Prefab Mode", async () => {
    const { path } = await call("create_asset", { path: "Assets/Staged.prefab" });
    await editor().evaluate(`PrefabStageUtility.OpenPrefab("${path}");`);
    await expect(write(path, "")).rejects.toThrow(/Prefab Mode/);
  });
});
