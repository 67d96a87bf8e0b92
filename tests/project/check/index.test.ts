import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProject, outlineScript } from "../../../src/project/check/index.js";
import { sourcesOf } from "../../../src/project/check/sources.js";
import { CheckedProject } from "../../../src/uitoolkit/checks/project.js";
import { runChecks } from "../../../src/uitoolkit/checks/run.js";
import { outlineUss } from "../../../src/uitoolkit/uss/outline.js";
import { outlineUxml } from "../../../src/uitoolkit/uxml/outline.js";
import { memoryAssets, uxml } from "../../support/assets.js";
import { guidFor, scene, script } from "../../support/check.js";

const files = {
  "Assets/Menu.uxml": uxml(`<ui:Template name="Row" src="Row.uxml" /><Style src="Menu.uss" /><Style src="Later.uss" />
<ui:VisualElement class="menu wide" style="margin: 2px; background-image: url(&quot;a.png&quot;)">
  <ui:Button name="play" text="Play"><Bindings><ui:DataBinding property="text" /></Bindings></ui:Button>
  <ui:Instance template="Row"><AttributeOverrides element-name="caption" text="a" /></ui:Instance>
</ui:VisualElement>`),
  "Assets/Row.uxml": uxml('<ui:Label name="caption" />'),
  "Assets/Menu.uss":
    '@import url("Theme.tss");\n:root { --gap: 4px; }\n.menu > #play:hover, .wide { margin: var(--gap) 0; transition: color 1s; }',
  "Assets/Menu.cs": `namespace Game.UI {\n${script(`const string Id = "play";
void OnEnable() {
#if UNITY_6000_0_OR_NEWER
  var root = GetComponent<UIDocument>().rootVisualElement;
#endif
  root.Q<Button>(Id).clicked += () => Debug.Log($"a{Id}");
  root.Query(className: "wide");
}`)}}`,
  ...scene({ source: "Assets/Menu.uxml", script: "Assets/Menu.cs" }),
};
const guids = Object.fromEntries(Object.keys(files).map((path) => [path, guidFor(path)]));

test("outlines say what each file offers and asks for", async () => {
  expect(outlineUxml(memoryAssets(files), "Assets/Menu.uxml")).toEqual({
    elements: [
      { type: "VisualElement", classes: ["menu", "wide"], depth: 0, line: 3 },
      { name: "play", type: "Button", classes: [], text: "Play", depth: 1, line: 4 },
      { type: "TemplateContainer", classes: [], depth: 1, line: 5 },
    ],
    stylesheets: ["Assets/Menu.uss", "Assets/Later.uss"],
    templates: ["Assets/Row.uxml"],
  });
  expect(outlineUss(files["Assets/Menu.uss"])).toEqual({
    selectors: [":root", ".menu > #play:hover", ".wide"],
    variables: [{ name: "--gap", value: "4px" }],
  });
  expect(await outlineScript(files["Assets/Menu.cs"])).toEqual({
    namespace: "Game.UI",
    classes: [{ name: "Menu", bases: ["MonoBehaviour"] }],
    queries: [
      { name: "play", type: "Button", line: 12 },
      { className: "wide", line: 13 },
    ],
  });
});

test("paths, rule settings and suppressions choose what is reported", async () => {
  const assets = memoryAssets({
    "Assets/UI/A.uss": ".a { gap: 0; }",
    "Assets/UI2/B.tss": "/* panelwright-ignore */\n.b { gap: 0; width: 1; }",
  });
  const found = async (options) =>
    (await checkProject(assets, options)).map(({ file, severity, rule }) => `${file} ${severity} ${rule}`);
  expect(
    await found({
      paths: ["Assets/UI"],
      rules: { "style/*": "off", "uss/*": "info", "uss/unknown-property": "warning" },
    }),
  ).toEqual(["Assets/UI/A.uss warning uss/unknown-property"]);
  expect(await found({ paths: ["Assets/UI2"] })).toEqual([]);
  expect(await found({ paths: ["Assets/UI2"], suppressions: false })).toHaveLength(2);
});

test("a script with no UI in it is checked only when it is named", async () => {
  const assets = memoryAssets({ "Assets/Game.cs": "class Game { int a }" });
  expect(await checkProject(assets)).toEqual([]);
  expect(await checkProject(assets, { paths: ["Assets/Game.cs"] })).toMatchObject([{ rule: "csharp/syntax" }]);
});

const pieces = [
  ..."{}()<>\"';:,.#/*&=\\\n\0 é😀",
  "/*",
  "url(",
  "var(",
  "@import ",
  "\n#if A\n",
  "\n#else\n",
  "<!--",
  "__proto__",
  "constructor",
];
const damage = fc.record({
  file: fc.constantFrom(...Object.keys(files).filter((path) => /\.(uxml|uss|cs)$/.test(path))),
  at: fc.nat(600),
  cut: fc.nat(12),
  text: fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join("")),
  deletes: fc.nat(15).map((chance) => chance === 0),
});

test("after any damage, the remembered check equals a fresh one, and its findings lie in their files", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (edits) => {
      const damaged = { ...files };
      for (const { file, at, cut, text, deletes } of edits) {
        const old = damaged[file] ?? "";
        const start = at % (old.length + 1);
        if (deletes) delete damaged[file];
        else damaged[file] = old.slice(0, start) + text + old.slice(start + cut);
      }
      const assets = memoryAssets(damaged, { guids });
      const found = await checkProject(assets);
      expect(found).toEqual(runChecks(new CheckedProject(await sourcesOf(assets))));
      for (const { file, line, column } of found) {
        expect(column).toBeGreaterThan(0);
        expect(column).toBeLessThanOrEqual(damaged[file].split("\n")[line - 1].length + 1);
      }
    }),
    { numRuns: 150 },
  );
}, 120_000);

test.each([
  ["A.uss", `.a { width: ${"calc(".repeat(20_000)}${")".repeat(20_000)}; }`, "uss/unknown-function"],
  ["A.uss", `.a { transition: ${"a 1s 1s ease, ".repeat(1_000)}1px; }`, "uss/invalid-value"],
  ["A.uss", "{".repeat(100_000), "uss/syntax"],
  ["A.uss", " ".repeat(4_000_001), "file/too-large"],
  ["A.uxml", "<a>".repeat(100_000), "file/too-large"],
  ["A.uxml", "<a>".repeat(202) + "</a>".repeat(202), "file/too-large"],
  ["A.uxml", " ".repeat(4_000_001), "file/too-large"],
  ["A.cs", script(`#region\nstring a = "${"a".repeat(30_000_000)}";`), "file/too-large"],
  ["A.cs", script(`void A() { root${'.Q("a")'.repeat(1_000)}; }`), "file/too-large"],
  // Each of these once took quadratic or exponential time, which at this size is far past the test's limit.
  ["A.uss", `${'"/*"'.repeat(900_000)} {}`, "uss/unsupported-selector"],
  ["A.uxml", uxml(`<ui:Slider value="${"1".repeat(3_000_000)}x" />`), "uxml/invalid-value"],
  ["A.cs", script("// Code that was commented out.\n".repeat(60_000)), "csharp/file-name"],
  ["A.cs", script(`string a = "${"a".repeat(3_000_000)}";`), "csharp/file-name"],
  ["A.cs", script(`const string a = $"${"{a}".repeat(500)}";`), "csharp/file-name"],
  [
    "A.cs",
    `using UnityEngine.UIElements; class A { object a = ${"(".repeat(20_000)}b${")".repeat(20_000)}.Q("c"); }`,
    "file/too-large",
  ],
])(
  "outlandish input in %s (case %#) gets a finding",
  async (name, text, rule) => {
    expect((await checkProject(memoryAssets({ [`Assets/${name}`]: text }))).map((each) => each.rule)).toContain(rule);
  },
  60_000,
);

test("markup 200 deep is checked, and a rule reports at most 200 findings a file", async () => {
  const body = '<ui:Box gap="0">'.repeat(200) + "</ui:Box>".repeat(200);
  const found = await checkProject(memoryAssets({ "Assets/A.uxml": uxml(body + body) }));
  expect(found.map(({ rule }) => rule)).toEqual(Array(200).fill("uxml/unknown-attribute"));
});

test("what Unity only copies into a build is not checked", async () => {
  expect(await checkProject(memoryAssets({ "Assets/StreamingAssets/A.uss": "{" }))).toEqual([]);
});
