// What starting the built command line costs, against starting Node at all.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { repository } from "../tests/support/files.js";
import { inTurns } from "./measure.js";

const node =
  (...args: string[]) =>
  (): Promise<unknown> =>
    promisify(execFile)(process.execPath, args);

console.log("The target is 1.5 times.");
await inTurns(
  { "node -e 0": node("-e", "0"), "panelwright --help": node(join(repository, "dist/cli/main.js"), "--help") },
  { warmUp: 3, rounds: 60 },
);
