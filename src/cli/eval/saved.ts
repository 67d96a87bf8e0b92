import { join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { compareRuns } from "../../evals/compare.js";
import { loadDataset } from "../../evals/dataset.js";
import { priceRun } from "../../evals/reprice.js";
import { rescoreRun } from "../../evals/rescore.js";
import { type EvalRun, mergeRuns } from "../../evals/results.js";
import { type Filter, selectCases } from "../../evals/selection.js";
import { holdsRun, jsonReport, loadRun, PAGE, saveRun } from "../../evals/store.js";
import { createModel } from "../../models/registry.js";
import { openProject } from "../../project/project.js";
import { readSettings, type Settings } from "../../project/settings.js";
import { withSavedKeys } from "../../server/keys.js";
import { type CommonOptions, printResult } from "../command.js";
import { requireWritable } from "../writable.js";
import { formatComparison, formatRun } from "./format.js";
import type { CompareFlags, ReportFlags } from "./options.js";

export function settingsOf({ project }: CommonOptions): Settings | undefined {
  return project === undefined ? undefined : readSettings(openProject(project));
}

/** A replay has passed if every case ended as recorded; any other run, if every case passed. */
export function hasPassed({ replay, cases, unfinished }: EvalRun): boolean {
  return (
    unfinished === 0 &&
    cases.every(({ outcome, differs }) => (replay ? !differs && outcome !== "error" : outcome === "passed"))
  );
}

export function present(run: EvalRun, flags: ReportFlags): void {
  const saved = flags.out ? `\nReport: ${resolve(join(flags.out, PAGE))}` : "";
  printResult(flags, jsonReport(run), () => formatRun(run) + saved);
}

function filtered(run: EvalRun, filter: Filter): EvalRun {
  return { ...run, cases: selectCases(run.cases, filter) };
}

/** A filtered or repriced report must not take the place of the run that it was made from. */
function requireFreeFolder({ out }: ReportFlags): void {
  if (out && holdsRun(out)) throw new InputError(`${out} holds a run already. Name another folder.`);
  if (out) requireWritable(out, "folder");
}

async function report(run: EvalRun, flags: ReportFlags): Promise<void> {
  const priced = flags.priceAs ? await priceRun(run, flags.priceAs, settingsOf(flags)?.prices) : run;
  if (flags.out) saveRun(flags.out, priced);
  present(priced, flags);
}

export async function merge(paths: string[], flags: ReportFlags): Promise<void> {
  requireFreeFolder(flags);
  await report(filtered(mergeRuns(paths.map(loadRun)), flags), flags);
}

export async function score(saved: string, datasets: string[], flags: ReportFlags): Promise<void> {
  requireFreeFolder(flags);
  const judge = flags.judgeModel ? createModel(flags.judgeModel, { env: withSavedKeys(process.env) }) : undefined;
  const run = await rescoreRun(filtered(loadRun(saved), flags), loadDataset(datasets), { judge });
  await report(run, flags);
  if (run.cases.some(({ outcome }) => outcome !== "passed")) process.exitCode = 1;
}

export function compare(before: string, after: string, flags: CompareFlags): void {
  const tolerance = flags.tolerance === undefined ? undefined : flags.tolerance / 100;
  const comparison = compareRuns(filtered(loadRun(before), flags), filtered(loadRun(after), flags), tolerance);
  printResult(flags, comparison, () => formatComparison(comparison));
  if (comparison.regressed) process.exitCode = 1;
}
