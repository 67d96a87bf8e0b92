import { messageOf, PanelwrightError } from "../errors.js";
import { type Model, ModelError } from "../models/model.js";
import { Recorder, type Replay } from "../models/recording.js";
import { readSettings, SETTINGS_PATH } from "../project/settings.js";
import { doWork, failedTask, isOwnFailure, type Judgement, type Judging, judgeWork } from "./attempt.js";
import type { Budget } from "./budget.js";
import type { Case } from "./case.js";
import { type EvalOptions, NO_SETTINGS } from "./options.js";
import { differenceFrom, recordedEnding, recordingPath, saveEnding } from "./recordings.js";
import type { Attempt } from "./results.js";
import type { Variant } from "./variants.js";

const DEFAULT_TIMEOUT_SECONDS = 600;

/** One attempt that is still to be made: a case, by a variant. */
export interface Job {
  own: Case;
  variant: Variant;
  about: Pick<Attempt, "name" | "target" | "tags" | "tasks" | "design" | "variant" | "repeat">;
  replay: Replay | undefined;
}

/** Nothing, if the run was stopped meanwhile. */
export async function attemptJob(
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
