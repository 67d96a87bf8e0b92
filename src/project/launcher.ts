import { realpathSync } from "node:fs";
import { version } from "../installation.js";
import { writeStored } from "../telemetry/stored.js";
import { jsonFields, readIfPresent } from "./files.js";
import type { Project } from "./project.js";

const fileName = "launcher.json";
const formatVersion = 1;

/** How the Editor's panel starts this command line: Unity, started from the Hub, has no shell PATH to find it on. */
export interface Launcher {
  /** The absolute path of Node. */
  node: string;
  /** What comes before the command's name: Node's own flags, then the absolute path of our entry script. */
  arguments: string[];
  cliVersion: string;
}

/** Records the running command. The paths are this user's own, so they go under `Library/`, out of version control. */
export function recordLauncher(project: Project): void {
  // Run from source, the script needs its loader.
  const loaders = process.execArgv.flatMap((flag, index, all) =>
    flag === "--import" || flag === "--require" ? all.slice(index, index + 2) : [],
  );
  const launcher: Launcher = {
    node: process.execPath,
    arguments: [...loaders, realpathSync(process.argv[1] ?? "")],
    cliVersion: version,
  };
  writeStored(project.statePath(fileName), formatVersion, launcher, { readable: true });
}

/** Undefined if there is no record that we can read. */
export function readLauncher(project: Project): Launcher | undefined {
  const saved = jsonFields(readIfPresent(project.statePath(fileName))?.toString());
  if (saved.version !== formatVersion || typeof saved.node !== "string" || !Array.isArray(saved.arguments))
    return undefined;
  return { node: saved.node, arguments: saved.arguments.map(String), cliVersion: String(saved.cliVersion) };
}
