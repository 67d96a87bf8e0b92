import { chmodSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor, type TestEditor } from "../../support/editor.js";
import { snapshot, tempProject, writeFiles } from "../../support/files.js";
import { controller, main, menu, menuProject, uss, uxml } from "./fixtures.js";

const settings = "Assets/UI Toolkit/PanelSettings.asset";
const hud = "Assets/UI/Hud/Hud.uxml";
const attachMenu = { object: "/UI/Menu", uxml, controller, sortingOrder: 5 };
const saveScene = "EditorSceneManager.SaveScene(SceneManager.GetActiveScene());";

const apply = (editor: TestEditor, ...operations: object[]) =>
  editor.call("apply_ui", { operations, label: "Add a menu" });
const objects = async (editor: TestEditor) => (await editor.state()).scenes.flatMap((scene) => scene.objects);
const components = async (editor: TestEditor, path: string) =>
  (await objects(editor)).find((found) => found.path === path)?.components;

describe.skipIf(!hasDotnet)(needing("dotnet", "apply_ui"), () => {
  test("is one Undo step, also after a reload, and leaves the saving to the user", async () => {
    const editor = await startEditor(menuProject());
    const [files, before] = [snapshot(editor.root), await objects(editor)];
    expect(await apply(editor, attachMenu, { object: "Hud", uxml })).toMatchObject({ unsaved: [main], saved: [] });

    expect(await components(editor, "/UI/Menu")).toMatchObject([
      { type: "Transform" },
      { type: "UIDocument", fields: { sourceAsset: uxml, m_PanelSettings: settings, m_SortingOrder: "5" } },
      { type: "MenuController" },
    ]);
    expect(await editor.state()).toMatchObject({ undo: ["Add a menu"], scenes: [{ dirty: true }], console: [] });
    expect(snapshot(editor.root)).toEqual(files);

    await editor.reload();
    await editor.evaluate("Undo.PerformUndo();");
    expect(await objects(editor)).toEqual(before);
  });

  test("leaves the scene clean when there is nothing to change, or an operation is refused", async () => {
    const editor = await startEditor(menuProject({ "Assets/Plain.cs": "public class Plain {}" }));
    const files = snapshot(editor.root);
    expect(await apply(editor, { object: "Hud", uxml: hud })).toMatchObject({ unsaved: [] });
    const elsewhere = { ...attachMenu, scene: "Assets/New/Menu.unity", panelSettings: "Assets/New/Panel.asset" };
    await expect(
      apply(editor, attachMenu, elsewhere, { ...attachMenu, controller: "Assets/Plain.cs" }),
    ).rejects.toThrow(/must derive from MonoBehaviour/);
    expect(await editor.state()).toMatchObject({ undo: [], scenes: [{ path: main, dirty: false }] });
    expect(snapshot(editor.root)).toEqual(files);
  });

  test("takes back the earlier operations when a later one fails, and keeps the user's own edit", async () => {
    const editor = await startEditor(menuProject());
    await editor.evaluate('Undo.RegisterCreatedObjectUndo(new GameObject("Mine"), "Create Mine");');
    const before = await objects(editor);
    const twins = ["/A/Twin", "/B/Twin", "Twin"].map((object) => ({ object, uxml }));
    await expect(apply(editor, { object: "Hud", uxml }, ...twins)).rejects.toThrow(/ambiguous.*\/A\/Twin, \/B\/Twin/);
    expect(await objects(editor)).toEqual(before);
    expect(await editor.state()).toMatchObject({ undo: ["Create Mine"] });
  });

  test("saves a scene that is not open without disturbing the one that is, and reverts it byte for byte", async () => {
    const root = menuProject();
    const other = "Assets/Scenes/Ünder test.unity";
    writeFiles(root, { [other]: readFileSync(join(root, main), "utf8").replaceAll("\n", "\r\n") });
    const editor = await startEditor(root, { scene: main });
    await editor.evaluate('Undo.RegisterCreatedObjectUndo(new GameObject("Mine"), "Create Mine");');
    const [files, state] = [snapshot(root), await editor.state()];

    const { change, saved } = await apply(editor, { ...attachMenu, scene: other });
    expect(saved).toEqual([other]);
    expect((await editor.call("read_scene", { scene: other, under: "/UI/Menu" })).objects).toEqual([
      { path: "/UI/Menu", active: true, components: ["Transform", "UIDocument", "MenuController"] },
    ]);
    expect(await editor.state()).toEqual(state);

    expect(await editor.call("revert_ui", { change })).toEqual({ saved: [other], unsaved: [] });
    expect(snapshot(root)).toEqual(files);
    expect(await editor.state()).toEqual(state);
  });

  test("makes the scene, settings and theme of an empty project, and takes them all back", async () => {
    const editor = await startEditor(tempProject({ [uxml]: menu[uxml], [uss]: menu[uss] }));
    const files = snapshot(editor.root);
    const operations = [main, "Assets/Prefabs/Menu.prefab"].map((scene) => ({ scene, object: "Menu", uxml }));
    const { change } = await apply(editor, ...operations);
    expect(readFileSync(join(editor.root, settings), "utf8")).toMatch(/themeUss: \{fileID: -4733365628477956816/);
    await editor.call("revert_ui", { change });
    expect(snapshot(editor.root)).toEqual(files);
  });

  test("refuses play mode, a prefab that is being edited, and a read-only scene", async () => {
    const editor = await startEditor(menuProject());
    const [prefab, locked] = ["Assets/Menu.prefab", "Assets/Locked.unity"];
    await apply(editor, ...[prefab, locked].map((scene) => ({ scene, object: "Menu", uxml })));
    chmodSync(join(editor.root, locked), 0o444);
    await editor.evaluate(`PrefabStageUtility.OpenPrefab("${prefab}");`);
    await expect(apply(editor, { scene: prefab, object: "Other", uxml })).rejects.toThrow(/Prefab Mode/);
    await expect(apply(editor, { scene: locked, object: "Other", uxml })).rejects.toThrow(/read-only/);
    await editor.call("play_mode", { action: "play" });
    await expect(apply(editor, attachMenu)).rejects.toThrow(/in play mode/);
  });

  test("uses a PanelRenderer where the controller or the scene does", async () => {
    const script = `using UnityEngine;
using UnityEngine.UIElements;
public class MenuController : MonoBehaviour
{
    void OnEnable() => GetComponent<PanelRenderer>().RegisterUIReloadCallback((_, root, version) => root.Q<Button>("score").text = "Wired");
}`;
    const editor = await startEditor(menuProject({ [controller]: script }, "6000.5.2f1"), { scene: "" });
    await apply(editor, attachMenu, { object: "Second", uxml: hud });
    for (const path of ["/UI/Menu", "/Second"])
      expect((await components(editor, path))?.[1]?.type).toBe("PanelRenderer");
    await editor.call("play_mode", { action: "play" });
    expect(await editor.call("inspect_ui", { element: "score", object: "Menu" })).toMatchObject({
      elements: [{ text: "Wired" }],
    });
  });
});

describe.skipIf(!hasDotnet)(needing("dotnet", "revert_ui"), () => {
  test("takes back its own change alone, after the user's later edits and a restart", async () => {
    const first = await startEditor(menuProject());
    const before = await objects(first);
    const { change } = await apply(first, attachMenu, { object: "Hud", uxml, controller, sortingOrder: 3 });
    await first.evaluate(`new GameObject("Mine"); ${saveScene}`);
    await first.quit();

    const editor = await startEditor(first.root);
    expect(await editor.call("revert_ui", { change })).toEqual({ unsaved: [main], saved: [] });
    expect(await objects(editor)).toEqual([...before, expect.objectContaining({ path: "/Mine" })]);
    await expect(editor.call("revert_ui", { change })).rejects.toThrow(/taken back already/);
  });

  test("has nothing to do once the user has pressed Undo", async () => {
    const editor = await startEditor(menuProject());
    const { change } = await apply(editor, attachMenu, { object: "Hud", uxml, controller });
    await editor.evaluate("Undo.PerformUndo();");
    expect(await editor.call("revert_ui", { change })).toEqual({ unsaved: [], saved: [] });
  });

  test.each([
    ['menu.name = "Renamed";', /renamed or moved/],
    ['new GameObject("Child").transform.SetParent(menu.transform, false);', /children or components/],
    ["menu.AddComponent<AudioListener>();", /children or components/],
    ["menu.GetComponent<UIDocument>().sortingOrder = 9;", /UIDocument changed/],
  ])("changes nothing, and says why, after %s", async (edit, reason) => {
    const editor = await startEditor(menuProject());
    const { change } = await apply(editor, attachMenu, { object: "Second", uxml: hud, controller });
    await editor.evaluate(`var menu = GameObject.Find("Menu"); ${edit}`);
    const outline = async () => (await editor.call("read_scene")).objects;
    const before = await outline();
    await expect(editor.call("revert_ui", { change })).rejects.toThrow(reason);
    expect(await outline()).toEqual(before);
  });

  test("keeps a PanelSettings that it made, if another scene has come to use it", async () => {
    const editor = await startEditor(menuProject());
    const panelSettings = "Assets/Shared.asset";
    const { change } = await apply(editor, { ...attachMenu, panelSettings });
    await apply(editor, { ...attachMenu, scene: "Assets/Other.unity", panelSettings });
    await editor.call("revert_ui", { change });
    expect(snapshot(editor.root)).toHaveProperty([panelSettings]);
  });

  test("reads a version 1 record, and refuses a newer one, a damaged one and a path for an id", async () => {
    const editor = await startEditor(menuProject());
    const change = "20260101000000000-0123abcd";
    const file = join(editor.root, `Library/Panelwright/ui-changes/${change}/change.json`);
    const sample = join(import.meta.dirname, "ui-change.v1.json");
    cpSync(sample, file);
    writeFileSync(file, '{"version": 2}');
    await expect(editor.call("revert_ui", { change })).rejects.toThrow(/newer Panelwright/);
    for (const damaged of ['{"version": 1, "att', '{"version": 1}', '{"version": "one"}', "[]"]) {
      writeFileSync(file, damaged);
      await expect(editor.call("revert_ui", { change })).rejects.toThrow(/damaged/);
    }
    await expect(editor.call("revert_ui", { change: "../../../Assets" })).rejects.toThrow(/must be an id/);

    cpSync(sample, file);
    await editor.call("revert_ui", { change });
    expect(await components(editor, "/Hud")).toBeUndefined();
  });
});
