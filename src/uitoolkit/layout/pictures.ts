import { parseDocument } from "yaml";
import { z } from "zod";
import { builtInScheme, type Context, nameOfLink, resolveLink, whyAbsent } from "./context.js";
import { type Edges, isEmpty, noEdges, type Rect, type Size } from "./geometry.js";
import type { AssetLink } from "./style/values.js";
import { type Icon, icons } from "./themes/icons.js";
import { plainSvg } from "./vector.js";

export interface Raster extends Size {
  readonly kind: "raster";
  readonly format: string;
  readonly bytes: Uint8Array;
}

/** The format of a `Raster` that has no pixels until it is drawn. */
export const vectorFormat = "svg+xml";

export type PictureContent =
  | Raster
  | (Icon & { readonly kind: "icon" })
  /** Unity would show something here, but we cannot. */
  | { readonly kind: "unknown" };

/** A texture, a sprite, or one of the stand-in themes' icons. */
export interface Picture {
  readonly content: PictureContent;
  /** The part of the content to show, from its top left corner. */
  readonly area: Rect;
  /** A sprite's own 9-slice borders, and the panel units to one of its pixels. */
  readonly slices: Edges;
  readonly sliceScale: number;
}

const extensions = [".png", ".jpg", ".jpeg", ".gif", ".psd", ".tga", ".tif", ".tiff", ".bmp", ".exr", ".svg", ".asset"];
const largestSide = 8192;
const textureFileId = /fileID=2800000\b/;
const whole = (content: PictureContent, { width, height }: Size): Picture => ({
  content,
  area: { x: 0, y: 0, width, height },
  slices: noEdges,
  sliceScale: 1,
});
const unknown = whole({ kind: "unknown" }, { width: 64, height: 64 });

/** Loads the images that styles name, each one once. */
export class Pictures {
  readonly #loaded = new Map<string, Picture | undefined>();
  readonly #contents = new Map<string, Raster | undefined>();

  constructor(private readonly context: Context) {}

  load(link: AssetLink | "none"): Picture | undefined {
    if (link === "none") return undefined;
    const key = JSON.stringify(link);
    if (!this.#loaded.has(key)) this.#loaded.set(key, this.#read(link));
    return this.#loaded.get(key);
  }

  #read(link: AssetLink): Picture | undefined {
    const icon = link.file.startsWith(builtInScheme) && icons.get(link.target);
    if (icon) return whole({ kind: "icon", ...icon }, { width: icon.size, height: icon.size });
    const { assets, notDrawn } = this.context;
    const resolution = resolveLink(assets, link, extensions);
    const giveUp = (reason: string): Picture | undefined => {
      notDrawn.add(`Image ${nameOfLink(link, resolution)}: ${reason}`);
      return ["found", "unknowable"].includes(resolution.status) ? unknown : undefined;
    };
    const bytes = resolution.status === "found" ? assets.bytes(resolution.path) : undefined;
    if (resolution.status !== "found" || !bytes) return giveUp(whyAbsent(resolution));
    const isVector = /\.svg$/i.test(resolution.path);
    const content =
      this.#contents.get(resolution.path) ?? (isVector ? vector(assets.text(resolution.path) ?? "") : raster(bytes));
    this.#contents.set(resolution.path, content);
    if (!content || isEmpty(content)) return giveUp(whyNotDrawn(resolution.path, bytes));
    if (Math.max(content.width, content.height) > largestSide) return giveUp(`it is over ${largestSide} pixels across`);
    const isSprite = !isVector && resolution.fragment !== undefined && !textureFileId.test(link.target);
    const meta = isSprite ? assets.text(`${resolution.path}.meta`) : undefined;
    return { ...whole(content, content), ...(meta && spriteIn(meta, resolution.fragment, content)) };
  }
}

function whyNotDrawn(path: string, bytes: Uint8Array): string {
  if (/^version https:\/\/git-lfs/.test(new TextDecoder().decode(bytes.subarray(0, 40))))
    return "it is a Git LFS pointer, so run git lfs pull";
  if (/\.svg$/i.test(path)) return "only an SVG of plain shapes is drawn";
  return /\.(png|jpe?g|gif)$/i.test(path)
    ? "it is not a whole PNG, JPEG or GIF file"
    : "only PNG, JPEG, GIF and SVG are drawn";
}

function vector(text: string): Raster | undefined {
  const plain = plainSvg(text);
  return (
    plain && {
      kind: "raster",
      format: vectorFormat,
      bytes: Buffer.from(plain.svg),
      width: plain.width,
      height: plain.height,
    }
  );
}

/** The format comes from the bytes, never from the name, so nothing but these three reaches the renderer. */
function raster(bytes: Uint8Array): Raster | undefined {
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const image = (format: string, width: number, height: number): Raster => ({
    kind: "raster",
    format,
    bytes,
    width,
    height,
  });
  if (data.length < 24) return undefined;
  if (data.toString("latin1", 0, 4) === "\x89PNG" && data.includes("IEND"))
    return image("png", data.readUInt32BE(16), data.readUInt32BE(20));
  if (data.toString("latin1", 0, 4) === "GIF8") return image("gif", data.readUInt16LE(6), data.readUInt16LE(8));
  if (data.readUInt16BE(0) !== 0xffd8) return undefined;
  for (let at = 2; at + 9 <= data.length; at += 2 + data.readUInt16BE(at + 2)) {
    const isFrameHeader = [0xffc0, 0xffc1, 0xffc2].includes(data.readUInt16BE(at));
    if (isFrameHeader) return image("jpeg", data.readUInt16BE(at + 7), data.readUInt16BE(at + 5));
  }
  return undefined;
}

const amount = z.coerce.number().min(0).max(largestSide);
const border = z.object({ x: amount, y: amount, z: amount, w: amount });
const sprite = z.object({
  name: z.string(),
  rect: z.object({ x: amount, y: amount, width: amount, height: amount }),
  border,
});
const textureMeta = z.object({
  TextureImporter: z.object({
    spriteMode: z.string().optional(),
    spritePixelsToUnits: amount.positive().default(100),
    spriteBorder: border.optional(),
    spriteSheet: z.object({ sprites: z.array(sprite) }).optional(),
  }),
});

function spriteIn(meta: string, name: string | undefined, texture: Size): Partial<Picture> {
  const yaml = parseDocument(meta, { schema: "failsafe", uniqueKeys: false });
  const importer = yaml.errors.length === 0 ? textureMeta.safeParse(yaml.toJS()).data?.TextureImporter : undefined;
  if (!importer) return {};
  const isSheet = importer.spriteMode === "2";
  const one = isSheet
    ? importer.spriteSheet?.sprites.find((entry) => entry.name === name && !isEmpty(entry.rect))
    : undefined;
  const edges = one?.border ?? importer.spriteBorder;
  return {
    // Unity counts a texture's rows from the bottom.
    ...(one && { area: { ...one.rect, y: texture.height - one.rect.y - one.rect.height } }),
    slices: edges ? [edges.w, edges.z, edges.y, edges.x] : noEdges,
    sliceScale: 100 / importer.spritePixelsToUnits,
  };
}
