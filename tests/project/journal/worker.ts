// A process for tests to kill or race. Its arguments: project, action, operations as JSON, signal, step.
import { openProject } from "../../../src/project/project.js";
import { commit, undo } from "../../../src/project/transaction.js";
import { Workspace } from "../../../src/project/workspace.js";
import { onEachStep, stageAll } from "./faults.js";

const [root, action, operations = "[]", signal, fatalStep] = process.argv.slice(2);
const project = openProject(root);
const stop = onEachStep((step) => step === Number(fatalStep) && process.kill(process.pid, signal));

if (action === "commit") await commit(stageAll(new Workspace(project), JSON.parse(operations)), { task: "a task" });
if (action === "undo") await undo(project);
for (let added = 0; action === "count" && added < 5; ) {
  const workspace = new Workspace(project);
  const next = `${Number(workspace.read("Assets/one.txt")) + 1}`;
  for (const name of ["one", "two"]) workspace.write(`Assets/${name}.txt`, next);
  try {
    await commit(workspace, { task: next });
    added++;
  } catch (error) {
    if (!error.message.includes("stale")) throw error;
  }
}
console.log(stop());
