import type { SpanRecord } from "../telemetry/store.js";
import { totalsOf } from "../telemetry/totals.js";
import { isModelRequest, sequentialDepth } from "../telemetry/tree.js";
import { TARGETS } from "./case.js";
import { hasSpecialists } from "./designs.js";
import { secondsOf } from "./evaluators/spans.js";
import { noticesOf } from "./notices.js";
import { type Attempt, distinct, type EvalRun, spansOf } from "./results.js";
import { agentOf, setbacksIn } from "./setbacks.js";
import { SPECIALISTS } from "./specs.js";
import { allPass, anyPasses, confidenceInterval, mean } from "./statistics.js";

/** Rates are means over cases, from 0 to 1. Use and cost are means over attempts. Errors are in neither. */
export interface Row {
  /** A target, `all`, or a specialist's share of the system's cases, such as `uss in system`. */
  group: string;
  cases: number;
  errors: number;
  firstTry: number;
  passRate: number;
  /** Repeats of one case are not independent, so this counts cases. */
  interval: [low: number, high: number];
  /** For k from 1 to the fewest attempts that a case has. */
  passAtK: number[];
  passAllK: number[];
  requests: number;
  depth: number;
  inputTokens: number;
  outputTokens: number;
  /** In US dollars; null when a price is unknown. */
  cost: number | null;
  seconds: number;
}

interface VariantSummary {
  variant: string;
  rows: Row[];
}

export interface Summary {
  attempts: number;
  passed: number;
  failed: number;
  errors: number;
  /** Of the attempts, errors too. A judge's is not in it. */
  cost: number | null;
  /** What a reader must know before trusting the figures. */
  notices: string[];
  variants: VariantSummary[];
  /** With several variants: each over just the cases that all of them have a verdict on. */
  headToHead: Row[];
}

/** An attempt, or one specialist's share of it. */
interface Sample {
  name: string;
  outcome: Attempt["outcome"];
  retried: boolean;
  spans: SpanRecord[];
}

export function passedFirstTry(attempt: Attempt): boolean {
  return attempt.outcome === "passed" && !whole(attempt).retried;
}

function whole(attempt: Attempt): Sample {
  const spans = spansOf(attempt);
  return { name: attempt.name, outcome: attempt.outcome, retried: setbacksIn(spans).length > 0, spans };
}

/** A specialist has a share where it ran, and something that decides the case is about its work. */
function shareOf(agent: string, attempt: Attempt): Sample[] {
  const all = spansOf(attempt);
  const spans = all.filter((span) => isModelRequest(span) && agentOf(span) === agent);
  const verdicts = attempt.scores
    .filter((score) => score.agent === agent && score.required && ["passed", "failed"].includes(score.outcome))
    .map(({ outcome }) => outcome);
  if (spans.length === 0 || verdicts.length === 0) return [];
  const outcome = verdicts.includes("failed") ? "failed" : "passed";
  return [{ name: attempt.name, outcome, retried: setbacksIn(all).includes(agent), spans }];
}

function rowOf(group: string, samples: readonly Sample[]): Row {
  const scored = samples.filter(({ outcome }) => outcome !== "error");
  const cases = distinct(scored.map(({ name }) => name)).map((name) => {
    const own = scored.filter((sample) => sample.name === name);
    const passes = own.filter(({ outcome }) => outcome === "passed");
    return { attempts: own.length, passes: passes.length, first: passes.filter(({ retried }) => !retried).length };
  });
  const ks = Array.from(
    { length: cases.length && Math.min(...cases.map(({ attempts }) => attempts)) },
    (_, k) => k + 1,
  );
  const overK = (chance: typeof allPass): number[] =>
    ks.map((k) => mean(cases.map(({ passes, attempts }) => chance(passes, attempts, k))));
  const passRate = mean(cases.map(({ passes, attempts }) => passes / attempts));
  const totals = totalsOf(scored.flatMap(({ spans }) => spans));
  const each = (total: number): number => total / (scored.length || 1);
  return {
    group,
    cases: cases.length,
    errors: samples.length - scored.length,
    firstTry: mean(cases.map(({ first, attempts }) => first / attempts)),
    passRate,
    interval: confidenceInterval(passRate, cases.length),
    passAtK: overK(anyPasses),
    passAllK: overK(allPass),
    requests: each(totals.requests),
    depth: mean(scored.map(({ spans }) => sequentialDepth(spans))),
    inputTokens: each(totals.inputTokens),
    outputTokens: each(totals.outputTokens),
    cost: totals.cost === null ? null : each(totals.cost),
    seconds: mean(scored.map(({ spans }) => secondsOf(spans))),
  };
}

export function rowsOf(attempts: readonly Attempt[]): Row[] {
  const system = attempts.filter(({ target, design }) => target === "system" && hasSpecialists(design));
  const groups: (readonly [string, Sample[]])[] = [
    ...TARGETS.map((target) => [target, attempts.filter((each) => each.target === target).map(whole)] as const),
    ...SPECIALISTS.map((agent) => [`${agent} in system`, system.flatMap((each) => shareOf(agent, each))] as const),
    ["all", attempts.map(whole)],
  ];
  return groups.filter(([, samples]) => samples.length > 0).map(([group, samples]) => rowOf(group, samples));
}

export function summarizeRun(run: EvalRun): Summary {
  const { cases } = run;
  const labels = distinct(cases.map(({ variant }) => variant));
  const of = (label: string): Attempt[] => cases.filter(({ variant }) => variant === label);
  const withOutcome = (wanted: Attempt["outcome"]): number => cases.filter(({ outcome }) => outcome === wanted).length;
  const scored = labels.map(
    (label) => new Set(of(label).flatMap((each) => (each.outcome === "error" ? [] : each.name))),
  );
  const isShared = ({ name }: Attempt): boolean => scored.every((names) => names.has(name));
  return {
    attempts: cases.length,
    passed: withOutcome("passed"),
    failed: withOutcome("failed"),
    errors: withOutcome("error"),
    cost: totalsOf(cases.flatMap(spansOf)).cost,
    notices: noticesOf(run),
    variants: labels.map((variant) => ({ variant, rows: rowsOf(of(variant)) })),
    headToHead:
      labels.length > 1 && cases.some(isShared)
        ? labels.map((label) => rowOf(label, of(label).filter(isShared).map(whole)))
        : [],
  };
}
