import { describe, expect, test } from "vitest";
import { uxml } from "../../support/assets.js";
import { accepts, check, rejects } from "../../support/check.js";

const sheet = (text: string) => ({ "Assets/A.uss": text, "Assets/i.png": "", "Assets/T.tss": "" });
const declaration = (text: string) => sheet(`.a {\n  ${text};\n}`);

describe("declarations", () => {
  accepts(declaration, [
    "margin: 0 auto 2px 50%",
    "flex: 1 1 auto",
    "flex: 1",
    "color: #0008",
    "color: DarkSlateGrey",
    "border-color: red rgb(1, 2, 3) rgba(0,0,0,.5) #ffffff",
    "width: initial",
    "width: 1.5e2px",
    "text-shadow: red 1px 1px 2px",
    "transition: width 1s ease-in 200ms, color .2s",
    "transition-property: -unity-background-image-tint-color, scale",
    "transform-origin: top left",
    "translate: -50% -50% 0",
    "rotate: 0",
    "background-position: right 4px bottom 2px",
    'cursor: url("i.png") 4 4',
    "background-image: url(i.png)",
    'background-image: url("T.tss#arrow-right")',
    "margin: var(--x, 2px) 3px",
    "color: var(--unity-colors-label-text)",
    '--gap: "3em; z-index: 1"',
    "--count: 3",
    "/* gap: 1em */ opacity: 1",
    ["color: hsl(10, 50%, 50%)", "2022.3"],
    ["filter: blur(4px) sepia(1)", "6000.3"],
    ["aspect-ratio: 16 / 9", "6000.3"],
    ["justify-content: space-evenly", "2023.1"],
  ]);
  rejects(declaration, [
    ["gap: 4px", "error uss/unknown-property", "gap", "margin on the children"],
    ["z-index: 2", "error uss/unknown-property", "z-index", "BringToFront"],
    ["font-weight: bold", "error uss/unknown-property", "font-weight", "-unity-font-style: bold"],
    ["box-shadow: 0 0 2px red", "error uss/unknown-property", "box-shadow", "ignores this declaration"],
    ["widht: 2px", "error uss/unknown-property", "widht", 'Did you mean "width"?'],
    ["background-size: cover", "error uss/unknown-property", "background-size", "came in Unity 2022.2", "2021.3"],
    ["filter: blur(2px)", "error uss/unknown-property", "filter", "came in Unity 6000.3"],
    ["gap: 4px", "warning uss/unknown-property", "gap", "USS has no", "6000.9"],
    ["display: grid", "error uss/invalid-value", "grid", "flex-wrap"],
    ["cursor: pointer", "error uss/invalid-value", "pointer", "cursor: link"],
    ["align-items: centre", "error uss/invalid-value", "centre", 'Did you mean "center"?'],
    ["color: #12345", "error uss/invalid-value", "#12345", "a colour"],
    ["white-space: pre", "error uss/invalid-value", "pre", "came in Unity 6000.0", "2022.3"],
    ["margin: 1px 2px 3px 4px 5px", "warning uss/invalid-value", "1px", "It takes"],
    ["-unity-font-definition: none", "warning uss/invalid-value", "none", "url("],
    ["color: rgba(var(--c), 0.5); --c: 1", "error uss/invalid-value", "rgba", "whole colour"],
    ["color: var(accent)", "error uss/invalid-value", "var(", "every rule of this sheet"],
    ['background-image: url("A.uss")', "error reference/wrong-type", "url(", "an image"],
    ["margin: 2 8", "warning uss/missing-unit", "2 8", "Write 2px 8px."],
    ["transition-delay: 200", "warning uss/missing-unit", "200", "Write 200ms."],
    ["transition-duration: 0", "warning uss/missing-unit", "0", "Write 0s."],
    ["font-size: 1.5em", "error uss/unsupported-unit", "1.5em", "every rule of this sheet"],
    ["--tall: 100vh", "error uss/unsupported-unit", "100vh", "% of the parent"],
    ["width: calc(100% - 1em)", "error uss/unknown-function", "calc", "ignores this declaration"],
    ["color: hsl(10, 50%, 50%)", "error uss/unknown-function", "hsl", "rgb()", "6000.3"],
    ["color: red !important", "warning uss/important", " !important", "more specific"],
    ["color: red\n  width: 1px", "error uss/syntax", "red", 'Expected ";"'],
    ["color red", "error uss/syntax", "color", 'Expected ":"'],
    ["color: var(--acent); --accent: red", "warning style/undefined-variable", "--acent", '"--accent"'],
  ]);
});

describe("inline styles", () => {
  const inline = (style: string) => ({ "Assets/A.uxml": uxml(`<ui:Label style="${style}" />`), "Assets/i.png": "" });
  accepts(inline, ["", "width: 1px", "background-image: url(&quot;i.png&quot;);;"]);
  rejects(inline, [
    ["background-image: url(&apos;i.png&apos;); gap: 1px", "error uss/unknown-property", "gap", "margin"],
    ["width: 2rem", "error uss/unsupported-unit", "2rem", "every inline style"],
    ["width 2px", "error uss/syntax", "width", "style attribute"],
  ]);
});

describe("selectors and sheets", () => {
  accepts(sheet, [
    "",
    "* {}",
    ":root, Button:hover > .a_b--c #d:checked:enabled {}",
    "MyControl .größe {}",
    '@charset "utf-8"; .a {}',
    "/* @media a + b { */ .a/**/.b {}",
  ]);
  rejects(sheet, [
    [".a + .b {}", "error uss/unsupported-selector", "+", "every rule of this sheet"],
    [".a:nth-child(2n + 1) {}", "error uss/unsupported-selector", ":nth-child", "put a class"],
    [".a::before {}", "error uss/unsupported-selector", "::before", "child element"],
    ['.a[text="x"] {}', "error uss/unsupported-selector", "[", "put a class"],
    [".1st {}", "error uss/unsupported-selector", ".1st", "digit", "6000.3"],
    [".a:first-child {}", "error uss/unknown-pseudo-class", ":first-child", "put a class"],
    [".a:hovr {}", "error uss/unknown-pseudo-class", ":hovr", '":hover"'],
    ["button {}", "warning uss/unknown-type", "button", '"Button"'],
    ["div {}", "warning uss/unknown-type", "div", '"VisualElement"'],
    ["@media (width > 1px) { .a { gap: 1px } }", "error uss/unsupported-at-rule", "@media", "GeometryChangedEvent"],
    [".a { .b { color: red } }", "error uss/syntax", ".b", "no nesting"],
    [".a {} }", "error uss/syntax", "}", "Unexpected"],
    [".a, {}", "error uss/syntax", "{", "selector is missing"],
    [".a { color: red", "warning uss/syntax", "{", "never closed"],
    ["// note\n.a {}", "warning uss/syntax", "//", "/*"],
    ['@import "A.uss";', "error uss/import-cycle", '"A.uss"', "leads back"],
    ['@import url("B.uss");', "error reference/missing", "url(", "Assets/B.uss"],
  ]);
});

describe("slips that Unity passes in silence, and names that look like its own", () => {
  accepts(declaration, [
    "transition: all 1s ease-in-out, border-color 1s linear",
    "transition: none",
    "transition: var(--x, width) 1s",
  ]);
  rejects(declaration, [
    ["transition: transform 0.2s", "warning uss/invalid-value", "transform", "translate, rotate or scale"],
    [
      "transition-property: color, backgroundColor",
      "warning uss/invalid-value",
      "backgroundColor",
      '"background-color"',
    ],
    ["-unity-font-weight: bold", "error uss/unknown-property", "-unity", "-unity-font-style: bold"],
    ["unity-font-style: bold", "error uss/unknown-property", "unity", 'Did you mean "-unity-font-style"'],
    ["picking-mode: ignore", "error uss/unknown-property", "picking", "in UXML"],
    ["color: $accent", "error uss/invalid-value", "$", "var(--name)"],
  ]);
  accepts(sheet, ["TextInput, RepeatButton, HealthBar { color: red; }"]);
  rejects(sheet, [["Lable { color: red; }", "warning uss/unknown-type", "Lable", '"Label"']]);
});

describe("what a variable holds", () => {
  const variables = (text: string) => sheet(`:root { --ink: red; --gap: 4px; --wide: var(--gap) 8px; }\n${text}`);
  accepts(variables, [
    ".a { color: var(--ink); margin: var(--wide); padding: 0 var(--gap); }",
    ".a { --gap: red; color: var(--gap); }",
    ".a { --none: 0; width: var(--none); }",
    ".a { color: var(--gap, red); }",
    ".a { --b: var(--b); color: var(--b); }",
    ".a { --unity-colors-label-text: 1px; color: var(--unity-colors-label-text); }",
    ".a { --font: none; -unity-font-definition: var(--font); }",
  ]);
  rejects(variables, [
    [".a { color: var(--gap); }", "warning style/wrong-variable", "var(", '"color: 4px"'],
    [".a { --b: var(--ink); width: var(--b); }", "warning style/wrong-variable", "var(--b", "a length in px"],
    [".a { --b: 8; margin: 0 var(--b); }", "warning style/wrong-variable", "0 var", "Write 0 8px."],
    ['.a { --b: "#fff"; color: var(--b); }', "warning style/wrong-variable", "var(", "a colour"],
  ]);
  rejects(
    (style) => ({ "Assets/A.uxml": uxml(`<ui:Label style="--b: 1px; ${style}" />`) }),
    [["color: var(--b)", "warning style/wrong-variable", "var(", "unsets color"]],
  );
});

describe("the classes of Unity's controls", () => {
  accepts(sheet, [
    ".unity-toggle__checkmark, .unity-slider__input, .unity-base-slider__input {}",
    ".unity-vector3-field, .unity-collection-view-scroll-view, .unity-inspector-element, #unity-buton {}",
  ]);
  accepts(
    (name) => ({ ...sheet(`.${name} {}`), "Assets/A.uxml": uxml(`<Style src="A.uss" /><ui:Box class="${name}" />`) }),
    ["unity-buttons"],
  );
  rejects(sheet, [
    [".unity-buton {}", "warning style/unknown-unity-class", ".unity", '".unity-button"'],
    [".a .unity-toggle-checkmark {}", "warning style/unknown-unity-class", ".unity", '".unity-toggle__checkmark"'],
    [".unity-slider__dragger {}", "warning style/unknown-unity-class", ".unity", '".unity-base-slider__dragger"'],
  ]);
});

test("a finding after an entity for an emoji is at its own column", async () => {
  const line = '<ui:Label style="--a: &quot;&#x1F600;&quot;; gap: 0" />';
  expect(await check({ "Assets/A.uxml": uxml(line) })).toMatchObject([{ column: line.indexOf("gap") + 1 }]);
});
