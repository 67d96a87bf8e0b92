import { pause } from "../../rename.js";
import type { Project } from "../project.js";
import { diskFailure } from "./durable.js";
import { JournalEntry } from "./entry.js";
import { tryLocked } from "./lock.js";
import { prepareRevert } from "./revert.js";

const patienceMs = 3000;

/**
 * Reverts a commit, or finishes an undo, that was cut short. It writes nothing to a project that has none.
 * One that a live process is still working on is waited for a moment, and never touched.
 */
export function recover(project: Project): void {
  const deadline = Date.now() + patienceMs;
  try {
    while (isUnsettled(project) && !tryLocked(project, () => settle(project)) && Date.now() < deadline) {
      pause(10 + Math.random() * 50);
    }
  } catch (error) {
    throw diskFailure(error, "A change that was cut short still has to be taken back.");
  }
}

export function isUnsettled(project: Project): boolean {
  return JournalEntry.all(project).some(({ state }) => state === "open" || state === "forced");
}

/** Recovers, for a caller that holds the lock. */
export function settle(project: Project): void {
  for (const entry of JournalEntry.all(project).reverse()) {
    if (entry.state === "scrap") entry.delete();
    else if (entry.state !== "done") prepareRevert(entry, entry.read())();
  }
}
