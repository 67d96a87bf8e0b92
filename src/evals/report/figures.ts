import type { Attempt } from "../results.js";
import { describeScore, requiredWith } from "../score.js";
import type { Row } from "../summary.js";

// Wording and rounding that the reports share.

export function percent(rate: number): string {
  return `${Math.round(rate * 100)}%`;
}

export function dollars(cost: number | null): string {
  if (cost === null) return "unknown";
  return cost > 0 && cost < 0.0001 ? "<$0.0001" : `$${cost.toFixed(cost < 1 ? 4 : 2)}`;
}

export function whole(amount: number): string {
  return Math.round(amount).toLocaleString("en-US");
}

interface Column {
  heading: string;
  cell: (row: Row) => string;
}

export function columnsFor(rows: readonly Row[]): Column[] {
  const scored = rows.filter(({ cases }) => cases > 0);
  const k = scored.length > 0 ? Math.min(...scored.map(({ passAtK }) => passAtK.length)) : 0;
  const figures: Column[] = [
    { heading: "first try", cell: ({ firstTry }) => percent(firstTry) },
    { heading: "passed", cell: ({ passRate }) => percent(passRate) },
    { heading: "95% CI", cell: ({ interval }) => interval.map(percent).join("–").replace("%", "") },
    ...(k > 1
      ? [
          { heading: `pass@${k}`, cell: ({ passAtK }: Row) => percent(passAtK[k - 1] ?? 0) },
          { heading: `pass^${k}`, cell: ({ passAllK }: Row) => percent(passAllK[k - 1] ?? 0) },
        ]
      : []),
    { heading: "requests", cell: ({ requests }) => requests.toFixed(1) },
    { heading: "depth", cell: ({ depth }) => depth.toFixed(1) },
    { heading: "tokens in", cell: ({ inputTokens }) => whole(inputTokens) },
    { heading: "out", cell: ({ outputTokens }) => whole(outputTokens) },
    { heading: "cost", cell: ({ cost }) => dollars(cost) },
  ];
  return [
    { heading: "cases", cell: ({ cases }) => `${cases}` },
    ...(rows.some(({ errors }) => errors > 0) ? [{ heading: "errors", cell: ({ errors }: Row) => `${errors}` }] : []),
    ...figures.map(({ heading, cell }) => ({ heading, cell: (row: Row) => (row.cases > 0 ? cell(row) : "–") })),
  ];
}

export function titleOf({ name, repeat }: Attempt): string {
  return repeat > 1 ? `${name} #${repeat}` : name;
}

/** Why an attempt did not pass. */
export function reasonsOf({ outcome, scores, error }: Attempt): string[] {
  if (error) return [error];
  return outcome === "passed" ? [] : requiredWith(outcome, scores).map(describeScore);
}
