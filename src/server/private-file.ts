import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, PanelwrightError } from "../errors.js";

/** Replaces a JSON file in one step. Only its owner can ever read it; on Windows it has its folder's permissions. */
export function writePrivateFile(path: string, content: unknown): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    rmSync(draft, { force: true });
    writeFileSync(draft, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flag: "wx" });
    renameSync(draft, path);
  } catch (error) {
    throw new PanelwrightError(`${path} could not be written (${messageOf(error)}). Check its permissions.`);
  }
}
