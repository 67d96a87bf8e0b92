import { existsSync } from "node:fs";
import { InputError } from "../errors.js";
import { loadReplay } from "../models/recording.js";
import { createModel } from "../models/registry.js";
import { flushEvaluations } from "../telemetry/evaluation.js";
import { totalsOf } from "../telemetry/totals.js";
import { Budget } from "./budget.js";
import { type Case, turnsOf } from "./case.js";
import { DESIGNS } from "./designs.js";
import { loadCustom } from "./evaluators/custom.js";
import { emitScores } from "./events.js";
import { attemptJob, type Job } from "./job.js";
import { type EvalOptions, NO_SETTINGS } from "./options.js";
import { recordingPath } from "./recordings.js";
import { distinct, type EvalRun, keyOf, spansOf } from "./results.js";
import { labelOf, type Variant } from "./variants.js";

const DEFAULT_CONCURRENCY = 4;

/** Does and scores every case with every variant. If it is stopped, it returns what it has. */
export async function runEval(cases: readonly Case[], options: EvalOptions = {}): Promise<EvalRun> {
  const { concurrency = DEFAULT_CONCURRENCY, earlier = [], judgeModel, env, settings } = options;
  const jobs = planJobs(cases, options);
  for (const { evaluators, source } of cases) {
    for (const { custom } of evaluators) if (custom) await loadCustom(custom, source);
  }
  const planned = new Set(jobs.map(({ about }) => keyOf(about)));
  const stranger = earlier.find((attempt) => !planned.has(keyOf(attempt)));
  if (stranger) {
    throw new InputError(
      `The run to resume has ${stranger.name} by ${stranger.variant}, and this one does not. Give the same cases, models and repeats.`,
    );
  }
  const done = new Map(earlier.filter(({ outcome }) => outcome !== "error").map((each) => [keyOf(each), each]));
  const open = jobs.filter(({ about }) => !done.has(keyOf(about)));
  for (const { about } of open) {
    const path = options.record && recordingPath(options.record.folder, about.design, about.name);
    if (path && existsSync(path))
      throw new InputError(`${path} is recorded already. Leave the case out, or delete the file.`);
  }
  const budget = new Budget(options.maxCost, totalsOf(earlier.flatMap(spansOf)).cost ?? 0);
  const crash = new AbortController();
  const signal = AbortSignal.any([budget.signal, crash.signal, ...(options.signal ? [options.signal] : [])]);
  const judge =
    typeof judgeModel === "string" ? createModel(judgeModel, { env, prices: settings?.prices }) : judgeModel;
  const judging = { judge: judge && budget.wrap(judge), pictures: options.pictures, signal };

  const head = { startedAt: new Date().toISOString(), replay: options.replay && aboutReplay(cases, jobs), shards: [] };
  const soFar = (): EvalRun => ({
    ...head,
    unfinished: jobs.length - done.size,
    cases: jobs.flatMap(({ about }) => done.get(keyOf(about)) ?? []),
  });
  // The workers share one iterator, so each job is taken once.
  const queue = open.values();
  const work = async (): Promise<void> => {
    for (const job of queue) {
      const attempt = signal.aborted ? undefined : await attemptJob(job, options, budget, judging);
      if (!attempt) return;
      done.set(keyOf(attempt), attempt);
      await emitScores(attempt);
      options.onAttempt?.(attempt, soFar());
    }
  };
  // If one worker cannot go on, the others must not go on spending.
  await Promise.all(Array.from({ length: concurrency }, () => work().catch((error: unknown) => crash.abort(error))));
  await flushEvaluations();
  crash.signal.throwIfAborted();
  const stopped = budget.signal.aborted ? String(budget.signal.reason) : "It was interrupted.";
  return { ...soFar(), stopped: done.size < jobs.length ? stopped : undefined };
}

function planJobs(cases: readonly Case[], options: EvalOptions): Job[] {
  const { replay, record, repeats = 1, env, settings = NO_SETTINGS } = options;
  const variants = options.variants ?? (replay ? DESIGNS : (["multi"] as const)).map((design): Variant => ({ design }));
  const labelled = new Map(
    variants.map((each) => [replay ? `${each.design} (replay)` : labelOf(each, settings, env), each]),
  );
  const designs = [...labelled.values()].map(({ design }) => design);
  if ((record || replay) && (repeats > 1 || distinct(designs).length < designs.length)) {
    throw new InputError("There is one recording for each case and design. Use one model, and no repeats.");
  }
  if (replay && !existsSync(replay.folder)) {
    throw new InputError(`${replay.folder} does not exist. Name a folder that \`eval --record\` has filled.`);
  }
  return cases.flatMap((own) =>
    [...labelled].flatMap(([label, variant]) => {
      const { name, target, tags } = own;
      const { design } = variant;
      const path = replay && recordingPath(replay.folder, design, name);
      if (path && !existsSync(path)) return [];
      const tasks = turnsOf(own).map(({ task }) => task);
      return Array.from({ length: repeats }, (_, index) => ({
        own,
        variant,
        about: { name, target, tags, tasks, design, variant: label, repeat: index + 1 },
        replay: path ? loadReplay(path) : undefined,
      }));
    }),
  );
}

function aboutReplay(cases: readonly Case[], jobs: readonly Job[]): EvalRun["replay"] {
  return {
    models: distinct(jobs.flatMap(({ replay }) => replay?.models ?? [])),
    notes: distinct(jobs.flatMap(({ replay }) => replay?.note ?? [])),
    unrecorded: cases.filter((own) => !jobs.some((job) => job.own === own)).map(({ name }) => name),
  };
}
