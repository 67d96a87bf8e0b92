import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { taskFlow } from "../src/agents/task/flow.js";
import { runTask } from "../src/agents/task/run-task.js";
import { loadReplay } from "../src/models/recording.js";
import { readSettings } from "../src/project/settings.js";
import { copyProject, repository, snapshot, tempProject } from "./support/files.js";
import { startModelServer } from "./support/model-server.js";
import { call } from "./support/team.js";

const read = (path) => readFileSync(join(repository, path), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map((match) => match[1]);
const node = async (args, env = {}) =>
  (await promisify(execFile)(process.execPath, args, { cwd: repository, env: { ...process.env, ...env } })).stdout;
const program = (name, args = [], env = {}) =>
  node(["--import", "tsx", `examples/programs/${name}.ts`, ...args], {
    ...env,
    TSX_TSCONFIG_PATH: "examples/programs/tsconfig.json",
  });

test.each(readdirSync(join(repository, "examples/recordings")).filter((name) => name.endsWith(".json")))(
  "the recording %s replays whole, with no finding",
  async (name) => {
    const model = loadReplay(join(repository, "examples/recordings", name));
    const report = await runTask(model.task, { project: copyProject(), model, approve: () => true });
    expect(report).toMatchObject({ status: "applied", replayed: true, diagnostics: [] });
    expect(model.unused()).toEqual([]);
  },
);

test("the library page shows the example programs, and they type-check with no cast", async () => {
  const programs = ["task", "agent", "graph"].map((name) => read(`examples/programs/${name}.ts`));
  expect(blocks("docs/library.md", "ts")).toEqual(programs);
  expect(await node(["node_modules/typescript/bin/tsc", "-p", "examples/programs"])).toBe("");
});

test("the task program applies and takes back", async () => {
  const project = copyProject();
  const before = snapshot(project);
  expect(await program("task", [project])).toBe("applied Assets/UI/Hud/Hud.uss\ntook back 1\n");
  expect(snapshot(project)).toEqual(before);
});

test("the agent program retries, and gets a typed answer", async () => {
  const replies = [
    call("price_of", { item: "axe" }),
    call("finish", { item: "axe", gold: 60 }),
    call("finish", { item: "sword", gold: 40 }),
  ];
  const { env } = await startModelServer(() => ({ calls: [replies.shift()] }));
  expect(await program("agent", ["openai-chat:scripted"], env)).toBe("SWORD 40 in 3 requests\n");
});

test("the graph program steps and draws", async () => {
  expect(await program("graph")).toMatch(/^draft\nreview\ndraft\nreview\nStarfall 2\nstateDiagram-v2/);
});

test("the docs draw the task's real graph, and their settings are valid", () => {
  expect(blocks("docs/architecture.md", "mermaid")).toEqual([`${taskFlow.toMermaid("brief")}\n`]);
  const [settings] = blocks("docs/cli.md", "json");
  expect(readSettings({ root: tempProject({ "ProjectSettings/Panelwright.json": settings }) })).toMatchObject(
    JSON.parse(settings),
  );
});
