import { appendFileSync, mkdirSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { ifPossible } from "../project/journal/durable.js";
import { redact } from "../telemetry/redact.js";

const MAX_LOG_BYTES = 1_000_000;

export type Log = (line: string) => void;

/** Appends to a file, without keys. A full file becomes the `.old` one. A log that cannot be written stops nothing. */
export function openLog(path: string): Log {
  ifPossible(() => mkdirSync(dirname(path), { recursive: true }));
  return (line) =>
    ifPossible(() => {
      if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) renameSync(path, `${path}.old`);
      appendFileSync(path, `${new Date().toISOString()} ${redact(line)}\n`, { mode: 0o600 });
    });
}
