import type { Command } from "commander";
import { addCommand } from "../command.js";
import { addTaskFlags, type TaskFlags } from "../task-options.js";

export function register(program: Command): void {
  addTaskFlags(addCommand(program, "chat", "hold a conversation in the terminal")).action(async (flags: TaskFlags) => {
    const { chat } = await import("../chat-loop.js");
    await chat(flags);
  });
}
