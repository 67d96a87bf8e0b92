import { randomBytes } from "node:crypto";
import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { renamePatiently } from "../../rename.js";
import { jsonFields, namesIn, readIfPresent } from "../files.js";
import { whyUnreadable } from "../paths.js";
import type { Project } from "../project.js";
import { flushFolder, ifPossible, writeDurably } from "./durable.js";
import { hashOf } from "./hash.js";

const formatVersion = 1;

/** A file of a task. `before` and `after` are hashes; an absent one means that there was no file. */
export interface FileRecord {
  path: string;
  before?: string;
  after?: string;
  mode?: number;
  /** Of a `.meta` that the task made. Unity may rewrite that file, and it is still ours while it has this GUID. */
  guid?: string;
}

export interface TaskRecord {
  task: string;
  files: FileRecord[];
  /** Those that the task made, outermost first. */
  folders: string[];
  note?: unknown;
}

/**
 * - `scrap`: being written or deleted, and says nothing about the project.
 * - `open`: the project is anywhere between before and after, and has to go back to before.
 * - `forced`: the same, over what the user has changed.
 * - `trial`: committed, and being tried in an Editor. It goes back if its task does not live to keep it.
 * - `done`: committed, and can be undone.
 */
const states = ["scrap", "open", "forced", "trial", "done"] as const;
type State = (typeof states)[number];

/** One task in the journal: a folder with its record and the old bytes. Its state is in its name, so one rename moves it. */
export class JournalEntry {
  private constructor(
    readonly project: Project,
    readonly id: string,
    public state: State,
  ) {}

  /** Oldest first. */
  static all(project: Project): JournalEntry[] {
    return namesIn(project.statePath("journal"))
      .sort()
      .flatMap((name) => {
        const [, id, suffix] = /^(\d+-[0-9a-f]+)\.(\w+)$/.exec(name) ?? [];
        const state = states.find((each) => each === suffix);
        return id && state ? [new JournalEntry(project, id, state)] : [];
      });
  }

  /** The entry that comes next. Nothing is written until `save`. */
  static next(project: Project): JournalEntry {
    const number = Number.parseInt(JournalEntry.all(project).at(-1)?.id ?? "0", 10) + 1;
    return new JournalEntry(project, `${String(number).padStart(8, "0")}-${randomBytes(4).toString("hex")}`, "scrap");
  }

  get folder(): string {
    return this.project.statePath("journal", `${this.id}.${this.state}`);
  }

  /** Where new bytes wait beside their file: on its disk, so a rename is atomic, and under a name that Unity ignores. */
  waitingPlace(file: string, index: number): string {
    return join(dirname(file), `.panelwright-${this.id}-${index}.tmp`);
  }

  save(record: TaskRecord, oldBytes: readonly (Uint8Array | undefined)[] = []): void {
    mkdirSync(this.folder, { recursive: true });
    for (const [index, bytes] of oldBytes.entries())
      if (bytes) writeDurably(join(this.folder, `${index}.before`), bytes);
    const draft = join(this.folder, "task.tmp");
    rmSync(draft, { force: true });
    writeDurably(draft, `${JSON.stringify({ version: formatVersion, ...record }, null, 2)}\n`);
    renamePatiently(draft, join(this.folder, "task.json"));
    flushFolder(this.folder);
  }

  read(): TaskRecord {
    const fields = jsonFields(readIfPresent(join(this.folder, "task.json"))?.toString());
    const { version, task, files, folders, note } = fields;
    if (typeof version === "number" && version > formatVersion) {
      throw new InputError(
        `${this.folder} was written by a newer Panelwright (format ${version}). Update Panelwright.`,
      );
    }
    const isWhole = version === formatVersion && typeof task === "string";
    if (!isWhole || !isListOf(files, isFileRecord) || !isListOf(folders, isAssetPath)) throw this.#damaged();
    return { task, files, folders, ...(note !== undefined && { note }) };
  }

  oldBytes(file: FileRecord, index: number): Buffer {
    const bytes = readIfPresent(join(this.folder, `${index}.before`));
    if (!bytes || hashOf(bytes) !== file.before) throw this.#damaged();
    return bytes;
  }

  become(state: State): void {
    renamePatiently(this.folder, this.project.statePath("journal", `${this.id}.${state}`));
    this.state = state;
    flushFolder(dirname(this.folder));
  }

  delete(): void {
    if (this.state !== "scrap") this.become("scrap");
    ifPossible(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  #damaged(): InputError {
    return new InputError(
      `The journal in ${this.folder} is damaged. Delete that folder to go on without undoing its task.`,
    );
  }
}

function isListOf<T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.every(isItem);
}

/** A journal can arrive with a downloaded project, so it may name no more than a task could have. */
function isAssetPath(path: unknown): path is string {
  return typeof path === "string" && /^(Assets|Packages\/[^/\\]+)\/[^\\]+$/.test(path) && !whyUnreadable(path);
}

function isFileRecord(value: unknown): value is FileRecord {
  const { path, before, after, guid, mode = 0 }: Record<string, unknown> = { ...Object(value) };
  const isOptionalText = (field: unknown): boolean => field === undefined || typeof field === "string";
  return isAssetPath(path) && [before, after, guid].every(isOptionalText) && Number.isInteger(mode);
}
