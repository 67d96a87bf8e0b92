import { type Command, Option } from "commander";
import { addCommand } from "../command.js";
import type { CallFlags } from "../tools/call.js";
import { addToolFlags } from "../tools/toolbox.js";

export function register(program: Command): void {
  declareCall(program).action(async (name: string, flags: CallFlags) =>
    (await import("../tools/call.js")).callTool(name, flags),
  );
}

export function declareCall(program: Command): Command {
  return addToolFlags(addCommand(program, "call <tool>", "call one tool, headless or in the open Editor"))
    .option("--input <json>", "its arguments")
    .addOption(new Option("--input-file <file>", "its arguments, from a file or - for stdin").conflicts("input"))
    .option("--out <file>", "save the picture or document that it gives")
    .option("--follow", "with read_console: keep printing what is logged");
}
