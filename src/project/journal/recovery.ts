import { pause } from "../../rename.js";
import type { Project } from "../project.js";
import { diskFailure } from "./durable.js";
import { JournalEntry } from "./entry.js";
import { tryLocked, tryTurn } from "./lock.js";
import { prepareRevert } from "./revert.js";

const patienceMs = 3000;

/**
 * Reverts a commit, or finishes an undo, that was cut short. It writes nothing to a project that has none.
 * One that a live process is still working on is waited for a moment, and never touched.
 */
export function recover(project: Project): void {
  explainingFailure(() => {
    const release = onTrial(project).length > 0 ? tryTurn(project) : undefined;
    try {
      settleWhenFree(project, release !== undefined);
    } finally {
      release?.();
    }
  });
}

/** The same, for a caller that has just been given the turn to land. */
export function recoverInTurn(project: Project): void {
  explainingFailure(() => settleWhenFree(project, true));
}

function explainingFailure(work: () => void): void {
  try {
    work();
  } catch (error) {
    throw diskFailure(error, "A change that was cut short still has to be taken back.");
  }
}

/** A commit is on trial only during its task's turn. So one that is found by whoever has the turn was abandoned. */
function settleWhenFree(project: Project, hasTurn: boolean): void {
  const abandoned = (): JournalEntry[] => (hasTurn ? onTrial(project) : []);
  const work = (): void => {
    for (const entry of abandoned()) entry.become("open");
    settle(project);
  };
  const deadline = Date.now() + patienceMs;
  while ((isUnsettled(project) || abandoned().length > 0) && !tryLocked(project, work) && Date.now() < deadline) {
    pause(10 + Math.random() * 50);
  }
}

function onTrial(project: Project): JournalEntry[] {
  return JournalEntry.all(project).filter(({ state }) => state === "trial");
}

export function isUnsettled(project: Project): boolean {
  return JournalEntry.all(project).some(({ state }) => state === "open" || state === "forced");
}

/** Recovers, for a caller that holds the lock. */
export function settle(project: Project): void {
  for (const entry of JournalEntry.all(project).reverse()) {
    if (entry.state === "scrap") entry.delete();
    else if (entry.state === "open" || entry.state === "forced") prepareRevert(entry, entry.read())();
  }
}
