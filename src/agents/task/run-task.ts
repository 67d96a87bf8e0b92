import { InputError, messageOf, PanelwrightError } from "../../errors.js";
import type { ContentPart } from "../../models/messages.js";
import type { Model } from "../../models/model.js";
import { DiskAssets } from "../../project/disk-assets.js";
import { openProject, type Project } from "../../project/project.js";
import { readSettings } from "../../project/settings.js";
import { Workspace } from "../../project/workspace.js";
import { discoverSkills } from "../../skills/discover.js";
import type { SkillSource } from "../../skills/skill.js";
import { redact } from "../../telemetry/redact.js";
import { traceTask } from "../../telemetry/tracing.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Approver } from "../runtime/tool.js";
import { type UsageLimits, UsageMeter } from "../runtime/usage.js";
import { type Conversation, digestOf, loadConversation, newConversation, saveConversation } from "./conversation.js";
import { findDestination } from "./destination.js";
import { type Flow, taskFlow } from "./flow.js";
import { type Lead, orchestratorLead } from "./lead.js";
import { chooseModels, type ModelOptions } from "./models.js";
import { Proofs } from "./proofs.js";
import { emptyProposal, type Proposal, type TaskEvent, type TaskReport, type TaskStatus } from "./report.js";
import { TaskSkills } from "./skills.js";
import type { Mode, TaskState } from "./state.js";

const MAX_REQUEST_CHARACTERS = 50_000;

export interface TaskOptions extends ModelOptions {
  /** A folder in the Unity project; the working directory unless set. */
  project?: string | undefined;
  mode?: Mode | undefined;
  /** Decides on the proved change. Without it nothing is written: a dry run. */
  approve?: ((proposal: Proposal) => boolean | Promise<boolean>) | undefined;
  /** Decides on a call that acts at once rather than being staged, as in an open Editor. Without it, none runs. */
  approveCall?: Approver | undefined;
  /** Goes on with a saved conversation. */
  conversationId?: string | undefined;
  /** Images and notes that go with the request. */
  attachments?: readonly ContentPart[] | undefined;
  /** Over those in the project's settings. */
  limits?: UsageLimits | undefined;
  /** Keeps prompts and replies in the trace. */
  traceContent?: boolean | undefined;
  signal?: AbortSignal | undefined;
  onEvent?: ((event: TaskEvent) => void) | undefined;
}

/** How a task is done. Evals vary it, to measure what each part of the design is worth. */
export interface Design {
  lead: Lead;
  proofs: boolean;
  /** All, unless set. */
  skillSources?: readonly SkillSource[];
  /** Is told why a task failed, which the report has only as text. */
  onFailure?: (error: unknown) => void;
}

/** Does one task. Unusable input throws before anything is spent; every later failure is in the report. */
export function runTask(request: string, options: TaskOptions = {}): Promise<TaskReport> {
  return runTaskAs({ lead: orchestratorLead, proofs: true }, request, options);
}

export async function runTaskAs(design: Design, typed: string, options: TaskOptions): Promise<TaskReport> {
  requireUsable(typed);
  // A pasted key must reach neither a model nor the journal.
  const request = redact(typed);
  const { mode = "agent", attachments = [], signal = new AbortController().signal, onEvent, approve } = options;
  const project = openProject(options.project);
  const settings = readSettings(project);
  const conversation = options.conversationId ? loadConversation(project, options.conversationId) : newConversation();
  const staging: Staging = { workspace: new Workspace(project), sceneOperations: [] };
  const deps: TaskState = {
    mode,
    dryRun: approve === undefined,
    models: chooseModels(options, settings),
    staging,
    skills: new TaskSkills(discoverSkills(project, design.skillSources), request),
    proofs: design.proofs ? new Proofs(staging, settings.rules) : undefined,
    pictureOffered: false,
    cleanUps: [],
  };
  const given = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
  const meter = new UsageMeter({ ...settings.limits, ...Object.fromEntries(given) });
  const actedAtOnce: string[] = [];
  const approveCall: Approver = async (call, agent) => {
    const verdict = (await options.approveCall?.(call, agent)) ?? false;
    if (verdict === true) actedAtOnce.push(call.name);
    return verdict;
  };
  const context = { deps, meter, signal, onEvent, approve: approveCall };
  const proposal = emptyProposal();

  const tracing = { directory: project.statePath("traces"), recordContent: options.traceContent };
  let traceId = "";
  const ending = await traceTask(tracing, async (id) => {
    traceId = id;
    const destination = await findDestination(project, signal, (message) => onEvent?.({ type: "progress", message }));
    deps.cleanUps.push(() => destination.close());
    staging.activeScene = destination.activeScene;
    const { lead } = design;
    const flow = {
      request,
      attachments,
      traceId,
      lead,
      context,
      conversation,
      destination,
      approve,
      proposal,
      mends: 0,
    };
    return { status: await follow(flow, options) };
  }).catch((error: unknown): Pick<TaskReport, "status" | "error"> => {
    if (signal.aborted) return { status: "cancelled" };
    design.onFailure?.(error);
    // What we did not foresee is a bug, and its stack is what a report of it needs.
    const text = error instanceof PanelwrightError || !(error instanceof Error) ? messageOf(error) : error.stack;
    return { status: "failed", error: redact(text ?? messageOf(error)) };
  });
  await Promise.allSettled(deps.cleanUps.map((cleanUp) => cleanUp()));

  const hasChange = ["applied", "proposed", "rejected"].includes(ending.status);
  const report: TaskReport = {
    ...ending,
    ...(hasChange ? proposal : { ...emptyProposal(), diagnostics: proposal.diagnostics }),
    // The orchestrator speaks before the last proofs, so after a failure its words would claim too much.
    summary:
      ending.status === "failed" || ending.status === "cancelled" ? whatStands(actedAtOnce) : redact(proposal.summary),
    usage: meter.usage,
    replayed: isReplay(deps.models.of("orchestrator")),
    traceId,
    conversationId: conversation.id,
  };
  remember(project, conversation, request, mode, report);
  return report;
}

function requireUsable(request: string): void {
  if (request.trim() === "") throw new InputError('The task is empty. Say what you want, such as "add a pause menu".');
  if (request.length > MAX_REQUEST_CHARACTERS) {
    throw new InputError(`The task is longer than ${MAX_REQUEST_CHARACTERS} characters. Shorten it, or split it.`);
  }
}

function whatStands(actedAtOnce: readonly string[]): string {
  if (actedAtOnce.length === 0) return "Nothing was changed.";
  return `No staged change was written. What these approved calls did stands: ${[...new Set(actedAtOnce)].join(", ")}.`;
}

function isReplay({ name }: Model): boolean {
  return name.startsWith("replay:");
}

async function follow(flow: Flow, { signal, onEvent }: TaskOptions): Promise<TaskStatus> {
  const steps = taskFlow.iterate({ to: "brief", input: undefined }, flow, { signal });
  for (let step = await steps.next(); ; step = await steps.next()) {
    if (step.done) return step.value;
    if ("to" in step.value) onEvent?.({ type: "stage", stage: step.value.to });
  }
}

function remember(project: Project, conversation: Conversation, request: string, mode: Mode, report: TaskReport): void {
  const { status, summary, error, traceId } = report;
  const disk = new DiskAssets(project);
  const changes = report.changes
    .filter(({ path }) => !path.endsWith(".meta"))
    .map((change) => ({ ...change, digest: digestOf(disk, change.path) }));
  conversation.turns.push({ at: new Date().toISOString(), request, mode, status, summary, error, changes, traceId });
  try {
    saveConversation(project, conversation);
  } catch (cause) {
    // The task has ended, and its report matters more than its history.
    process.emitWarning(`The conversation was not saved: ${messageOf(cause)}`);
  }
}
