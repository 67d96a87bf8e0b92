import type { Command } from "commander";

/** The flags that every command takes. */
export interface CommonOptions {
  project?: string;
  json?: boolean;
}

export function addCommand(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .option("--project <dir>", "the Unity project (default: found by walking up from the working directory)")
    .option("--json", "print one JSON document on stdout");
}

let hasPrinted = false;

/** Prints a command's result: as JSON for programs, else as text for people. */
export function printResult(options: CommonOptions, json: unknown, forPeople: () => string): void {
  hasPrinted = true;
  process.stdout.write(`${options.json ? JSON.stringify(json, null, 2) : forPeople()}\n`);
}

/** The document of a command that failed, unless its result is out already: `--json` promises one. */
export function printFailure(json: { status: string; error: string }): void {
  if (!hasPrinted) console.log(JSON.stringify(json));
}
