// What starting the built command line costs, against starting Node at all.
import { join } from "node:path";
import { repository } from "../tests/support/files.js";
import { inTurns, node } from "./measure.js";

console.log("The target is 1.5 times.");
await inTurns(
  { "node -e 0": node(["-e", "0"]), "panelwright --help": node([join(repository, "dist/cli/bin.cjs"), "--help"]) },
  { warmUp: 3, rounds: 60 },
);
