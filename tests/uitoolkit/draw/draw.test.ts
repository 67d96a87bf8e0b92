import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { previewUxml } from "../../../src/project/preview.js";
import { memoryAssets, uxml } from "../../support/assets.js";
import { pixelsOf, pngSize, preview, render } from "../../support/preview.js";

/** A red frame 10 pixels wide around a blue square. */
const frame = render(30, 30, '<path d="M0 0h30v30H0z" fill="red"/><path d="M10 10h10v10H10z" fill="blue"/>').asPng();
const spriteMeta = `TextureImporter:
  spriteMode: 2
  spritePixelsToUnits: 100
  spriteSheet:
    sprites:
    - name: corner
      rect: {x: 10, y: 0, width: 10, height: 20}
      border: {x: 0, y: 0, z: 0, w: 0}
`;
const files = { "Assets/f.png": frame, "Assets/f.png.meta": spriteMeta };
const size = { width: 120, height: 120 };
const [red, blue, white] = ["ff0000", "0000ff", "ffffff"];
const image = "background-image: url(f.png)";

async function draw(style, inner = "", type = "VisualElement") {
  const body = `<ui:${type} style="width: 100px; height: 60px; ${style}">${inner}</ui:${type}>`;
  return pixelsOf(await (await preview(body, { files, size, uss: ":root { background-color: white }" })).png());
}

test.each([
  ["a fill", "background-color: red", { "0 0": red, "99 59": red, "100 30": white }],
  ["round corners", "background-color: red; border-radius: 20px", { "2 2": white, "20 1": red }],
  ["borders by side", "border-width: 10px; border-color: red blue", { "50 5": red, "5 30": blue, "50 30": white }],
  ["opacity", "background-color: black; opacity: 0.2", { "50 30": "cccccc" }],
  ["a rotation", "background-color: red; rotate: 90deg", { "50 75": red, "5 30": white }],
  ["nothing when hidden", "background-color: red; visibility: hidden", { "50 30": white }],
  ["a stretched image", image, { "20 30": red, "50 30": blue }],
  [
    "a fitted image",
    `${image}; -unity-background-scale-mode: scale-to-fit`,
    { "10 30": white, "25 30": red, "50 30": blue },
  ],
  [
    "a placed image",
    `${image}; background-size: 30px 30px; background-position: right bottom`,
    { "85 45": blue, "50 30": white },
  ],
  [
    "tiles",
    `${image}; background-size: 30px; background-position: left top; background-repeat: repeat`,
    { "15 15": blue, "75 45": blue, "30 30": red },
  ],
  [
    "9 slices",
    `${image}; ${["left", "top", "right", "bottom"].map((side) => `-unity-slice-${side}: 10`).join(";")}`,
    { "9 30": red, "10 30": blue, "89 49": blue, "90 50": red },
  ],
  ["a tint", `${image}; -unity-background-image-tint-color: #800`, { "5 5": "880000", "50 30": "000000" }],
  ["one sprite of a sheet", "background-image: url('f.png#corner')", { "3 10": blue, "3 50": red }],
])("draws %s", async (_, style, expected) => {
  const pixel = await draw(style);
  const found = Object.keys(expected).map((point) => [point, pixel(...point.split(" ").map(Number))]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test("an Image fits its picture", async () => {
  const pixel = await draw("--unity-image: url(f.png)", "", "Image");
  expect([pixel(10, 30), pixel(25, 30), pixel(50, 30)]).toEqual([white, red, blue]);
});

test("children are clipped by every ancestor that hides its overflow", async () => {
  const child = '<ui:VisualElement style="width: 200px; min-height: 200px; background-color: red"/>';
  const inner = `<ui:VisualElement style="width: 50px; min-height: 200px; overflow: hidden">${child}</ui:VisualElement>`;
  const pixel = await draw("overflow: hidden; border-radius: 20px", inner);
  expect([pixel(25, 30), pixel(75, 30), pixel(25, 80), pixel(1, 1)]).toEqual([red, white, white, white]);
});

test("text has a face, an outline and a shadow", async () => {
  const style =
    "font-size: 100px; margin: 0; padding: 0; color: red; -unity-text-outline: 4px blue; text-shadow: 40px 0 0 lime";
  const pixel = await draw("", `<ui:Label text="I" style="${style}"/>`);
  const row = Array.from({ length: 100 }, (_, x) => pixel(x, 60)).filter((color) => /^(00|ff)+$/.test(color));
  expect(row.filter((color, x) => color !== row[x - 1])).toEqual([white, blue, red, blue, white, "00ff00", white]);
});

test("markup in text and names is only ever text", async () => {
  const hostile = "&lt;/g>&lt;rect width='120' height='120' fill='red'/>&quot;";
  const pixel = await draw("", `<ui:Label name="${hostile}" class="${hostile}" text="${hostile}"/>`);
  expect(pixel(60, 100)).toBe(white);
});

test("an image that cannot be drawn is listed, and never handed to the renderer", async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9" fill="red"/></svg>';
  const body = ["fake.png", "cut.png", "gone.png"].map(
    (name) => `<ui:Box style="height: 50px; background-image: url(${name})"/>`,
  );
  const result = await preview(body.join(""), {
    files: { "Assets/fake.png": svg, "Assets/cut.png": frame.subarray(0, 50) },
    size,
  });
  expect(result.notDrawn).toEqual([
    "Image Assets/fake.png: it is not a whole PNG, JPEG or GIF file",
    "Image Assets/cut.png: it is not a whole PNG, JPEG or GIF file",
    "Image gone.png: it was not found",
  ]);
  expect(pixelsOf(await result.png())(60, 10)).not.toBe(red);
});

test("extreme styles still give finite boxes and a picture", async () => {
  const amount = fc.constantFrom(0, 0.001, 20, 100, -50, -3000, 5000, 1e30);
  const patterns = [
    ...["width", "height", "left", "top", "margin", "padding", "font-size", "border-radius"].flatMap((name) => [
      `${name}: #px`,
      `${name}: #%`,
    ]),
    "position: absolute",
    "overflow: hidden",
    "background-color: red",
    "scale: #",
    "rotate: #deg",
    "letter-spacing: #px",
    "border-width: #px; border-color: red blue",
    "text-shadow: #px 1px #px red",
    `${image}; -unity-slice-left: #`,
    `${image}; background-repeat: repeat; background-size: #px`,
  ];
  const style = fc.array(fc.tuple(fc.constantFrom(...patterns), amount), { maxLength: 6, size: "max" });
  await fc.assert(
    fc.asyncProperty(fc.array(style, { minLength: 3, maxLength: 4 }), async (styles) => {
      const body = styles.reduce(
        (inner, parts) =>
          `<ui:Button text="a b" style="${parts.map(([text, value]) => text.replaceAll("#", value)).join(";")}">${inner}</ui:Button>`,
        "",
      );
      const { elements, png } = await preview(body, { files, size });
      expect(elements.every(({ x, y, width, height }) => Number.isFinite(x + y + width + height))).toBe(true);
      expect(pngSize(await png())).toEqual([120, 120]);
    }),
    { seed: 4, numRuns: 60 },
  );
}, 120_000);

test("clipped text whose letters lie far off the canvas does not abort the renderer", async () => {
  const pixel = await draw("overflow: hidden", `<ui:Label text="${" ".repeat(2000)}a"/>`);
  expect(pixel(50, 10)).toBe(white);
});

test("an SVG of plain shapes is drawn sharp and tinted, and any other is listed", async () => {
  const svg = (inner) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2" fill="white">${inner}</svg>`;
  const pictures = {
    "Assets/icon.svg": svg(
      '<mask id="m"><rect width="2" height="2"/></mask><path d="M0 0h1v2H0z"/><rect x="1" width="1" height="2" style="fill: black"/>',
    ),
    "Assets/loads.svg": svg('<image href="f.png" width="2" height="2"/>'),
    "Assets/large.png": "version https://git-lfs.github.com/spec/v1\n",
  };
  const body = ["icon.svg", "loads.svg", "large.png"].map(
    (name) =>
      `<ui:VisualElement style="height: 40px; background-image: url(${name}); -unity-background-image-tint-color: red"/>`,
  );
  const result = await preview(body.join(""), { files: pictures, size });
  const pixel = pixelsOf(await result.png());
  expect([pixel(57, 20), pixel(63, 20)]).toEqual([red, "000000"]);
  expect(result.notDrawn).toEqual([
    "Image Assets/loads.svg: only an SVG of plain shapes is drawn",
    "Image Assets/large.png: it is a Git LFS pointer, so run git lfs pull",
  ]);
});

test("more large images than a picture has room for are refused before any is decoded", async () => {
  const huge = Buffer.from(frame);
  for (const at of [16, 20]) huge.writeUInt32BE(8192, at);
  const names = Array.from({ length: 20 }, (_, n) => `${n}.png`);
  const { png } = await preview(
    names.map((name) => `<ui:Box style="height: 5px; background-image: url(${name})"/>`).join(""),
    { files: Object.fromEntries(names.map((name) => [`Assets/${name}`, huge])), size },
  );
  await expect(png()).rejects.toThrow(/too many large images/);
});

test("an image over 8192 pixels across is listed", async () => {
  const wide = Buffer.from(frame);
  wide.writeUInt32BE(8193, 16);
  const { notDrawn } = await preview(`<ui:Box style="${image}"/>`, { files: { "Assets/f.png": wide } });
  expect(notDrawn).toEqual(["Image Assets/f.png: it is over 8192 pixels across"]);
});

test("an image that the renderer gives up on is left out and listed", async () => {
  const assets = memoryAssets({
    "Assets/A.uxml": uxml('<ui:Box style="height: 50px; background-image: url(a.svg)"/>'),
    "Assets/a.svg": `<svg viewBox="0 0 9 9">${'<circle cx="50" r="5" transform="scale(-1e5)" stroke="red"/>'.repeat(500)}</svg>`,
  });
  const result = await previewUxml(assets, "Assets/A.uxml", { size });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const png = result.png();
  await vi.waitUntil(() => vi.getTimerCount() > 0, { timeout: 60_000 });
  vi.advanceTimersByTime(20_000);
  expect(pngSize(await png)).toEqual([120, 120]);
  expect(result.notDrawn).toEqual(["Image Assets/a.svg: the renderer gave up on it, so export it again"]);
});

test("an SVG whose arc would fill the renderer's memory is listed", async () => {
  const files = { "Assets/a.svg": '<svg viewBox="0 0 9 9"><path d="M0 0A1 5 0 1 0 1e60 1z"/></svg>' };
  const { notDrawn } = await preview('<ui:Box style="background-image: url(a.svg)"/>', { files });
  expect(notDrawn).toEqual(["Image Assets/a.svg: only an SVG of plain shapes is drawn"]);
});
