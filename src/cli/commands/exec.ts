import { type Command, Option } from "commander";
import { addCommand, printFailure } from "../command.js";
import { positive } from "../flag-values.js";
import type { ExecFlags } from "../tools/exec.js";
import { addEditorFlag } from "../tools/toolbox.js";

const USAGE_EXIT_CODE = 3;
const sources = ["file", "script", "replay", "history", "repl"];

export function register(program: Command): void {
  const source = (flags: string, description: string): Option => {
    const option = new Option(flags, description);
    return option.conflicts(sources.filter((name) => name !== option.name()));
  };
  addEditorFlag(addCommand(program, "exec [code]", "run C# in the open Editor; with no code, start a REPL"))
    .addOption(source("--file <file>", "run a file, or - for stdin"))
    .addOption(source("--script <name>", "run a saved script"))
    .addOption(source("--replay <id>", "run an entry of the history again").argParser(positive))
    .addOption(source("--history", "list the last 50 snippets, and the saved scripts"))
    .addOption(source("--repl", "start a REPL even if stdin is no terminal"))
    .option("--validate", "only compile")
    .option("--save <name>", "save the snippet as a script, if it compiles")
    .option("--timeout <seconds>", "give up after this long (default: 30)", positive)
    .option("--reset", "first forget the variables of earlier snippets")
    .addHelpText("after", "\nExit codes: 0 ok, 1 runtime error, 2 compile error, 3 usage, 4 timeout.")
    // The usual 2 for bad usage means a compile error here.
    .exitOverride((error) => {
      if (error.exitCode === 0) throw error;
      if (process.argv.includes("--json")) printFailure({ status: "refused", error: error.message });
      process.exit(USAGE_EXIT_CODE);
    })
    .action(async (code: string | undefined, flags: ExecFlags) => {
      process.exitCode = await (await import("../tools/exec.js")).exec(code, flags);
    });
}
