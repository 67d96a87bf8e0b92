import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { ifPresent } from "../files.js";

const piece = Buffer.allocUnsafe(256 * 1024);

export function hashOf(bytes: Uint8Array | undefined): string | undefined {
  return bytes && createHash("sha256").update(bytes).digest("hex");
}

/** Reads in pieces, so that a huge scene is not held in memory once more. Absent if the file is. */
export function hashOfFile(file: string): string | undefined {
  const descriptor = ifPresent(() => openSync(file, "r"));
  if (descriptor === undefined) return undefined;
  try {
    const hash = createHash("sha256");
    for (let length = readSync(descriptor, piece); length > 0; length = readSync(descriptor, piece)) {
      hash.update(piece.subarray(0, length));
    }
    return hash.digest("hex");
  } finally {
    closeSync(descriptor);
  }
}
