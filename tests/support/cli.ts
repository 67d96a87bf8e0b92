import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { repository } from "./files.js";

/** Node's arguments for running the command line from source. */
export const cliArguments = [
  "--import",
  pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href,
  join(repository, "src/cli/main.ts"),
];

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string;
  /** Node's arguments for running another build of it. */
  program?: string[];
}

/** Starts `panelwright` as a user would, in a process of its own. */
export function startCli(args: string[], { cwd, env, stdin = "", program = cliArguments }: Options = {}) {
  const child = spawn(process.execPath, [...program, ...args], { cwd, env: { ...process.env, ...env } });
  child.stdin.end(stdin);
  const exited = new Promise<number | null>((resolve) => child.on("close", resolve));
  const finished = Promise.all([exited, text(child.stdout), text(child.stderr)]).then(([code, stdout, stderr]) => ({
    code,
    stdout,
    stderr,
    json: () => JSON.parse(stdout),
  }));
  return { child, finished };
}

export const cli = (args: string[], options?: Options) => startCli(args, options).finished;
