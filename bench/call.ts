// What `panelwright call` costs, against starting Node at all.
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchEditor } from "../tests/support/editor.js";
import { repository } from "../tests/support/files.js";
import { inTurns, node } from "./measure.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "panelwright-")));
cpSync(join(repository, "examples/unity-project"), root, { recursive: true });
const editor = await launchEditor(root);
const call = (tool: string): (() => Promise<unknown>) =>
  node([join(repository, "dist/cli/bin.cjs"), "call", tool], root);

try {
  console.log("The target for a call to an Editor is 3 times.");
  await inTurns(
    {
      "node -e 0": node(["-e", "0"]),
      "call editor_state (Editor)": call("editor_state"),
      "call list_files (headless)": call("list_files"),
    },
    { warmUp: 2, rounds: 30 },
  );
} finally {
  await editor.quit();
  rmSync(root, { recursive: true, force: true });
}
