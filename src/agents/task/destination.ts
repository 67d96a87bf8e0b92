import { commit } from "../../project/transaction.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import type { Proposal } from "./report.js";

/** Where an approved change goes: to the files alone, or through an open Editor. */
export interface Destination {
  activeScene?: string | undefined;
  /**
   * Applies all of the change or none of it, and adds what that proved to `evidence`.
   * Faults that are returned were rolled back, and the staged change may be mended and landed again.
   */
  land(staging: Staging, task: string, evidence: Pick<Proposal, "proved" | "notProved">): Promise<Diagnostic[]>;
  close(): Promise<void>;
}

export const headless: Destination = {
  async land({ workspace }, task) {
    await commit(workspace, { task });
    return [];
  },
  async close() {},
};
