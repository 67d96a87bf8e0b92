import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, PanelwrightError } from "../errors.js";
import { renamePatiently } from "../rename.js";
import { refuseOpenScenes } from "./editor-lock.js";
import { diskFailure, flushFolder, writeDurably } from "./journal/durable.js";
import { JournalEntry, type TaskRecord } from "./journal/entry.js";
import { hashOf, hashOfFile } from "./journal/hash.js";
import { locked } from "./journal/lock.js";
import { isUnsettled, settle } from "./journal/recovery.js";
import { asidePath, clearWaiting, placeOf, prepareRevert, standingOf } from "./journal/revert.js";
import { guidIn } from "./meta.js";
import type { StagedFile } from "./overlay.js";
import { foldersAbove } from "./paths.js";
import type { Project } from "./project.js";
import { decodeText } from "./text.js";
import { actionOf, type Change, changeOf, type Workspace } from "./workspace.js";

const tasksKept = 30;

export interface Transaction {
  readonly id: string;
  readonly changes: Change[];
  /** Ends the trial: from now on the commit outlasts this process. */
  keep(): Promise<void>;
  /** Takes the commit back, and leaves nothing to undo. */
  rollBack(): Promise<void>;
  /** Stores JSON with the task, in place of any earlier note. `undo` and `lastTask` hand it back. */
  note(data: unknown): void;
}

export interface PastTask {
  task: string;
  changes: Pick<Change, "path" | "action">[];
  note?: unknown;
}

interface About {
  task: string;
  /** For a caller that has the turn: unless it calls `keep` before its turn ends, the commit is taken back. */
  onTrial?: boolean;
}

/** Writes all that is staged, or nothing. A task with no change and no note leaves nothing to undo. */
export async function commit(workspace: Workspace, about: About): Promise<Transaction> {
  const { project } = workspace;
  const files = workspace.stagedFiles();
  const entry =
    files.length === 0 ? JournalEntry.next(project) : await writing(project, () => write(project, about, files));
  const committed = (): JournalEntry | undefined =>
    JournalEntry.all(project).find(({ id, state }) => id === entry.id && (state === "done" || state === "trial"));
  let changes: Change[] | undefined;
  return {
    id: entry.id,
    get changes(): Change[] {
      // On demand, since decoding a huge scene twice over is the largest cost of its commit.
      changes ??= files.map(changeOf);
      return changes;
    },
    async keep(): Promise<void> {
      if (files.length === 0) return;
      await writing(project, () => {
        const current = committed();
        if (!current)
          throw new PanelwrightError("The task took so long that another command took it back. Run it again.");
        current.become("done");
      });
    },
    async rollBack(): Promise<void> {
      await writing(project, () => {
        const current = committed();
        if (!current) return;
        // A rollback that is refused leaves the task for `undo`, and not for a recovery that would take half of it.
        if (current.state === "trial") current.become("done");
        refuseChanged(current);
        takeBack(current, false);
      });
    },
    note(note: unknown): void {
      try {
        const current = committed();
        if (current) current.save({ ...current.read(), note });
        else if (entry.state === "scrap") {
          entry.save({ task: about.task, files: [], folders: [], note });
          entry.become("done");
        }
      } catch (error) {
        throw diskFailure(error, "The task's files are written, but its journal lacks a note.");
      }
    },
  };
}

/** The task that `undo` would take back, with the changes that the task made. */
export function lastTask(project: Project): PastTask | undefined {
  const record = doneEntries(project).at(-1)?.read();
  return record && pastTask(record, record.files);
}

/**
 * Takes back the last task. The changes are those that the task made, and that are now gone.
 * `keptIn` is the folder that holds the user's versions of the files that `force` went over.
 */
export async function undo(
  project: Project,
  options: { force?: boolean } = {},
): Promise<PastTask & { keptIn?: string }> {
  const { force = false } = options;
  // Before the lock too, so that a refusal writes nothing.
  assertUndoable(project, options);
  return writing(project, () => {
    const entry = undoableEntry(project, force);
    const undone = takeBack(entry, force);
    return existsSync(asidePath(entry)) ? { ...undone, keptIn: asidePath(entry) } : undone;
  });
}

/** Refuses what `undo` would refuse, and changes nothing. */
export function assertUndoable(project: Project, options: { force?: boolean } = {}): void {
  undoableEntry(project, options.force ?? false);
}

function undoableEntry(project: Project, force: boolean): JournalEntry {
  const entry = doneEntries(project).at(-1);
  if (!entry) throw new PanelwrightError("There is nothing to undo: no task of this project is in the journal.");
  const rewritten = entry.read().files.filter((file) => file.before && standingOf(project, file) !== "before");
  refuseOpenScenes(
    project,
    rewritten.map(({ path }) => path),
  );
  if (!force) refuseChanged(entry);
  return entry;
}

function refuseChanged(entry: JournalEntry): void {
  const changed = entry.read().files.filter((file) => standingOf(entry.project, file) === "changed");
  if (changed.length === 0) return;
  throw new PanelwrightError(
    `${changed.map(({ path }) => path).join(", ")} changed after the task, so nothing was taken back. To take it back over those changes, run "panelwright undo --force".`,
  );
}

function doneEntries(project: Project): JournalEntry[] {
  return JournalEntry.all(project).filter(({ state }) => state === "done");
}

function pastTask({ task, note }: TaskRecord, files: TaskRecord["files"]): PastTask {
  const changes = files.map((file) => ({ path: file.path, action: actionOf(file) }));
  return { task, changes, ...(note !== undefined && { note }) };
}

/** Runs `work` under the lock on a settled project, and says where the project stands if the disk fails it. */
async function writing<T>(project: Project, work: () => T): Promise<T> {
  try {
    return await locked(project, () => {
      settle(project);
      return work();
    });
  } catch (error) {
    throw diskFailure(
      error,
      isUnsettled(project) ? "The next command takes the task's files back." : "No file is half changed.",
    );
  }
}

function write(project: Project, { task, onTrial }: About, files: readonly StagedFile[]): JournalEntry {
  const record = recordOf(project, task, files);
  refuseOpenScenes(
    project,
    files.filter(({ before }) => before).map(({ path }) => path),
  );
  for (const old of doneEntries(project).slice(0, 1 - tasksKept)) old.delete();
  const entry = JournalEntry.next(project);
  const places = files.map(({ path }) => join(project.root, path));
  try {
    entry.save(
      record,
      files.map(({ before }) => before),
    );
    entry.become("open");
    for (const folder of record.folders) mkdirSync(join(project.root, folder));
    for (const [index, place] of places.entries()) {
      const after = files[index]?.after;
      if (after) writeDurably(entry.waitingPlace(place, index), after, record.files[index]?.mode);
    }
    for (const [index, place] of places.entries()) {
      if (files[index]?.after) renamePatiently(entry.waitingPlace(place, index), place);
      else rmSync(place);
    }
    for (const folder of new Set(places.map((place) => dirname(place)))) flushFolder(folder);
    entry.become(onTrial ? "trial" : "done");
    return entry;
  } catch (error) {
    settle(project);
    throw error;
  }
}

/** Describes a commit for the journal, and refuses it if the disk is no longer what the task read. */
function recordOf(project: Project, task: string, files: readonly StagedFile[]): TaskRecord {
  const stale = files.filter(({ path, before }) => hashOfFile(placeOf(project, path)) !== hashOf(before));
  if (stale.length > 0) {
    throw new PanelwrightError(
      `The task is stale: ${stale.map(({ path }) => path).join(", ")} changed on disk after it was read. Nothing was written. Run the task again.`,
    );
  }
  const guidOf = (path: string, bytes?: Uint8Array): string | undefined =>
    bytes && path.endsWith(".meta") ? guidIn(decodeText(bytes)) : undefined;
  const oldGuids = new Set(files.map(({ path, before }) => guidOf(path, before)));
  const folders = new Set(files.flatMap(({ path }) => foldersAbove(path)));
  if (!existsSync(join(project.root, "Assets")) && folders.has("Assets")) {
    throw new InputError(`${project.root} has no Assets folder. Make one, or open the project in Unity once.`);
  }
  return {
    task,
    files: files.map(({ path, before, after }) => ({
      path,
      before: hashOf(before),
      after: hashOf(after),
      mode: before && statSync(join(project.root, path)).mode & 0o777,
      guid: oldGuids.has(guidOf(path, after)) ? undefined : guidOf(path, after),
    })),
    folders: [...folders].filter((folder) => !existsSync(join(project.root, folder))),
  };
}

function takeBack(entry: JournalEntry, force: boolean): PastTask {
  const record = entry.read();
  let swap: ReturnType<typeof prepareRevert>;
  try {
    entry.become(force ? "forced" : "open");
    swap = prepareRevert(entry, record);
  } catch (error) {
    clearWaiting(entry, record);
    if (entry.state !== "done") entry.become("done");
    throw error;
  }
  return pastTask(record, swap());
}
