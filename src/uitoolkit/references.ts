import { posix } from "node:path";
import type { TextAssets } from "./assets.js";

/** Where a `src`, `url()`, `@import` or `resource()` leads. */
export type Resolution =
  | {
      readonly status: "found";
      readonly path: string;
      /** The `#name` of a sub-asset, such as one sprite of a sheet. */
      readonly fragment?: string;
      /** The URL works, but one of its halves is out of date, or its letter case holds only on Windows and macOS. */
      readonly flaw?: "stale-path" | "unknown-guid" | "letter-case";
      /** The project path that the URL spells out. */
      readonly written: string;
    }
  /** `unity-theme://default`. */
  | { readonly status: "theme"; readonly name: string }
  /** In Unity itself, or in a package whose files are not here: it may well exist. */
  | { readonly status: "unknowable"; readonly path: string }
  /** `path` is what it would have resolved to. */
  | { readonly status: "missing"; readonly path: string; readonly guid?: string }
  /** `reason` completes "The URL …". */
  | { readonly status: "invalid"; readonly reason: string };

/** Resolves a URL as written in the file `from`. */
export function resolveUrl(assets: TextAssets, from: string, url: string): Resolution {
  if (url.trim() === "") return { status: "invalid", reason: "is empty" };
  if (url.startsWith("unity-theme://")) return { status: "theme", name: url.slice("unity-theme://".length) };
  const hash = url.lastIndexOf("#");
  const fragment = hash < 0 ? undefined : decode(url.slice(hash + 1));
  const [location = "", query = ""] = (hash < 0 ? url : url.slice(0, hash)).trim().split("?");
  const scheme = /^([a-z][\w+.-]*):/i.exec(location)?.[1];
  if (scheme && scheme.toLowerCase() !== "project") {
    return { status: "invalid", reason: `starts with "${scheme}:", but Unity loads only the project's own assets` };
  }

  const spelled = decode(scheme ? location.replace(/^project:(\/\/[^/]*)?/i, "") : location).replaceAll("\\", "/");
  const base = scheme || spelled.startsWith("/") ? "/" : `/${posix.dirname(unityPathOf(assets, from))}`;
  const unityPath = spelled === "" ? "" : posix.join(base, spelled).slice(1);
  const written = filePathOf(assets, unityPath);

  const guid = /(?:^|&)guid=(\w+)/.exec(query)?.[1]?.toLowerCase();
  const byGuid = guid && assets.pathOf(guid);
  if (byGuid) {
    // Where a loose folder lies in its project is not known.
    const isStale = written !== "" && written !== byGuid && !(assets.loose && base === "/");
    const flaw = isStale ? "stale-path" : undefined;
    return { status: "found", path: byGuid, fragment, flaw, written };
  }
  if (assets.exists(written)) {
    // Without a .meta file here, the GUID may be right after all.
    const flaw = guid && assets.guidOf(written) ? "unknown-guid" : undefined;
    return { status: "found", path: written, fragment, flaw, written };
  }
  const otherCase = indexOf(assets).byLowerCase.get(written.toLowerCase());
  if (otherCase) return { status: "found", path: otherCase, fragment, flaw: "letter-case", written };
  const leavesFolder = base === "/" || posix.join(posix.dirname(from), spelled).startsWith("../");
  if (isBuiltInGuid(guid) || isOutOfSight(assets, unityPath) || (assets.loose && (guid || leavesFolder))) {
    return { status: "unknowable", path: written };
  }
  return { status: "missing", path: written, guid };
}

/**
 * Resolves `resource("path")`, `Resources.Load("path")` or a `path` attribute: a path below any `Resources` folder,
 * with or without its extension. `extensions` says which kinds of file will do.
 */
export function resolveResource(assets: TextAssets, path: string, extensions?: readonly string[]): Resolution {
  if (path.trim() === "") return { status: "invalid", reason: "is empty" };
  const fits = (file: string): boolean => !extensions || extensions.includes(posix.extname(file).toLowerCase());
  // In the Editor, a path from the project's root loads as well.
  const direct = filePathOf(assets, path);
  const found = indexOf(assets).resources.get(path.toLowerCase())?.find(fits) ?? (assets.exists(direct) && direct);
  if (found) return { status: "found", path: found, written: found };
  if (assets.loose || isOutOfSight(assets, path)) return { status: "unknowable", path };
  return { status: "missing", path: /^(Assets|Packages)\//.test(path) ? path : `Assets/Resources/${path}` };
}

/** The path that a URL leads to, or would lead to if the file were there. */
export function targetOf(resolution: Resolution): string | undefined {
  return "path" in resolution ? resolution.path : undefined;
}

/** How the file `from` should write a link to `to`: relative within a few folders, else from the project's root. */
export function urlTo(assets: TextAssets, from: string, to: string): string {
  const target = unityPathOf(assets, to);
  const relative = posix.relative(`/${posix.dirname(unityPathOf(assets, from))}`, `/${target}`);
  return (relative.startsWith("../../") ? `/${target}` : relative).replace(/^ |[%#?&"'<]/g, percentEncode);
}

/** Unity addresses a package's files by the package's name, whatever its folder is called. */
export function unityPathOf(assets: TextAssets, path: string): string {
  if (path.startsWith("Assets/")) return path;
  const owner = assets.packages().find(({ folder }) => folder && path.startsWith(`${folder}/`));
  return owner?.folder ? `Packages/${owner.name}${path.slice(owner.folder.length)}` : path;
}

/** The inverse of `unityPathOf`. */
function filePathOf(assets: TextAssets, unityPath: string): string {
  const [, name, rest] = /^Packages\/([^/]+)(\/.*)$/.exec(unityPath) ?? [];
  const folder = name && assets.packages().find((entry) => entry.name === name)?.folder;
  return folder ? `${folder}${rest}` : unityPath;
}

/** Unity's own resources have GUIDs of zeros around one letter. */
export function isBuiltInGuid(guid: string | undefined): boolean {
  return /^0{16}[def]0{15}$/.test(guid ?? "");
}

function isOutOfSight(assets: TextAssets, unityPath: string): boolean {
  if (/^(Library\/|Resources\/unity_builtin_extra)/i.test(unityPath)) return true;
  // A package that the manifest does not name may still come in as another's dependency.
  const name = /^Packages\/([^/]+)\//.exec(unityPath)?.[1];
  return name !== undefined && !assets.packages().some((entry) => entry.name === name && entry.folder);
}

function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

export function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

interface PathIndex {
  byLowerCase: Map<string, string>;
  resources: Map<string, string[]>;
}

// Keyed by the list of paths, so that a staged file makes a new index.
const indexes = new WeakMap<readonly string[], PathIndex>();

function indexOf(assets: TextAssets): PathIndex {
  const paths = assets.paths();
  let index = indexes.get(paths);
  if (index) return index;
  index = { byLowerCase: new Map(), resources: new Map() };
  for (const path of paths) {
    const lower = path.toLowerCase();
    index.byLowerCase.set(lower, path);
    for (const folder of lower.matchAll(/\/(?:editor default )?resources(?=\/)/g)) {
      const below = lower.slice(folder.index + folder[0].length + 1);
      for (const key of [below, below.replace(/\.[^./]+$/, "")]) {
        index.resources.set(key, [...(index.resources.get(key) ?? []), path]);
      }
    }
  }
  indexes.set(paths, index);
  return index;
}
