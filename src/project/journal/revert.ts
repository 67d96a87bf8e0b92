import { mkdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { renamePatiently } from "../../rename.js";
import { ifPresent, namesIn, readIfPresent } from "../files.js";
import { guidIn } from "../meta.js";
import type { Project } from "../project.js";
import { flushFolder, writeDurably } from "./durable.js";
import type { FileRecord, JournalEntry, TaskRecord } from "./entry.js";
import { hashOfFile } from "./hash.js";

/** A file's place on disk. Staged paths hold no symlinks, so one that is there now was put there since. */
export function placeOf(project: Project, path: string): string {
  const place = join(project.root, path);
  if (project.resolve(path).toLowerCase() === place.toLowerCase()) return place;
  throw new InputError(`${path} now leads through a symlink, so it is left alone. Remove the link and try again.`);
}

/** Whether a file is as it was before the task, as the task left it, or changed by someone else. */
export function standingOf(project: Project, file: FileRecord): "before" | "after" | "changed" {
  const place = placeOf(project, file.path);
  const hash = hashOfFile(place);
  if (hash === file.before) return "before";
  const keepsGuid = file.guid !== undefined && guidIn(readIfPresent(place)?.toString()) === file.guid;
  return hash === file.after || keepsGuid ? "after" : "changed";
}

/**
 * Takes the project back to before an entry's task, from any point of its commit or of an earlier try at this.
 * All that needs disk space is done here, and changes no asset. The returned step then swaps the files, and
 * gives those that it changed.
 */
export function prepareRevert(entry: JournalEntry, record: TaskRecord): () => FileRecord[] {
  const { project } = entry;
  clearWaiting(entry, record);
  const standings = record.files.map((file) => standingOf(project, file));
  const changed = record.files.filter((_, index) => standings[index] === "changed");
  const spared = new Set(entry.state === "forced" ? [] : changed.flatMap(({ path }) => [path, `${path}.meta`]));
  const steps = record.files
    .map((file, index) => ({ file, index, place: join(project.root, file.path) }))
    .filter(({ index }) => standings[index] !== "before");

  for (const { file, index, place } of steps) {
    const old = file.before === undefined ? undefined : entry.oldBytes(file, index);
    // Of two versions of a file, the one that loses is kept aside.
    if (changed.includes(file)) keepAside(entry, file.path, spared.has(file.path) ? old : readIfPresent(place));
    if (!old || spared.has(file.path)) continue;
    mkdirSync(dirname(place), { recursive: true });
    writeDurably(entry.waitingPlace(place, index), old, file.mode === undefined ? undefined : file.mode & 0o777);
  }

  return () => {
    const isFolderMeta = ({ path }: FileRecord): boolean => record.folders.includes(path.replace(/\.meta$/, ""));
    const swaps = steps.filter(({ file }) => !spared.has(file.path) && !isFolderMeta(file));
    for (const { file, index, place } of swaps) {
      if (file.before === undefined) rmSync(place, { force: true });
      else renamePatiently(entry.waitingPlace(place, index), place);
    }
    const removedMetas = record.folders.toReversed().flatMap((folder) => removeIfEmpty(project, record, folder));
    for (const folder of new Set(steps.map(({ place }) => dirname(place)))) flushFolder(folder);
    entry.delete();
    return record.files.filter((file) => removedMetas.includes(file) || swaps.some((swap) => swap.file === file));
  };
}

export function clearWaiting(entry: JournalEntry, record: TaskRecord): void {
  for (const [index, { path }] of record.files.entries()) {
    ifPresent(() => rmSync(entry.waitingPlace(placeOf(entry.project, path), index), { force: true }));
  }
}

export function asidePath(entry: JournalEntry): string {
  return entry.project.statePath("kept", entry.id);
}

function keepAside(entry: JournalEntry, path: string, bytes: Uint8Array | undefined): void {
  if (!bytes) return;
  const place = join(asidePath(entry), path);
  mkdirSync(dirname(place), { recursive: true });
  writeFileSync(place, bytes, { flush: true });
}

/** A folder in which the user has since put something stays, with its `.meta`. Gives the `.meta` that went. */
function removeIfEmpty(project: Project, record: TaskRecord, folder: string): FileRecord[] {
  const place = placeOf(project, folder);
  const names = namesIn(place);
  const litter = names.filter((name) => /^(\.DS_Store|Thumbs\.db)$/.test(name));
  if (names.length > litter.length) return [];
  for (const name of litter) rmSync(join(place, name));
  ifPresent(() => rmdirSync(place));
  const meta = record.files.filter(({ path, before }) => path === `${folder}.meta` && before === undefined);
  if (meta.length > 0) rmSync(`${place}.meta`, { force: true });
  return meta;
}
