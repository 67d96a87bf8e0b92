import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { InputError } from "../errors.js";
import type { Assets } from "../uitoolkit/assets.js";
import type { UnityVersion } from "../uitoolkit/version.js";
import { codeOf, ifPresent, jsonFields, pathFrom } from "./files.js";
import { guidIn } from "./meta.js";
import { foldersAbove, isIgnoredByUnity, whyUnreadable } from "./paths.js";
import type { Project } from "./project.js";
import { decodeText } from "./text.js";

/** The most that is read or written as a whole text. Only scenes and prefabs are larger in practice. */
export const largestText = 2 * 1024 * 1024;
/** Larger files are never loaded. */
export const largestFile = 200 * 1024 * 1024;

type Kind = "file" | "folder" | "linked folder";
type Packages = ReturnType<Assets["packages"]>;

/** GUIDs are mostly asked of these, so their `.meta` files are searched first. */
const likelyTargets = [/\.(uxml|uss|tss)\.meta$/, /\.(cs|asset|prefab)\.meta$/];

/**
 * The project as it is on disk, read on demand. Listings, GUIDs and texts are remembered as first seen.
 * What `whyUnreadable` closes has no content here, and a symlink that leads to such a place is not there at all.
 */
export class DiskAssets implements Assets {
  readonly unityVersion: UnityVersion;
  readonly #project: Project;
  readonly #unlisted: string | undefined;
  readonly #listings = new Map<string, Map<string, Kind>>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #guids = new Map<string, string | undefined>();
  readonly #pathsByGuid = new Map<string, string>();
  #tree?: { paths: string[]; metas: string[] };
  #unsearchedMetas?: string[];
  #packages?: Packages;
  /** Of large files only one is kept, which is mostly the scene that the task is about. */
  #lastLarge?: { stamp: string; bytes: Buffer };

  /** The files of the package `unlisted` can be read, but are not among `paths()`. */
  constructor(project: Project, unlisted?: string) {
    this.#project = project;
    this.#unlisted = unlisted;
    this.unityVersion = project.unityVersion;
  }

  paths(): readonly string[] {
    return this.#walk().paths;
  }

  exists(path: string): boolean {
    return this.#kindOf(path) !== undefined || this.#kindOf(`${path}.meta`) === "file";
  }

  isFolder(path: string): boolean {
    return this.#kindOf(path)?.endsWith("folder") ?? false;
  }

  namesIn(folder: string): Iterable<string> {
    return this.#listing(folder).keys();
  }

  sizeOf(path: string): number | undefined {
    return this.#withFile(path, (file) => statSync(file).size);
  }

  text(path: string): string | undefined {
    if (this.#texts.has(path)) return this.#texts.get(path);
    const bytes = this.bytes(path);
    const text = bytes && decodeText(bytes);
    if (!bytes || bytes.length <= largestText) this.#texts.set(path, text);
    return text;
  }

  bytes(path: string): Uint8Array | undefined {
    return this.#withFile(path, (file) => {
      const { size, ctimeMs } = statSync(file);
      if (size <= largestText) return readFileSync(file);
      if (size > largestFile) return undefined;
      const stamp = `${path} ${size} ${ctimeMs}`;
      if (this.#lastLarge?.stamp !== stamp) this.#lastLarge = { stamp, bytes: readFileSync(file) };
      return this.#lastLarge.bytes;
    });
  }

  guidOf(path: string): string | undefined {
    if (!this.#guids.has(path)) {
      const meta = this.bytes(`${path}.meta`);
      this.#guids.set(path, guidIn(meta && decodeText(meta)));
    }
    return this.#guids.get(path);
  }

  pathOf(guid: string): string | undefined {
    const wanted = guid.toLowerCase();
    this.#unsearchedMetas ??= inSearchOrder(this.#walk().metas).reverse();
    while (!this.#pathsByGuid.has(wanted)) {
      const path = this.#unsearchedMetas.pop()?.slice(0, -".meta".length);
      if (path === undefined) break;
      const found = this.guidOf(path);
      if (found && !this.#pathsByGuid.has(found)) this.#pathsByGuid.set(found, path);
    }
    return this.#pathsByGuid.get(wanted);
  }

  packages(): Packages {
    this.#packages ??= this.#readPackages();
    return this.#packages;
  }

  /** Forgets the texts that have changed on disk since they were read, and returns their paths. */
  catchUp(): string[] {
    const now = new DiskAssets(this.#project);
    const changed = [...this.#texts].flatMap(([path, seen]) => (now.text(path) === seen ? [] : path));
    for (const path of changed) this.invalidate(path);
    return changed;
  }

  /** Forgets what is known of a file or folder that has changed on disk. */
  invalidate(path: string): void {
    const asset = path.replace(/\.meta$/, "");
    for (const cache of [this.#listings, this.#texts, this.#guids]) {
      for (const key of cache.keys()) {
        if (key === asset || key === `${asset}.meta` || key.startsWith(`${asset}/`)) cache.delete(key);
      }
    }
    for (const folder of ["", ...foldersAbove(path)]) this.#listings.delete(folder);
    this.#pathsByGuid.clear();
    this.#tree = this.#unsearchedMetas = this.#packages = undefined;
  }

  #withFile<T>(path: string, use: (file: string) => T): T | undefined {
    if (this.#kindOf(path) !== "file" || whyUnreadable(path)) return undefined;
    return this.#open(path, use);
  }

  #open<T>(path: string, use: (file: string) => T): T | undefined {
    try {
      return ifPresent(() => use(`${this.#project.root}/${path}`));
    } catch (error) {
      throw new InputError(`${path} cannot be read (${codeOf(error)}). Check its permissions.`, { cause: error });
    }
  }

  /** Going through listings makes letter case exact on every file system, and leaves no way out by `..`. */
  #kindOf(path: string): Kind | undefined {
    const slash = path.lastIndexOf("/");
    return slash === 0 ? undefined : this.#listing(path.slice(0, Math.max(slash, 0))).get(path.slice(slash + 1));
  }

  #listing(folder: string): Map<string, Kind> {
    let listing = this.#listings.get(folder);
    if (listing) return listing;
    listing = new Map();
    if (folder === "" || this.isFolder(folder)) {
      for (const entry of this.#open(folder, (file) => readdirSync(file, { withFileTypes: true })) ?? []) {
        const kind = entry.isSymbolicLink() ? this.#kindOfLink(`./${folder}/${entry.name}`) : kindOf(entry);
        if (kind) listing.set(entry.name, kind);
      }
    }
    this.#listings.set(folder, listing);
    return listing;
  }

  #kindOfLink(path: string): Kind | undefined {
    try {
      const real = this.#project.resolve(path);
      if (whyUnreadable(pathFrom(this.#project.root, real))) return undefined;
      const kind = kindOf(statSync(real));
      return kind === "folder" ? "linked folder" : kind;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Linked folders are left out: their files are listed where they really are. */
  #walk(): { paths: string[]; metas: string[] } {
    if (this.#tree) return this.#tree;
    const paths: string[] = [];
    const metas: string[] = [];
    const folders = [
      "Assets",
      ...this.packages().flatMap(({ name, folder }) => (folder && name !== this.#unlisted ? folder : [])),
    ];
    for (const folder of folders) {
      for (const [name, kind] of this.#listing(folder)) {
        if (isIgnoredByUnity(name)) continue;
        if (kind === "folder") folders.push(`${folder}/${name}`);
        else if (kind === "file") (name.endsWith(".meta") ? metas : paths).push(`${folder}/${name}`);
      }
    }
    this.#tree = { paths: paths.sort(), metas: metas.sort() };
    return this.#tree;
  }

  #readPackages(): Packages {
    const packages = new Map<string, Packages[number]>();
    for (const file of ["Packages/packages-lock.json", "Packages/manifest.json"]) {
      for (const [name, entry] of Object.entries(jsonFields(this.text(file)).dependencies ?? {})) {
        const version: unknown = entry?.version ?? entry;
        packages.set(name, typeof version === "string" ? { name, version } : { name });
      }
    }
    for (const entry of this.namesIn("Packages")) {
      const folder = `Packages/${entry}`;
      if (isIgnoredByUnity(entry) || !this.exists(`${folder}/package.json`)) continue;
      const fields = jsonFields(this.text(`${folder}/package.json`));
      const name = typeof fields.name === "string" ? fields.name : entry;
      packages.set(
        name,
        typeof fields.version === "string" ? { name, version: fields.version, folder } : { name, folder },
      );
    }
    return [...packages.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

/** Pipes and devices have no kind: reading one could wait for ever. */
function kindOf(entry: Dirent | Stats): Kind | undefined {
  if (entry.isFile()) return "file";
  return entry.isDirectory() ? "folder" : undefined;
}

function inSearchOrder(metas: readonly string[]): string[] {
  return [...new Set([...likelyTargets.flatMap((pattern) => metas.filter((meta) => pattern.test(meta))), ...metas])];
}
