import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { DiskAssets } from "../../src/project/disk-assets.js";
import { previewUxml } from "../../src/project/preview.js";
import { openProject } from "../../src/project/project.js";
import { memoryAssets, uxml } from "../support/assets.js";
import { corpusProjects, hasShared, repository, tempDir, tempProject, writeFiles } from "../support/files.js";
import { pixelsOf, pngSize, preview, render } from "../support/preview.js";

const open = (root) => new DiskAssets(openProject(root));
const full = '<ui:VisualElement name="full" style="flex-grow: 1"/>';
const themeGuid = "b".repeat(32);

function panel(fields, theme = '@import url("unity-theme://default");') {
  const script = "m_Script: {fileID: 19101, guid: 0000000000000000e000000000000000, type: 0}";
  const lines = [
    script,
    `themeUss: {fileID: 1, guid: ${themeGuid}, type: 3}`,
    "m_ReferenceResolution: {x: 200, y: 100}",
    ...fields,
  ];
  return {
    "Assets/Panel.asset": `%YAML 1.1\n--- !u!114 &11400000\nMonoBehaviour:\n  ${lines.join("\n  ")}\n`,
    "Assets/Theme.tss": theme,
    "Assets/Theme.tss.meta": `guid: ${themeGuid}`,
  };
}

test.each([
  [["m_ScaleMode: 0", "m_Scale: 2"], 2],
  [["m_ScaleMode: 1", "m_ReferenceDpi: 192"], 0.5],
  [["m_ScaleMode: 2", "m_Match: 0"], 2],
  [["m_ScaleMode: 2", "m_Match: 0.5"], 2.5],
  [["m_ScaleMode: 2", "m_ScreenMatchMode: 1"], 3],
  [["m_ScaleMode: 2", "m_ScreenMatchMode: 2"], 2],
  [["m_ScaleMode: 0", "m_Scale: 0"], 1],
])("PanelSettings %j scale by %d", async (fields, scale) => {
  const result = await preview(full, { files: panel(fields) });
  expect(result.box("full")).toEqual([0, 0, 400 / scale, 300 / scale]);
  expect(pngSize(await result.png())).toEqual([400, 300]);
});

test("the panel's theme applies, and loses to any other sheet", async () => {
  const files = panel([], '@import url("unity-theme://default"); #full { width: 10px; max-height: 20px }');
  expect((await preview(full, { files, uss: "VisualElement { width: 30px }" })).box("full")).toEqual([0, 0, 30, 20]);
});

test("the scene's UIDocument gives the panel and the size, and maxWidth shrinks the picture", async () => {
  const result = await previewUxml(open(join(repository, "examples/unity-project")), "Assets/UI/Hud/Hud.uxml");
  expect(result).toMatchObject({
    theme: "runtime",
    panelSettings: "Assets/UI Toolkit/PanelSettings.asset",
    diagnostics: [],
  });
  expect(pngSize(await result.png({ maxWidth: 480 }))).toEqual([480, 270]);
});

test("Editor UI gets the Editor theme", async () => {
  const assets = memoryAssets({
    "Assets/Editor/A.uxml": uxml(""),
    "Assets/B.uxml": uxml("<uie:Toolbar/>"),
    "Assets/C.uxml": uxml(""),
  });
  const previews = await Promise.all(
    ["Assets/Editor/A.uxml", "Assets/C.uxml", "Assets/B.uxml"].map((path) => previewUxml(assets, path)),
  );
  expect(previews.map(({ theme }) => theme)).toEqual(["editor", "runtime", "editor"]);
});

const instances = (name, count) =>
  `<ui:Template name="T" src="${name}.uxml"/>${'<ui:Instance template="T"/>'.repeat(count)}`;
const doubling = Object.fromEntries(
  Array.from({ length: 40 }, (_, n) => [`Assets/${n}.uxml`, uxml(instances(n + 1, 2))]),
);
const importing = Object.fromEntries(
  Array.from({ length: 600 }, (_, n) => [`Assets/${n}.uss`, `@import "${n + 1}.uss";`]),
);
const flexible = Array.from({ length: 60 }).reduce(
  (inner, _, n) =>
    `<ui:VisualElement style="flex-direction: ${n % 2 ? "row" : "column"}; flex-grow: 1; padding: 1px; align-self: center">${inner}<ui:Label text="a b" style="white-space: normal"/></ui:VisualElement>`,
  "",
);

test.each([
  ["broken XML", "<ui:Label>", {}, /Assets\/A.uxml:3:\d+ cannot be read/],
  ["a broken template", instances("B", 1), { files: { "Assets/B.uxml": "<" } }, /Assets\/B.uxml:1:\d+ cannot be read/],
  [
    "a cycle",
    instances("B", 1),
    { files: { "Assets/B.uxml": uxml(instances("A", 1)) } },
    /A.uxml > Assets\/B.uxml > Assets\/A.uxml/,
  ],
  ["templates that double", instances(0, 1), { files: doubling }, /more than 10000 elements/],
  ["deep nesting", "<ui:Box>".repeat(100) + "</ui:Box>".repeat(100), {}, /more than 64 elements deep/],
  ["a control with too many parts", `<ui:RadioButtonGroup choices="${",".repeat(190_000)}"/>`, {}, /10000 elements/],
  ["long attributes", `<ui:Label text="${"a".repeat(200_001)}"/>`, {}, /more than 200000 characters/],
  [
    "a root with many classes",
    "",
    { files: { "Assets/A.uxml": `<UXML class="${"a ".repeat(500_000)}"/>` } },
    /200000 characters/,
  ],
  ["too many links", '<Style src="A.uss"/>'.repeat(20_001), {}, /more than 20000 links and overrides/],
  ["endless imports", '<Style src="0.uss"/>', { files: importing }, /Assets\/0.uss imports more than 500 sheets/],
  ["a nesting that Yoga never finishes", flexible, {}, /takes too long to lay out/],
  ["a huge size", "", { size: { width: 100_000, height: 10 } }, /from 1 to 8192/],
  ["no size", "", { size: { width: 0, height: Number.NaN } }, /from 1 to 8192/],
  ["a missing sheet", "", { sheets: ["Assets/No.uss"] }, /Assets\/No.uss is not a style sheet/],
  ["wrong PanelSettings", "", { panelSettings: "Assets/A.uss" }, /not a PanelSettings/],
])("refuses %s", async (_, body, options, message) => {
  const error = await preview(body, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a file gives the same result however it was saved", async () => {
  const markup = uxml(
    '<Style src="Mein Stil ä.uss"/>\n<ui:Label text="Größe\nzwei"/>\n<ui:Button text="Too long for it"/>',
  );
  const savedAs = async (save) => {
    const root = tempProject({
      "Assets/My UI/A.uxml": save(markup),
      "Assets/My UI/Mein Stil ä.uss": save("Button {\n  width: 30px;\n}\n"),
    });
    const { diagnostics, png } = await previewUxml(open(root), "Assets/My UI/A.uxml", {
      size: { width: 200, height: 100 },
    });
    return { diagnostics, png: Buffer.from(await png()).toString("base64") };
  };
  const clean = await savedAs((text) => text);
  expect(clean.diagnostics).toMatchObject([{ rule: "layout/clipped-text", line: 5 }]);
  for (const save of [
    (text) => `\ufeff${text.trimEnd()}`,
    (text) => text.replaceAll("\n", "\r\n"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ]) {
    expect(await savedAs(save)).toEqual(clean);
  }
});

test.skipIf(process.platform === "win32")("no image is read from outside the project", async () => {
  const outside = tempDir();
  const file = join(outside, "red.png");
  writeFiles(outside, { "red.png": render(4, 4, '<rect width="4" height="4" fill="red"/>').asPng() });
  const links = [
    `url('${file}')`,
    `url('file://${file}')`,
    `url('${"../".repeat(20)}${file}')`,
    `resource('${file}')`,
    "url('link.png')",
  ];
  const root = tempProject({
    "Assets/A.uxml": uxml(links.map((link) => `<ui:Box style="height: 10px; background-image: ${link}"/>`).join("")),
  });
  symlinkSync(file, join(root, "Assets/link.png"));
  const { png, notDrawn } = await previewUxml(open(root), "Assets/A.uxml", { size: { width: 50, height: 50 } });
  const pixel = pixelsOf(await png());
  expect(links.map((_, index) => pixel(25, index * 10 + 5))).not.toContain("ff0000");
  expect(notDrawn.length).toBeGreaterThanOrEqual(4);
});

test.skipIf(!hasShared).each(corpusProjects)(
  "every UXML of $name previews, with no new warning",
  async ({ path }) => {
    const assets = open(path);
    const documents = assets.paths().filter((file) => file.endsWith(".uxml"));
    expect(documents.length).toBeGreaterThan(0);
    for (const document of documents) {
      const { png, diagnostics } = await previewUxml(assets, document);
      expect(pngSize(await png({ maxWidth: 200 }))[0]).toBe(200);
      const warnings = diagnostics.filter(({ severity }) => severity !== "info").map(({ rule }) => rule);
      // That one image has no size until C# gives it one.
      expect(warnings).toEqual(document.endsWith("RosettaUI_ColorPicker.uxml") ? ["layout/zero-size"] : []);
    }
  },
  120_000,
);
