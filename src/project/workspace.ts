import { posix } from "node:path";
import { distance } from "fastest-levenshtein";
import { InputError } from "../errors.js";
import type { Assets } from "../uitoolkit/assets.js";
import { DiskAssets, largestFile, largestText } from "./disk-assets.js";
import { type Edit, locateEdit } from "./edits.js";
import { pathFrom } from "./files.js";
import { fileMeta, folderMeta, guidIn, newGuid } from "./meta.js";
import { Overlay, type StagedFile } from "./overlay.js";
import {
  extensionOf,
  fold,
  foldersAbove,
  matchCase,
  pluginName,
  tidyPath,
  whyUnreadable,
  whyUnwritable,
} from "./paths.js";
import type { Project } from "./project.js";
import { type Splice, splicesBetween } from "./splices.js";
import { asBuffer, decodeText, encodeText, type LineEnd, spliceBytes, usualLineEnd, withNewlines } from "./text.js";

export interface Change {
  path: string;
  action: "create" | "modify" | "delete";
  before?: string;
  after?: string;
}

const mostStagedFiles = 1000;
const mostEdits = 200;

export function actionOf({ before, after }: { before?: unknown; after?: unknown }): Change["action"] {
  if (before === undefined) return "create";
  return after === undefined ? "delete" : "modify";
}

export function changeOf({ path, before, after }: StagedFile): Change {
  return {
    path,
    action: actionOf({ before, after }),
    ...(before && { before: decodeText(before) }),
    ...(after && { after: decodeText(after) }),
  };
}

/** A task's view of the project. Writes are staged in memory and reads see them; only `commit` touches the disk. */
export class Workspace extends Overlay {
  /** The project before the task. */
  readonly base: Assets = this.disk;
  readonly #reservedGuids = new Map<string, string>();

  constructor(readonly project: Project) {
    // Our own plugin is no part of the team's UI, and would crowd it out of briefs, maps and searches.
    super(new DiskAssets(project, pluginName));
  }

  /** The one spelling of a path that a model gave: symlinks resolved, letter case as on disk. Refuses closed paths. */
  locate(path: string): string {
    const spell = (path: string): string => matchCase(path, (folder) => this.namesIn(folder));
    const refuseClosed = (found: string): string => {
      const reason = whyUnreadable(found);
      if (reason) throw new InputError(`${path} is out of reach: ${reason}.`);
      return found;
    };
    const tidy = tidyPath(path);
    const named = refuseClosed(posix.isAbsolute(tidy) ? tidy : spell(tidy));
    return refuseClosed(spell(pathFrom(this.project.root, this.project.resolve(named))));
  }

  read(path: string): string {
    const file = this.#existing(this.locate(path), largestText);
    const text = this.text(file) ?? "";
    if (text.includes("\0")) throw new InputError(`${file} is a binary file, and only text can be read.`);
    return text;
  }

  write(path: string, text: string): void {
    const file = this.#writable(path);
    refuseUnfit(file, text);
    const content = withNewlines(text.replace(/^\ufeff/, ""));
    const isNew = this.sizeOf(file) === undefined;
    if (!isNew) this.read(file);
    this.stage(file, (present) => {
      const bytes = present ?? this.original(file);
      if (!bytes) return encodeText(content, this.#lineEndFor(file));
      return spliceBytes(bytes, (old) => splicesBetween(old, content));
    });
    if (isNew) this.#addMetas(file);
  }

  /** Applies the edits in order, each to the result of the one before: all of them, or none. */
  edit(path: string, edits: readonly Edit[]): void {
    const file = this.#writable(path);
    if (edits.length > mostEdits) throw new InputError(`At most ${mostEdits} edits go in one call. Split them up.`);
    this.read(file);
    this.stage(file, (bytes = new Uint8Array()) =>
      edits.reduce((edited, edit, index) => {
        refuseUnfit(file, edit.replace);
        const label = `Nothing was changed in ${file}. Edit ${index + 1} of ${edits.length}`;
        const result = spliceBytes(edited, (text) => [locateEdit(text, edit, label)]);
        refuseLarge(file, result.length, largestText);
        return result;
      }, bytes),
    );
  }

  /** Changes a file of any size in place, by the splices that `plan` finds for its text. */
  splice(path: string, plan: (text: string) => readonly Splice[]): void {
    const file = this.#existing(this.#writable(path), largestFile);
    this.stage(file, (bytes = new Uint8Array()) => spliceBytes(bytes, plan));
  }

  remove(path: string): void {
    const file = this.#existing(this.#writable(path), largestFile);
    for (const each of [file, `${file}.meta`]) this.stage(each, () => undefined);
    this.#dropEmptyFolders(file);
  }

  move(from: string, to: string): void {
    const source = this.#existing(this.#writable(from), largestFile);
    const target = this.#writable(to);
    if (this.exists(target)) throw new InputError(`${target} already exists. Choose another name, or remove it first.`);
    if (extensionOf(source) !== extensionOf(target)) {
      throw new InputError(`A move keeps the file's type, so ${target} must end in "${extensionOf(source)}".`);
    }
    for (const suffix of ["", ".meta"]) {
      const bytes = this.staged.get(source + suffix)?.after ?? this.original(source + suffix);
      this.stage(target + suffix, () => bytes);
      this.stage(source + suffix, () => undefined);
    }
    this.#addMetas(target);
    this.#dropEmptyFolders(source);
  }

  /** The GUID that a file has, or will get when it is written. */
  reserveGuid(path: string): string {
    const known = this.guidOf(this.locate(path));
    if (known) return known;
    const file = this.#writable(path);
    if (this.exists(`${file}.meta`)) {
      throw new InputError(`${file}.meta holds no GUID. Restore it from version control, or let Unity make it anew.`);
    }
    if (this.sizeOf(file) !== undefined) this.#addMetas(file);
    return this.guidOf(file) ?? this.#guidFor(file);
  }

  /** Drops what is staged for a file. For either end of a move, that is the whole move. */
  discard(path: string): void {
    const file = this.locate(path).replace(/\.meta$/, "");
    const guids = this.#guidsIn(this.staged.get(`${file}.meta`));
    this.staged.delete(file);
    this.staged.delete(`${file}.meta`);
    for (const other of this.stagedFiles()) {
      if (this.#guidsIn(other).some((guid) => guids.includes(guid))) this.discard(other.path);
    }
    this.#dropEmptyFolders(file);
  }

  changes(): Change[] {
    return this.stagedFiles().map(changeOf);
  }

  #writable(path: string): string {
    const file = this.locate(path);
    const packageFolders = this.packages().flatMap(({ folder }) => folder ?? []);
    const isPlugins = this.packages().some(({ name, folder }) => name === pluginName && file.startsWith(`${folder}/`));
    const reason = isPlugins ? "Panelwright's plugin holds the user's switches" : whyUnwritable(file, packageFolders);
    if (reason) throw new InputError(`${path} cannot be changed: ${reason}.`);
    if (this.isFolder(file)) throw new InputError(`${file} is a folder. Name a file in it.`);
    const blocker = foldersAbove(file).find(
      (folder) => (this.disk.sizeOf(folder) ?? this.sizeOf(folder)) !== undefined,
    );
    if (blocker) throw new InputError(`${blocker} is a file, so it cannot hold ${file}. Choose another folder.`);
    if (this.staged.size >= mostStagedFiles && !this.staged.has(file)) {
      throw new InputError(`One task can change at most ${mostStagedFiles} files, with their .meta. Split the task.`);
    }
    return file;
  }

  #existing(file: string, limit: number): string {
    if (this.isFolder(file)) throw new InputError(`${file} is a folder. Name a file in it.`);
    const size = this.sizeOf(file);
    if (size === undefined) throw notFound(this, file);
    refuseLarge(file, size, limit);
    return file;
  }

  /** Gives a file, and each new folder above it, the `.meta` that it lacks. */
  #addMetas(file: string): void {
    const newFolders = foldersAbove(file).filter((folder) => folder.includes("/") && !this.disk.isFolder(folder));
    for (const path of [...newFolders, file]) {
      this.stage(`${path}.meta`, (present) => {
        if (present) return present;
        const guid = this.#guidFor(path);
        if (guid === this.disk.guidOf(path)) return this.original(`${path}.meta`);
        return encodeText(path === file ? fileMeta(path, guid) : folderMeta(guid));
      });
    }
  }

  /** The GUID that a path had or was promised, unless a move has taken it elsewhere. */
  #guidFor(path: string): string {
    const earlier = [this.disk.guidOf(path), this.#reservedGuids.get(fold(path))];
    const guid = earlier.find((guid) => guid && !this.stagedOwnerOf(guid)) ?? newGuid();
    this.#reservedGuids.set(fold(path), guid);
    return guid;
  }

  #guidsIn(file: StagedFile | undefined): string[] {
    if (!file?.path.endsWith(".meta")) return [];
    return [file.before, file.after].flatMap((bytes) => guidIn(bytes && decodeText(bytes)) ?? []);
  }

  #dropEmptyFolders(file: string): void {
    for (const folder of foldersAbove(file).reverse()) {
      if (!this.isFolder(folder)) this.staged.delete(`${folder}.meta`);
    }
  }

  /** As in the project's other files of that type, or else in its other sources. Unity's own formats use LF. */
  #lineEndFor(file: string): LineEnd {
    if (/\.(unity|prefab|asset)$/i.test(file)) return "\n";
    const sameType = this.disk.paths().filter((path) => path.endsWith(extensionOf(file)));
    const models = sameType.length > 0 ? sameType : this.disk.paths().filter((path) => /\.(cs|uxml|uss)$/.test(path));
    const sample = models
      .filter((_, index) => index % Math.ceil(models.length / 15) === 0)
      .filter((path) => (this.disk.sizeOf(path) ?? 0) <= 100_000)
      .map((path) => usualLineEnd(asBuffer(this.disk.bytes(path) ?? new Uint8Array()).toString("latin1")) ?? "");
    return usualLineEnd(sample.join(" ")) === "\r\n" ? "\r\n" : "\n";
  }
}

/** The error for a file that gave no content: why, or else the likeliest file that was meant. */
export function notFound(assets: Assets, path: string): InputError {
  const size = assets.sizeOf?.(path) ?? 0;
  if (size > largestFile) return tooLarge(path, size, largestFile);
  if (assets.exists(path)) return new InputError(`${path} is missing from this checkout: only its .meta is here.`);
  const name = fold(posix.basename(path));
  let best: { path?: string; cost: number } = { cost: Math.max(2, name.length / 4) + 1 };
  for (const other of assets.paths()) {
    const nameCost = distance(name, posix.basename(other).toLowerCase());
    const cost = nameCost < best.cost ? nameCost + distance(path, other) / 1000 : nameCost;
    if (cost < best.cost) best = { path: other, cost };
  }
  return new InputError(`${path} does not exist.${best.path ? ` Did you mean ${best.path}?` : ""}`);
}

function refuseUnfit(file: string, text: string): void {
  refuseLarge(file, Buffer.byteLength(text), largestText);
  if (/\0|\p{Surrogate}/u.test(text)) {
    throw new InputError(`The text for ${file} holds a NUL or half of a surrogate pair. Remove it.`);
  }
}

function refuseLarge(file: string, size: number, limit: number): void {
  if (size > limit) throw tooLarge(file, size, limit);
}

function tooLarge(file: string, size: number, limit: number): InputError {
  const megabytes = (bytes: number): number => Math.ceil((bytes / 2 ** 20) * 10) / 10;
  return new InputError(`${file} is too large: ${megabytes(size)} MB, and the limit is ${megabytes(limit)} MB.`);
}
