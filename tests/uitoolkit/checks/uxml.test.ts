import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { uxml } from "../../support/assets.js";
import { accepts, check, rejects, scene, script } from "../../support/check.js";
import { hasShared, shared } from "../../support/files.js";

const document = (body: string) => ({
  "Assets/A.uxml": uxml(body),
  "Assets/Row.uxml": uxml('<ui:Label name="caption" />'),
});

describe("elements and attributes", () => {
  accepts(document, [
    '<Button xmlns="UnityEngine.UIElements" text="a &amp; b" />',
    "<UnityEngine.UIElements.Label />",
    "<uie:ObjectField /><uie:IntegerField /><ui:IntegerField />",
    '<ui:Slider low-value="-1.5e2" direction="vertical" show-input-field="True" value="" />',
    '<ui:MultiColumnListView><ui:Columns><ui:Column name="a" /></ui:Columns></ui:MultiColumnListView>',
    "<Unity.AppUI.UI.Panel anything='1' />",
    "<!-- <div> -->",
  ]);
  rejects(document, [
    ['<ui:Label text="a & b" />', "error uxml/syntax", "", "&amp;"],
    ["<x:Label />", "error uxml/syntax", "x:Label", "xmlns:x"],
    ["<ui:Buton />", "error uxml/unknown-element", "ui:Buton", "<ui:Button>"],
    ["<Button />", "error uxml/unknown-element", "Button", "<ui:Button>"],
    ["<div />", "error uxml/unknown-element", "div", "<ui:VisualElement>"],
    ["<ui:ObjectField />", "error uxml/unknown-element", "ui:ObjectField", "<uie:ObjectField>"],
    ["<ui:TabView />", "error uxml/unknown-element", "ui:TabView", "2023.2", "2022.3"],
    ["<ui:IntegerField />", "error uxml/unknown-element", "ui:IntegerField", "<uie:IntegerField>", "2021.3"],
    ["<Game.Gauge />", "warning uxml/unknown-element", "Game.Gauge", "custom control"],
    ["<ui:Label>Hello</ui:Label>", "warning uxml/inner-text", "ui:Label", "text="],
    ['<ui:Label id="a" />', "warning uxml/unknown-attribute", "id", "write name"],
    ['<ui:Slider text="a" />', "warning uxml/unknown-attribute", "text", '"label"'],
    ['<ui:TextField placeholder-text="a" />', "warning uxml/unknown-attribute", "placeholder-text", "2023.1", "2022.3"],
    ['<ui:ScrollView mode="Both" />', "error uxml/invalid-value", "Both", "VerticalAndHorizontal"],
    ['<ui:Toggle value="yes" />', "warning uxml/invalid-value", "yes", "true or false"],
    [`${"<ui:Box>".repeat(201)}${"</ui:Box>".repeat(201)}`, "warning file/too-large", "<ui:Box>", "200 deep"],
  ]);

  rejects(
    (body) => ({ ...document(body), ...scene({ source: "Assets/A.uxml" }) }),
    [["<uie:ColorField />", "error uxml/editor-only", "uie:ColorField", "in a build"]],
  );

  test.skipIf(!hasShared).each(["2022.3.40f1", "6000.3.11f1"])(
    "all of the schema that Unity %s generated is known",
    async (version) => {
      const schema = readFileSync(join(shared, "corpus/schemas", version, "UnityEngine.UIElements.xsd"), "utf8");
      const types = new Map(
        [...schema.matchAll(/<xs:complexType name="(\w+)"[\s\S]*?\n {2}<\/xs:complexType>/g)].map(([body, name]) => [
          name,
          body,
        ]),
      );
      const elements = [...schema.matchAll(/<xs:element name="(\w+)"[^>]*? type="\w+:(\w+)"/g)]
        .filter(([, name]) => !/^(UXML|Style|Template|AttributeOverrides|Instance|DataBinding)$/.test(name))
        .map(([, name, type]) => {
          const attributes = [...(types.get(type) ?? "").matchAll(/<xs:attribute [^>]*?name="([\w-]+)"/g)].map(
            ([, each]) => `${each}=""`,
          );
          // The schema gives these to columns too, where they mean nothing.
          const own = attributes.filter((each) => !/^(class|style|content-container)=/.test(each));
          return `<ui:${name} ${[...new Set(own)].join(" ")} />`;
        });
      expect(elements.length).toBeGreaterThan(40);
      const found = await check(document(elements.join("\n")), { version });
      expect(found.map(({ message }) => message)).toEqual([]);
    },
  );
});

describe("custom controls", () => {
  const withControls = (body: string) => ({
    ...document(body),
    "Assets/Controls.cs": `using UnityEngine.UIElements;
namespace Game {
  [UxmlElement] public partial class Gauge : Label { [UxmlAttribute] public float maxHP { get; set; } }
  [UxmlElement("Dial")] public partial class Knob : Gauge { [UxmlAttribute("turns")] public int count; }
  public class Old : VisualElement {
    public new class UxmlFactory : UxmlFactory<Old, UxmlTraits> {}
    public new class UxmlTraits : VisualElement.UxmlTraits { UxmlIntAttributeDescription a = new() { name = "size" }; }
  }
}`,
    "Assets/Plain.cs": `namespace Game { public class Plain : UnityEngine.UIElements.VisualElement {} }`,
  });
  accepts(withControls, [
    '<Game.Gauge max-hp="2" text="a" />',
    '<g:Dial xmlns:g="Game" turns="2" max-hp="1" />',
    '<Game.Old size="1" />',
  ]);
  rejects(withControls, [
    ["<Game.Guage />", "error uxml/unknown-element", "Game.Guage", "<Game.Gauge>"],
    ["<Gauge />", "error uxml/unknown-element", "Gauge", "<Game.Gauge>"],
    ["<Game.Plain />", "error uxml/unknown-element", "Game.Plain", "[UxmlElement]"],
    ['<Game.Gauge maxHP="2" />', "warning uxml/unknown-attribute", "maxHP", '"max-hp"'],
    ['<Game.Dial turns="many" />', "warning uxml/invalid-value", "many", "whole number"],
  ]);

  test("a control from a package that is not on disk is no finding", async () => {
    expect(await check(document("<Acme.Gauge />"), { packages: [{ name: "com.acme.ui" }] })).toEqual([]);
  });
});

describe("templates", () => {
  const row = '<ui:Template name="Row" src="Row.uxml" />';
  const override = (attributes: string) =>
    `${row}<ui:Instance template="Row"><AttributeOverrides ${attributes} /></ui:Instance>`;
  accepts(document, [override('element-name="caption" text="a"')]);
  rejects(document, [
    [`${row}<ui:Instance template="row" />`, "error uxml/unknown-template", "row", '"Row"'],
    [`<ui:Instance template="Row" />${row}`, "error uxml/unknown-template", "Row", "to the top"],
    [`${row}${row}`, "error uxml/invalid-link", "ui:Template", "Two templates"],
    ["<Style />", "error uxml/invalid-link", "Style", "names no file"],
    ['<ui:Template name="Me" src="A.uxml" />', "error uxml/template-cycle", "A.uxml", "leads back"],
    [override('element-name="captoin" text="a"'), "warning uxml/invalid-override", "captoin", '"caption"'],
    [override('element-name="caption" class="a"'), "warning uxml/invalid-override", "class", "cannot override"],
    [override('element-name="caption" txt="a"'), "warning uxml/unknown-attribute", "txt", '"text"'],
  ]);
});

describe("bindings", () => {
  const bound = (attributes: string) => ({
    ...document(
      `<ui:Label data-source-type="Stats, Assembly-CSharp"><Bindings><ui:DataBinding ${attributes} /></Bindings></ui:Label>`,
    ),
    "Assets/Stats.cs": "public class Stats { public int health; public Stats[] friends; }",
  });
  accepts(bound, [
    'property="text" data-source-path="health"',
    'property="style.width" data-source-path="friends[0].health"',
  ]);
  rejects(bound, [
    ['property="text" data-source-path="Health"', "warning uxml/invalid-binding", "Health", '"health"'],
    ['property="Text"', "warning uxml/invalid-binding", "Text", '"text"'],
    ['data-source-path="health"', "warning uxml/invalid-binding", "ui:DataBinding", "property="],
  ]);
  rejects(document, [
    ["<ui:Label><Bindings /></ui:Label>", "error uxml/invalid-binding", "Bindings", "2023.2", "2022.3"],
  ]);
});

describe("elements that take clicks", () => {
  const cover = "position: absolute; left: 0; top: 0; right: 0; bottom: 0";
  const over = (attributes: string) => document(`<ui:Button name="play" />\n<ui:VisualElement ${attributes} />`);
  accepts(over, [
    `style="${cover}" picking-mode="Ignore"`,
    `style="${cover}; display: none"`,
    `style="${cover}; background-color: rgba(0, 0, 0, 0.5)"`,
    'style="position: absolute; left: 0; top: 0; width: 100%; height: 20px"',
  ]);
  accepts(document, [`<ui:VisualElement style="${cover}" /><ui:Button />`]);
  rejects(over, [[`style="${cover}"`, "warning uxml/blocks-clicks", "ui:VisualElement", 'Button "play"']]);

  const hud = (body: string) => ({
    "Assets/Hud.uxml": uxml('<Style src="Hud.uss" />\n<ui:VisualElement class="hud"><ui:Label /></ui:VisualElement>'),
    "Assets/Hud.uss": ".hud { flex-grow: 1; }",
    "Assets/Hud.cs": script(body, "Hud"),
    "Assets/Menu.uxml": uxml("<ui:Button />"),
    ...scene({ source: "Assets/Menu.uxml" }, { source: "Assets/Hud.uxml", script: "Assets/Hud.cs", sortingOrder: 1 }),
  });
  accepts(hud, ["void Hide() => gameObject.SetActive(false);"]);
  rejects(hud, [["// Always on show.", "warning uxml/blocks-clicks", "ui:VisualElement", "Assets/Menu.uxml"]]);
});

describe("markup with habits from the web", () => {
  accepts(document, [
    '<ui:Label name="# 1" class="a w-1.5" />',
    '<ui:ListView><Bindings><ui:DataBinding property="itemsSource" /></Bindings></ui:ListView>',
  ]);
  rejects(document, [
    ['<ui:Label class=".a, .b" />', "warning uxml/invalid-value", ".a", 'class="a b"'],
    ['<ui:Label name="#title" />', "warning uxml/invalid-value", "#title", 'name="title"'],
    ['<ui:Label width="10" />', "warning uxml/unknown-attribute", "width", 'style="width: …"'],
    ["<ui:ListView><ui:Label /></ui:ListView>", "error uxml/misplaced-element", "ui:Label", "ScrollView"],
    ['<old:Button xmlns:old="UnityEngine.UI" />', "error uxml/unknown-element", "old:Button", "<ui:Button>"],
    ['<ui:StyleSheet src="A.uss" />', "error uxml/unknown-element", "ui:StyleSheet", "<Style src"],
  ]);
});
