import { createInterface } from "node:readline";
import { MODES } from "../agents/task/state.js";
import { undoTask } from "../agents/task/undo-task.js";
import { PanelwrightError } from "../errors.js";
import { printResult } from "./command.js";
import type { TaskFlags } from "./task-options.js";
import { canAsk, TaskTerminal } from "./task-terminal.js";
import { colors, count, plain } from "./terminal.js";

const HELP =
  "Say what you want. /agent, /plan and /ask set the mode; /<skill> calls a skill; also /undo, /new and /exit.";

export async function chat(flags: TaskFlags): Promise<void> {
  // With --json the one document is the list of all the results, printed at the end.
  const results: unknown[] = [];
  const print = (json: unknown, text: string): unknown => (flags.json ? results.push(json) : console.log(text));
  const terminal = new TaskTerminal(flags, print);
  console.error(colors.dim(HELP));

  const lines = canAsk() ? prompted(() => terminal.mode) : createInterface({ input: process.stdin });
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
        if (status === "failed" && !canAsk()) process.exitCode = 1;
      }
    } catch (error) {
      if (!(error instanceof PanelwrightError) || !canAsk()) throw error;
      console.error(`error: ${plain(error.message)}`);
    }
  }
  if (flags.json) printResult(flags, { results }, () => "");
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
