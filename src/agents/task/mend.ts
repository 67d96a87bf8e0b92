import { PanelwrightError } from "../../errors.js";
import { type Diagnostic, formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { ownerOf, specialists } from "../specialists.js";
import { type Assigner, assign } from "./assign.js";

export function unproved(faults: readonly Diagnostic[]): PanelwrightError {
  return new PanelwrightError(
    `The change did not pass its proofs:\n${faults.map(formatDiagnostic).join("\n")}\nTry a stronger model or a more exact request.`,
  );
}

/** Sends each fault to the specialist that owns its file. They take turns, since one's mend may be another's too. */
export async function mend(faults: readonly Diagnostic[], request: string, context: Assigner): Promise<void> {
  if (faults.some(({ file }) => !ownerOf(file))) throw unproved(faults);
  const { workspace } = context.deps.staging;
  const changed = workspace.stagedFiles().flatMap(({ path }) => (ownerOf(path) ? [path] : []));
  for (const specialist of specialists) {
    const own = faults.filter(({ file }) => ownerOf(file) === specialist);
    if (own.length === 0) continue;
    const task = [
      `The team has been working on this request: ${JSON.stringify(request)}`,
      "The result has these faults. Mend them, keep what was asked for, and change nothing else.",
      ...own.map(formatDiagnostic),
    ].join("\n");
    const files = [...new Set(own.map(({ file }) => file))];
    await assign(specialist, { task, files, references: [], plan: changed }, context);
  }
}
