import { setTimeout } from "node:timers/promises";
import type { Project } from "../project.js";
import { diskFailure } from "./durable.js";
import { tryTurn } from "./lock.js";
import { recoverInTurn } from "./recovery.js";

/** Lets one task or undo land at a time. With an Editor that is more than a write: a compile, a scene, a rollback. */
export async function inTurn<T>(project: Project, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  const release = await waitForTurn(project, signal);
  try {
    // The turn may have come free because its holder died.
    recoverInTurn(project);
    return await work();
  } finally {
    release();
  }
}

async function waitForTurn(project: Project, signal: AbortSignal | undefined): Promise<() => void> {
  for (;;) {
    try {
      const release = tryTurn(project);
      if (release) return release;
    } catch (error) {
      throw diskFailure(error, "Nothing was changed.");
    }
    await setTimeout(10 + Math.random() * 100, undefined, { signal });
  }
}
