import { isDeepStrictEqual } from "node:util";
import type { Assets, PanelSettings, TextAssets, UiHost } from "../assets.js";
import type { ScriptReader } from "../csharp/parse.js";
import type { UnityVersion } from "../version.js";

/** A script's serialized field that holds a UXML or a style sheet, in a scene, prefab or asset. */
export interface SerializedLink {
  /** The script's GUID. */
  script?: string;
  field: string;
  guid: string;
}

/** Everything that the checks read. The scene facts are asked for only when a rule needs them. */
export interface Sources {
  readonly assets: Assets;
  readScript: ScriptReader;
  hosts(): readonly UiHost[];
  panelSettings(path: string): PanelSettings | undefined;
  serializedLinks(): readonly SerializedLink[];
}

/** Something known about a project, or about the file or name `key` in it. */
export type Fact<T> = (project: CheckedProject, key?: string) => T;

interface Definition<T> {
  compute(project: CheckedProject, key: string): T;
  same(a: T, b: T): boolean;
  /** Read from the sources, and so read again in each run. */
  isInput: boolean;
}

interface Cell<T> {
  readonly definition: Definition<T>;
  readonly key: string;
  value: T;
  uses: Cell<unknown>[];
  changedIn: number;
  verifiedIn: number;
}

/**
 * Makes a fact that is worked out once, and again only after something that it read has changed.
 * With `byValue`, a result equal to the last one counts as no change to the facts that read it.
 */
export function derive<T>(compute: Definition<T>["compute"], options: { byValue?: boolean } = {}): Fact<T> {
  const definition = { compute, same: options.byValue ? isDeepStrictEqual : Object.is, isInput: false };
  return (project, key = "") => project.recall(definition, key);
}

function input<T>(read: (sources: Sources, key: string) => T): Fact<T> {
  const definition: Definition<T> = {
    compute: (project, key) => read(project.sources, key),
    same: (a, b) => a === b || isDeepStrictEqual(a, b),
    isInput: true,
  };
  return (project, key = "") => project.recall(definition, key);
}

const paths = input(({ assets }) => assets.paths());
const exists = input(({ assets }, path) => assets.exists(path));
const text = input(({ assets }, path) => assets.text(path));
const guidOf = input(({ assets }, path) => assets.guidOf(path));
const pathOf = input(({ assets }, guid) => assets.pathOf(guid));
const packages = input(({ assets }) => assets.packages());

export const hostsOf: Fact<readonly UiHost[]> = input((sources) => sources.hosts());
export const panelSettingsOf: Fact<PanelSettings | undefined> = input((sources, path) => sources.panelSettings(path));
export const serializedLinksOf: Fact<readonly SerializedLink[]> = input((sources) => sources.serializedLinks());

const runsRemembered = 32;

/**
 * A project as the checks see it, with the memory of earlier runs. It notes what each fact reads, so after an edit
 * only the facts that the edit reaches are worked out again. Facts must read through it, and must not form a cycle.
 */
export class CheckedProject implements TextAssets {
  readonly unityVersion: UnityVersion;
  readonly loose: boolean | undefined;
  private readonly cells = new Map<Definition<unknown>, Map<string, Cell<unknown>>>();
  private run = 1;
  private used: Cell<unknown>[] | undefined;

  constructor(public sources: Sources) {
    this.unityVersion = sources.assets.unityVersion;
    this.loose = sources.assets.loose;
  }

  /** This project, now reading from new sources; or a fresh one where nothing remembered would hold. */
  advance(sources: Sources): CheckedProject {
    const { unityVersion, loose } = sources.assets;
    if (unityVersion.text !== this.unityVersion.text || loose !== this.loose) return new CheckedProject(sources);
    this.sources = sources;
    if (++this.run % runsRemembered === 0) {
      for (const cells of this.cells.values()) {
        for (const [key, cell] of cells) if (cell.verifiedIn < this.run - runsRemembered) cells.delete(key);
      }
    }
    return this;
  }

  paths(): readonly string[] {
    return paths(this);
  }

  exists(path: string): boolean {
    return exists(this, path);
  }

  text(path: string): string | undefined {
    return text(this, path);
  }

  guidOf(path: string): string | undefined {
    return guidOf(this, path);
  }

  pathOf(guid: string): string | undefined {
    return pathOf(this, guid);
  }

  packages(): ReturnType<Assets["packages"]> {
    return packages(this);
  }

  recall<T>(definition: Definition<T>, key: string): T {
    const cells = this.cells.get(definition) ?? new Map<string, Cell<unknown>>();
    // Cells are filed under the definition that made them.
    let cell = cells.get(key) as Cell<T> | undefined;
    if (cell) this.verify(cell);
    else {
      const uses: Cell<unknown>[] = [];
      const value = this.compute(definition, key, uses);
      cell = { definition, key, value, uses, changedIn: this.run, verifiedIn: this.run };
      this.cells.set(definition, (this.cells.get(definition) ?? cells).set(key, cell));
    }
    if (this.used?.at(-1) !== cell) this.used?.push(cell);
    return cell.value;
  }

  private verify<T>(cell: Cell<T>): Cell<T> {
    if (cell.verifiedIn === this.run) return cell;
    if (cell.definition.isInput || cell.uses.some((used) => this.verify(used).changedIn > cell.verifiedIn)) {
      const uses: Cell<unknown>[] = [];
      const value = this.compute(cell.definition, cell.key, uses);
      cell.uses = uses;
      if (!cell.definition.same(cell.value, value)) [cell.value, cell.changedIn] = [value, this.run];
    }
    cell.verifiedIn = this.run;
    return cell;
  }

  private compute<T>(definition: Definition<T>, key: string, uses: Cell<unknown>[]): T {
    const outer = this.used;
    this.used = uses;
    try {
      return definition.compute(this, key);
    } finally {
      this.used = outer;
    }
  }
}
