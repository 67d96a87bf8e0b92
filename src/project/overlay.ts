import type { Assets } from "../uitoolkit/assets.js";
import type { UnityVersion } from "../uitoolkit/version.js";
import { type DiskAssets, largestText } from "./disk-assets.js";
import { guidIn } from "./meta.js";
import { foldersAbove } from "./paths.js";
import { decodeText, encodeText } from "./text.js";

/** One file's bytes before and after a task. An absent side means that there is no file. */
export interface StagedFile {
  readonly path: string;
  readonly before?: Uint8Array;
  readonly after?: Uint8Array;
}

/** Staged bytes laid over the disk. It guards nothing and knows no rule about `.meta` files: `Workspace` does. */
export class Overlay implements Assets {
  readonly unityVersion: UnityVersion;
  protected readonly staged = new Map<string, StagedFile>();

  constructor(protected readonly disk: DiskAssets) {
    this.unityVersion = disk.unityVersion;
  }

  paths(): readonly string[] {
    const files = [...this.staged.values()].filter(({ path }) => !path.endsWith(".meta"));
    if (files.every(({ before, after }) => before && after)) return this.disk.paths();
    const kept = this.disk.paths().filter((path) => !this.staged.has(path));
    return kept.concat(files.filter(({ after }) => after).map(({ path }) => path)).sort();
  }

  exists(path: string): boolean {
    const file = this.staged.get(path) ?? this.staged.get(`${path}.meta`);
    return file ? file.after !== undefined : this.disk.exists(path);
  }

  text(path: string): string | undefined {
    const file = this.staged.get(path);
    return file ? file.after && decodeText(file.after) : this.disk.text(path);
  }

  bytes(path: string): Uint8Array | undefined {
    const file = this.staged.get(path);
    return file ? file.after : this.disk.bytes(path);
  }

  sizeOf(path: string): number | undefined {
    const file = this.staged.get(path);
    return file ? file.after?.length : this.disk.sizeOf(path);
  }

  guidOf(path: string): string | undefined {
    return this.staged.has(`${path}.meta`) ? guidIn(this.text(`${path}.meta`)) : this.disk.guidOf(path);
  }

  pathOf(guid: string): string | undefined {
    const staged = this.stagedOwnerOf(guid.toLowerCase());
    if (staged) return staged;
    const path = this.disk.pathOf(guid);
    return path && this.staged.has(`${path}.meta`) ? undefined : path;
  }

  packages(): ReturnType<Assets["packages"]> {
    return this.disk.packages();
  }

  /** Takes in what others have changed in the files that were only read, and returns their paths. */
  catchUp(): string[] {
    return this.disk.catchUp().filter((path) => !this.staged.has(path));
  }

  /** What a commit writes, sorted by path. */
  stagedFiles(): StagedFile[] {
    return [...this.staged.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  protected stagedOwnerOf(guid: string): string | undefined {
    const metas = [...this.staged.keys()].filter((path) => path.endsWith(".meta"));
    return metas.find((meta) => guidIn(this.text(meta)) === guid)?.slice(0, -".meta".length);
  }

  protected isFolder(path: string): boolean {
    return this.disk.isFolder(path) || [...this.staged.keys()].some((other) => other.startsWith(`${path}/`));
  }

  protected namesIn(folder: string): string[] {
    const depth = folder === "" ? 0 : folder.split("/").length;
    const below = [...this.staged.keys()].filter((path) => foldersAbove(path).includes(folder));
    const names = [...this.disk.namesIn(folder), ...below.flatMap((path) => path.split("/")[depth] ?? [])];
    // A .meta alone also fixes how its asset is spelled.
    return names.concat(names.flatMap((name) => (name.endsWith(".meta") ? name.slice(0, -".meta".length) : [])));
  }

  /** The bytes that the task started from. */
  protected original(path: string): Uint8Array | undefined {
    const file = this.staged.get(path);
    if (file) return file.before;
    const bytes = this.disk.bytes(path);
    if (bytes && bytes.length > largestText) return bytes;
    const seen = this.disk.text(path);
    if (seen === undefined) return undefined;
    // If the file has changed since it was read, go on from what was read. The commit then finds it stale.
    return bytes && decodeText(bytes) === seen ? bytes : encodeText(seen);
  }

  /** Stages the bytes that `change` makes of a file's present ones. */
  protected stage(path: string, change: (bytes: Uint8Array | undefined) => Uint8Array | undefined): void {
    const before = this.original(path);
    const after = change(this.staged.has(path) ? this.bytes(path) : before);
    const same = before && after ? Buffer.compare(before, after) === 0 : before === after;
    if (same) this.staged.delete(path);
    else this.staged.set(path, { path, before, after });
  }
}
