// The main job, on a fresh copy of the example project: live if a key is set, else from a recording.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defaultModels } from "../dist/models/registry.js";

const task = "create a settings panel with new game, pause and exit buttons";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// An earlier copy may have been opened in Unity and worked on, so it is never overwritten.
let number = 1;
while (existsSync(`demo/project-${number}`)) number++;
const project = `demo/project-${number}`;
mkdirSync("demo", { recursive: true });
cpSync("examples/unity-project", project, { recursive: true });

const extra = process.argv.slice(2);
const live = defaultModels() !== undefined || extra.some((flag) => flag.startsWith("--model"));
if (!live) console.log("No API key is set, so this run replays model-written replies (see examples/recordings).");
console.log(`$ panelwright run "${task}" --project ${project} --yes\n`);

const replay = live ? [] : ["--replay", "examples/recordings/settings-panel.json"];
const args = ["dist/cli/bin.cjs", "run", task, "--project", project, "--yes", ...replay, ...extra];
process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
