import type { Change } from "../../project/workspace.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import type { AgentEvent } from "../runtime/events.js";
import type { Usage } from "../runtime/usage.js";

/** Only `applied` has changed the project. `proposed` is a dry run's; `answered` had nothing to change. */
export const STATUSES = ["applied", "proposed", "planned", "answered", "rejected", "cancelled", "failed"] as const;
export type TaskStatus = (typeof STATUSES)[number];

export type Stage = "brief" | "delegate" | "prove" | "mend" | "review" | "commit";
export type TaskEvent = AgentEvent | { type: "stage"; stage: Stage } | { type: "progress"; message: string };

/** A picture of a changed document, as a PNG file under the project's `Library/`. */
export interface Picture {
  document: string;
  file: string;
}

/** A proved change that waits for approval. Nothing of it is on disk. */
export interface Proposal {
  summary: string;
  changes: Pick<Change, "path" | "action">[];
  /** A unified diff of everything but the `.meta` files. */
  diff: string;
  /** The findings that the task brought in. */
  diagnostics: Diagnostic[];
  pictures: Picture[];
  /** Scripts that could run by themselves in the Editor. Show these to whoever approves. */
  risks: string[];
  proved: string[];
  notProved: string[];
}

export interface TaskReport extends Proposal {
  status: TaskStatus;
  /** Why it failed, with the cure. */
  error?: string;
  usage: Usage;
  /** True when the model's replies came from a recording. The tools and proofs ran all the same. */
  replayed: boolean;
  traceId: string;
  conversationId: string;
}

export function emptyProposal(): Proposal {
  return { summary: "", changes: [], diff: "", diagnostics: [], pictures: [], risks: [], proved: [], notProved: [] };
}

export const NOT_COMPILED = "The C# was not compiled.";

const CLAIMS: readonly [RegExp, string][] = [
  [/\.uxml$/i, "UXML is well-formed, its elements are known, and its links resolve"],
  [/\.[ut]ss$/i, "USS has only properties and values of this Unity version"],
  [/\.cs$/i, "C# parses, and its queries by name find elements of the right type"],
  [/\.(unity|prefab)$/i, "the UIDocument has its UXML, and PanelSettings with a theme"],
];

const RISKS: readonly [RegExp, string][] = [
  [/\.cs$/i, "The C# has not been played, so it may not do what was meant. Try each control."],
  [/\.(uxml|[ut]ss)$/i, "The preview is an approximation. Unity's theme and fonts may lay it out differently."],
  [/\.(unity|prefab)$/i, "It was drawn alone, so it may cover other UI of the scene."],
];

function sentencesFor(table: readonly [RegExp, string][], paths: readonly string[]): string[] {
  return table.filter(([kind]) => paths.some((path) => kind.test(path))).map(([, sentence]) => sentence);
}

/** What passing the checks means for files of these kinds. */
export function claimsFor(paths: readonly string[]): string[] {
  return sentencesFor(CLAIMS, paths).map((claim) => `Checked: ${claim}.`);
}

/** What can still be wrong with files of these kinds. */
export function remainingRisks(paths: readonly string[]): string[] {
  return sentencesFor(RISKS, paths);
}
