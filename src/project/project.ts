import { existsSync, lstatSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { parseUnityVersion, type UnityVersion } from "../uitoolkit/version.js";
import { codeOf, ifPresent, namesIn, pathFrom, readIfPresent } from "./files.js";
import { recover } from "./journal/recovery.js";
import { matchCase } from "./paths.js";
import { decodeText } from "./text.js";

const versionFile = "ProjectSettings/ProjectVersion.txt";

/** A Unity project on disk. */
export class Project {
  constructor(
    /** Absolute, with symlinks resolved. */
    readonly root: string,
    readonly unityVersion: UnityVersion,
  ) {}

  /** Where we keep journals, traces and conversations. Nothing is created. */
  statePath(...parts: string[]): string {
    return join(this.root, "Library", "Panelwright", ...parts);
  }

  /** The absolute form of a project path, with symlinks resolved. The file need not exist. */
  resolve(path: string): string {
    const real = followLinks(resolve(this.root, path));
    if (this.#inside(real) === undefined) throw this.#outside(path);
    return real;
  }

  /** Our form of a path as a user typed it. The root itself is "". */
  relative(userPath: string): string {
    const typed = userPath.replaceAll("\\", "/");
    const fromHere = resolve(typed);
    const fromRoot = join(this.root, typed);
    const fromProjectFolder = /^\/?(Assets|Packages|ProjectSettings)(\/|$)/i.test(typed);
    const readings = isAbsolute(typed) && !fromProjectFolder ? [fromHere] : [fromHere, fromRoot];
    const paths = readings
      .flatMap((reading) => this.#inside(followLinks(reading)) ?? [])
      .map((path) => path && matchCase(path, (folder) => namesIn(join(this.root, folder))));
    const path = paths.find((path) => existsSync(join(this.root, path))) ?? paths.at(fromProjectFolder ? -1 : 0);
    if (path === undefined) throw this.#outside(userPath);
    return path;
  }

  #inside(absolute: string): string | undefined {
    const path = pathFrom(this.root, absolute);
    return isAbsolute(path) || /^\.\.(\/|$)/.test(path) ? undefined : path;
  }

  #outside(path: string): InputError {
    return new InputError(`${path} leads outside the project ${this.root}. Use a path inside it, such as Assets/UI.`);
  }
}

/** Finds the project at or above a folder, and settles any commit or undo that was cut short in it. */
export function openProject(dir = process.cwd(), options: { unityVersion?: UnityVersion } = {}): Project {
  const start = ifPresent(() => realpathSync.native(dir));
  if (!start) throw new InputError(`${dir} does not exist. Pass --project with the folder of a Unity project.`);
  let root = start;
  while (!isProject(root)) {
    if (root === dirname(root)) {
      throw new InputError(
        `No Unity project is at or above ${start}. Run inside one, or pass --project with the folder that holds Assets and ProjectSettings.`,
      );
    }
    root = dirname(root);
  }
  const project = new Project(root, options.unityVersion ?? readUnityVersion(root));
  recover(project);
  return project;
}

function isProject(folder: string): boolean {
  return (
    existsSync(join(folder, versionFile)) ||
    (existsSync(join(folder, "Assets")) && existsSync(join(folder, "ProjectSettings")))
  );
}

function readUnityVersion(root: string): UnityVersion {
  const text = decodeText(readIfPresent(join(root, versionFile)) ?? new Uint8Array());
  const version = parseUnityVersion(/^m_EditorVersion: *(\d+(?:\.\d+){0,2}(?:[a-z]\w*)?)/m.exec(text)?.[1] ?? "");
  if (version) return version;
  throw new InputError(
    `${join(root, versionFile)} names no Unity version that we know. Open the project in Unity once, or give that file a line such as "m_EditorVersion: 6000.0.25f1".`,
  );
}

/** Resolves the part of a path that exists, and keeps the rest. */
function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (!["ENOENT", "ENOTDIR", "ELOOP"].includes(String(codeOf(error))) || path === dirname(path)) {
      throw new InputError(`${path} cannot be opened (${codeOf(error)}). Check its name and permissions.`);
    }
  }
  const real = join(followLinks(dirname(path)), basename(path));
  if (ifPresent(() => lstatSync(real))) throw new InputError(`${path} is a broken symlink. Mend or remove it.`);
  return real;
}
