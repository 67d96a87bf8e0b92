import { Command, CommanderError } from "commander";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import { printFailure } from "./command.js";
import { plain } from "./terminal.js";

/** Runs the command that the process's arguments name, and sets the exit code. */
export async function runProgram(commands: readonly { register(program: Command): void }[]): Promise<void> {
  // A reader such as `head` may close a pipe early. That is no failure of ours, and must not end a task half done.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // Windows says EOF.
      if (error.code !== "EPIPE" && error.code !== "EOF") throw error;
    });
  }

  const program = new Command("panelwright")
    .description("Turns a sentence into proved Unity UI Toolkit UI.")
    .version(version)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  for (const command of commands) command.register(program);
  await program.parseAsync().catch(fail);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = error instanceof InputError || error instanceof CommanderError ? 2 : 1;
  // What the system refuses, such as a write to a read-only folder, is no bug, and needs no stack.
  const isRefusal = error instanceof Error && "syscall" in error;
  const message = messageOf(error) + (isRefusal ? ". Check that path, its permissions and the free space." : "");
  if (process.argv.includes("--json")) printFailure({ status: "failed", error: message });
  if (error instanceof PanelwrightError || isRefusal) console.error(`error: ${plain(message)}`);
  else if (!(error instanceof CommanderError)) console.error(error);
}
