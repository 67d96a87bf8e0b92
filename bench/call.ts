// What `panelwright call` to an Editor costs, against starting Node at all. Run `npm run build` first.
// Usage: npx tsx bench/call.ts [path of the built main.js]
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { launchEditor } from "../tests/support/editor.js";
import { repository } from "../tests/support/files.js";

const ROUNDS = 30;
const TARGET = 3;

const main = process.argv[2] ?? join(repository, "dist/cli/bin.cjs");
const root = realpathSync(mkdtempSync(join(tmpdir(), "panelwright-")));
cpSync(join(repository, "examples/unity-project"), root, { recursive: true });
const editor = await launchEditor(root);

// Extra certificates or preloads slow every start of Node alike, which would flatter the ratio.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

const runs = [
  { name: "node -e 0", args: ["-e", "0"] },
  { name: "call editor_state (Editor)", args: [main, "call", "editor_state"] },
  { name: "call list_files (headless)", args: [main, "call", "list_files"] },
].map((run) => ({ ...run, times: [] as number[] }));

try {
  // In turn, so that a busy moment slows all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const { args, times } of runs) {
      const start = performance.now();
      await promisify(execFile)(process.execPath, args, { cwd: root, env });
      times.push(performance.now() - start);
    }
  }
} finally {
  await editor.quit();
  rmSync(root, { recursive: true, force: true });
}

const medians = runs.map(({ times }) => times.sort((a, b) => a - b)[ROUNDS / 2] ?? 0);
for (const [index, { name }] of runs.entries()) {
  const [median = 0, bare = 1] = [medians[index], medians[0]];
  console.log(`${name.padEnd(28)} ${median.toFixed(0).padStart(5)} ms  ${(median / bare).toFixed(2)}x`);
}
console.log(`Medians of ${ROUNDS}. The target for a call to an Editor is ${TARGET}x.`);
