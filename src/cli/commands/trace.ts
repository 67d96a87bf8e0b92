import type { Command } from "commander";
import { addCommand } from "../command.js";
import type { TraceFlags } from "../trace.js";

export function register(program: Command): void {
  addCommand(program, "trace [id]", "show a task's spans with time, tokens and cost (default: the last task)")
    .option("--list", "list the saved traces, newest first")
    .action(async (id: string | undefined, flags: TraceFlags) => (await import("../trace.js")).showTrace(id, flags));
}
