import { InputError } from "../errors.js";
import { type Attempt, distinct, type EvalRun } from "./results.js";
import { mean, signTest } from "./statistics.js";
import { type Row, rowsOf, summarizeRun } from "./summary.js";

export interface CaseChange {
  name: string;
  before: number;
  after: number;
}

/** One variant in two runs, over the cases that both have a verdict on. */
interface VariantComparison {
  before: string;
  after: string;
  groups: { before: Row; after: Row }[];
  better: CaseChange[];
  worse: CaseChange[];
  /** The sign test's p-value. */
  chance: number;
  /** Cases with a verdict in only one of the runs. */
  unmatched: string[];
}

export interface Comparison {
  regressed: boolean;
  notices: string[];
  variants: VariantComparison[];
}

/**
 * Any case that passes less often is a regression. With a `tolerance`, from 0 to 1, only a group's pass rate
 * that falls by more than it is one.
 */
export function compareRuns(before: EvalRun, after: EvalRun, tolerance?: number): Comparison {
  const labelsOf = ({ cases }: EvalRun): string[] => distinct(cases.map(({ variant }) => variant));
  const [first, second] = [labelsOf(before), labelsOf(after)];
  const scored = ({ cases }: EvalRun, label: string): Attempt[] =>
    cases.filter(({ variant, outcome }) => variant === label && outcome !== "error");
  const variants = first.flatMap((old) =>
    second
      .filter((label) => label === old || (first.length === 1 && second.length === 1))
      .map((label) => ({ before: old, after: label, ...compareAttempts(scored(before, old), scored(after, label)) }))
      .filter(({ groups }) => groups.length > 0),
  );
  if (variants.length === 0) {
    throw new InputError(
      "The runs have no case and variant in common. Compare runs of the same cases, each with one variant or both with the same ones.",
    );
  }
  const regressed = variants.some(({ worse, groups }) =>
    tolerance === undefined
      ? worse.length > 0
      : groups.some((group) => group.before.passRate - group.after.passRate > tolerance + 1e-9),
  );
  const notices = Object.entries({ Before: before, After: after }).flatMap(([side, run]) =>
    summarizeRun(run).notices.map((notice) => `${side}: ${notice}`),
  );
  return { regressed, notices, variants };
}

function compareAttempts(before: Attempt[], after: Attempt[]): Omit<VariantComparison, "before" | "after"> {
  const names = distinct([...before, ...after].map(({ name }) => name));
  const shared = names.filter((name) => [before, after].every((side) => side.some((each) => each.name === name)));
  const rateOf = (side: Attempt[], name: string): number =>
    mean(side.filter((each) => each.name === name).map(({ outcome }) => Number(outcome === "passed")));
  const changes = shared.map((name) => ({ name, before: rateOf(before, name), after: rateOf(after, name) }));
  const better = changes.filter((change) => change.after > change.before);
  const worse = changes.filter((change) => change.after < change.before);
  const sharedRows = (side: Attempt[]): Row[] => rowsOf(side.filter(({ name }) => shared.includes(name)));
  const newRows = sharedRows(after);
  return {
    groups: sharedRows(before).flatMap((old) =>
      newRows.filter(({ group }) => group === old.group).map((row) => ({ before: old, after: row })),
    ),
    better,
    worse,
    chance: signTest(better.length, worse.length),
    unmatched: names.filter((name) => !shared.includes(name)),
  };
}
