import { existsSync } from "node:fs";
import type { ModelChoice, ModelOptions } from "../agents/task/models.js";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { installedPath } from "../installation.js";
import { type Model, ModelError } from "../models/model.js";
import { loadReplay, Recorder, type Replay } from "../models/recording.js";
import { createModel } from "../models/registry.js";
import { readSettings, SETTINGS_PATH, type Settings } from "../project/settings.js";
import { flushEvaluations } from "../telemetry/evaluation.js";
import { totalsOf } from "../telemetry/totals.js";
import { doWork, failedTask, isOwnFailure, type Judgement, type Judging, judgeWork } from "./attempt.js";
import { Budget } from "./budget.js";
import { type Case, turnsOf } from "./case.js";
import { DESIGNS } from "./designs.js";
import { loadCustom } from "./evaluators/custom.js";
import { emitScores } from "./events.js";
import { differenceFrom, recordedEnding, recordingPath, saveEnding } from "./recordings.js";
import { type Attempt, distinct, type EvalRun, keyOf, spansOf } from "./results.js";
import { labelOf, type Variant } from "./variants.js";

const DEFAULT_TIMEOUT_SECONDS = 600;
const DEFAULT_CONCURRENCY = 4;
/** Our own folder is no Unity project, so these are the defaults. */
const NO_SETTINGS = readSettings({ root: installedPath(".") });

export interface EvalOptions extends Pick<ModelOptions, "vision" | "env">, Pick<Judging, "pictures" | "signal"> {
  /** By default the team, on the default models. In a replay, every design that is recorded. */
  variants?: readonly Variant[] | undefined;
  /** Their models, prices and limits hold for every case. */
  settings?: Settings | undefined;
  judgeModel?: ModelChoice | undefined;
  repeats?: number | undefined;
  concurrency?: number | undefined;
  /** For one attempt. */
  timeoutSeconds?: number | undefined;
  /** In US dollars, for the whole run. */
  maxCost?: number | undefined;
  /** Saves each attempt's replies in this folder, with `note`. */
  record?: { folder: string; note?: string | undefined } | undefined;
  /** Takes the replies from this folder. `update` saves how each case ends now as its expected ending. */
  replay?: { folder: string; update?: boolean | undefined } | undefined;
  /** The attempts of an interrupted run. Those that came to a verdict are not made again. */
  earlier?: readonly Attempt[] | undefined;
  /** Is given each attempt as it ends, and the run so far. */
  onAttempt?: ((attempt: Attempt, run: EvalRun) => void) | undefined;
}

interface Job {
  own: Case;
  variant: Variant;
  about: Pick<Attempt, "name" | "target" | "tags" | "tasks" | "design" | "variant" | "repeat">;
  replay: Replay | undefined;
}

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

/** Nothing, if the run was stopped meanwhile. */
async function attemptJob(
  { own, variant, about, replay }: Job,
  options: EvalOptions,
  budget: Budget,
  judging: Judging & { signal: AbortSignal },
): Promise<Attempt | undefined> {
  const { record, settings = NO_SETTINGS, vision, env, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), Math.min(timeoutSeconds * 1000, 2 ** 31 - 1));
  const signal = AbortSignal.any([judging.signal, timeout.signal]);
  const recorder = record && new Recorder({ task: about.tasks.join("\n"), note: record.note });
  const wrapModel = (model: Model): Model => budget.wrap(recorder?.wrap(model) ?? model);
  const models = { model: replay ?? variant.model, specialistModel: replay ?? variant.specialistModel };

  const unjudged: Judgement = { outcome: "error", scores: [], pictures: [] };
  let attempt: Attempt = { ...about, ...unjudged, answer: "", changes: [], traces: [] };
  let modelFailed = false;
  try {
    // The run says which models work, and the case which findings count.
    const { rules } = own.project ? readSettings({ root: own.project }) : NO_SETTINGS;
    const start = { ...own, files: { [SETTINGS_PATH]: JSON.stringify({ ...settings, rules }), ...own.files } };
    const work = await doWork(start, about.design, { ...models, wrapModel, vision, env, signal });
    const { cause, ...kept } = work;
    attempt = { ...attempt, ...kept };
    modelFailed = cause instanceof ModelError;
    if (!work.error) Object.assign(attempt, await judgeWork(own, about.design, work, { ...judging, signal }));
    else if (isOwnFailure(work)) Object.assign(attempt, failedTask(work));
  } catch (error) {
    if (!signal.aborted && !(error instanceof PanelwrightError)) throw error;
    attempt.error = messageOf(error);
  } finally {
    clearTimeout(timer);
  }
  if (attempt.outcome === "error" && judging.signal.aborted) return undefined;
  if (attempt.outcome === "error" && timeout.signal.aborted) {
    attempt.error = `It took more than ${timeoutSeconds} s. Raise the timeout.`;
  }
  // What a model wrote is kept even if an evaluator broke, but an outage is no part of the record.
  if (record && attempt.scores.length > 0) {
    recorder?.save(recordingPath(record.folder, about.design, about.name));
    saveEnding(record.folder, attempt);
  }
  return options.replay ? comparedWithRecording(attempt, options.replay, modelFailed) : attempt;
}

function comparedWithRecording(
  attempt: Attempt,
  { folder, update }: NonNullable<EvalOptions["replay"]>,
  modelFailed: boolean,
): Attempt {
  const recorded = recordedEnding(folder, attempt);
  // A recording that has run out of replies says nothing about the model.
  const ranOut = modelFailed && differenceFrom(recorded, attempt) !== undefined;
  const ended: Attempt = ranOut ? { ...attempt, outcome: "error", scores: [] } : attempt;
  if (!update || ended.outcome === "error") return { ...ended, differs: differenceFrom(recorded, ended) };
  saveEnding(folder, ended);
  return ended;
}
