import { parse } from "yaml";
import { z } from "zod";
import { isEmpty, noEdges, type Size } from "./geometry.js";
import type { Picture } from "./pictures.js";
import { largestImageSide } from "./rasters.js";

const amount = z.coerce.number().min(0).max(largestImageSide);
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

/** What a texture's `.meta` says of one of its sprites. */
export function spriteIn(meta: string, name: string | undefined, texture: Size): Partial<Picture> {
  const importer = textureMeta.safeParse(yamlIn(meta)).data?.TextureImporter;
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

function yamlIn(text: string): unknown {
  try {
    return parse(text, { schema: "failsafe", uniqueKeys: false, logLevel: "error" });
  } catch {
    return undefined;
  }
}
