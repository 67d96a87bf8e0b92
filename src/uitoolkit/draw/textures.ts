import { crc32, deflateSync } from "node:zlib";
import { Resvg } from "@resvg/resvg-js";
import { clamp, type Rect, type Size } from "../layout/geometry.js";
import { type Raster, vectorFormat } from "../layout/rasters.js";
import type { Color } from "../layout/style/colors.js";
import { type Canvas, rendererOptions } from "./canvas.js";

const decoded = new WeakMap<Raster, { readonly pixels: Uint8Array; readonly key: number }>();
let decodedCount = 0;
/** An icon is often shown larger than the size that its SVG states. */
const vectorSide = 512;

/**
 * Defines a tinted part of an image as a unit square, and gives its id. The renderer decodes an image again for
 * each use, and does not filter when it shrinks one, so it gets only what is needed for `size` pixels.
 */
export function defineTexture(canvas: Canvas, raster: Raster, part: Rect, size: Size, tint: Color): string {
  const zoom = raster.format === vectorFormat ? vectorSide / Math.max(raster.width, raster.height) : 1;
  const image = { ...raster, width: Math.ceil(raster.width * zoom), height: Math.ceil(raster.height * zoom) };
  const area = { x: part.x * zoom, y: part.y * zoom, width: part.width * zoom, height: part.height * zoom };
  const source = decoded.get(raster) ?? { pixels: decode(image), key: decodedCount++ };
  decoded.set(raster, source);
  const [x, y] = [clamp(Math.floor(area.x), 0, image.width - 1), clamp(Math.floor(area.y), 0, image.height - 1)];
  const [width, height] = [
    clamp(Math.round(area.width), 1, image.width - x),
    clamp(Math.round(area.height), 1, image.height - y),
  ];
  const shrunk = { width: clamp(Math.ceil(size.width), 1, width), height: clamp(Math.ceil(size.height), 1, height) };
  return canvas.define(JSON.stringify([source.key, x, y, width, height, shrunk, tint]), (id) => {
    const png = encodePng(resample(source.pixels, image.width, { x, y, width, height }, shrunk, tint), shrunk);
    return `<image id="${id}" width="1" height="1" preserveAspectRatio="none" href="${dataUrl("png", png)}"/>`;
  });
}

function dataUrl(format: string, bytes: Uint8Array): string {
  return `data:image/${format};base64,${Buffer.from(bytes).toString("base64")}`;
}

/** RGBA, with alpha multiplied in. */
function decode({ format, bytes, width, height }: Raster): Uint8Array {
  const size = `width="${width}" height="${height}"`;
  const image = `<image ${size} image-rendering="optimizeSpeed" href="${dataUrl(format, bytes)}"/>`;
  return new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${image}</svg>`, rendererOptions).render().pixels;
}

/** Averages the pixels under each new one. Gives PNG's rows: a filter byte of zero, then plain RGBA. */
function resample(
  pixels: Uint8Array,
  stride: number,
  area: Rect,
  { width, height }: Size,
  tint: Color,
): Uint8ClampedArray {
  const rows = new Uint8ClampedArray(height * (1 + width * 4));
  const edge = (start: number, length: number, count: number, index: number): number =>
    start + Math.round((index * length) / count);
  for (let row = 0; row < height; row++) {
    const [top, bottom] = [edge(area.y, area.height, height, row), edge(area.y, area.height, height, row + 1)];
    for (let column = 0; column < width; column++) {
      const left = edge(area.x, area.width, width, column);
      const right = edge(area.x, area.width, width, column + 1);
      let r = 0;
      let g = 0;
      let b = 0;
      let a = 0;
      for (let y = top; y < bottom; y++) {
        for (let at = (y * stride + left) * 4; at < (y * stride + right) * 4; at += 4) {
          r += pixels[at] ?? 0;
          g += pixels[at + 1] ?? 0;
          b += pixels[at + 2] ?? 0;
          a += pixels[at + 3] ?? 0;
        }
      }
      const to = row * (1 + width * 4) + 1 + column * 4;
      rows[to] = (r * tint.r) / a;
      rows[to + 1] = (g * tint.g) / a;
      rows[to + 2] = (b * tint.b) / a;
      rows[to + 3] = (a * tint.a) / ((right - left) * (bottom - top));
    }
  }
  return rows;
}

function encodePng(rows: Uint8ClampedArray, { width, height }: Size): Buffer {
  const integer = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, ...data: Buffer[]): Buffer => {
    const body = Buffer.concat([Buffer.from(type), ...data]);
    return Buffer.concat([integer(body.length - type.length), body, integer(crc32(body))]);
  };
  const eightBitRgba = Buffer.of(8, 6, 0, 0, 0);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", integer(width), integer(height), eightBitRgba),
    chunk("IDAT", deflateSync(rows, { level: 1 })),
    chunk("IEND"),
  ]);
}
