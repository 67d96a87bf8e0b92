import type { Command } from "commander";
import { InputError } from "../../errors.js";
import { addCommand, printResult } from "../command.js";
import { addTaskFlags, type TaskFlags } from "../task-options.js";

export function register(program: Command): void {
  addTaskFlags(addCommand(program, "run <task...>", "do one task, such as creating or changing a screen")).action(
    async (words: string[], flags: TaskFlags) => {
      const { canAsk, hasFailed, TaskTerminal } = await import("../task-terminal.js");
      const terminal = new TaskTerminal(flags, (json, text) => printResult(flags, json, () => text));
      if (flags.mode === "agent" && !flags.yes && !flags.dryRun && !canAsk()) {
        throw new InputError("There is no terminal to ask for approval in. Pass --yes to apply, or --dry-run to look.");
      }
      const { status } = await terminal.run(words.join(" "));
      if (hasFailed(status)) process.exitCode = 1;
    },
  );
}
