import { describe, expect, test } from "vitest";
import { uxml } from "../../support/assets.js";
import { accepts, check, guidFor, panelSettings, rejects, scene, script } from "../../support/check.js";

describe("references", () => {
  const guid = guidFor("Assets/UI/My Style.uss");
  const query = (id: string) => `?fileID=7433441132597879392&amp;guid=${id}&amp;type=3`;
  const linking = (src: string) => ({
    "Assets/UI/A.uxml": uxml(`<Style ${src.includes("path=") ? src : `src="${src}"`} />`),
    "Assets/UI/My Style.uss": "",
    "Assets/Resources/Skins/Dark.uss": "",
  });
  accepts(linking, [
    "My Style.uss",
    "../UI/./My%20Style.uss",
    "/Assets/UI/My Style.uss",
    "project:///Assets/UI/My%20Style.uss",
    `project://database/Assets/UI/My%20Style.uss${query(guid)}#My Style`,
    query(guid),
    "/Packages/com.acme.ui/Theme.uss",
    'path="Skins/Dark"',
  ]);
  rejects(linking, [
    ["My Styl.uss", "error reference/missing", "My Styl", '"My Style.uss"'],
    ["Assets/UI/My Style.uss", "error reference/missing", "Assets/UI", "Assets/UI/Assets/UI/My Style.uss"],
    ["https://example.com/a.uss", "error reference/missing", "https", "own assets"],
    ['path="Dark"', "warning reference/missing", "Dark", '"Skins/Dark"'],
    ["A.uxml", "error reference/wrong-type", "A.uxml", ".uss"],
    ["my style.uss", "warning reference/letter-case", "my style", '"My Style.uss"'],
    [`project://database/Assets/Old.uss${query(guid)}`, "warning reference/stale", "project", "My%20Style.uss"],
    [`My Style.uss${query("1".repeat(32))}`, "warning reference/stale", "My Style", "follows its path"],
  ]);

  test("a missing file's finding holds the path that it would have", async () => {
    expect(await check(linking("../New.uss"))).toMatchObject([{ rule: "reference/missing", target: "Assets/New.uss" }]);
  });

  test("an embedded package is reached by its name, whatever its folder is called", async () => {
    const packages = [{ name: "com.acme.ui", folder: "Packages/src" }];
    const files = (name: string) => ({ ...linking(`/Packages/com.acme.ui/${name}`), "Packages/src/Theme.uss": "" });
    expect(await check(files("Theme.uss"), { packages })).toEqual([]);
    expect(await check(files("Gone.uss"), { packages })).toMatchObject([
      { severity: "error", target: "Packages/src/Gone.uss" },
    ]);
  });
});

describe("sheets that are not linked", () => {
  const ways = {
    nothing: {},
    "a Style": { "Assets/Menu.uxml": uxml('<Style src="Look.uss" /><ui:Button class="menu-button" />') },
    "a parent": {
      "Assets/Outer.uxml": uxml(
        '<ui:Template name="M" src="Menu.uxml" /><Style src="Look.uss" /><ui:Instance template="M" />',
      ),
    },
    "a theme": { "Assets/Theme.tss": '@import url("Look.uss");' },
    "a path in C#": { "Assets/Menu.cs": script('void A() => Load<StyleSheet>("Assets/Look.uss");') },
    "a serialized field": {
      "Assets/Menu.cs": script("public StyleSheet look;"),
      ...scene({
        source: "Assets/Menu.uxml",
        script: "Assets/Menu.cs",
        fields: `look: {fileID: 7433441132597879392, guid: ${guidFor("Assets/Look.uss")}, type: 3}`,
      }),
    },
    "its own template": {
      "Assets/Menu.uxml": uxml(
        '<ui:Template name="T" src="T.uxml" /><ui:Instance template="T" /><ui:Button class="menu-button" />',
      ),
      "Assets/T.uxml": uxml('<Style src="Look.uss" />'),
    },
    "nothing, for a custom control": {
      "Assets/Menu.uxml": uxml("<Gauge />"),
      "Assets/Gauge.cs":
        'using UnityEngine.UIElements; [UxmlElement] partial class Gauge : Box { Gauge() => AddToClassList("menu-button"); }',
    },
    "another document": { "Assets/Other.uxml": uxml('<Style src="Look.uss" />') },
  };
  const loadedBy = (way: string) => ({
    "Assets/Menu.uxml": uxml('<ui:Button class="menu-button" />'),
    "Assets/Look.uss": ".menu-button:hover { color: red; }",
    ...ways[way],
  });
  accepts(loadedBy, ["a Style", "a parent", "a theme", "a path in C#", "a serialized field"]);
  rejects(loadedBy, [
    ["its own template", "warning style/unlinked-sheet", "menu-button", "Assets/Look.uss"],
    ["nothing, for a custom control", "warning style/unlinked-sheet", "Gauge", "Assets/Look.uss"],
    ["nothing", "warning style/unlinked-sheet", "menu-button", '<Style src="Look.uss" />'],
    ["another document", "warning style/unlinked-sheet", "menu-button", "Assets/Look.uss"],
  ]);

  test("a sheet named after the document counts even with type selectors alone", async () => {
    const found = await check({
      "Assets/Menu.uxml": uxml("<ui:Button />"),
      "Assets/Menu.uss": "Button { color: red; }",
    });
    expect(found).toContainEqual(
      expect.objectContaining({ rule: "style/unlinked-sheet", file: "Assets/Menu.uxml", target: "Assets/Menu.uss" }),
    );
  });

  test("so does one in another folder, with a suffix", async () => {
    const found = await check({ "Assets/Views/Menu.uxml": uxml(""), "Assets/Looks/MenuStyles.uss": "Button {}" });
    expect(found).toContainEqual(
      expect.objectContaining({ severity: "warning", target: "Assets/Looks/MenuStyles.uss" }),
    );
  });

  test("a document that code loads may inherit another's sheet, which is only noted", async () => {
    const loader = { "Assets/Menu.cs": script('void A() => Load("Assets/Menu.uxml");') };
    const found = await check({ ...loadedBy("another document"), ...loader });
    expect(found).toMatchObject([{ severity: "info", rule: "style/unlinked-sheet", target: "Assets/Look.uss" }]);
  });

  test("a sheet that nothing uses is found even beside a theme that is out of sight", async () => {
    const found = await check({
      ...loadedBy("nothing"),
      "Assets/T.tss": '@import url("/Packages/com.acme.ui/A.uss");',
    });
    expect(found).toContainEqual(expect.objectContaining({ severity: "warning", target: "Assets/Look.uss" }));
  });

  const styled = (body: string) => ({
    "Assets/Menu.uxml": uxml(`<Style src="Menu.uss" />${body}`),
    "Assets/Menu.uss": ".menu-button {} .tab-1 {}",
    "Assets/Other.uxml": uxml('<Style src="Other.uss" /><ui:Label name="title" class="row" />'),
    "Assets/Other.uss": "#title {} .row {} :root { --accent: red; }",
  });
  accepts(styled, ['<ui:Label name="title" class="row" />', '<ui:Label class="tab-2" />']);
  rejects(styled, [
    ['<ui:Button class="menu-buton" />', "warning style/near-miss", "menu-buton", 'class="menu-button"'],
    ['<ui:Button name="menu-button" />', "warning style/near-miss", "menu-button", 'class="menu-button"'],
    [
      '<ui:Label style="color: var(--accent)" />',
      "warning style/undefined-variable",
      "--accent",
      '<Style src="Other.uss" />',
    ],
  ]);
});

describe("scenes", () => {
  const menu = { "Assets/Menu.uxml": uxml("<ui:Button />") };
  const source = "Assets/Menu.uxml";
  const controller = {
    "Assets/Menu.cs": script("[SerializeField] UIDocument ui; void OnEnable() => ui.rootVisualElement.Q<Button>();"),
  };
  const scenes = {
    "a whole host": scene({ source }),
    "an assigned field": {
      ...controller,
      ...scene({ source, script: "Assets/Menu.cs", fields: "ui: {fileID: $document}" }),
    },
    "a tree built in code": {
      "Assets/Menu.cs": script("void OnEnable() => GetComponent<UIDocument>().rootVisualElement.Add(new Label());"),
      ...scene({ script: "Assets/Menu.cs" }),
    },
    "no source": scene({}),
    "a deleted source": scene({ source: "Assets/Gone.uxml" }),
    "no PanelSettings": scene({ source, panelSettings: undefined }),
    "no theme": { ...scene({ source }), "Assets/Panel.asset": panelSettings() },
    "a deleted script": scene({ source, script: "Assets/Gone.cs" }),
    "an empty field": { ...controller, ...scene({ source, script: "Assets/Menu.cs", fields: "ui: {fileID: 0}" }) },
  };
  const withScene = (name: string) => ({ ...menu, ...scenes[name] });
  accepts(withScene, ["a whole host", "an assigned field", "a tree built in code"]);
  rejects(withScene, [
    ["no source", "warning scene/missing-source", "sourceAsset", "/UI0"],
    ["a deleted source", "error scene/missing-source", "sourceAsset", "not in the project"],
    ["no PanelSettings", "error scene/missing-panel-settings", "m_PanelSettings", "not drawn"],
    ["no theme", "warning scene/missing-theme", "themeUss", "unity-theme://default"],
    ["a deleted script", "error scene/missing-script", "m_Script", "Restore"],
    ["an empty field", "warning scene/unassigned-document", "m_Script", "Menu.ui"],
  ]);

  test("what a package may hold is never an error", async () => {
    const files = { ...menu, ...scene({ source: "Assets/Gone.uxml", script: "Assets/Gone.cs" }) };
    const found = await check(files, { packages: [{ name: "com.acme.ui" }] });
    expect(found.map(({ severity }) => severity)).toEqual(["warning", "info"]);
  });
});

describe("suppression comments", () => {
  const sheet = (text: string) => ({ "Assets/A.uss": text });
  accepts(sheet, [
    ".a { gap: 1px; /* panelwright-ignore */ }",
    "/* panelwright-ignore uss/unknown-property -- for a tool of ours */\n.a { gap: 1px; }",
    ".a { gap: 1px; }\n\n\n/* panelwright-ignore-file uss/* */",
  ]);
  accepts(
    (body) => ({ "Assets/A.uxml": uxml(body) }),
    ['<!-- panelwright-ignore uxml/unknown-attribute-->\n<ui:Label\n  id="a" />'],
  );
  rejects(sheet, [
    ["/* panelwright-ignore uss/important */\n.a { gap: 1px; }", "error uss/unknown-property", "gap", ""],
    ["/* panelwright-ignore */\n.a {\n  gap: 1px; }", "error uss/unknown-property", "gap", ""],
    [".b { gap: 0; } /* panelwright-ignore */\n.a { gap: 1px; }", "error uss/unknown-property", "gap: 1px", ""],
  ]);
});

describe("what a checkout or the code hides", () => {
  const summary = async (...given: Parameters<typeof check>) =>
    (await check(...given)).map(({ severity, rule }) => `${severity} ${rule}`);

  test("an image in a folder that git leaves out is no error", async () => {
    const url = `project://database/Assets/Bought/Icons/a.png?guid=${guidFor("elsewhere")}`;
    const files = { "Assets/A.tss": `.a { background-image: url("${url}"); }` };
    expect(await summary(files)).toEqual(["error reference/missing"]);
    const found = await check({ ...files, "Assets/Bought.meta": `guid: ${guidFor("folder")}` });
    expect(found).toMatchObject([{ severity: "warning", message: expect.stringContaining("Assets/Bought is empty") }]);
  });

  test("a script that was in Assets may have moved to the team's package", async () => {
    const files = { "Assets/A.uxml": uxml(""), ...scene({ source: "Assets/A.uxml", script: "Assets/Moved.cs" }) };
    files["Assets/Main.unity"] = files["Assets/Main.unity"].replaceAll(
      "Identifier: ",
      "Identifier: Assembly-CSharp::Moved",
    );
    const from = (version: string) => ({ packages: [{ name: "com.acme.shared", version }] });
    expect(await summary(files, from("1.0.0"))).toEqual(["error scene/missing-script"]);
    expect(await summary(files, from("file:../shared"))).toEqual(["info scene/missing-script"]);
  });

  test("a resource whose path is built may be any sheet among the resources", async () => {
    const loading = (path: string) => ({
      "Assets/Resources/Card.uxml": uxml('<ui:Label class="card" />'),
      "Assets/Resources/Card-style.uss": ".card { color: red; }",
      "Assets/Menu.cs": script(`StyleSheet Sheet => Resources.Load<StyleSheet>(${path});`),
    });
    expect(await summary(loading("null"))).toContain("warning style/unlinked-sheet");
    expect(await summary(loading('$"{name}-style"'))).toEqual([]);
  });
});
