import type { Assets } from "../assets.js";
import { type Resolution, resolveResource, resolveUrl } from "../references.js";
import type { AssetLink } from "./style/values.js";

/** What every stage of one preview shares. */
export interface Context {
  readonly assets: Assets;
  /** Sentences on where the picture falls short of Unity's. */
  readonly notDrawn: Set<string>;
}

/** Where the stand-in themes and their icons live. No file of a project has such a path. */
export const builtInScheme = "built-in:";

export function resolveLink(assets: Assets, link: AssetLink, extensions: readonly string[]): Resolution {
  const { kind, file, target } = link;
  return kind === "url" ? resolveUrl(assets, file, target) : resolveResource(assets, target, extensions);
}

/** Completes "Image x.png: …". */
export function whyAbsent({ status }: Resolution): string {
  if (status === "found") return "its content is not here";
  return status === "unknowable" ? "it is in Unity or in a package that is not here" : "it was not found";
}

/** A short name for a link in messages. */
export function nameOfLink(link: AssetLink, resolution: Resolution): string {
  return resolution.status === "found" ? resolution.path : link.target.replace(/^project:\/\/database\/|\?.*/g, "");
}
