import { z } from "zod";
import { messageOf } from "../errors.js";
import { csharp } from "./evaluators/csharp.js";
import { custom } from "./evaluators/custom.js";
import type { BuiltIn, Evidence, Verdict } from "./evaluators/evaluator.js";
import { answer, changes, proofs, text } from "./evaluators/files.js";
import { judge } from "./evaluators/judge.js";
import { layout } from "./evaluators/layout.js";
import { scene } from "./evaluators/scene.js";
import { skill, span, trace } from "./evaluators/spans.js";
import { element, links } from "./evaluators/structure.js";
import { style } from "./evaluators/style.js";
import { describeSpec } from "./patterns.js";
import { type EvaluatorSpec, KINDS, type Kind, type Specs } from "./specs.js";

export const scoreSchema = z.object({
  name: z.string(),
  kind: z.string(),
  /** The evaluator's options, in one line of YAML. */
  asks: z.string().optional(),
  /** The specialist whose work it is about, if it is about one. */
  agent: z.string().optional(),
  /** `scored` is a number or a label that decides nothing. `error` is the evaluator's own fault. */
  outcome: z.enum(["passed", "failed", "scored", "skipped", "error"]),
  required: z.boolean(),
  value: z.number().optional(),
  label: z.string().optional(),
  reason: z.string().optional(),
});

export type Score = z.infer<typeof scoreSchema>;

const evaluators: { [K in Kind]: BuiltIn<Specs[K]> } = {
  proofs,
  element,
  links,
  style,
  layout,
  csharp,
  scene,
  changes,
  text,
  answer,
  trace,
  span,
  skill,
  judge,
  custom,
};

const owners: Partial<Record<Kind, string>> = {
  element: "uxml",
  links: "uxml",
  style: "uss",
  layout: "uss",
  csharp: "csharp",
  scene: "scene",
};

function evaluate<K extends Kind>(kind: K, spec: Specs[K], evidence: Evidence): ReturnType<BuiltIn<Specs[K]>> {
  return evaluators[kind](spec, evidence);
}

/** Runs every evaluator of the case. Those of one kind are numbered, so that names are unique. */
export async function scoreResult(evidence: Evidence): Promise<Score[]> {
  const { evaluators: own, target } = evidence.case;
  const entries: EvaluatorSpec[] = own.some((entry) => entry.proofs) ? own : [{ proofs: {} }, ...own];
  const scores: Score[] = [];
  const uses = new Map<string, number>();
  for (const entry of entries) {
    for (const kind of KINDS) {
      const spec = entry[kind];
      if (!spec) continue;
      const name = entry.name ?? kind;
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      const about = {
        name: use > 1 ? `${name} ${use}` : name,
        kind,
        asks: describeSpec(spec),
        agent: target === "system" ? (entry.agent ?? owners[kind]) : target,
        // Whether a skill triggered must not decide a case, or runs with and without skills could not be compared.
        required: entry.required ?? kind !== "skill",
      };
      try {
        scores.push({ ...about, ...outcomeOf(await evaluate(kind, spec, evidence)) });
      } catch (error) {
        evidence.signal?.throwIfAborted();
        scores.push({ ...about, outcome: "error", reason: messageOf(error) });
      }
    }
  }
  return scores;
}

function outcomeOf(verdict: Verdict | undefined): Pick<Score, "outcome" | "value" | "label" | "reason"> {
  if (!verdict) return { outcome: "skipped" };
  const { passed, ...rest } = verdict;
  if (passed === undefined) return { outcome: "scored", ...rest };
  return { outcome: passed ? "passed" : "failed", value: Number(passed), ...rest };
}

export function requiredWith(outcome: Score["outcome"], scores: readonly Score[]): Score[] {
  return scores.filter((score) => score.required && score.outcome === outcome);
}

export function describeScore({ name, reason }: Score): string {
  return reason ? `${name}: ${reason}` : name;
}
