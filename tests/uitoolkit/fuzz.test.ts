import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installedPath } from "../../src/installation.js";
import { splitMap, withSections } from "../../src/project/knowledge/map-file.js";
import { who } from "../../src/project/knowledge/who.js";
import { styleUxml } from "../../src/project/preview.js";
import { preprocess } from "../../src/uitoolkit/csharp/preprocess.js";
import { raster } from "../../src/uitoolkit/layout/rasters.js";
import { spriteIn } from "../../src/uitoolkit/layout/sprites.js";
import { findTable } from "../../src/uitoolkit/layout/text/font-tables.js";
import { readKerning } from "../../src/uitoolkit/layout/text/kerning.js";
import { plainSvg } from "../../src/uitoolkit/layout/vector.js";
import { resolveResource, resolveUrl, targetOf, urlTo } from "../../src/uitoolkit/references.js";
import { propertyHistory } from "../../src/uitoolkit/uss/properties.js";
import { builtInElements } from "../../src/uitoolkit/uxml/elements.js";
import { newestKnownVersion } from "../../src/uitoolkit/version.js";
import { memoryAssets, uxml } from "../support/assets.js";
import { check, type Files, script } from "../support/check.js";
import { pngSize, preview, render } from "../support/preview.js";

/** Random characters seldom get past a parser's first step, so texts are made of its own words. `·` is a space. */
const words = (list: string) => fc.constantFrom(...list.split(/\s+/).map((word) => word.replaceAll("·", " ")));
const joined = (piece: fc.Arbitrary<string>, maxLength: number, separator = "") =>
  fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(separator));
const escaped = (text: string) => text.replace(/["&<]/g, (character) => `&#${character.charCodeAt(0)};`);
const holds = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number, body: (value: T) => unknown) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await body(value))),
    { numRuns },
  );

/** Bytes with a few of them overwritten, from `start` on. */
const damaged = (bytes: Uint8Array, start = 0, length = bytes.length) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(length - 1)), fc.constantFrom(0, 1, 0x7f, 0xff)), { minLength: 1, maxLength: 8 })
    .map((edits) => {
      const copy = Buffer.from(bytes);
      for (const [at, value] of edits) copy[start + at] = value;
      return copy;
    });

async function expectSoundFindings(files: Files, version?: string) {
  const found = await check(files, { version });
  for (const { file, line, column, message } of found) {
    expect(column).toBeGreaterThan(0);
    expect(column).toBeLessThanOrEqual(files[file].split("\n")[line - 1].length + 1);
    expect(message).not.toMatch(/undefined|NaN|\[object|native code/);
  }
  return found;
}

async function expectFiniteBoxes(...input: Parameters<typeof preview>) {
  const result = await preview(...input);
  expect(result.elements.map(({ x, y, width, height }) => x + y + width + height).every(Number.isFinite)).toBe(true);
  return result;
}

const value = joined(
  words(`0 1 -1 .5 1e999 1e-40 4px -4px 1e999px 50% 1e30% 1s 9deg 1e999turn , / auto none initial center left bottom
    repeat round cover best-fit red #12 #1234 rgb(1,2,3) rgba(1e999,-1,5%,2) hsl(1e999,1,1) rgb() url() url(a.png)
    resource("a") resource() var(--a) var(--b) var(--c,1px) blur(1px) "a" constructor __proto__`),
  4,
  " ",
);
const declaration = fc
  .tuple(fc.constantFrom("--a", "--b", "--unity-image", ...propertyHistory.keys()), value)
  .map(([property, text]) => `${property}: ${text || "0"}`);
const version = fc.constantFrom("2021.3", "6000.0", "6000.6");

test("any values of any properties, shorthands and colours among them", () =>
  holds(fc.tuple(joined(declaration, 40, ";\n"), version), 40, async ([block, version]) => {
    const body = '<ui:Button text="a b"><ui:Image/></ui:Button>';
    const uss = `Button, Image { ${block} }`;
    await expectSoundFindings(
      { "Assets/A.uss": uss, "Assets/A.uxml": uxml(`<ui:Box style="${escaped(block)}"/>`) },
      version,
    );
    await expectFiniteBoxes(body, { uss, version });
  }));

test("any selectors and at-rules", () =>
  holds(
    joined(
      words(`. # : :: * > , + · ·· \\ [ ] ( ) { } {} ; " /* */ // a Button é 😀 1 - hover root not( unity-button
        @import @media url( "A.uss" constructor {width:1px}`),
      20,
    ),
    200,
    async (uss) => {
      await expectSoundFindings({ "Assets/A.uss": uss });
      const files = { "Assets/A.uxml": uxml('<Style src="A.uss"/><ui:Button class="a"/>'), "Assets/A.uss": uss };
      expect(styleUxml(memoryAssets(files), "Assets/A.uxml")).toHaveLength(1);
    },
  ));

test("any values of any control's attributes", () => {
  const text = joined(words("0 1 -1 1e999 nan , . · true Vertical a #f é / constructor"), 3);
  const control = fc
    .constantFrom(...[...builtInElements.values()].filter(({ attributes }) => attributes.size > 0))
    .chain(({ name, editor, attributes }) =>
      fc.dictionary(fc.constantFrom(...attributes.keys()), text, { maxKeys: 8 }).map((given) => {
        const written = Object.entries(given).map(([key, each]) => `${key}="${each}"`);
        return `<${editor === true ? "uie" : "ui"}:${name} ${written.join(" ")}/>`;
      }),
    );
  return holds(joined(control, 20), 40, async (body) => {
    await expectSoundFindings({ "Assets/A.uxml": uxml(body) });
    await expectFiniteBoxes(body);
  });
});

test("any rich text", () =>
  holds(
    joined(
      words(`< > </ = " # <b> </b> <size= <size=0> <size=-99> <size=9999%> <color= <#f00> <alpha=# <mark> <sup> <br>
        <cspace=-99> <voffset=9em> <noparse> </noparse> <uppercase> <constructor> 1 % em a ß · - 字 😀 \\n \\ud800 \\u`),
      25,
    ),
    50,
    async (text) => {
      const style = "width: 40px; white-space: normal; overflow: hidden; text-overflow: ellipsis";
      const { named } = await expectFiniteBoxes(`<ui:Label name="a" text="${escaped(text)}" style="${style}"/>`, {
        version: "2021.3",
      });
      expect(Object.values(named("a").textBlock?.bounds ?? {}).every(Number.isFinite)).toBe(true);
    },
  ));

test("any directives leave C# its length and lines, and only blank it", () =>
  holds(
    joined(
      fc.oneof(
        fc.constantFrom("\n#if ", "\n#elif ", "\n#else\n", "\n#endif\n", "\n"),
        words(`A false UNITY_2022_1_OR_NEWER ! ( ) && || == " @" $" ' \\ /* */ // · 😀`),
      ),
      40,
    ),
    1000,
    (source) => {
      const { text } = preprocess(source, newestKnownVersion);
      expect(text.split("\n").map(({ length }) => length)).toEqual(source.split("\n").map(({ length }) => length));
      expect(text.split("").every((unit, index) => unit === " " || unit === source[index])).toBe(true);
    },
  ));

test("any C# around queries and strings", () => {
  const expression = joined(
    words(String.raw`root a Id "a" "" @"a""" $"{Id}a" $"{" "\u00e9\" """a""" + , ( ) ? .Q( .Q<Label>("a") .Q<(A.B,C)>(Id)
      .Q<int[]>("a") .Q<A*>("a") .Query(className:Id) .text= .name= .style.a= .clicked+= nameof( new·Label() F( /* ' @a`),
    6,
  );
  return holds(joined(expression, 6, ";\n"), 100, async (body) => {
    const files = {
      "Assets/Menu.cs": script(`const string Id = "a"; Label a; void F(string a) {\na.name = "a";\n${body};\n}`),
      "Assets/A.uxml": uxml('<ui:Label name="a" />'),
    };
    await expectSoundFindings(files);
    expect((await who(memoryAssets(files), "#a")).total).toBe(1);
  });
});

const pathPiece = words("a É · . % %20 %E9 # ? & ' ( + Resources");

test("any URL resolves to a path inside the project, or to none", () => {
  const assets = memoryAssets({ "Assets/UI/a": "" });
  const piece = fc.oneof(
    pathPiece,
    words("/ \\ ../ %2e%2e/ project: //database/ file: C: ?guid= Assets/UI/ Packages/"),
  );
  return holds(joined(piece, 10), 1000, (url) => {
    expect(targetOf(resolveUrl(assets, "Assets/UI/A.uss", url)) ?? "").not.toMatch(/^\/|(^|\/)\.\.(\/|$)/);
    expect(resolveResource(assets, url).status).toMatch(/^(found|missing|unknowable|invalid)$/);
  });
});

test("the URL that a finding offers for a file leads to that file", () => {
  const name = joined(pathPiece, 4).filter((each) => /^[^.].*\S$/.test(each));
  return holds(fc.tuple(name, name), 500, ([folder, file]) => {
    const path = `Assets/${folder}/${file}`;
    const assets = memoryAssets({ [path]: "" });
    for (const from of ["Assets/A.uss", `Assets/${folder}/A.uss`, "Assets/a/b/c/A.uss"])
      expect(resolveUrl(assets, from, urlTo(assets, from, path))).toMatchObject({ status: "found", path });
  });
});

test("a comment in a sheet is not taken to stand before a tag", async () => {
  const found = await check({ "Assets/A.tss": "/* panelwright-ignore --> <a */\n.a {}\n.b { gap: 0 }" });
  expect(found).toMatchObject([{ rule: "uss/unknown-property" }]);
});

test("no comment hides a finding two lines below it, unless it is for the file", () =>
  holds(joined(words("panelwright-ignore -file uss/* uss/syntax a/ , · * // <!-- --> <a"), 8), 200, async (text) => {
    const found = await expectSoundFindings({
      "Assets/A.tss": `/* ${text.replaceAll("*/", "")} */\n.a {}\n.b { gap: 0 }`,
    });
    if (!text.includes("panelwright-ignore-file")) expect(found).toMatchObject([{ rule: "uss/unknown-property" }]);
  }));

const png = render(8, 8, '<circle r="8" fill="red"/>').asPng();
const gif = Buffer.from("47494638396101000100800000000000ffffff2c00000000010001000002024401003b", "hex");
const jpeg = Buffer.from("ffd8ffe000040000ffc00011080008000803011100021101031101ffd9", "hex");
const image = fc.oneof(...[png, gif, jpeg].map((bytes) => damaged(bytes, 0, 29)));
const showing = (url: string) => `<ui:Box style="height: 9px; background-image: url('${url}')"/>`;
const size = { width: 20, height: 20 };

test("any image header, whole or cut off", () =>
  holds(fc.tuple(image, fc.nat(60)), 1000, ([bytes, length]) => {
    const { width = 0, height = 0 } = raster(bytes.subarray(0, length)) ?? {};
    expect(Number.isInteger(width + height)).toBe(true);
  }));

test("damaged images are drawn or listed", () =>
  holds(fc.array(image, { minLength: 10, maxLength: 10 }), 4, async (images) => {
    const small = images.filter((bytes) => (raster(bytes)?.width ?? 0) * (raster(bytes)?.height ?? 0) < 1e6);
    const files = Object.fromEntries(small.map((bytes, n) => [`Assets/${n}.png`, bytes]));
    const result = await preview(small.map((_, n) => showing(`${n}.png`)).join(""), { files, size });
    expect(pngSize(await result.png())).toEqual([20, 20]);
  }));

test("any sprite in a .meta", () => {
  const piece = fc.oneof(
    fc.constantFrom("\n  ", "TextureImporter:\n  "),
    words("spriteMode:·2 spritePixelsToUnits:· spriteBorder:· {x:·1,y:·1,z:·1,w:·1} 0 1e-320 a:· *a &a· [ {"),
  );
  return holds(joined(piece, 8), 500, (meta) => {
    expect(spriteIn(meta, "a", size).sliceScale ?? 1).toBeGreaterThan(0);
  });
});

test("whatever an SVG holds, only plain shapes are kept", () => {
  const attribute = words(`d="M0·0h1" fill="url(#a)" href="a.png" filter="a" style="fill:&quot;/>&lt;image·a=&quot;;;:"
    style="mask:a;__proto__:b" opacity="1e999"`);
  const tag = fc.tuple(words("path g image use filter mask clipPath a:b style linearGradient"), attribute, attribute);
  const shapes = fc
    .array(tag, { maxLength: 3 })
    .map((tags) => tags.reduce((inner, [name, a, b]) => `<${name} ${a} ${b}>${inner}</${name}>`, ""));
  return holds(fc.tuple(words("0·0·9·9 0,0,9,9 a·b·9·9 0·0·-1·9 9"), shapes), 1000, ([box, inner]) => {
    const { svg = "" } = plainSvg(`<svg viewBox="${box}">${inner}</svg>`) ?? {};
    expect(svg).not.toMatch(/<(image|use|filter|mask|clipPath|style)|(href|filter|mask|style)=/);
  });
});

const font = readFileSync(installedPath("assets/Inter-Regular.ttf"));
const inFont = (bytes: Uint8Array) =>
  expectFiniteBoxes('<ui:Label text="Te AV é" style="-unity-font-definition: url(a.ttf)"/>', {
    files: { "Assets/a.ttf": bytes },
  });

test("damage to the head of any of a font's tables", () => {
  const starts = ["cmap", "head", "hhea", "hmtx", "maxp", "loca"].map((tag) => findTable(font, tag));
  return holds(fc.oneof(...[0, ...starts].map((start) => damaged(font, start, 64))), 40, inFont);
});

test("a font whose character map has an endless range is listed", async () => {
  const bytes = Buffer.from(font);
  const start = findTable(font, "cmap");
  for (let index = 0; index < bytes.readUInt16BE(start + 2); index++) {
    const table = start + bytes.readUInt32BE(start + 8 + index * 8);
    if (bytes.readUInt16BE(table) === 12) bytes.writeUInt32BE(0xfffffff0, table + 20);
  }
  expect((await inFont(bytes)).notDrawn).toEqual([expect.stringContaining("not a TTF or OTF font")]);
});

test("a font that has fewer glyphs than it maps is used as far as it goes", async () => {
  const bytes = Buffer.from(font);
  bytes.writeUInt16BE(520, findTable(font, "maxp") + 4);
  expect((await inFont(bytes)).notDrawn).toEqual([]);
});

test("damaged kerning gives a number", () =>
  holds(damaged(font, findTable(font, "GPOS"), 400), 40, (bytes) => {
    expect(Number.isInteger(readKerning(bytes)?.(40, 50))).toBe(true);
  }));

test("the project's map keeps any lines that the team adds, and a refresh settles", () => {
  const sections = { naming: ["- a: b"], tokens: [], controls: [], screens: ["- c: d"], scenes: [], assemblies: [] };
  const line = joined(words("- · a : # <!-- --> generated naming end abcdef é $& $1"), 6).map((text) => `mine ${text}`);
  return holds(fc.array(fc.tuple(fc.nat(40), line), { maxLength: 6 }), 300, (additions) => {
    const lines = withSections("", sections).split("\n");
    for (const [at, text] of additions) lines.splice(at, 0, text);
    const refreshed = withSections(lines.join("\n"), sections);
    expect(refreshed.split("\n")).toEqual(expect.arrayContaining(additions.map(([, text]) => text)));
    expect(withSections(refreshed, sections)).toBe(refreshed);
    expect(splitMap(refreshed).generated.get("naming")).toEqual(sections.naming);
  });
});
