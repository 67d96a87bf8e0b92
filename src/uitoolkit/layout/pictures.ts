import { builtInScheme, type Context, nameOfLink, resolveLink, whyAbsent } from "./context.js";
import { type Edges, isEmpty, noEdges, type Rect, type Size } from "./geometry.js";
import { largestImageSide, type Raster, raster, vector } from "./rasters.js";
import { spriteIn } from "./sprites.js";
import type { AssetLink } from "./style/values.js";
import { type Icon, icons } from "./themes/icons.js";

type PictureContent =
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

  /** For an image whose damage shows only when it is decoded. */
  noteUndrawable(raster: Raster): void {
    const [path] = [...this.#contents].find(([, content]) => content === raster) ?? [];
    this.context.notDrawn.add(`Image ${path}: the renderer gave up on it, so export it again`);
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
    if (Math.max(content.width, content.height) > largestImageSide)
      return giveUp(`it is over ${largestImageSide} pixels across`);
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
