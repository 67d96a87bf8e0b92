import { listConversations } from "../agents/task/conversation.js";
import type { Proposal, TaskReport, TaskStatus } from "../agents/task/report.js";
import { runTask } from "../agents/task/run-task.js";
import { InputError } from "../errors.js";
import type { ToolCall } from "../models/messages.js";
import { loadReplay, Recorder, type Replay } from "../models/recording.js";
import { jsonFields } from "../project/files.js";
import { openProject, type Project } from "../project/project.js";
import { withSavedKeys } from "../server/keys.js";
import { interruptible } from "./interrupt.js";
import type { TaskFlags } from "./task-options.js";
import { Progress } from "./task-progress.js";
import { formatDiff, formatReport, formatRisks } from "./task-report.js";
import { plain } from "./terminal.js";
import { requireWritable } from "./writable.js";

export type Print = (json: unknown, forPeople: string) => void;

/** Does tasks for the person at the terminal, one after another, in one conversation. */
export class TaskTerminal {
  readonly project: Project;
  readonly #flags: TaskFlags;
  readonly #print: Print;
  readonly #replay: Replay | undefined;
  #recorder: Recorder | undefined;
  conversationId: string | undefined;
  mode: TaskFlags["mode"];

  constructor(flags: TaskFlags, print: Print) {
    this.#flags = flags;
    this.#print = print;
    this.mode = flags.mode;
    this.project = openProject(flags.project);
    this.conversationId = flags.continue === true ? this.#lastConversation() : flags.continue || undefined;
    if (flags.record) requireWritable(flags.record, "file");
    this.#replay = flags.replay ? loadReplay(flags.replay) : undefined;
    if (this.#replay) {
      const { models, note = "", task } = this.#replay;
      console.error(
        plain(
          `Replay: no model is called. The replies were recorded from ${models.join(", ")} for "${task}"; the tools and proofs run for real. ${note}`,
        ).trim(),
      );
    }
  }

  async run(request: string): Promise<TaskReport> {
    const flags = this.#flags;
    if (flags.record) this.#recorder ??= new Recorder({ task: request });
    const recorder = this.#recorder;
    const progress = new Progress(process.stderr);
    let diffShown = false;
    let lastQuestion = Promise.resolve(false);
    const report = await interruptible((signal) =>
      runTask(request, {
        project: this.project.root,
        mode: this.mode,
        conversationId: this.conversationId,
        model: this.#replay ?? flags.model,
        specialistModel: this.#replay ?? flags.specialistModel,
        wrapModel: recorder && ((model) => recorder.wrap(model)),
        vision: flags.vision,
        env: withSavedKeys(process.env),
        limits: { requests: flags.maxRequests, tokens: flags.maxTokens, cost: flags.maxCost },
        traceContent: flags.traceContent,
        signal,
        onEvent: (event) => progress.show(event),
        approveCall: (call) => {
          if (flags.allowTool?.includes(call.name)) return true;
          if (!canAsk())
            return `There is no terminal to ask in. Tell the user that --allow-tool ${call.name} permits it.`;
          // Calls run side by side, and the terminal holds one question at a time.
          lastQuestion = lastQuestion.then(() => progress.aside(() => askAboutCall(call, signal)));
          return lastQuestion;
        },
        approve: flags.dryRun
          ? undefined
          : (proposal) => {
              if (flags.yes && (proposal.risks.length === 0 || flags.allowEditorCode)) return true;
              progress.clear();
              diffShown = canAsk();
              return ask(proposal, signal);
            },
      }),
    ).finally(() => progress.clear());
    this.conversationId = report.conversationId;
    this.#print(report, formatReport(report, { withDiff: !diffShown && report.status !== "applied" }));
    if (flags.record) recorder?.save(flags.record);
    return report;
  }

  #lastConversation(): string {
    const [last] = listConversations(this.project);
    if (!last) throw new InputError("This project has no conversation yet. Leave out --continue.");
    return last;
  }
}

export function hasFailed(status: TaskStatus): boolean {
  return ["failed", "cancelled", "rejected"].includes(status);
}

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

async function ask(proposal: Proposal, signal: AbortSignal): Promise<boolean> {
  if (!canAsk()) {
    const cure = proposal.risks.length > 0 ? "--yes --allow-editor-code" : "--yes";
    console.error(
      [...formatRisks(proposal), `There is no terminal to ask in. To apply this, pass ${cure}.`].join("\n"),
    );
    return false;
  }
  const pictures = proposal.pictures.map(({ file }) => `Preview: ${file}`);
  console.error(["", formatDiff(proposal.diff), ...pictures.map(plain), ...formatRisks(proposal)].join("\n"));
  return confirm("Apply these changes?", proposal.risks.length === 0, signal);
}

function askAboutCall({ name, arguments: input }: ToolCall, signal: AbortSignal): Promise<boolean> {
  console.error(plain(`\n${name} ${JSON.stringify(jsonFields(input), null, 2)}`));
  return confirm("This acts at once, and is not staged. Allow it?", false, signal);
}

async function confirm(message: string, initialValue: boolean, signal: AbortSignal): Promise<boolean> {
  const prompts = await import("@clack/prompts");
  return (await prompts.confirm({ message, initialValue, output: process.stderr, signal })) === true;
}
