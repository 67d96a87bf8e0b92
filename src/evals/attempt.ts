import type { ModelOptions } from "../agents/task/models.js";
import { pictureOf, previewChanges } from "../agents/task/pictures.js";
import type { TaskReport } from "../agents/task/report.js";
import { runTaskAs } from "../agents/task/run-task.js";
import { PanelwrightError } from "../errors.js";
import { type Model, ModelError } from "../models/model.js";
import { readTrace, type Trace } from "../telemetry/store.js";
import { isAgentRun, isModelRequest } from "../telemetry/tree.js";
import { type Case, turnsOf } from "./case.js";
import { type DesignName, designFor, hasSpecialists } from "./designs.js";
import { type Attempt, spansOf } from "./results.js";
import { inSandbox, RestoredWorkspace } from "./sandbox.js";
import { requiredWith, type Score, scoreResult } from "./score.js";
import { agentOf } from "./setbacks.js";
import { SPECIALISTS } from "./specs.js";

const PICTURE_WIDTH = 960;

/** What the agents left behind, before anyone has judged it. */
type Work = Pick<Attempt, "answer" | "changes" | "traces" | "error"> & {
  /** Why the task failed, as it was thrown. */
  cause?: unknown;
};

export type Judgement = Pick<Attempt, "outcome" | "scores" | "pictures">;

export interface Judging {
  judge?: Model | undefined;
  /** Whether to draw the changed documents, for the HTML report. */
  pictures?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

/** Does the case's turns in a project of its own, and stops at the first that fails. */
export function doWork(own: Case, design: DesignName, options: ModelOptions & { signal: AbortSignal }): Promise<Work> {
  return inSandbox(own, async ({ project, changes }) => {
    const traces: Trace[] = [];
    let cause: unknown;
    let report: TaskReport | undefined;
    const onFailure = (error: unknown): void => {
      cause = error;
    };
    for (const { task, mode } of turnsOf(own)) {
      report = await runTaskAs({ ...designFor(design, own), onFailure }, task, {
        ...options,
        project: project.root,
        mode,
        conversationId: report?.conversationId,
        approve: () => true,
      });
      traces.push(readTrace(project.statePath("traces"), report.traceId));
      if (report.status === "failed" || report.status === "cancelled") {
        return { answer: "", changes: changes(), traces, error: report.error ?? "It was stopped.", cause };
      }
    }
    return { answer: report?.summary ?? "", changes: changes(), traces };
  });
}

/** Whether a failure is the agents' own. An outage is not, nor a key that never worked, nor a bug of ours. */
export function isOwnFailure(work: Work): boolean {
  const { cause } = work;
  if (!(cause instanceof ModelError)) return cause instanceof PanelwrightError;
  const requests = spansOf(work).filter(isModelRequest);
  const answered = new Set(requests.filter(({ error }) => !error).map(({ name }) => name));
  return !cause.transient && requests.every(({ name, error }) => error !== cause.message || answered.has(name));
}

/** The score of a task that failed. It goes to the specialist that gave up, or else that worked last. */
export function failedTask(work: Work): Judgement {
  const runs = spansOf({ traces: work.traces.slice(-1) })
    .filter((span) => isAgentRun(span) && SPECIALISTS.some((name) => name === agentOf(span)))
    .sort((a, b) => a.end - b.end);
  const leadFailed = spansOf(work).some((span) => isAgentRun(span) && span.error);
  const culprit = runs.find(({ error }) => error) ?? (leadFailed ? undefined : runs.at(-1));
  const agent = culprit && agentOf(culprit);
  return {
    outcome: "failed",
    scores: [{ name: "task", kind: "task", agent, outcome: "failed", required: true, value: 0, reason: work.error }],
    pictures: [],
  };
}

/** Scores from the saved form of the work, so that scoring it again later gives the same result. */
export function judgeWork(own: Case, design: DesignName, work: Work, judging: Judging): Promise<Judgement> {
  return inSandbox(own, async ({ project }) => {
    const after = new RestoredWorkspace(project, work.changes);
    const scores = await scoreResult({
      case: own,
      before: after.base,
      after,
      changes: work.changes.filter(({ path }) => !path.endsWith(".meta")),
      answer: work.answer,
      spans: spansOf(work),
      hasSpecialists: hasSpecialists(design),
      judge: judging.judge,
      signal: judging.signal,
    });
    const pictures: Attempt["pictures"] = [];
    for (const { document, preview } of judging.pictures ? await previewChanges(after) : []) {
      const png = await pictureOf(preview, PICTURE_WIDTH);
      if (png) pictures.push({ document, png: Buffer.from(png).toString("base64") });
    }
    return { outcome: outcomeOf(scores), scores, pictures };
  });
}

export function outcomeOf(scores: readonly Score[]): Attempt["outcome"] {
  if (requiredWith("failed", scores).length > 0) return "failed";
  return requiredWith("error", scores).length > 0 ? "error" : "passed";
}
