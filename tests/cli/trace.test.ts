import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadReplay } from "../../src/models/recording.js";
import { tracedRequest } from "../../src/models/traced.js";
import { traceTool } from "../../src/telemetry/genai.js";
import { traceTask } from "../../src/telemetry/tracing.js";
import { question } from "../models/wire.js";
import { cli } from "../support/cli.js";
import { repository, tempProject } from "../support/files.js";
import { sampleTask } from "../telemetry/task.js";

const TRACES = "Library/Panelwright/traces";
const sample = readFileSync(new URL("../telemetry/fixtures/trace-v1.json", import.meta.url), "utf8");
const sampleFile = `${TRACES}/${JSON.parse(sample).id}.json`;

test("a version 1 trace prints as the manual shows it", async () => {
  const cwd = tempProject({ [sampleFile]: sample });
  const { stdout } = await cli(["trace", "5f1c"], { cwd, env: { TZ: "UTC", CI: "true" } });
  expect(stdout).toContain("invoke_agent uss");
  expect(readFileSync(join(repository, "docs/traces.md"), "utf8")).toContain(
    `$ panelwright trace 5f1c\n${stdout}\`\`\``,
  );
});

test("--json gives each agent its own share, and an unknown price as null", async () => {
  const cwd = tempProject();
  await traceTask({ directory: join(cwd, TRACES) }, await sampleTask());
  const { usage, agents, sequentialRequests, replayed, spans } = (await cli(["trace", "--json"], { cwd })).json();
  expect([usage.requests, usage.cost, sequentialRequests, replayed, spans.length]).toEqual([5, null, 4, false, 16]);
  expect(agents).toMatchObject([
    { agent: "orchestrator", requests: 2, cost: expect.any(Number) },
    ...["uxml", "uss", "csharp"].map((agent) => ({ agent, requests: 1, cost: null })),
  ]);
});

test("a replay, an unknown cost and a failure are said, and a model's text cannot steer the terminal", async () => {
  const cwd = tempProject();
  const replay = loadReplay(fileURLToPath(new URL("../models/fixtures/recording-v1.json", import.meta.url)));
  await traceTask({ directory: join(cwd, TRACES) }, async () => {
    await tracedRequest(replay, question);
    await traceTool({ name: "\x1b[2Jread", callId: "1", arguments: {} }, () => Promise.reject(new Error("No\r\nluck")));
  }).catch(() => {});
  const { stdout } = await cli(["trace"], { cwd });
  expect(stdout).toMatch(/A replay: no model was asked.*unknown.*execute_tool read ✗/s);
  expect(stdout.match(/No luck/g)).toHaveLength(1);
  expect(stdout).not.toContain("\x1b");
  expect((await cli(["trace", "--list"], { cwd })).stdout).toContain("unknown  failed, replay");
});

test("a trace from a newer release is refused, and does not spoil the list", async () => {
  const cwd = tempProject({ [sampleFile]: sample, [`${TRACES}/${"a".repeat(32)}.json`]: '{"version": 2}' });
  expect(await cli(["trace", "aa"], { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining("Update") });
  const list = await cli(["trace", "--list", "--json"], { cwd });
  expect(list.json().traces).toMatchObject([{ durationMs: 9400, usage: { inputTokens: 11000 } }]);
  expect(list.stderr).toContain("skipped");
});
