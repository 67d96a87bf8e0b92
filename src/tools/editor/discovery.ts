import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { messageOf, PanelwrightError } from "../../errors.js";
import { codeOf } from "../../project/files.js";
import { isAlive, isSinceBoot } from "../../project/processes.js";

/** The Editor cannot be reached, or refused a request outright. A tool that ran and failed is a result, not this. */
export class EditorError extends PanelwrightError {}

export const discoveryPath = "Library/Panelwright/editor.json";
const formatVersion = 1;

/** What the plugin publishes about its server. */
export interface EditorInfo {
  status: "ready" | "reloading";
  port: number;
  pid: number;
  /** Lasts as long as the Editor's process, so it also tells a restart from a reload. */
  token: string;
  projectRoot: string;
  unityVersion: string;
  pluginVersion: string;
  /** When the status was published, in milliseconds since the epoch. */
  since: number;
}

/** The discovery file, if there is one. Its Editor may be long gone: see `findEditor`. */
export function readDiscovery(root: string): EditorInfo | undefined {
  const path = join(root, discoveryPath);
  const unusable = (why: string): EditorError =>
    new EditorError(`${discoveryPath} is unusable: ${why}. Delete it; a running Editor writes it again.`);
  let file: EditorInfo & { version?: unknown };
  try {
    file = readWhenReplaced(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw unusable(messageOf(error));
  }
  if (typeof file.version === "number" && file.version > formatVersion) {
    throw new EditorError(`${discoveryPath} comes from a newer Panelwright plugin. Update the panelwright command.`);
  }
  // Checked by hand: loading a schema library would double the time of a call from the command line.
  const valid =
    file.version === formatVersion &&
    ["ready", "reloading"].includes(file.status) &&
    [file.pid, file.port].every((number) => Number.isInteger(number) && number > 0) &&
    file.port <= 65535 &&
    [file.token, file.projectRoot, file.unityVersion, file.pluginVersion].every((text) => typeof text === "string") &&
    /^[!-~]+$/.test(file.token);
  if (!valid) throw unusable("a field is missing or wrong");
  return file;
}

/** While Windows replaces the file with the plugin's draft, as at every reload, it is locked or missing for a moment. */
function readWhenReplaced(path: string): EditorInfo {
  for (let tries = 1; ; tries++) {
    try {
      return { ...JSON.parse(readFileSync(path, "utf8")), since: statSync(path).mtimeMs };
    } catch (error) {
      const code = codeOf(error);
      const passes = code === "EBUSY" || code === "EPERM" || (code === "ENOENT" && existsSync(`${path}.tmp`));
      if (!passes || tries === 20) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** The running Editor that has this project open with the plugin. */
export function findEditor(root: string): EditorInfo | undefined {
  const editor = readDiscovery(root);
  if (!editor || !isAlive(editor.pid) || !isSinceBoot(editor.since)) return undefined;
  // A project copied with its Library folder holds the address of the original's Editor.
  return isSameFolder(editor.projectRoot, root) ? editor : undefined;
}

function isSameFolder(a: string, b: string): boolean {
  try {
    return realpathSync.native(a) === realpathSync.native(b);
  } catch {
    return false;
  }
}
