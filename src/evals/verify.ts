import { InputError } from "../errors.js";
import type { Project } from "../project/project.js";
import { Workspace } from "../project/workspace.js";
import type { Case, Solution } from "./case.js";
import { listOf } from "./patterns.js";
import { inSandbox, stageSolution } from "./sandbox.js";
import { describeScore, requiredWith, scoreResult } from "./score.js";

/** One prepared answer, put through a case's evaluators. */
export interface Trial {
  /** `reference`, `nothing` or `near miss`, numbered where there are several. */
  answer: string;
  /** Whether it passed or failed as it should. */
  sound: boolean;
  /** Why it failed, or why it could not be tried. */
  reasons: string[];
}

export interface Verification {
  name: string;
  sound: boolean;
  trials: Trial[];
}

/** Tests a case itself, with no model: right answers must pass, and wrong ones must fail. */
export async function verifyCase(own: Case): Promise<Verification> {
  const references = listOf(own.reference);
  const numbered = (name: string, index: number, all: readonly unknown[]): string =>
    all.length > 1 ? `${name} ${index + 1}` : name;
  const answers = [
    ...references.map((reference, ...place) => ({
      name: numbered("reference", ...place),
      steps: [reference],
      right: true,
    })),
    { name: "nothing", steps: [], right: false },
    ...listOf(own.nearMiss).map((miss, ...place) => ({
      name: numbered("near miss", ...place),
      steps: miss.from === "start" ? [miss] : [...references.slice(0, 1), miss],
      right: false,
    })),
  ];
  const trials: Trial[] = (["reference", "nearMiss"] as const)
    .filter((field) => !own[field])
    .map((field) => ({ answer: field, sound: false, reasons: ["The case has none."] }));
  try {
    await inSandbox(own, async ({ project }) => {
      for (const { name, steps, right } of answers)
        trials.push({ answer: name, ...(await attempt(own, project, steps, right)) });
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    trials.push({ answer: "start", sound: false, reasons: [error.message] });
  }
  return { name: own.name, sound: trials.every(({ sound }) => sound), trials };
}

async function attempt(
  own: Case,
  project: Project,
  steps: readonly Solution[],
  right: boolean,
): Promise<Omit<Trial, "answer">> {
  const after = new Workspace(project);
  try {
    for (const step of steps) stageSolution(after, step);
  } catch (error) {
    if (error instanceof InputError) return { sound: false, reasons: [`It cannot be applied. ${error.message}`] };
    throw error;
  }
  const scores = await scoreResult({
    case: own,
    before: after.base,
    after,
    changes: after.changes().filter(({ path }) => !path.endsWith(".meta")),
    answer: steps.findLast(({ answer }) => answer !== undefined)?.answer ?? "",
    spans: undefined,
    hasSpecialists: true,
  });
  const errors = scores.filter(({ outcome }) => outcome === "error");
  if (errors.length > 0) return { sound: false, reasons: errors.map(describeScore) };
  const reasons = requiredWith("failed", scores).map(describeScore);
  if (reasons.length === 0 && !right) return { sound: false, reasons: ["It passes, and should fail."] };
  return { sound: right === (reasons.length === 0), reasons };
}
