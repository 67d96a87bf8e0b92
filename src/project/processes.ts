import { uptime } from "node:os";
import { codeOf } from "./files.js";

export function isAlive(pid: number): boolean {
  if (!Number.isInteger(pid) || pid <= 0) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** A process id from before the machine started may now belong to anyone. */
export function isSinceBoot(timeMs: number): boolean {
  const clockSlackMs = 60_000;
  return timeMs > Date.now() - uptime() * 1000 - clockSlackMs;
}
