import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { runTask } from "../../src/agents/task/run-task.js";
import { runEval } from "../../src/evals/run.js";
import { saveRun } from "../../src/evals/store.js";
import { Recorder } from "../../src/models/recording.js";
import { openLog } from "../../src/server/log.js";
import { casesOf, paint, redLives, startPainter } from "../evals/support.js";
import { tempDir, tempProject } from "../support/files.js";
import { call, edit, finish, type Script, startTeam } from "../support/team.js";
import { asAgent, filesHolding } from "./support.js";

const slow = { timeout: 120_000 };
const inEnvironment = "made-up-key-5d1c90";
const onlyPasted = `sk-proj-${"Ab1".repeat(12)}`;

afterEach(() => vi.unstubAllEnvs());

/** Does a task with everything kept that can be, and gives the places that hold the key. */
async function leaksOf(key: string, request: string, scripts: Record<string, Script[]>) {
  vi.stubEnv("ANTHROPIC_API_KEY", inEnvironment);
  const project = tempProject({ "Assets/A.uss": ".a { width: 1px; }\n" });
  const team = await startTeam(scripts);
  const recorder = new Recorder({ task: request });
  const options = { project, model: recorder.wrap(team.model), approve: () => true, traceContent: true };
  const report = await runTask(request, options);
  recorder.save(join(project, "Library/recording.json"));
  const kept = filesHolding(project, "[redacted]").map((file) => /traces|conversations|recording/.exec(file)?.[0]);
  expect(kept).toEqual(expect.arrayContaining(["traces", "conversations", "recording"]));
  const seen = Object.entries({ report, model: team.requests }).filter(([, each]) =>
    JSON.stringify(each).includes(key),
  );
  return { status: report.status, leaks: [...filesHolding(project, key), ...seen.map(([name]) => name)] };
}

test.each([inEnvironment, onlyPasted])("a key that is pasted into a request goes nowhere: %s", slow, async (key) => {
  const outcome = await leaksOf(key, `Widen it. My key is ${key}.`, {
    orchestrator: [{ calls: [call("uss", { task: "Widen it.", files: ["Assets/A.uss"] })] }, { text: `Done, ${key}.` }],
    uss: [{ calls: [edit("Assets/A.uss", "1px", "2px"), finish()] }],
  });
  expect(outcome).toEqual({ status: "applied", leaks: [] });
});

test.each([401, 400])("a key that a provider's %i echoes is kept nowhere", slow, async (status) => {
  const orchestrator = [{ status, text: `The key ${inEnvironment} is wrong.` }];
  expect(await leaksOf(inEnvironment, "Widen it.", { orchestrator })).toEqual({ status: "failed", leaks: [] });
});

test("a key is in no report or recording of an eval", slow, async () => {
  vi.stubEnv("ANTHROPIC_API_KEY", inEnvironment);
  const { options } = await startPainter((name) =>
    name === "echoed" ? { status: 401, text: `No such key: ${inEnvironment}` } : paint(`red /* ${inEnvironment} */`),
  );
  const folder = tempDir();
  const cases = casesOf([redLives("echoed"), redLives("written")]);
  saveRun(folder, await runEval(cases, { ...options, record: { folder: join(folder, "recordings") } }));
  expect(filesHolding(folder, "[redacted]")).toContain(join(folder, "report.html"));
  expect(filesHolding(folder, inEnvironment)).toEqual([]);
});

test("a key is not in the service's log", () => {
  vi.stubEnv("ANTHROPIC_API_KEY", inEnvironment);
  const folder = tempDir();
  openLog(join(folder, "service.log"))(`Refused ${inEnvironment}.`);
  expect(filesHolding(folder, "Refused [redacted].")).toHaveLength(1);
});

test("a key that a model writes into a file is not in the report's diff", slow, async () => {
  vi.stubEnv("ANTHROPIC_API_KEY", inEnvironment);
  const project = tempProject({ "Assets/A.uss": ".a { width: 1px; }\n" });
  const { report } = await asAgent("uss", project, [edit("Assets/A.uss", "}", `} /* ${inEnvironment} */`)]);
  expect(report.diff).toContain("/* [redacted] */");
});
