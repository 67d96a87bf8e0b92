import type { Model } from "../../models/model.js";
import type { Change, Workspace } from "../../project/workspace.js";
import type { SpanRecord } from "../../telemetry/store.js";
import type { Assets } from "../../uitoolkit/assets.js";
import type { Case } from "../case.js";
import { describeRange, isWithin, listOf, occursIn, type Range } from "../patterns.js";

/** What one attempt at a case came to. */
export interface EvaluatorContext {
  case: Case;
  before: Assets;
  after: Assets;
  /** Without the `.meta` files. */
  changes: readonly Change[];
  /** The last thing that the agent said. */
  answer: string;
  /** Of every turn. Absent in `eval verify`, where no agent runs. */
  spans: readonly SpanRecord[] | undefined;
}

/** The built-in evaluators know a little more. */
export interface Evidence extends EvaluatorContext {
  after: Workspace;
  /** False for the single agent, of which nothing about specialists can be asked. */
  hasSpecialists: boolean;
  judge?: Model | undefined;
  signal?: AbortSignal | undefined;
}

export interface Verdict {
  /** Absent for a plain score or label, which decides nothing. */
  passed?: boolean;
  value?: number;
  label?: string;
  reason?: string;
}

/** A custom evaluator. A boolean is an assertion, a number a score, a string a label; `undefined` skips it. */
export type Evaluator<Options = unknown> = (
  context: EvaluatorContext,
  options: Options,
) => Awaitable<Verdict | boolean | number | string | undefined>;

export type BuiltIn<Spec> = (spec: Spec, evidence: Evidence) => Awaitable<Verdict | undefined>;

type Awaitable<T> = T | Promise<T>;

const MAX_PROBLEMS = 5;

export function verdictOf(problems: readonly string[]): Verdict {
  if (problems.length === 0) return { passed: true };
  return { passed: false, reason: [...new Set(problems)].slice(0, MAX_PROBLEMS).join("\n") };
}

/** The problems of whichever candidate comes nearest, so none if one of them has none. */
export function fewest(candidates: readonly string[][], ifNone: string): string[] {
  return candidates.toSorted((a, b) => a.length - b.length)[0] ?? [ifNone];
}

export function unless(holds: boolean, problem: string): string[] {
  return holds ? [] : [problem];
}

export function outOfRange(what: string, value: number, range: Range | undefined, tolerance = 0): string[] {
  if (range === undefined || isWithin(range, value, tolerance)) return [];
  return [`${what}: ${Number(value.toFixed(4))}, expected ${describeRange(range)}.`];
}

export function contentProblems(
  subject: string,
  text: string,
  { contains, lacks }: { contains?: string | string[]; lacks?: string | string[] },
): string[] {
  return [
    ...listOf(contains).flatMap((pattern) => unless(occursIn(pattern, text), `${subject} lacks ${pattern}`)),
    ...listOf(lacks).flatMap((pattern) => unless(!occursIn(pattern, text), `${subject} contains ${pattern}`)),
  ];
}
