import { renameSync } from "node:fs";

const WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

/**
 * Windows refuses to replace a file, or to rename a folder, while another program reads it or a file in it. Virus
 * scanners, indexers and Unity's importer do that to whatever was just written, so a refusal is waited out, for
 * about 2.5 s. Its disks behave the same under WSL and as shares, so this does not go by the platform.
 */
export function renamePatiently(from: string, to: string): void {
  for (const waitMs of WAITS_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!(error instanceof Error && "code" in error && /^E(PERM|ACCES|BUSY)$/.test(String(error.code)))) throw error;
      pause(waitMs);
    }
  }
  renameSync(from, to);
}

/** Blocks the thread, for code that must not let anything else run between its steps. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
