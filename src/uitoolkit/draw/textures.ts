import { crc32, deflateSync } from "node:zlib";
import { InputError } from "../../errors.js";
import { clamp, type Rect, type Size } from "../layout/geometry.js";
import { largestImageSide, type Raster, vectorFormat } from "../layout/rasters.js";
import type { Color } from "../layout/style/colors.js";

/** Turns an SVG document into a PNG, or into RGBA with alpha multiplied in. Gives nothing where the renderer fails. */
export type Render = (svg: string, as: "png" | "pixels") => Promise<Uint8Array | undefined>;

/** A tinted part of an image, at the size that it is drawn. */
interface Texture {
  readonly id: string;
  readonly area: Rect;
  readonly size: Size;
  readonly tint: Color;
}

/** An icon is often shown larger than the size that its SVG states. */
const vectorSide = 512;
/** For one picture: the pixels of its image files, and those of the textures that are made from them. */
const mostPixels = { read: 32 * largestImageSide ** 2, made: 1.25 * largestImageSide ** 2 };

/**
 * The textures of one picture. The renderer decodes an image again for each use, and does not filter when it shrinks
 * one, so it gets only the pixels that are needed.
 */
export class Textures {
  readonly #wanted = new Map<Raster, Map<string, Texture>>();
  #count = 0;
  #read = 0;
  #made = 0;

  /** The id under which `define` will give this part of an image, as a unit square of about `drawn` pixels. */
  idOf(raster: Raster, part: Rect, drawn: Size, tint: Color): string {
    const { zoom, ...image } = decodedSize(raster);
    const x = clamp(Math.floor(part.x * zoom), 0, image.width - 1);
    const y = clamp(Math.floor(part.y * zoom), 0, image.height - 1);
    const width = clamp(Math.round(part.width * zoom), 1, image.width - x);
    const height = clamp(Math.round(part.height * zoom), 1, image.height - y);
    const size = { width: clamp(Math.ceil(drawn.width), 1, width), height: clamp(Math.ceil(drawn.height), 1, height) };

    const textures = this.#wanted.get(raster) ?? new Map<string, Texture>();
    const key = JSON.stringify([x, y, width, height, size, tint]);
    const known = textures.get(key);
    if (known) return known.id;
    this.#read += width * height + (textures.size === 0 ? image.width * image.height : 0);
    this.#made += size.width * size.height;
    if (this.#read > mostPixels.read || this.#made > mostPixels.made) {
      throw new InputError("The document has too many large images to draw. Preview a smaller part of it.");
    }
    const id = `t${this.#count++}`;
    this.#wanted.set(raster, textures.set(key, { id, area: { x, y, width, height }, size, tint }));
    return id;
  }

  /** The markup of them all. Only one image is held decoded at a time. */
  async define(render: Render, onFailure: (raster: Raster) => void): Promise<string> {
    let markup = "";
    for (const [raster, textures] of this.#wanted) {
      const { width, height } = decodedSize(raster);
      const frame = `width="${width}" height="${height}"`;
      const image = `<image ${frame} image-rendering="optimizeSpeed" href="${dataUrl(raster.format, raster.bytes)}"/>`;
      const pixels = await render(`<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${image}</svg>`, "pixels");
      if (!pixels) {
        onFailure(raster);
        continue;
      }
      for (const { id, area, size, tint } of textures.values()) {
        const png = encodePng(resample(pixels, width, area, size, tint), size);
        markup += `<image id="${id}" width="1" height="1" preserveAspectRatio="none" href="${dataUrl("png", png)}"/>`;
      }
    }
    return markup;
  }
}

function decodedSize({ format, width, height }: Raster): Size & { zoom: number } {
  const zoom = format === vectorFormat ? vectorSide / Math.max(width, height) : 1;
  return { zoom, width: Math.ceil(width * zoom), height: Math.ceil(height * zoom) };
}

function dataUrl(format: string, bytes: Uint8Array): string {
  return `data:image/${format};base64,${Buffer.from(bytes).toString("base64")}`;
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
