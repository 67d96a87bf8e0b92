import { loadConversation, type Turn } from "../agents/task/conversation.js";
import { chooseModels, type ModelOptions } from "../agents/task/models.js";
import type { TaskEvent } from "../agents/task/report.js";
import { runTask } from "../agents/task/run-task.js";
import { undoTask } from "../agents/task/undo-task.js";
import { InputError, messageOf } from "../errors.js";
import type { Project } from "../project/project.js";
import { readSettings } from "../project/settings.js";
import { readTrace } from "../telemetry/store.js";
import { totalsOf } from "../telemetry/totals.js";
import { attachmentsOf, labelOf } from "./context.js";
import { entryOf, permissionEntry, proposalEntry, reportEntry, savedEntries, withoutMeta } from "./entries.js";
import { saveKey, withSavedKeys } from "./keys.js";
import { type Command, type Entry, LIMITS, type Message, type ReportEntry, type Spent } from "./protocol.js";
import { Questions } from "./questions.js";
import { describeSetup } from "./setup.js";
import { describeSkills, setSkill } from "./skills.js";

type Send = Extract<Command, { type: "send" }>;

/** The project's open conversation. It belongs to no connection, so panels may come and go while a task runs. */
export class Chat {
  #id: string | undefined;
  #entries: Entry[] = [];
  #turn: { stop: AbortController; ended: Promise<void> } | undefined;
  readonly #questions = new Questions((entry) => this.#add(entry));

  constructor(
    private readonly project: Project,
    private readonly env: NodeJS.ProcessEnv,
    private readonly broadcast: (message: Message) => void,
  ) {}

  /** All that a panel needs to show the present. */
  snapshot(): Message[] {
    return [{ type: "conversation", id: this.#id, entries: this.#entries }, this.#setup()];
  }

  /** Throws if the command is refused. */
  handle(command: Exclude<Command, { type: "quit" }>): void {
    if (command.type === "stop") this.#turn?.stop.abort();
    else if (command.type === "decide") this.#questions.answer(command.id, command.apply);
    else if (command.type === "skills" || command.type === "skill") {
      if (command.type === "skill") setSkill(this.project, command.name, command.on);
      this.broadcast(describeSkills(this.project));
    } else if (command.type === "key") {
      saveKey(this.env, command.provider, command.key);
      this.broadcast(this.#setup());
    } else if (this.#turn) throw new InputError("A task is running. Wait for it, or stop it.");
    else if (command.type === "send") this.#send(command);
    else if (command.type === "undo") this.#begin({ type: "undo" }, () => this.#undo(command.force));
    else this.#open(command.conversation);
  }

  async close(): Promise<void> {
    this.#turn?.stop.abort();
    await this.#turn?.ended;
  }

  #setup(): Message {
    return { type: "setup", setup: describeSetup(this.project, this.env) };
  }

  #open(id: string | undefined): void {
    const turns = id === undefined ? [] : loadConversation(this.project, id).turns;
    this.#id = id;
    this.#entries = turns.flatMap((turn) => savedEntries(turn, this.#usageOf(turn)));
    for (const message of this.snapshot()) this.broadcast(message);
  }

  #usageOf({ traceId }: Turn): Spent | undefined {
    try {
      return totalsOf(readTrace(this.project.statePath("traces"), traceId).spans);
    } catch {
      // Conversations outlast their traces.
      return undefined;
    }
  }

  #send({ text, mode, model, specialistModel, context }: Send): void {
    const models = { model, specialistModel, env: withSavedKeys(this.env) };
    const attachments = attachmentsOf(this.project, context);
    this.#requireModels(
      models,
      attachments.some(({ type }) => type === "image"),
    );
    this.#begin({ type: "request", text, mode, context: context.map(labelOf) }, async (signal) => {
      const report = await runTask(text, {
        ...models,
        project: this.project.root,
        conversationId: this.#id,
        mode,
        attachments,
        signal,
        approve: (proposal) => this.#questions.ask(proposalEntry(proposal), signal),
        approveCall: (call, agent) => this.#questions.ask(permissionEntry(call, agent), signal),
        onEvent: (event) => this.#show(event),
      });
      this.#id = report.conversationId;
      return { ...reportEntry(report), conversation: this.#id };
    });
  }

  #requireModels(options: ModelOptions, withImages: boolean): void {
    if (!options.model && !describeSetup(this.project, this.env).defaultModel) {
      throw new InputError("There is no key yet. Enter one in the Settings tab, or name a local model there.");
    }
    const models = chooseModels(options, readSettings(this.project));
    if (withImages && !models.seesImages("orchestrator")) {
      throw new InputError(
        `${models.of("orchestrator").name} is not known to take images. Remove the image, or set "vision": true in ProjectSettings/Panelwright.json.`,
      );
    }
  }

  async #undo(force: boolean): Promise<ReportEntry> {
    const { task, changes, keptIn } = await undoTask(this.project, { force });
    const kept = keptIn ? `\n\nYour versions of the files that you had changed are in ${keptIn}` : "";
    return { type: "report", status: "undone", summary: `Took back “${task}”.${kept}`, files: withoutMeta(changes) };
  }

  #begin(opening: Entry, work: (signal: AbortSignal) => Promise<ReportEntry>): void {
    const stop = new AbortController();
    this.#entries = latestTurns(this.#entries);
    this.#add(opening);
    const ended = work(stop.signal)
      .catch((cause: unknown): ReportEntry => {
        const error = messageOf(cause);
        const canForce = opening.type === "undo" && error.includes("--force");
        return { type: "report", status: "failed", summary: "", error, files: [], canForce };
      })
      .then((report) => {
        // An agent's failure can leave another's question open.
        stop.abort();
        this.#turn = undefined;
        this.broadcast(this.#setup());
        this.#add(report);
      });
    this.#turn = { stop, ended };
  }

  #show(event: TaskEvent): void {
    const entry = entryOf(event);
    if (entry) this.#add(entry);
  }

  #add(entry: Entry): void {
    this.broadcast(entry);
    const last = this.#entries.at(-1);
    if (entry.type === "text" && last?.type === "text" && last.agent === entry.agent) last.text += entry.text;
    else this.#entries.push(entry);
  }
}

/** The whole turns that fit the limit. The saved conversation, and so the model, still has the others. */
function latestTurns(entries: readonly Entry[]): Entry[] {
  let [first, size] = [entries.length, 0];
  for (const [index, entry] of [...entries.entries()].reverse()) {
    size += JSON.stringify(entry).length;
    if (size > LIMITS.replayedCharacters) break;
    if (entry.type === "request" || entry.type === "undo") first = index;
  }
  return entries.slice(first);
}
