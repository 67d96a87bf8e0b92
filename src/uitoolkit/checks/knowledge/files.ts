import { derive, type Fact } from "../project.js";

export type FileKind = "document" | "sheet" | "script" | "scene" | "asset";

const kinds = new Map<string, FileKind>([
  ["uxml", "document"],
  ["uss", "sheet"],
  ["tss", "sheet"],
  ["cs", "script"],
  ["unity", "scene"],
  ["prefab", "scene"],
  ["asset", "asset"],
]);

export function kindOf(path: string): FileKind | undefined {
  return kinds.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
}

/** By `FileKind`. */
export const filesOf: Fact<string[]> = derive(
  // Unity copies these two folders into a build, and neither compiles nor imports what they hold.
  (project, kind) =>
    project
      .paths()
      .filter((path) => kindOf(path) === kind && !/^Assets\/(StreamingAssets|WebGLTemplates)\//.test(path)),
  { byValue: true },
);

export function isEditorFile(path: string): boolean {
  return /(^|\/)Editor( Default Resources)?\//i.test(path);
}

/** Whether assets that we cannot read may be part of the UI. Unity's own packages seldom offer any. */
export const hasUnseenAssets: Fact<boolean> = derive(
  (project) =>
    project.loose || project.packages().some(({ name, folder }) => !folder && !name.startsWith("com.unity.")),
);

/** The same for C#, which may also come compiled. */
export const hasUnseenCode: Fact<boolean> = derive(
  (project) => hasUnseenAssets(project) || project.paths().some((path) => path.endsWith(".dll")),
);

/** A package that the manifest takes from a folder is the team's own, and may hold any part of the UI. */
export const hasUnseenOwnPackage: Fact<boolean> = derive(
  (project) =>
    project.loose || project.packages().some(({ folder, version }) => !folder && version?.startsWith("file:")),
);

/** Whether a folder has its .meta and nothing else, as when git ignores bought assets or a submodule is not checked out. */
export const isLeftOut: Fact<boolean> = derive(
  (project, folder) =>
    project.guidOf(folder) !== undefined && !project.paths().some((path) => path.startsWith(`${folder}/`)),
);

/** Everything that can be reached from the starts, these first. */
export function closure(starts: Iterable<string>, next: (file: string) => Iterable<string>): string[] {
  const found = new Set(starts);
  for (const file of found) for (const other of next(file)) found.add(other);
  return [...found];
}

/** Turns "this item has these keys" into "these items have this key". */
export function invert<T>(items: readonly T[], keysOf: (item: T) => Iterable<string>): Map<string, T[]> {
  const index = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const list = index.get(key);
      if (!list) index.set(key, [item]);
      else if (list.at(-1) !== item) list.push(item);
    }
  }
  return index;
}
