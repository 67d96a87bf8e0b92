import { expect, test } from "vitest";
import { builtInElements, namespaceOf } from "../../../src/uitoolkit/uxml/elements.js";
import { memoryAssets, uxml } from "../../support/assets.js";
import { preview } from "../../support/preview.js";

const box = (name, style, children = "") =>
  `<ui:VisualElement name="${name}" style="${style}">${children}</ui:VisualElement>`;

test("a percentage adds nothing to a parent that its content sizes", async () => {
  const icon = box("holder", "align-self: flex-start", box("icon", "height: 100%"));
  const result = await preview(box("row", "flex-direction: row", icon + box("text", "height: 40px")));
  expect(result.named("row").height).toBe(40);
});

test("percentage limits are of the parent, at any depth", async () => {
  const row = (name, limit, children) =>
    box(name, `flex-direction: row; min-width: ${limit}; max-width: ${limit}`, children);
  const result = await preview(
    box("a", "width: 200px; flex-direction: row; justify-content: center", row("b", "50%", row("c", "50%"))),
  );
  expect([result.box("b"), result.box("c")]).toEqual([
    [50, 0, 100, 0],
    [50, 0, 50, 0],
  ]);
});

test("boxes include transforms, and meet on whole pixels", async () => {
  const thirds = ["a", "b", "c"].map((name) => box(name, "flex-grow: 1")).join("");
  const result = await preview(
    box("row", "flex-direction: row; height: 10px", thirds) +
      box("moved", "width: 40px; height: 20px; translate: 50% 5px; scale: 2"),
  );
  expect(["a", "b", "c"].map(result.box)).toEqual([
    [0, 0, 133, 10],
    [133, 0, 134, 10],
    [267, 0, 133, 10],
  ]);
  expect(result.box("moved")).toEqual([0, 5, 80, 40]);
});

test("templates expand with their own sheets, overrides, slots and content container", async () => {
  const card = `<Style src="Card.uss"/><ui:Label name="title" text="?"/><ui:Box name="body" content-container="true"/><ui:Box name="foot" slot-name="foot"/>`;
  const result = await preview(
    `<ui:Template name="Card" src="Card.uxml"/><ui:Instance template="Card" name="card">
    <AttributeOverrides element-name="title" text="Hello"/><ui:Label name="inside"/><ui:Label name="slotted" slot="foot"/>
    </ui:Instance><ui:Label name="outside"/>`,
    { files: { "Assets/Card.uxml": uxml(card), "Assets/Card.uss": "Label { width: 50px }" } },
  );
  expect(result.named("card").type).toBe("TemplateContainer");
  expect(result.named("title")).toMatchObject({ text: "Hello", file: "Assets/Card.uxml", line: 2, width: 50 });
  expect(["inside", "slotted"].map((name) => result.named(name).parent.name)).toEqual(["body", "foot"]);
  expect(result.named("outside").style.width).toBe("auto");
});

test("every built-in element is a known control", async () => {
  const { unityVersion } = memoryAssets({});
  const tags = [...builtInElements.values()].filter(
    ({ abstract, object, name }) => !abstract && !object && name !== "Instance",
  );
  const body = tags.map((tag) => `<${namespaceOf(tag, unityVersion)}.${tag.name} label="Label" text="Text"/>`).join("");
  const { notDrawn, elements } = await preview(body);
  expect(notDrawn.filter((line) => line.startsWith("Control"))).toEqual([]);
  expect(elements.filter(({ isPart }) => !isPart).map(({ type }) => type)).toEqual(tags.map(({ name }) => name));
});

test("controls show their values", async () => {
  const result = await preview(`<ui:Slider name="slider" high-value="100" value="50" style="width: 210px; margin: 0"/>
    <ui:ProgressBar value="25" style="width: 202px"/><ui:DropdownField choices="Low,High" index="1"/>
    <ui:TextField password="true" value="abc"/><ui:RadioButtonGroup choices="A,B" value="1"/>
    <ui:Foldout value="false"><ui:Label name="folded" text="x"/></ui:Foldout>
    <ui:TabView><ui:Tab name="one" label="1"/><ui:Tab name="two" label="2"/></ui:TabView>
    <ui:TwoPaneSplitView fixed-pane-initial-dimension="120"><ui:Box name="left"/><ui:Box name="right"/></ui:TwoPaneSplitView>`);
  expect(result.named("unity-dragger").x).toBe(100);
  expect(result.named("unity-progress-bar__progress").width).toBe(50);
  expect(result.named("unity-base-popup-field__text").text).toBe("High");
  expect(result.named("unity-text-input").children[0].text).toBe("***");
  expect(
    result.elements.filter(({ type }) => type === "RadioButton").map(({ states }) => states.has("checked")),
  ).toEqual([false, true]);
  expect(["folded", "one", "two"].map((name) => result.named(name).displayed)).toEqual([false, true, false]);
  expect([result.named("left").width, result.named("right").width]).toEqual([120, 280]);
});

test("a scroll bar takes room only when the content overflows", async () => {
  const width = async (height, attributes = "") => {
    const body = `<ui:ScrollView ${attributes} style="height: 100px">${box("content", `height: ${height}px`)}</ui:ScrollView>`;
    return (await preview(body, { theme: "editor" })).named("content").width;
  };
  expect(await width(100)).toBe(400);
  expect(await width(101)).toBe(387);
  expect(await width(101, 'vertical-scroller-visibility="Hidden"')).toBe(400);
});

test("a custom control is drawn as its base, and a misspelt one as Unity shows it", async () => {
  const files = {
    "Assets/Fancy.cs": "partial class Fancy : Plain {}",
    "Assets/Plain.cs": "class Plain : UnityEngine.UIElements.Button {}",
  };
  const result = await preview('<Game.Fancy name="fancy" text="Go"/><ui:Buton name="typo"/>', { files });
  expect(result.named("fancy")).toMatchObject({
    type: "Fancy",
    text: "Go",
    classes: ["unity-text-element", "unity-button"],
  });
  expect(result.notDrawn).toEqual([expect.stringMatching(/Game.Fancy.*Button stands in/)]);
  expect(result.named("typo").text).toBe("Unknown type: 'UnityEngine.UIElements.Buton'");
});

test("a template with no name is called after its path, but not after its src", async () => {
  const body = (link) => `<ui:Template ${link}/><ui:Instance template="Card"/>`;
  const files = { "Assets/Resources/Card.uxml": uxml('<ui:Label name="title"/>') };
  expect((await preview(body('path="Card"'), { files })).named("title").type).toBe("Label");
  expect((await preview(body('src="Resources/Card.uxml"'), { files })).notDrawn).toEqual([
    'Template "Card": Assets/A.uxml does not declare it',
  ]);
});

test("a length with no unit counts as pixels, but not out of a variable", async () => {
  const result = await preview(box("plain", "width: 30") + box("filled", "--a: 30; width: var(--a)"));
  expect([result.named("plain").width, result.named("filled").width]).toEqual([30, 400]);
});

test.each(["scale: 1e6", "width: 1e6%"])("%s at every level still gives finite boxes", async (style) => {
  const body = Array.from({ length: 60 }).reduce((inner) => box("", `height: 9px; ${style}`, inner), "");
  const { elements } = await preview(body);
  expect(elements.filter(({ x, y, width, height }) => !Number.isFinite(x + y + width + height))).toHaveLength(0);
});
