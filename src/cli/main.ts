import { Command, CommanderError } from "commander";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import { printFailure } from "./command.js";
import * as call from "./commands/call.js";
import * as chat from "./commands/chat.js";
import * as check from "./commands/check.js";
import * as doctor from "./commands/doctor.js";
import * as evaluate from "./commands/eval.js";
import * as exec from "./commands/exec.js";
import * as init from "./commands/init.js";
import * as mcp from "./commands/mcp.js";
import * as preview from "./commands/preview.js";
import * as run from "./commands/run.js";
import * as serve from "./commands/serve.js";
import * as skills from "./commands/skills.js";
import * as teach from "./commands/teach.js";
import * as tools from "./commands/tools.js";
import * as trace from "./commands/trace.js";
import * as undo from "./commands/undo.js";
import * as who from "./commands/who.js";
import { plain } from "./terminal.js";

const program = new Command("panelwright")
  .description("Turns a sentence into proved Unity UI Toolkit UI.")
  .version(version)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride();

// A command's file only declares it. What it needs is loaded when it runs.
const commands = [
  run,
  chat,
  undo,
  check,
  preview,
  who,
  teach,
  trace,
  evaluate,
  skills,
  init,
  doctor,
  serve,
  tools,
  call,
  mcp,
  exec,
];
for (const command of commands) command.register(program);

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

// A reader such as `head` may close a pipe early. That is no failure of ours, and must not end a task half done.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // Windows says EOF.
    if (error.code !== "EPIPE" && error.code !== "EOF") throw error;
  });
}

await program.parseAsync().catch(fail);
