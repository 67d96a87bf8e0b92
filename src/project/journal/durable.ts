import { randomUUID } from "node:crypto";
import { closeSync, fchmodSync, fsyncSync, openSync, rmSync, writeFileSync } from "node:fs";
import { messageOf, PanelwrightError } from "../../errors.js";
import { renamePatiently } from "../../rename.js";
import { codeOf } from "../files.js";

/** Makes a new file whose bytes outlast a power cut. It never writes through a link that is already there. */
export function writeDurably(file: string, content: Uint8Array | string, mode?: number): void {
  const descriptor = openSync(file, "wx");
  try {
    writeFileSync(descriptor, content);
    if (mode !== undefined) fchmodSync(descriptor, mode);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Puts new bytes in a file's place in one step, for a file of the user's that no journal covers. */
export function replaceDurably(file: string, content: Uint8Array | string, mode?: number): void {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    writeDurably(draft, content, mode);
    renamePatiently(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** For a step whose failure must not make finished work look failed. */
export function ifPossible(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
  }
}

/** Makes the renames in a folder outlast a power cut. Windows and some file systems have no way to. */
export function flushFolder(folder: string): void {
  ifPossible(() => {
    const descriptor = openSync(folder, "r");
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Turns a failure of the disk into an error that says where the project stands and what to do. */
export function diskFailure(error: unknown, outcome: string): unknown {
  if (codeOf(error) === undefined) return error;
  const cure = ["ENOSPC", "EDQUOT"].includes(String(codeOf(error)))
    ? "Free some disk space"
    : "Check that the files are writable and not held by another program";
  return new PanelwrightError(`The disk refused a write (${messageOf(error)}). ${outcome} ${cure}, and try again.`, {
    cause: error,
  });
}
