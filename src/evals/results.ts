import { z } from "zod";
import { InputError } from "../errors.js";
import { type SpanRecord, traceSchema } from "../telemetry/store.js";
import { TARGETS } from "./case.js";
import { DESIGNS } from "./designs.js";
import { scoreSchema } from "./score.js";

export const RUN_VERSION = 1;

const attemptSchema = z.object({
  name: z.string(),
  target: z.enum(TARGETS),
  tags: z.array(z.string()),
  tasks: z.array(z.string()),
  design: z.enum(DESIGNS),
  /** The design with its models: one column of the matrix. */
  variant: z.string(),
  repeat: z.int().positive(),
  /** `error` is no verdict on the agents: an outage, a timeout or a broken evaluator. It is in no pass rate. */
  outcome: z.enum(["passed", "failed", "error"]),
  /** Why the task came to no result. */
  error: z.string().optional(),
  /** In a replay: how it ended otherwise than when it was recorded. */
  differs: z.string().optional(),
  scores: z.array(scoreSchema),
  answer: z.string(),
  changes: z.array(
    z.object({
      path: z.string(),
      action: z.enum(["create", "modify", "delete"]),
      before: z.string().optional(),
      after: z.string().optional(),
    }),
  ),
  pictures: z.array(z.object({ document: z.string(), png: z.base64() })),
  /** One for each turn. */
  traces: z.array(traceSchema),
});

export const runSchema = z.object({
  startedAt: z.iso.datetime(),
  /** Present when the replies came from recordings. */
  replay: z
    .object({
      models: z.array(z.string()),
      notes: z.array(z.string()),
      /** The cases that were left out, for want of a recording. */
      unrecorded: z.array(z.string()),
    })
    .optional(),
  /** Attempts that were planned and not made. */
  unfinished: z.int().nonnegative(),
  /** Why it stopped early. */
  stopped: z.string().optional(),
  /** Such as `2/4`: the parts that it holds. */
  shards: z.array(z.string()),
  /** The models at whose list prices the tokens are priced, by role. */
  pricedAs: z.record(z.string(), z.string()).optional(),
  cases: z.array(attemptSchema),
});

/** One case, done once by one variant. */
export type Attempt = z.infer<typeof attemptSchema>;
export type EvalRun = z.infer<typeof runSchema>;

export function keyOf({ name, variant, repeat }: Pick<Attempt, "name" | "variant" | "repeat">): string {
  return `${name} ${variant} ${repeat}`;
}

export function spansOf({ traces }: Pick<Attempt, "traces">): SpanRecord[] {
  return traces.flatMap(({ spans }) => spans);
}

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

/** Of two attempts at the same thing the later stands, unless it is an error. */
export function mergeRuns(runs: readonly EvalRun[]): EvalRun {
  const replays = runs.flatMap(({ replay }) => replay ?? []);
  if (replays.length > 0 && replays.length < runs.length) {
    throw new InputError(
      "A replay and a run with a model cannot be one report. Keep them apart, and use `eval compare`.",
    );
  }
  if (distinct(runs.map(({ pricedAs }) => JSON.stringify(pricedAs))).length > 1) {
    throw new InputError("These runs are priced in different ways. Merge them first, and price the result.");
  }
  const attempts = new Map<string, Attempt>();
  for (const attempt of runs.flatMap(({ cases }) => cases)) {
    if (attempt.outcome !== "error" || !attempts.has(keyOf(attempt))) attempts.set(keyOf(attempt), attempt);
  }
  const cases = [...attempts.values()];
  const joined = (field: "models" | "notes" | "unrecorded"): string[] =>
    distinct(replays.flatMap((each) => each[field]));
  const unrecorded = joined("unrecorded").filter((name) => !cases.some((attempt) => attempt.name === name));
  return {
    startedAt: runs.map(({ startedAt }) => startedAt).sort()[0] ?? new Date().toISOString(),
    replay: replays.length > 0 ? { models: joined("models"), notes: joined("notes"), unrecorded } : undefined,
    unfinished: runs.reduce((total, { unfinished }) => total + unfinished, 0),
    stopped: runs.find(({ stopped }) => stopped)?.stopped,
    shards: distinct(runs.flatMap(({ shards }) => shards)),
    pricedAs: runs[0]?.pricedAs,
    cases,
  };
}
