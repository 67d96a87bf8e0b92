import type { CaseChange, Comparison } from "../../evals/compare.js";
import { columnsFor, dollars, percent, reasonsOf, titleOf } from "../../evals/report/figures.js";
import type { Attempt, EvalRun } from "../../evals/results.js";
import { type Row, summarizeRun } from "../../evals/summary.js";
import { table } from "../table.js";
import { colors, count, plain } from "../terminal.js";

const BAR_WIDTH = 24;
const LONGEST_REASON = 200;
const MARKS = { passed: colors.green("✓"), failed: colors.red("✗"), error: colors.yellow("!") };

/** In a terminal, a bar that is drawn over itself. In a log, a line for each attempt. */
export function progressLine(attempt: Attempt, { cases, unfinished }: EvalRun, isTerminal: boolean): string {
  const place = `${cases.length}/${cases.length + unfinished}`;
  if (!isTerminal) return `${place} ${attempt.outcome} ${titleOf(attempt)}, ${plain(attempt.variant)}\n`;
  const bar = "█".repeat(Math.round((BAR_WIDTH * cases.length) / (cases.length + unfinished))).padEnd(BAR_WIDTH, "░");
  const tally = Object.entries(MARKS).map(
    ([outcome, mark]) => `${mark} ${cases.filter((each) => each.outcome === outcome).length}`,
  );
  return `\r\x1b[K${bar} ${place}  ${tally.join("  ")}`;
}

export function formatRun(run: EvalRun): string {
  const { notices, variants, headToHead, passed, failed, errors, cost } = summarizeRun(run);
  const differing = run.cases.filter(({ differs }) => differs).length;
  const total = `${passed} passed, ${failed} failed, ${count(errors, "error")}.`;
  return [
    notices.map((notice) => colors.yellow(plain(notice))),
    run.cases.filter(({ outcome, differs }) => outcome !== "passed" || differs).flatMap(problemLines),
    ...variants.map(({ variant, rows }) => [colors.bold(plain(variant)), scoreTable("target", rows)]),
    headToHead.length > 0
      ? [colors.bold("Head to head, on the cases that all have"), scoreTable("variant", headToHead)]
      : [],
    [
      colors.dim("Requests, depth, tokens and cost are means for one case."),
      run.replay
        ? `Replay: ${total} ${differing > 0 ? `Not as recorded: ${differing}.` : "None ended otherwise than recorded."}`
        : `${total} Cost: ${dollars(cost)}.`,
    ],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function problemLines(attempt: Attempt): string[] {
  const { outcome, variant, differs } = attempt;
  const lines = reasonsOf(attempt).flatMap((reason) => plain(reason).split("\n", 2));
  return [
    `${MARKS[outcome]} ${plain(titleOf(attempt))} ${colors.dim(plain(variant))}`,
    ...(differs ? [`    ${colors.yellow(plain(differs))}`] : []),
    ...lines.map((line) => `    ${line.length > LONGEST_REASON ? `${line.slice(0, LONGEST_REASON)}…` : line}`),
  ];
}

function scoreTable(heading: string, rows: readonly Row[]): string {
  const columns = columnsFor(rows);
  return table(
    [heading, ...columns.map((column) => column.heading)],
    rows.map((row) => [plain(row.group), ...columns.map(({ cell }) => cell(row))]),
  );
}

export function formatComparison({ variants, notices, regressed }: Comparison): string {
  const changeLines = (label: string, changes: readonly CaseChange[]): string[] =>
    changes.map(({ name, before, after }) => `${label} ${plain(name)}: ${percent(before)} → ${percent(after)}`);
  const sections = variants.flatMap(({ before, after, groups, better, worse, chance, unmatched }) => {
    const columns = columnsFor([]).filter(({ heading }) => !["cases", "95% CI"].includes(heading));
    const rows = groups.map((group) => [
      group.after.group,
      `${group.after.cases}`,
      ...columns.map(({ cell }) => [...new Set([group.before, group.after].map(cell))].join(" → ")),
    ]);
    return [
      colors.bold(plain(before === after ? before : `${before} → ${after}`)),
      table(["target", "cases", ...columns.map(({ heading }) => heading)], rows),
      ...changeLines(colors.green("better"), better),
      ...changeLines(colors.red("worse "), worse),
      `${better.length} better, ${worse.length} worse (sign test: p = ${chance.toFixed(2)}).`,
      ...(unmatched.length > 0 ? [`Left out, with a verdict in only one run: ${plain(unmatched.join(", "))}.`] : []),
      "",
    ];
  });
  const verdict = regressed ? colors.red("Regression.") : colors.green("No regression.");
  return [...notices.map((notice) => colors.yellow(plain(notice))), ...sections, verdict].join("\n");
}
