import { expect, test } from "vitest";
import { styleUxml } from "../../../src/project/preview.js";
import { formatColor } from "../../../src/uitoolkit/layout/style/colors.js";
import { themes } from "../../../src/uitoolkit/layout/themes/themes.js";
import { namedColors } from "../../../src/uitoolkit/uss/colors.js";
import { parseUss } from "../../../src/uitoolkit/uss/parse.js";
import { syntaxOf } from "../../../src/uitoolkit/uss/properties.js";
import { faultsOfValue } from "../../../src/uitoolkit/uss/value-faults.js";
import { memoryAssets, uxml } from "../../support/assets.js";
import { preview, render } from "../../support/preview.js";

const markup = `<Style src="A.uss"/><ui:VisualElement name="outer" class="box">
<ui:ScrollView name="list"><ui:Button name="play" class="big" text="Play"/></ui:ScrollView></ui:VisualElement>`;

function styled(uss, { body = markup, files = {}, version = undefined, ...options } = {}) {
  const assets = memoryAssets({ "Assets/A.uxml": uxml(body), "Assets/A.uss": uss, ...files }, { version });
  return styleUxml(assets, "Assets/A.uxml", options).find(({ name }) => name === "play");
}

test.each([
  ["a name beats classes", "#play { width: 1px } .box .big { width: 2px }", { width: 1 }],
  ["the later of equals wins", ".big { width: 1px } .unity-button { width: 2px }", { width: 2 }],
  ["any rule beats the theme", "* { margin-left: 9px }", { "margin-left": 9 }],
  [
    "> skips a control's parts",
    "#list > Button { width: 3px } #outer > Button { height: 3px }",
    { width: 3, height: "auto" },
  ],
  ["a far ancestor is tried too", ".box > * Button { width: 4px }", { width: 4 }],
  [":root is where the sheet is attached", ":root { font-size: 30px; width: 5px }", { "font-size": 30, width: "auto" }],
  ["font-size is a share of the parent's", ".box { font-size: 20px } .big { font-size: 150% }", { "font-size": 30 }],
  [
    "variables inherit and nest",
    ":root { --a: 7px } .box { --b: var(--a) 8px } .big { padding: var(--b) }",
    { "padding-top": 7, "padding-left": 8 },
  ],
  ["a fallback is used", ".big { width: var(--none, var(--nor, 6px)) }", { width: 6 }],
  ["an undefined variable unsets", "Button { width: 1px } .big { width: var(--none) }", { width: "auto" }],
  [
    "a variable cycle unsets",
    ".big { --a: var(--b) var(--b); --b: var(--a) var(--a); width: var(--a) }",
    { width: "auto" },
  ],
  [
    "a wrong value costs only itself",
    ".big { width: 1px; width: red; display: grid; gap: 2px }",
    { width: 1, display: "flex" },
  ],
  ["a bare length is pixels", ".big { margin: 2 8 }", { "margin-bottom": 2, "margin-right": 8 }],
  ["initial drops the theme's value", ".big { padding: initial }", { "padding-left": 0 }],
  ["flex: 1", ".big { flex: 1 }", { "flex-grow": 1, "flex-shrink": 1, "flex-basis": "0%" }],
  ["flex: none", ".big { flex: none }", { "flex-grow": 0, "flex-shrink": 0, "flex-basis": "auto" }],
  [
    "transforms",
    ".big { rotate: 0.25turn; scale: 2; transform-origin: top right }",
    { rotate: 90, scale: [2, 2], "transform-origin": ["100%", "0%"] },
  ],
  [
    "colours",
    ".big { color: #f008; background-color: hsl(120, 100%, 50%) }",
    { color: { r: 255, g: 0, b: 0, a: 0x88 / 255 }, "background-color": { r: 0, g: 255, b: 0, a: 1 } },
  ],
  ["one import error empties the sheet", ".big { width: 1px } .box { width: 2em }", { width: "auto" }],
  ["so does a web selector", ".big { width: 1px } .a:not(.b) { width: 2px }", { width: "auto" }],
])("%s", (_, uss, expected) => {
  expect(styled(uss).style).toMatchObject(expected);
});

test("each property names the declaration that won it", () => {
  const body = '<Style src="A.uss"/>\n<ui:Box name="outer"><ui:Button name="play" style="height: 9px"/></ui:Box>';
  const { sources } = styled("#outer { font-size: 20px }\n#play {\n  --x: 3px; margin: var(--x);\n  height: 1px }", {
    body,
  });
  expect(sources.get("margin-top")).toMatchObject({ file: "Assets/A.uss", line: 3, selector: "#play", value: "3px" });
  expect(sources.get("height")).toMatchObject({ file: "Assets/A.uxml", line: 3, column: 52, selector: undefined });
  expect(sources.get("font-size").element.name).toBe("outer");
  expect(sources.get("background-color").builtIn).toBe(true);
  expect(sources.has("width")).toBe(false);
});

test("a sheet beats what it imports, and imports may form a cycle", () => {
  const files = { "Assets/B.uss": '@import url("A.uss"); .big { width: 1px; height: 2px }' };
  expect(styled('@import url("B.uss"); .big { width: 3px }', { files }).style).toMatchObject({ width: 3, height: 2 });
});

test("a property that the project's Unity lacks does nothing", () => {
  const ratio = (version) => styled(".big { aspect-ratio: 2 }", { version }).style["aspect-ratio"];
  expect([ratio("2022.3.1f1"), ratio("6000.3.1f1")]).toEqual(["auto", 2]);
});

test("states apply to every element, or to a named one", () => {
  const uss = ".big:hover { width: 1px } .box:hover .big { height: 2px } .big:disabled { top: 3px }";
  expect(styled(uss).style).toMatchObject({ width: "auto", height: "auto" });
  expect(styled(uss, { state: "hover" }).style).toMatchObject({ width: 1, height: 2 });
  expect(styled(uss, { state: "outer:hover" }).style).toMatchObject({ width: "auto", height: 2 });
  expect(styled(uss, { state: ["hover", "#outer:disabled"] }).style).toMatchObject({ width: "auto", top: 3 });
  expect(() => styled(uss, { state: "pressed" })).toThrow(/names no state/);
  expect(() => styled(uss, { state: "nobody:hover" })).toThrow(/No element is named "nobody"/);
});

test("a dropped sheet is reported with its line", async () => {
  const { notDrawn } = await preview("", { uss: "\n.a { width: 2rem }" });
  expect(notDrawn).toEqual([expect.stringMatching(/Assets\/A.uss.*line 2/)]);
});

test("every colour name has the value that an SVG renderer gives it", () => {
  expect(namedColors.size).toBe(149);
  // resvg knows only the names of SVG 1.1.
  for (const name of [...namedColors.keys()].filter((name) => !/transparent|rebeccapurple/.test(name))) {
    const drawn = render(1, 1, `<rect width="1" height="1" fill="${name}"/>`).pixels.toString("hex", 0, 3);
    expect([name, formatColor(namedColors.get(name))]).toEqual([name, `#${drawn}`]);
  }
});

test.each(Object.entries(themes))(
  "the %s stand-in is valid USS, and defines the variables that it uses",
  (_, { uss }) => {
    const { unityVersion } = memoryAssets({});
    const { errors, rules } = parseUss(uss);
    const declarations = rules.flatMap((rule) => rule.declarations);
    const isWrong = ({ property, value }) =>
      !(property.startsWith("--") || syntaxOf(property, unityVersion)) ||
      faultsOfValue(unityVersion, property, value).length > 0;
    expect([...errors, ...declarations.filter(isWrong)]).toEqual([]);
    expect(uss.match(/(?<=var\()[\w-]+/g).filter((name) => !uss.includes(`${name}:`))).toEqual([]);
  },
);

test("a transition has a source too, and the shorthand beats earlier longhands", async () => {
  const uss = "Label { transition-delay: 1s; }\n.a { --t: 2s; transition: color var(--t), scale 1s; }";
  const [label] = (await preview('<ui:Label class="a"/>', { uss })).elements;
  expect(label.sources.get("transition")).toMatchObject({ line: 2, value: "color 2s, scale 1s" });
  expect(label.sources.has("transition-delay")).toBe(false);
});
