import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset, runEval, saveRun } from "../../src/evals/index.js";
import { hud, paint, redLives, startPainter, writeDataset } from "../evals/support.js";
import { cli, startCli } from "../support/cli.js";
import { tempDir } from "../support/files.js";
import { startJsonServer } from "../support/model-server.js";

const dataset = (...names: string[]) => writeDataset(names.map((name) => redLives(name)));

const stricter = () => writeDataset([redLives("a", { evaluators: [{ changes: "none" }] }), redLives("b")]);
const startModel = () => startPainter((name) => paint(name === "a" ? "red" : "blue"));

test("shards are merged and priced", async () => {
  const { flags, env } = await startModel();
  const [cases, cwd] = [dataset("a", "b"), tempDir()];
  const shards = await Promise.all(
    [1, 2].map((index) => cli(["eval", cases, ...flags, "--shard", `${index}/2`, "--out", `s${index}`], { cwd, env })),
  );
  expect(shards.map(({ code }) => code)).toEqual([0, 1]);
  expect(shards[1].stdout).toMatch(/shard 2\/2.*✗ b.*Label #lives-label has color: #0000ff/s);
  expect(readFileSync(join(cwd, "s2/junit.xml"), "utf8")).toContain("<failure message=");

  const price = ["--price-as", "specialists=anthropic:claude-haiku-5-5"];
  expect((await cli(["eval", "merge", "s1", "s2", "--json", ...price], { cwd })).json()).toMatchObject({
    cases: [{ passed: true }, { passed: false }],
    summary: { notices: [expect.stringContaining("list prices")], cost: expect.any(Number) },
  });
});

test("a replay exits 0 if every case ends as recorded, and 1 if one does not", async () => {
  const { flags, env } = await startModel();
  const [cases, folder, cwd] = [dataset("a", "b"), tempDir(), tempDir()];
  await cli(["eval", cases, ...flags, "--record", folder, "--out", tempDir()], { env });
  const [same, differing] = await Promise.all(
    [cases, stricter()].map((each) => cli(["eval", each, "--replay", folder], { cwd })),
  );
  expect([same.code, differing.code, readdirSync(cwd)]).toEqual([0, 1, []]);
  expect(same.stdout).toMatch(/^This is a replay.*uss +2 +50% +50%.*Replay: 1 passed, 1 failed/s);
  expect(differing.stdout).toContain("Recorded: passed. Now: failed (changes).");
});

test("a saved run is scored again, and the comparison exits 1 on the regression", async () => {
  const [before, after] = [tempDir(), tempDir()];
  saveRun(before, await runEval(loadDataset(dataset("a", "b")), (await startModel()).options));
  await cli(["eval", "score", before, stricter(), "--out", after]);
  const compared = await cli(["eval", "compare", before, after]);
  expect(compared).toMatchObject({ code: 1, stdout: expect.stringContaining("worse  a: 100% → 0%") });
});

test("a run that was killed is resumed, and is never overwritten", async () => {
  const { flags, env, names } = await startPainter((name, asked) => {
    if (name !== "b" || asked > 1) return paint("red");
    first.child.kill("SIGKILL");
    return new Promise(() => {});
  });
  const out = tempDir();
  const args = ["eval", dataset("a", "b"), ...flags, "--out", out, "--concurrency", "1", "--json"];
  // The killed run cannot remove its temporary project.
  const first = startCli(args, { env: { ...env, TMPDIR: tempDir() } });
  await first.finished;
  expect(await cli(args, { env })).toMatchObject({ code: 2, stderr: expect.stringContaining("Pass --resume") });
  expect((await cli([...args, "--resume"], { env })).json().summary.passed).toBe(2);
  expect(names).toEqual(["a", "b", "b"]);
  expect(readdirSync(out).sort()).toEqual(["junit.xml", "report.html", "report.json"]);
});

test("scores reach an OTLP collector as GenAI evaluation events on the agent's span", async () => {
  const { flags, env } = await startPainter(() => paint("blue"));
  const collector = await startJsonServer((_, response) => response.end("{}"));
  const otlp = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.origin, OTEL_EXPORTER_OTLP_PROTOCOL: "http/json" };
  await cli(["eval", dataset("a"), ...flags], { cwd: tempDir(), env: { ...env, ...otlp } });
  const sent = (path) => collector.received.filter((request) => request.path === path).map(({ body }) => body);
  const spans = sent("/v1/traces").flatMap((body) => body.resourceSpans[0].scopeSpans[0].spans);
  const events = sent("/v1/logs").flatMap((body) => body.resourceLogs[0].scopeLogs[0].logRecords);
  const { traceId, spanId } = spans.find(({ name }) => name === "invoke_agent uss");
  expect(events).toMatchObject(Array(2).fill({ eventName: "gen_ai.evaluation.result", traceId, spanId }));
  expect(
    Object.fromEntries(events[1].attributes.map(({ key, value }) => [key, Object.values(value)[0]])),
  ).toMatchObject({
    "gen_ai.evaluation.name": "style",
    "gen_ai.evaluation.score.value": 0,
    "gen_ai.evaluation.score.label": "fail",
    "gen_ai.evaluation.explanation": expect.stringContaining("#0000ff"),
  });
});

test("verify exits 1 for an unsound case, and a run with no model exits 2", async () => {
  const color = (replace) => ({ edit: { [hud.uss]: { find: "#ffc247", replace } } });
  const cases = writeDataset([
    redLives("a", { reference: color("red"), nearMiss: { ...color("crimson"), from: "start" } }),
  ]);
  const cwd = tempDir();
  const [verified, run] = await Promise.all([cli(["eval", "verify", cases]), cli(["eval", cases], { cwd })]);
  expect(verified).toMatchObject({ code: 1, stdout: expect.stringContaining("It passes, and should fail.") });
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("No model is chosen") });
  expect(readdirSync(cwd)).toEqual([]);
});
