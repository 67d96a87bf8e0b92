import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { attachUi } from "../project/attach-ui.js";
import { fileMeta, folderMeta, guidIn } from "../project/meta.js";
import { ensurePanelSettings } from "../project/panel-settings.js";
import { foldersAbove } from "../project/paths.js";
import { openProject, type Project } from "../project/project.js";
import { decodeText, encodeText } from "../project/text.js";
import { type Change, changeOf, Workspace } from "../project/workspace.js";
import { currentScene } from "../tools/workspace/scenes.js";
import type { Case, Solution } from "./case.js";
import { listOf } from "./patterns.js";

const FOLDERS = ["Assets", "Packages", "ProjectSettings"];
const VERSION_FILE = "ProjectSettings/ProjectVersion.txt";
const DEFAULT_UNITY = "6000.0.25f1";

type Files = Map<string, Uint8Array>;

/** A case's starting project, in a temporary folder of its own. */
interface Sandbox {
  project: Project;
  /** How the files on disk differ from the start. */
  changes(): Change[];
}

export async function inSandbox<T>(start: Case, work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
  const root = mkdtempSync(join(tmpdir(), "panelwright-eval-"));
  try {
    const files = startingFiles(start);
    mkdirSync(join(root, "Assets"));
    writeFiles(root, files);
    const project = openProject(root);
    const hosted = hostedFiles(project, start);
    writeFiles(root, hosted);
    return await work({ project, changes: () => changesBetween(new Map([...files, ...hosted]), readFiles(root)) });
  } finally {
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
}

function readFiles(root: string, folders = FOLDERS, files: Files = new Map()): Files {
  for (const folder of folders.filter((each) => existsSync(join(root, each)))) {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) readFiles(root, [path], files);
      else if (entry.isFile()) files.set(path, readFileSync(join(root, path)));
    }
  }
  return files;
}

function writeFiles(root: string, files: Files): void {
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
}

/** The same in every run, so that a saved result still points at the right assets when it is scored again. */
function guidFor(path: string): string {
  return createHash("md5").update(path).digest("hex");
}

function startingFiles({ project, files: own = {}, unity }: Case): Files {
  const files: Files = project ? readFiles(project) : new Map();
  for (const [path, text] of Object.entries(own)) {
    if (text !== null) files.set(path, Buffer.from(text));
    else for (const each of [path, `${path}.meta`]) files.delete(each);
  }
  if (unity || !files.has(VERSION_FILE)) {
    files.set(VERSION_FILE, encodeText(`m_EditorVersion: ${unity ?? DEFAULT_UNITY}\n`));
  }
  for (const file of [...files.keys()].filter((path) => /^(Assets|Packages\/[^/]+)\/.*(?<!\.meta)$/.test(path))) {
    for (const path of [...foldersAbove(file).slice(file.startsWith("Assets/") ? 1 : 2), file]) {
      if (files.has(`${path}.meta`)) continue;
      files.set(`${path}.meta`, encodeText(path === file ? fileMeta(path, guidFor(path)) : folderMeta(guidFor(path))));
    }
  }
  return files;
}

/** The scenes, and any PanelSettings and theme, that `hosts` asks for. */
function hostedFiles(project: Project, { hosts }: Case): Files {
  const workspace = new Workspace(project);
  stageSolution(workspace, { attach: hosts });
  const changes = workspace.changes();
  const guids = new Map(
    changes
      .filter(({ path, action }) => action === "create" && path.endsWith(".meta"))
      .map(({ path, after }) => [guidIn(after), guidFor(path.slice(0, -".meta".length))]),
  );
  const withFixedGuids = (text: string): string => text.replace(/\b[\da-f]{32}\b/g, (guid) => guids.get(guid) ?? guid);
  return new Map(changes.map(({ path, after = "" }) => [path, encodeText(withFixedGuids(after))]));
}

function changesBetween(before: Files, after: Files): Change[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .sort()
    .map((path) => ({ path, before: before.get(path), after: after.get(path) }))
    .filter(({ before, after }) => !before || !after || Buffer.compare(before, after) !== 0)
    .map(changeOf);
}

export function stageSolution(workspace: Workspace, { write = {}, edit = {}, attach = [] }: Solution): void {
  for (const [path, text] of Object.entries(write)) workspace.write(path, text);
  for (const [path, edits] of Object.entries(edit)) workspace.edit(path, listOf(edits));
  for (const operation of attach) {
    attachUi(workspace, {
      ...operation,
      scene: operation.scene ?? currentScene({ workspace, sceneOperations: [] }),
      panelSettings: ensurePanelSettings(workspace, operation.panelSettings),
    });
  }
}

/** The starting project with a saved result laid over it, `.meta` files and all. */
export class RestoredWorkspace extends Workspace {
  constructor(project: Project, changes: readonly Change[]) {
    super(project);
    for (const { path, after } of changes) {
      this.stage(path, (bytes) => {
        if (after === undefined) return undefined;
        return bytes && decodeText(bytes) === after ? bytes : encodeText(after);
      });
    }
  }
}
