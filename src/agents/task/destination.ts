import type { Project } from "../../project/project.js";
import { commit } from "../../project/transaction.js";
import { connectEditor } from "../../tools/editor/client.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { EditorCalls } from "./editor-calls.js";
import { EditorDestination } from "./editor-destination.js";
import type { Proposal } from "./report.js";

export type Evidence = Pick<Proposal, "summary" | "proved" | "notProved">;

/** Where an approved change goes: to the files alone, or through an open Editor. */
export interface Destination {
  activeScene?: string | undefined;
  /**
   * Applies all of the change or none of it, and adds what that proved to `evidence`.
   * Faults that are returned were rolled back, and the staged change may be mended and landed again.
   */
  land(staging: Staging, task: string, evidence: Evidence): Promise<Diagnostic[]>;
  close(): Promise<void>;
}

const headless: Destination = {
  async land({ workspace }, task) {
    await commit(workspace, { task });
    return [];
  },
  async close() {},
};

/** The Editor that has the project open with the plugin, else the files alone. */
export async function findDestination(
  project: Project,
  signal: AbortSignal,
  onProgress: (message: string) => void,
): Promise<Destination> {
  const client = await connectEditor(project, { signal });
  if (!client) return headless;
  const editor = new EditorCalls(client, onProgress);
  try {
    return new EditorDestination(editor, (await editor.state(signal)).activeScene);
  } catch (error) {
    await client.close();
    throw error;
  }
}
