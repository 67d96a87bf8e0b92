import { describe, expect, test } from "vitest";
import { ensurePanelSettings, findPanelSettings, readPanelSettings } from "../../src/project/panel-settings.js";
import { listScenes, readScene } from "../../src/project/scenes.js";
import { findUiHosts, uiHostsIn } from "../../src/project/ui-hosts.js";
import { copyProject, writeFiles } from "../support/files.js";
import {
  exampleWorkspace,
  guid,
  hostFields,
  instance,
  meta,
  object,
  parseIndependently,
  script,
  staged,
  uiDocument,
  unityFile,
  workspaceAt,
  workspaceWith,
} from "./support.js";

const scene = "Assets/Main.unity";

describe("scenes", () => {
  test("the one last open comes first, then the build order", () => {
    const entry = (name, enabled, digit = "0") =>
      `  - enabled: ${enabled}\n    path: Assets/${name}.unity\n    guid: ${guid(digit)}\n`;
    const workspace = workspaceWith({
      ...Object.fromEntries(["A", "B", "C", "D"].map((name) => [`Assets/${name}.unity`, ""])),
      "Assets/C.unity.meta": meta("c"),
      "ProjectSettings/EditorBuildSettings.asset": unityFile(
        `--- !u!1045 &1\nEditorBuildSettings:\n  m_Scenes:\n${entry("A", 0)}${entry("Gone", 1)}${entry("Moved", 1, "c")}${entry("B", 1)}`,
      ),
      "Library/LastSceneManagerSetup.txt":
        "sceneSetups:\n- path: Assets/A.unity\n  isActive: 0\n- path: Assets/D.unity\n  isActive: 1\n",
    });
    expect(listScenes(workspace).map(({ path, inBuild }) => `${path[7]} ${inBuild}`)).toEqual([
      "D false",
      "C true",
      "B true",
      "A false",
    ]);
  });

  test("the tree has the Hierarchy's order, script names and prefab instances", () => {
    const workspace = workspaceWith({
      [scene]: unityFile(
        object(10, "Second", { father: 31 }),
        object(20, "First", { father: 31, components: [uiDocument(), script("c"), script("d")] }),
        object(30, "UI", { children: [21, 11], order: 1 }),
        instance(40, "a", [
          [20, "m_Name", "Inner"],
          [10, "m_Name", "Enemy"],
          [10, "m_IsActive", 0],
          [11, "m_RootOrder", 0],
        ]),
      ),
      "Assets/E.prefab": unityFile(object(20, "Arm", { father: 11 }), object(10, "E", { children: [21] })),
      "Assets/E.prefab.meta": meta("a"),
      "Assets/Menu.cs.meta": meta("c"),
    });
    expect(readScene(workspace, scene)).toMatchObject([
      { path: "/Enemy", active: false, components: ["Prefab Assets/E.prefab"] },
      {
        path: "/UI",
        children: [
          { path: "/UI/First", components: ["Transform", "UIDocument", "Menu", "MonoBehaviour"] },
          { name: "Second" },
        ],
      },
    ]);
  });

  test("nesting past the limit is refused", () => {
    const chain = Array.from({ length: 1100 }, (_, index) =>
      object(index * 2 + 2, "a", { father: index && index * 2 + 1 }),
    );
    expect(() => readScene(workspaceWith({ [scene]: unityFile(...chain) }), scene)).toThrow(/over 1000 deep/);
  });
});

describe("hosts", () => {
  test("the example's host points at its assets, on the right lines", () => {
    const workspace = exampleWorkspace();
    const [host, ...others] = findUiHosts(workspace);
    const lineOf = ({ line }) => workspace.text(host.file).split("\n")[line - 1];
    expect([host.object, host.component, host.nested, others]).toEqual(["/Hud", "UIDocument", false, []]);
    expect([host.source, host.panelSettings, ...host.scripts].map((field) => workspace.pathOf(field.guid))).toEqual([
      "Assets/UI/Hud/Hud.uxml",
      "Assets/UI Toolkit/PanelSettings.asset",
      "Assets/Scripts/UI/HudController.cs",
    ]);
    expect([host, host.source, ...host.scripts].map(lineOf).join()).toMatch(/^--- !u!114.*sourceAsset.*m_Script/);
  });

  test("nesting, referrers and PanelRenderers are found, also with a BOM and CRLF", () => {
    const text = unityFile(
      object(10, "UI", { components: [uiDocument("1", "2")] }),
      object(20, "Child", { father: 11, components: [uiDocument("1")] }),
      object(30, "Game", { components: [script("c", "  _hud: {fileID: 12}\n  _all:\n  - {fileID: 12}\n")] }),
      object(40, "New", { components: [["PanelRenderer", hostFields("3", "2")]] }),
    );
    const workspace = workspaceWith({
      [scene]: `\ufeff${text.replaceAll("\n", "\r\n")}`,
      "Assets/Binary.unity": "\0\0\0",
    });
    expect(findUiHosts(workspace)).toMatchObject([
      { object: "/UI", nested: false, referrers: [{ guid: guid("c"), field: "_hud" }, { field: "_all" }] },
      { object: "/New", component: "PanelRenderer", source: { guid: guid("3") } },
      { object: "/UI/Child", nested: true, referrers: [] },
    ]);
  });

  const prefab = {
    "Assets/Menu.prefab": unityFile(object(10, "Menu", { components: [uiDocument("1"), script("c")] })),
    "Assets/Menu.prefab.meta": meta("a"),
  };

  test("an instance's overrides count, and excuse the gap in its prefab", () => {
    const workspace = workspaceWith({
      ...prefab,
      [scene]: unityFile(
        instance(100, "a", [
          [10, "m_Name", "Pause"],
          [12, "m_PanelSettings", "", "2"],
          [12, "m_SortingOrder", 5],
        ]),
        "--- !u!1 &101 stripped\nGameObject:\n  m_CorrespondingSourceObject: {fileID: 10}\n  m_PrefabInstance: {fileID: 100}\n",
        `--- !u!114 &102\nMonoBehaviour:\n  m_GameObject: {fileID: 101}\n${script("d")[1]}`,
        instance(200, "a", [], { more: "    m_RemovedComponents:\n    - {fileID: 12}\n" }),
      ),
    });
    expect(findUiHosts(workspace)).toMatchObject([
      {
        file: scene,
        object: "/Pause",
        source: { guid: guid("1") },
        panelSettings: { guid: guid("2") },
        sortingOrder: 5,
        scripts: [{ guid: guid("c") }, { guid: guid("d") }],
      },
    ]);
    expect(uiHostsIn(workspace, "Assets/Menu.prefab")).toHaveLength(1);
  });

  test("a large scene is read anew once it, or a prefab in it, has changed", () => {
    const props = Array.from({ length: 6000 }, (_, index) => object(1000 + index * 2, "Prop ".repeat(30)));
    const workspace = workspaceWith({
      "Assets/Menu.prefab": unityFile(object(10, "Menu")),
      "Assets/Menu.prefab.meta": meta("a"),
      [scene]: unityFile(instance(100, "a", [[10, "m_Name", "Pause"]]), ...props),
    });
    const shown = () => uiHostsIn(workspace, scene).map(({ object, source }) => [object, source.guid]);
    expect(workspace.sizeOf(scene)).toBeGreaterThan(2 ** 20);
    expect(shown()).toEqual([]);
    for (const source of ["1", "2"]) {
      workspace.write("Assets/Menu.prefab", unityFile(object(10, "Menu", { components: [uiDocument(source)] })));
      expect([shown(), shown()]).toEqual(Array(2).fill([["/Pause", guid(source)]]));
    }
    workspace.edit(scene, [{ find: "Pause", replace: "Break" }]);
    expect(shown()).toEqual([["/Break", guid("2")]]);
  });

  test("overrides reach through nested prefabs, and a prefab that holds itself ends", () => {
    const workspace = workspaceWith({
      ...prefab,
      "Assets/Outer.prefab": unityFile(
        object(10, "Outer"),
        instance(64, "a", [], { father: 11 }),
        instance(65, "b", [], { father: 11 }),
      ),
      "Assets/Outer.prefab.meta": meta("b"),
      [scene]: unityFile(instance(100, "b", [[64 ^ 12, "sourceAsset", "", "4"]])),
    });
    expect(uiHostsIn(workspace, scene)).toMatchObject([{ object: "/Outer/Menu", source: { guid: guid("4") } }]);
  });
});

describe("PanelSettings", () => {
  const existing = "Assets/UI Toolkit/PanelSettings.asset";

  test.each(["2021.3.22f1", "2022.3.40f1", "6000.0.25f1", "6000.3.11f1"])(
    "one is made with a theme for %s, once",
    (version) => {
      const workspace = workspaceWith({}, version);
      const path = ensurePanelSettings(workspace);
      const settings = readPanelSettings(workspace, path);
      expect(settings).toMatchObject({
        file: existing,
        scaleMode: 2,
        referenceResolution: { width: 1920, height: 1080 },
      });
      expect(workspace.text(workspace.pathOf(settings.theme.guid))).toContain("unity-theme://default");
      const [{ fields }] = parseIndependently(workspace.text(path));
      expect(["m_RenderMode" in fields, "m_DefaultShader" in fields]).toEqual([version > "6", version > "6000.3"]);
      const changes = workspace.changes();
      expect([ensurePanelSettings(workspace), workspace.changes()]).toEqual([path, changes]);
    },
  );

  test("the most used that draws on the screen is chosen", () => {
    const root = copyProject();
    const text = workspaceAt(root).text(existing);
    const world = text.replace("m_RenderMode: 0", "m_RenderMode: 1");
    const users = [10, 20].map((id) => object(id, "A", { components: [uiDocument("1", "b")] }));
    writeFiles(root, {
      "Assets/A.asset": text,
      "Assets/B.asset": world,
      "Assets/B.asset.meta": meta("b"),
      [scene]: unityFile(...users),
    });
    const workspace = workspaceAt(root);
    expect([findPanelSettings(workspace).length, ensurePanelSettings(workspace), staged(workspace)]).toEqual([
      3,
      existing,
      [],
    ]);
  });

  test("a named one is made or given the project's theme, and another asset is refused", () => {
    const root = copyProject();
    const text = workspaceAt(root).text(existing);
    writeFiles(root, {
      "Assets/Bare.asset": text.replace(/themeUss: .*/, "themeUss: {fileID: 0}"),
      "Assets/Data.asset": unityFile(),
    });
    const workspace = workspaceAt(root);
    for (const name of ["Bare", "New"]) ensurePanelSettings(workspace, `Assets/${name}.asset`);
    expect(staged(workspace)).toEqual([
      "modify Assets/Bare.asset",
      "create Assets/New.asset",
      "create Assets/New.asset.meta",
    ]);
    expect(workspace.text("Assets/Bare.asset")).toBe(text);
    expect(() => ensurePanelSettings(workspace, "Assets/Data.asset")).toThrow(/not a PanelSettings/);
  });
});
