import { createInterface } from "node:readline";
import { MODES } from "../agents/task/state.js";
import { undoTask } from "../agents/task/undo-task.js";
import { messageOf, PanelwrightError } from "../errors.js";
import { printResult } from "./command.js";
import { pipedLines } from "./input.js";
import type { TaskFlags } from "./task-options.js";
import { canAsk, hasFailed, type Print, TaskTerminal } from "./task-terminal.js";
import { colors, count, plain } from "./terminal.js";

const HELP =
  "Say what you want. /agent, /plan and /ask set the mode; /<skill> calls a skill; also /undo, /new and /exit.";

export async function chat(flags: TaskFlags): Promise<void> {
  // With --json the one document is the list of all the results, printed at the end.
  const results: unknown[] = [];
  const print: Print = (json, text) => (flags.json ? results.push(json) : console.log(text));
  const terminal = new TaskTerminal(flags, print);
  console.error(colors.dim(HELP));

  try {
    await converse(terminal, print);
  } catch (error) {
    // What earlier requests have changed stands, so their results must not be lost.
    if (flags.json) printResult(flags, { status: "failed", error: messageOf(error), results }, () => "");
    throw error;
  }
  if (flags.json) printResult(flags, { results }, () => "");
}

async function converse(terminal: TaskTerminal, print: Print): Promise<void> {
  const lines = canAsk() ? prompted(() => terminal.mode) : pipedLines();
  for await (const line of lines) {
    const input = line.trim();
    const mode = MODES.find((name) => input === `/${name}`);
    try {
      if (input === "/exit" || input === "/quit") break;
      if (mode) terminal.mode = mode;
      else if (input === "/new") terminal.conversationId = undefined;
      else if (input === "/undo") {
        const { task, changes } = await undoTask(terminal.project);
        print({ changes }, `Took back "${plain(task)}" (${count(changes.length, "file")}).`);
      } else if (input === "/help" || input === "/") console.error(HELP);
      else if (input !== "") {
        const { status } = await terminal.run(input);
        if (hasFailed(status) && !canAsk()) process.exitCode = 1;
        // Ctrl-C on a pipe means all of it, as nobody is there to type /exit.
        if (status === "cancelled" && !canAsk()) break;
      }
    } catch (error) {
      if (!(error instanceof PanelwrightError) || !canAsk()) throw error;
      console.error(`error: ${plain(error.message)}`);
    }
  }
}

/** Holds the terminal only while it asks, so that a task can use it for its progress and its question. */
async function* prompted(mode: () => string): AsyncGenerator<string> {
  let history: string[] = [];
  for (;;) {
    const reader = createInterface({ input: process.stdin, output: process.stderr, history });
    reader.on("history", (lines: string[]) => {
      history = lines;
    });
    const line = await new Promise<string | undefined>((resolve) => {
      reader.once("close", () => resolve(undefined)).question(`\n${colors.cyan(`${mode()} ›`)} `, resolve);
    });
    reader.close();
    if (line === undefined) return;
    yield line;
  }
}
