// Runs the benchmarks that are named, or all of them, one after another.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const all = ["agent-step", "start-up", "call", "plugin", "check", "large-project"];

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `bench/${name}.ts`], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
