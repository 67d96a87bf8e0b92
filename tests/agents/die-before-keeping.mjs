// Loaded before the command line: it dies at the last moment of a commit's trial, once the Editor has compiled it.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { renameSync } = fs;
fs.renameSync = (from, to) => (from.endsWith(".trial") ? process.kill(process.pid, "SIGKILL") : renameSync(from, to));
syncBuiltinESMExports();
