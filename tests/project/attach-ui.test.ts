import { describe, expect, test } from "vitest";
import { attachUi } from "../../src/project/attach-ui.js";
import { ensurePanelSettings } from "../../src/project/panel-settings.js";
import { listScenes, readScene } from "../../src/project/scenes.js";
import { commit, undo } from "../../src/project/transaction.js";
import { uiHostsIn } from "../../src/project/ui-hosts.js";
import { copyProject, corpusProjects, hasShared, snapshot } from "../support/files.js";
import {
  exampleWorkspace,
  instance,
  object,
  parseIndependently,
  staged,
  unityFile,
  workspaceAt,
  workspaceWith,
} from "./support.js";

const main = "Assets/Scenes/Main.unity";
const uxml = "Assets/UI/Options Screen/Options.uxml";
const controller = "Assets/UI/Options Screen/OptionsController.cs";
const attach = (workspace, object, more = {}) =>
  attachUi(workspace, {
    scene: main,
    object,
    uxml,
    controller,
    panelSettings: ensurePanelSettings(workspace),
    ...more,
  });
const documentsOf = (workspace, scene = main) => parseIndependently(workspace.text(scene));
const ofType = (documents, type) => documents.filter((document) => document.type === type);

/** Ids are unique, and objects, components, parents and roots all point at each other. */
function expectWhole(documents) {
  const byId = new Map(documents.map(({ id, fields }) => [id, fields]));
  expect(byId.size).toBe(documents.length);
  const roots = ofType(documents, "SceneRoots")[0]?.fields.m_Roots;
  for (const { id, fields } of documents) {
    const self = { fileID: id };
    for (const { component } of fields.m_Component ?? []) expect(byId.get(component.fileID).m_GameObject).toEqual(self);
    const siblings = fields.m_Father?.fileID === "0" ? roots : byId.get(fields.m_Father?.fileID)?.m_Children;
    if (siblings) expect(siblings).toContainEqual(self);
    const components = byId.get(fields.m_GameObject?.fileID)?.m_Component;
    if (components) expect(components).toContainEqual({ component: self });
  }
}

test("a new object gets the document and a controller that is written later; again changes nothing", () => {
  const workspace = exampleWorkspace();
  expect(attach(workspace, "/UI/設定: #1", { sortingOrder: 10 })).toEqual({ object: "/UI/設定: #1", created: true });
  const changes = workspace.changes();
  expect(attach(workspace, "設定: #1")).toEqual({ object: "/UI/設定: #1", created: false });
  expect(workspace.changes()).toEqual(changes);
  for (const path of [uxml, controller]) workspace.write(path, "");
  const host = uiHostsIn(workspace, main).at(-1);
  expect([host.source, ...host.scripts].map(({ guid }) => workspace.pathOf(guid))).toEqual([uxml, controller]);
  expect(host.sortingOrder).toBe(10);
  expectWhole(documentsOf(workspace));
});

test("an existing document is updated, and an existing object gains one", () => {
  const workspace = exampleWorkspace();
  attach(workspace, "Hud");
  attach(workspace, "GameManager");
  workspace.write(controller, "");
  expect(
    readScene(workspace, main)
      .slice(2)
      .map(({ components }) => components.join()),
  ).toEqual([
    "Transform,GameManager,UIDocument,OptionsController",
    "Transform,UIDocument,HudController,OptionsController",
  ]);
  expect(new Set(uiHostsIn(workspace, main).map(({ source }) => source.guid))).toEqual(
    new Set([workspace.reserveGuid(uxml)]),
  );
  expectWhole(documentsOf(workspace));
});

test("a document below another takes it as its parent, with its PanelSettings", () => {
  const workspace = exampleWorkspace();
  attach(workspace, "/Hud/Group/Child", { panelSettings: ensurePanelSettings(workspace, "Assets/Other.asset") });
  const [parent, child] = documentsOf(workspace).filter(({ fields }) => fields.sourceAsset);
  expect(child.fields).toMatchObject({
    m_ParentUI: { fileID: parent.id },
    m_PanelSettings: parent.fields.m_PanelSettings,
  });
  expectWhole(documentsOf(workspace));
});

test.each([
  ["2021.3.22f1", ["0", "1"], 0],
  ["6000.0.25f1", [undefined, undefined], 1],
])("a new scene for %s has a camera and that version's form", (version, orders, rootLists) => {
  const workspace = workspaceWith({}, version);
  attach(workspace, "Menu");
  const documents = documentsOf(workspace);
  expect(readScene(workspace, main).map(({ components }) => components[1])).toEqual(["Camera", "UIDocument"]);
  expect(ofType(documents, "Transform").map(({ fields }) => fields.m_RootOrder)).toEqual(orders);
  expect(ofType(documents, "SceneRoots")).toHaveLength(rootLists);
  expectWhole(documents);
});

test("an old scene in a new project keeps its form, its BOM and its CRLF, even with no last line end", () => {
  const text = unityFile(object(10, "A", { order: 0 }), instance(20, "a", [[1, "m_RootOrder", 1]]));
  const saved = `\ufeff${text.trimEnd().replaceAll("\n", "\r\n")}`;
  const workspace = workspaceWith({ [main]: saved });
  attach(workspace, "Menu");
  const after = Buffer.from(workspace.bytes(main)).toString();
  expect([after.startsWith(saved), /[^\r]\n/.test(after)]).toEqual([true, false]);
  expect(ofType(documentsOf(workspace), "Transform").at(-1).fields.m_RootOrder).toBe("2");
});

test("a prefab is made, and keeps its one root", () => {
  const workspace = exampleWorkspace();
  const scene = "Assets/Menu.prefab";
  expect(attach(workspace, "Menu", { scene }).object).toBe("/Menu");
  expect(attach(workspace, "Tabs/Audio", { scene })).toEqual({ object: "/Menu/Tabs/Audio", created: true });
  expect(attach(workspace, "Tabs/Audio", { scene }).created).toBe(false);
  expect(() => attach(workspace, "/Other", { scene })).toThrow(/one root/);
  expectWhole(documentsOf(workspace, scene));
});

const crowded = unityFile(
  object(10, "A"),
  object(20, "A", { father: 11 }),
  instance(30, "a", [[1, "m_Name", "Enemy"]]),
);

test.each([
  [crowded, "A", {}, /ambiguous.*\(\/A, \/A\/A\)/],
  [crowded, "/Enemy/Bar", {}, /prefab instance/],
  [crowded, "a\n--- !u!1", {}, /control character/],
  [crowded, "/A//B", { scene: "Assets/New/New.unity" }, /empty name/],
  [crowded, "B", { scene: "Assets/a.uxml" }, /\.unity or \.prefab/],
  [crowded, "B", { panelSettings: "Assets/PanelSettings.asset" }, /Did you mean/],
  [crowded, "B", { sortingOrder: Number.NaN }, /finite/],
  ["\0\0\0\x16", "B", {}, /binary.*Force Text/],
  ["version https://git-lfs.github.com/spec/v1\n", "B", {}, /git lfs pull/],
  [`${crowded}<<<<<<< HEAD\n`, "B", {}, /merge conflict/],
])("refusal %# stages nothing", (text, object, more, reason) => {
  const workspace = workspaceWith({ [main]: text });
  ensurePanelSettings(workspace);
  const before = staged(workspace);
  expect(() => attach(workspace, object, more)).toThrow(reason);
  expect(staged(workspace)).toEqual(before);
});

describe.skipIf(!hasShared)("in real projects", () => {
  test.each(corpusProjects)(
    "$name: scenes only gain documents and a root, and undo restores every byte",
    async ({ path }) => {
      const root = copyProject(path);
      const original = snapshot(root);
      const workspace = workspaceAt(root);
      const scenes = listScenes(workspace).map((scene) => ({
        scene: scene.path,
        before: documentsOf(workspace, scene.path),
      }));
      expect(scenes).not.toEqual([]);
      for (const { scene } of scenes) attach(workspace, "Options Screen", { scene });
      for (const file of [uxml, controller]) workspace.write(file, "");
      await commit(workspace, { task: "options" });

      const committed = workspaceAt(root);
      for (const { scene, before } of scenes) {
        const after = documentsOf(committed, scene);
        const added = after.filter(({ id }) => !before.some((old) => old.id === id));
        expect(added.map(({ type }) => type)).toEqual(["GameObject", "Transform", "MonoBehaviour", "MonoBehaviour"]);
        const expected = before.map(({ type, source }) =>
          type === "SceneRoots" ? `${source}  - {fileID: ${added[1].id}}\n` : source,
        );
        expect(after.filter((document) => !added.includes(document)).map(({ source }) => source)).toEqual(expected);
        expectWhole(after);
        const roots = readScene(committed, scene);
        expect(roots.at(-1).components).toEqual(["Transform", "UIDocument", "OptionsController"]);
        expect(added[1].fields.m_RootOrder).toBe(ofType(before, "SceneRoots")[0] ? undefined : `${roots.length - 1}`);
      }
      await undo(committed.project);
      expect(snapshot(root)).toEqual(original);
    },
  );
});
