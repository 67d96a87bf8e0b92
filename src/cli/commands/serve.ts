import { type Command, InvalidArgumentError } from "commander";
import { addCommand, type CommonOptions, printResult } from "../command.js";

export function register(program: Command): void {
  addCommand(program, "serve", "run the chat service that the Editor's panel talks to (the panel starts it by itself)")
    .option("--editor-pid <pid>", "end when this process does", parsePid)
    .action(serve);
}

function parsePid(text: string): number {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError("A process id is a positive whole number.");
  return Number(text);
}

async function serve(options: CommonOptions & { editorPid?: number }): Promise<void> {
  const { openProject } = await import("../../project/project.js");
  const { openLog } = await import("../../server/log.js");
  const { startService } = await import("../../server/service.js");
  const project = openProject(options.project);
  const logFile = project.statePath("service.log");
  const log = openLog(logFile);

  // The Editor that started us stops reading our output, so all that matters goes to the log.
  process.on("warning", (warning) => log(`Warning: ${warning.message}`));
  process.on("uncaughtExceptionMonitor", (error) => log(`Crashed: ${error.stack ?? error}`));

  const { port, stop, stopped } = await startService(project, { log, editorPid: options.editorPid });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop(`it received ${signal}`));
  printResult(options, { port, pid: process.pid, log: logFile }, () =>
    [`Serving ${project.root} on 127.0.0.1:${port}. Ctrl-C stops it.`, `The log is ${logFile}`].join("\n"),
  );
  await stopped;
  // A task that would not stop must not keep the process alive.
  process.exit();
}
