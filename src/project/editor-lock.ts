import { closeSync, openSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.js";
import { codeOf, ifPresent, jsonFields, readIfPresent } from "./files.js";
import { extensionOf } from "./paths.js";
import { isAlive, isSinceBoot } from "./processes.js";
import type { Project } from "./project.js";
import { decodeText } from "./text.js";

/** Whether a Unity Editor has the project open. What a crashed one left behind does not count. */
export function isOpenInEditor(project: Project): boolean {
  const lockFile = join(project.root, "Temp/UnityLockfile");
  const instanceFile = join(project.root, "Library/EditorInstance.json");
  if (isHeld(lockFile)) return true;
  const pid = jsonFields(decodeText(readIfPresent(instanceFile) ?? new Uint8Array())).process_id;
  const isRecent = (file: string): boolean => isSinceBoot(ifPresent(() => statSync(file).mtimeMs) ?? 0);
  return typeof pid === "number" ? isAlive(pid) && isRecent(instanceFile) : isRecent(lockFile);
}

/** An Editor keeps its open scenes in memory, and would save over what we wrote. */
export function refuseOpenScenes(project: Project, paths: readonly string[]): void {
  const scenes = paths.filter((path) => extensionOf(path) === ".unity");
  if (scenes.length === 0 || !isOpenInEditor(project)) return;
  throw new InputError(
    `A Unity Editor has this project open, so ${scenes.join(", ")} cannot be rewritten. Nothing was changed. Close the Editor, or run "panelwright init" so that scene changes go through it. If no Editor is running, delete Temp/UnityLockfile and Library/EditorInstance.json.`,
  );
}

/** On Windows, nobody else can open the Editor's lock file. */
function isHeld(lockFile: string): boolean {
  try {
    closeSync(openSync(lockFile, "r"));
    return false;
  } catch (error) {
    return codeOf(error) === "EBUSY";
  }
}
