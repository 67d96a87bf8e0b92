import { loadReplay, runTask, undoLastTask } from "panelwright";

const [project, recording = "examples/recordings/recolour-lives.json"] = process.argv.slice(2);
const replay = loadReplay(recording);

const report = await runTask(replay.task, {
  project,
  model: replay, // or a name, such as "anthropic:claude-sonnet-5-5"
  approve: ({ risks }) => risks.length === 0,
});
console.log(report.status, report.changes.map(({ path }) => path).join());

const undone = await undoLastTask({ project });
console.log("took back", undone.changes.length);
