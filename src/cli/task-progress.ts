import type { WriteStream } from "node:tty";
import type { Stage, TaskEvent } from "../agents/task/report.js";
import type { ToolCall } from "../models/messages.js";
import { textOf } from "../models/messages.js";
import { jsonFields } from "../project/files.js";
import { colors, count, plain } from "./terminal.js";

const STAGES: Partial<Record<Stage, string>> = {
  prove: "checking the whole change",
  mend: "sending faults back",
  commit: "writing",
};
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const NAME_WIDTH = 13;

/** A log of what each agent does. In a terminal, a live line for each working agent stands below it. */
export class Progress {
  readonly #out: WriteStream;
  readonly #working = new Map<string, { doing: string; since: number }>();
  #held: TaskEvent[] | undefined;
  #liveLines = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(out: WriteStream) {
    this.#out = out;
  }

  /** Holds events back while `work` has the terminal. */
  async aside<Result>(work: () => Promise<Result>): Promise<Result> {
    this.clear();
    const held: TaskEvent[] = [];
    this.#held = held;
    try {
      return await work();
    } finally {
      this.#held = undefined;
      for (const event of held) this.show(event);
    }
  }

  show(event: TaskEvent): void {
    if (this.#held?.push(event)) return;
    if (event.type === "stage" || event.type === "progress") {
      const text = event.type === "stage" ? STAGES[event.stage] : event.message;
      if (text) this.#log("·", "", text);
      return;
    }
    const { agent } = event;
    const doing = (text: string): unknown =>
      this.#working.set(agent, { doing: text, since: this.#working.get(agent)?.since ?? Date.now() });
    if (event.type === "agent-start" || event.type === "thinking") doing("thinking");
    else if (event.type === "text") doing("writing");
    else if (event.type === "restart") this.#log(colors.yellow("↻"), agent, event.reason);
    else if (event.type === "retry") this.#log(colors.yellow("↻"), agent, `mending: ${event.problems[0]}`);
    else if (event.type === "tool-call") {
      doing(`waiting for ${event.call.name}`);
      this.#log("·", agent, describeCall(event.call));
    } else if (event.type === "tool-result") {
      doing("thinking");
      if (event.result.isError) this.#log(colors.yellow("!"), agent, textOf(event.result.content));
    } else if (event.type === "agent-end") {
      this.#working.delete(agent);
      const { requests, inputTokens, outputTokens } = event.usage;
      const used = `${count(requests, "request")}, ${count(inputTokens + outputTokens, "token")}`;
      if (event.failed) this.#log(colors.red("✗"), agent, "stopped");
      else this.#log(colors.green("✓"), agent, agent === "orchestrator" ? "done" : `done (${used})`);
    }
    if (this.#out.isTTY) this.#timer ??= setInterval(() => this.#draw(), 80).unref();
  }

  /** Gives the terminal back, until the next event. */
  clear(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#erase();
  }

  #log(sign: string, agent: string, text: string): void {
    this.#erase();
    this.#out.write(`${sign} ${agent.padEnd(NAME_WIDTH)}${this.#fit(text)}\n`);
  }

  #draw(): void {
    this.#erase();
    const frame = SPINNER.charAt(Math.floor(Date.now() / 80) % SPINNER.length);
    for (const [agent, { doing, since }] of this.#working) {
      const seconds = Math.round((Date.now() - since) / 1000);
      this.#out.write(
        `${colors.cyan(frame)} ${agent.padEnd(NAME_WIDTH)}${colors.dim(this.#fit(`${doing} (${seconds} s)`))}\n`,
      );
    }
    this.#liveLines = this.#working.size;
  }

  #erase(): void {
    if (this.#liveLines === 0) return;
    this.#out.moveCursor(0, -this.#liveLines);
    this.#out.clearScreenDown();
    this.#liveLines = 0;
  }

  #fit(text: string): string {
    const line = plain(text).replace(/\s+/g, " ");
    const width = Math.max(10, (this.#out.columns || 200) - NAME_WIDTH - 3);
    return line.length > width ? `${line.slice(0, width - 1)}…` : line;
  }
}

function describeCall({ name, arguments: input }: ToolCall): string {
  const { path, object, text, task } = jsonFields(input);
  if (typeof task === "string") return `→ ${name}: ${task}`;
  const subject = path ?? object ?? text;
  return typeof subject === "string" ? `${name} ${subject}` : name;
}
