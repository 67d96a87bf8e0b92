#!/usr/bin/env node
import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import { plain } from "./terminal.js";

const program = new Command("panelwright")
  .description("Turns a sentence into proved Unity UI Toolkit UI.")
  .version(version)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride();

const commands = new URL("commands/", import.meta.url);
const files = readdirSync(commands).filter((file) => !file.endsWith(".d.ts"));
const named = files.filter((file) => file.startsWith(`${process.argv[2]}.`));
for (const file of named.length > 0 ? named : files) {
  const command: { register(program: Command): void } = await import(new URL(file, commands).href);
  command.register(program);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = error instanceof InputError || error instanceof CommanderError ? 2 : 1;
  if (process.argv.includes("--json")) console.log(JSON.stringify({ status: "failed", error: messageOf(error) }));
  if (error instanceof PanelwrightError) console.error(`error: ${plain(error.message)}`);
  else if (!(error instanceof CommanderError)) console.error(error);
}

// A reader such as `head` may close the pipe early; that is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

await program.parseAsync().catch(fail);
