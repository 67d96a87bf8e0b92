import { readFileSync } from "node:fs";
import { Resvg } from "@resvg/resvg-js";
import { expect, test } from "vitest";
import { installedPath } from "../../../src/installation.js";
import { Typeface } from "../../../src/uitoolkit/layout/text/fonts.js";
import { preview } from "../../support/preview.js";

async function label(text, style = "", options = {}, attributes = "") {
  const written = text.replaceAll("<", "&lt;");
  const body = `<ui:Label name="a" ${attributes} text="${written}" style="align-self: flex-start; padding: 0; ${style}"/>`;
  const result = await preview(body, options);
  const { textBlock, width, height } = result.named("a");
  const letters = textBlock.lines.flatMap((line) => line.letters);
  const lines = textBlock.lines.map((line) => line.letters.map(({ character }) => character).join(""));
  return { ...result, lines, letters, width, height, bounds: textBlock.bounds };
}

test("text wraps at spaces, and inside a word only if it must", async () => {
  expect((await label("one two three", "width: 60px")).lines).toEqual(["one two three"]);
  const wrapped = await label("one two three", "width: 60px; white-space: normal");
  expect([wrapped.lines, wrapped.height]).toEqual([["one two", "three"], 34]);
  expect((await label("mmmmmm", "width: 40px; white-space: normal")).lines).toEqual(["mmm", "mmm"]);
});

test.each([
  ["end", /^abc.*…$/],
  ["start", /^….*xyz$/],
  ["middle", /^abc.*….*xyz$/],
])("an ellipsis at the %s", async (place, pattern) => {
  const style = `width: 100px; overflow: hidden; text-overflow: ellipsis; -unity-text-overflow-position: ${place}`;
  const { lines, bounds } = await label("abcdefghijklmnopqrstuvwxyz", style);
  expect(lines[0]).toMatch(pattern);
  expect(bounds.width).toBeLessThan(101);
});

test("rich text sets formats, and what is no tag stays text", async () => {
  const { lines, letters } = await label(
    "<b>a<color=#f00>b</b><size=200%>c</size></color><br><x>1<2<noparse><i></noparse>",
  );
  expect(lines).toEqual(["abc", "<x>1<2<i>"]);
  expect(letters.slice(0, 4).map(({ format }) => [format.bold, format.color.r, format.size])).toEqual([
    [true, 27, 14],
    [true, 255, 14],
    [false, 255, 28],
    [false, 27, 14],
  ]);
  expect((await label("<b>a", "", {}, 'enable-rich-text="false"')).lines).toEqual(["<b>a"]);
});

test("escapes follow the version", async () => {
  const lines = async (version, attributes = "") => (await label("\\u0041\\nb", "", { version }, attributes)).lines;
  expect(await lines("2021.3.1f1")).toEqual(["A", "b"]);
  expect(await lines("2022.3.1f1")).toEqual(["A\\nb"]);
  expect(await lines("6000.0.1f1")).toEqual(["\\u0041\\nb"]);
  expect(await lines("6000.0.1f1", 'parse-escape-sequences="true"')).toEqual(["A", "b"]);
});

test("best-fit shrinks text into its box", async () => {
  const style = "width: 100px; height: 60px; -unity-text-auto-size: best-fit 4px 90px";
  const { bounds } = await label("Settings", style, { version: "6000.2.1f1" });
  expect(bounds.width).toBeGreaterThan(95);
  expect(bounds.width).toBeLessThan(101);
});

test("a project's font is used, directly or through its font asset", async () => {
  const guid = "a".repeat(32);
  const files = {
    "Assets/F.ttf": readFileSync(installedPath("assets/Inter-Bold.ttf")),
    "Assets/F.ttf.meta": `guid: ${guid}`,
    "Assets/F SDF.asset": `m_SourceFontFileGUID: ${guid}`,
    "Assets/Broken.ttf": "not a font",
  };
  const using = (style) => label("Inventory and more", style, { files });
  const [regular, bold] = [(await using("")).width, (await using("-unity-font-style: bold")).width];
  expect(bold).toBeGreaterThan(regular);
  expect((await using("-unity-font-definition: url('F.ttf')")).width).toBe(bold);
  expect((await using("-unity-font-definition: url('F%20SDF.asset')")).width).toBe(bold);
  // The theme's font definition wins until it is reset.
  expect((await using("-unity-font: url('F.ttf')")).width).toBe(regular);
  expect((await using("-unity-font: url('F.ttf'); -unity-font-definition: initial")).width).toBe(bold);
  expect(await using("-unity-font-definition: url('Broken.ttf')")).toMatchObject({
    width: regular,
    notDrawn: [expect.stringContaining("Font Assets/Broken.ttf")],
  });
});

test.each(["Te", "AV", "nv", "LT", "r.", "HH"])("kerning of %s agrees with resvg's shaper", (pair) => {
  const file = installedPath("assets/Inter-Regular.ttf");
  const right = (kerning) => {
    const text = `<text font-family="Inter" font-size="1000" y="1000" ${kerning}>${pair}</text>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="2000">${text}</svg>`;
    const { x, width } = new Resvg(svg, { font: { loadSystemFonts: false, fontFiles: [file] } }).getBBox();
    return x + width;
  };
  const face = new Typeface(readFileSync(file));
  expect(face.kerning(face.glyph(pair[0]), face.glyph(pair[1])) * 1000).toBeCloseTo(
    right("") - right('kerning="0"'),
    0,
  );
});
