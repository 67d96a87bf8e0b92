import type { Command } from "commander";
import type { CheckFlags } from "../check/run.js";
import { addCommand } from "../command.js";

export function register(program: Command): void {
  addCommand(
    program,
    "check [paths...]",
    "check that UXML, USS, C# and scenes hold together; needs no model and no Unity",
  )
    .option("--unity-version <version>", "check for this Unity, such as 2022.3 or 6000.0 (default: the project's)")
    .option("--sarif <file>", "also write the findings as SARIF, for code scanning")
    .option("--fix", "apply the safe fixes first; undo takes them back")
    .option("--watch", "check again whenever a file changes")
    .action(async (paths: string[], flags: CheckFlags) => (await import("../check/run.js")).check(paths, flags));
}
