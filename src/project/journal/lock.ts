import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { PanelwrightError } from "../../errors.js";
import { ifPresent, namesIn } from "../files.js";
import { isAlive } from "../processes.js";
import type { Project } from "../project.js";
import { ifPossible } from "./durable.js";

/** The lock is held only while files are written. A much older one is a dead process's, whoever has its id now. */
const longestHoldMs = 5 * 60_000;
const longestTurnMs = 20 * 60_000;
const patienceMs = 30_000;
const stopSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Takes a lock if it is free, and returns its release.
 * Each contender first puts down a ticket and then looks for others, so two can both step back but never both go on.
 */
function tryToTake(folder: string, longestMs: number): (() => void) | undefined {
  const machine = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
  const ticket = `${process.pid}-${machine}-${randomBytes(4).toString("hex")}`;
  const release = (): void => ifPossible(() => rmSync(join(folder, ticket), { force: true }));
  mkdirSync(folder, { recursive: true });
  let taken = false;
  try {
    writeFileSync(join(folder, ticket), "");
    for (const other of namesIn(folder).filter((name) => name !== ticket && /^\d+-/.test(name))) {
      const [pid, itsMachine] = other.split("-");
      const age = Date.now() - (ifPresent(() => statSync(join(folder, other)).mtimeMs) ?? 0);
      if (age < longestMs && (itsMachine !== machine || isAlive(Number(pid)))) return undefined;
      rmSync(join(folder, other), { force: true });
    }
    taken = true;
    return release;
  } finally {
    if (!taken) release();
  }
}

/** Runs `work` unless another process is writing to the project, and says whether it ran. */
export function tryLocked<T>(project: Project, work: () => T): { result: T } | undefined {
  const release = tryToTake(project.statePath("locks"), longestHoldMs);
  if (!release) return undefined;
  try {
    return { result: work() };
  } finally {
    release();
  }
}

/** Takes the turn to land a task or an undo if it is free, and returns its release. */
export function tryTurn(project: Project): (() => void) | undefined {
  return tryToTake(project.statePath("turns"), longestTurnMs);
}

/** Waits for the lock, then runs `work` to its end even through Ctrl-C. */
export async function locked<T>(project: Project, work: () => T): Promise<T> {
  const deadline = Date.now() + patienceMs;
  while (Date.now() < deadline) {
    const outcome = await uninterrupted(() => tryLocked(project, work));
    if (outcome) return outcome.result;
    await setTimeout(10 + Math.random() * 50);
  }
  throw new PanelwrightError(
    `Another Panelwright is writing to this project. Try again when it is done. If none is running, delete ${project.statePath("locks")}.`,
  );
}

/** Holds back the signals that would end the process at once, and lets them through afterwards. */
async function uninterrupted<T>(work: () => T): Promise<T> {
  const unhandled = stopSignals.filter((signal) => process.listenerCount(signal) === 0);
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of unhandled) process.on(signal, hold);
  try {
    return work();
  } finally {
    // Node hands over signals only between turns of its loop, and this turn may be past that point.
    await setImmediate();
    await setImmediate();
    for (const signal of unhandled) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
