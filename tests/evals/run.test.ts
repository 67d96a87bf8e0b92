import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { specialists } from "../../src/agents/specialists.js";
import { compareRuns } from "../../src/evals/compare.js";
import { loadDataset } from "../../src/evals/dataset.js";
import { priceRun } from "../../src/evals/reprice.js";
import { rescoreRun } from "../../src/evals/rescore.js";
import { mergeRuns } from "../../src/evals/results.js";
import { runEval } from "../../src/evals/run.js";
import { passedFirstTry, summarizeRun } from "../../src/evals/summary.js";
import { createModel } from "../../src/models/registry.js";
import { readSettings } from "../../src/project/settings.js";
import { tempDir } from "../support/files.js";
import { startModelServer } from "../support/model-server.js";
import * as panel from "../support/settings-panel.js";
import { call, edit, finish, said, startTeam, write } from "../support/team.js";
import { casesOf, example, hud, paint, redLives, starter, startPainter } from "./support.js";

const outcomes = ({ cases }) => Object.fromEntries(cases.map(({ name, outcome }) => [name, outcome]));
const settingsCase = () => loadDataset(starter).filter(({ name }) => name === "settings-panel");
const rowsOf = (run) => Object.fromEntries(summarizeRun(run).variants[0].rows.map((row) => [row.group, row]));
const addFault = edit(hud.uss, "44px;", "44px; gap: 4px;");

test("a wrong answer fails; an outage, a bad key and a timeout are errors, and in no pass rate", async () => {
  const replies = {
    right: paint("red"),
    wrong: paint("blue"),
    stubborn: { text: "I would rather talk." },
    outage: { status: 503 },
    key: { status: 401 },
  };
  const { options } = await startPainter((name) => replies[name] ?? new Promise(() => {}));
  const run = await runEval(casesOf(Object.keys(replies).map((name) => redLives(name))), options);
  expect(outcomes(run)).toEqual({
    right: "passed",
    wrong: "failed",
    stubborn: "failed",
    outage: "error",
    key: "error",
  });
  expect(rowsOf(run).uss).toMatchObject({ cases: 3, errors: 2, passRate: 1 / 3, requests: 2, cost: null });

  const slow = await runEval(casesOf([redLives("slow")]), { ...options, timeoutSeconds: 0.3 });
  expect(slow.cases).toMatchObject([{ outcome: "error", error: expect.stringContaining("more than 0.3 s") }]);
});

test("a retry or a failed edit is no first try, and without proofs the fault stays", async () => {
  const { options } = await startPainter((name, _, { messages }) => {
    const isFirst = messages.length === 2;
    if (name === "typo" && isFirst) return { calls: [edit(hud.uss, "no such text", ""), finish()] };
    if (name !== "fault") return paint("red");
    return isFirst
      ? { calls: [addFault, ...paint("red").calls] }
      : { calls: [edit(hud.uss, " gap: 4px;", ""), finish()] };
  });
  const cases = casesOf(
    ["clean", "typo", "fault"].map((name) => redLives(name, { evaluators: [{ proofs: { warnings: true } }] })),
  );
  const run = await runEval(cases, options);
  expect(run.cases.map(passedFirstTry)).toEqual([true, false, false]);
  expect(rowsOf(run).uss).toMatchObject({ firstTry: 1 / 3, passRate: 1 });

  const unproved = await runEval(cases.slice(2), {
    ...options,
    variants: [{ ...options.variants[0], design: "multi-no-proofs" }],
  });
  expect(unproved.cases[0].scores).toMatchObject([{ name: "proofs", outcome: "failed" }]);
});

test("repeats give pass@k and pass^k, and several models a matrix", async () => {
  const { env } = await startPainter((_, asked, { model }) => paint(model === "good" || asked % 2 ? "red" : "blue"));
  const variants = ["good", "moody"].map((name) => ({ design: "multi" as const, model: `openai-chat:${name}` }));
  const run = await runEval(casesOf([redLives("a")]), { env, variants, repeats: 2, concurrency: 1 });
  expect(summarizeRun(run).headToHead).toMatchObject([
    { group: "multi openai-chat:good", passRate: 1, passAllK: [1, 1] },
    { group: "multi openai-chat:moody", cases: 1, passRate: 0.5, passAtK: [0.5, 1], passAllK: [0.5, 0] },
  ]);
});

test("the cost cap stops a run, and resuming makes only what is missing", async () => {
  const { options, names } = await startPainter(() => paint("red"));
  const cases = casesOf(["a", "b", "c", "d"].map((name) => redLives(name)));
  const settings = {
    ...readSettings({ root: example }),
    prices: { "openai-chat:scripted": { input: 1000, output: 0 } },
  };
  const one = summarizeRun(await runEval(cases.slice(0, 1), { ...options, settings })).cost;
  const capped = await runEval(cases, { ...options, settings, concurrency: 1, maxCost: 2.5 * one });
  expect(capped).toMatchObject({ unfinished: 2, stopped: expect.stringContaining("cost cap") });

  names.length = 0;
  const resumed = await runEval(cases, { ...options, settings, earlier: capped.cases });
  expect([names.sort(), resumed.unfinished, summarizeRun(resumed).passed]).toEqual([["c", "d"], 0, 4]);
  expect((await runEval(cases, { ...options, maxCost: 5 })).stopped).toMatch(/price of .* is unknown/);
  await expect(runEval(cases.slice(1), { ...options, earlier: capped.cases })).rejects.toThrow("Give the same cases");
});

describe("the whole system", () => {
  test("is scored for each specialist, and from its trace", async () => {
    const swapped = panel.script.replace("_exit.clicked += Application.Quit", "_exit.clicked += OnPause");
    const team = await startTeam(
      panel.settingsPanel({ csharp: Array(2).fill({ calls: [write(panel.paths.script, swapped), finish()] }) }),
    );
    const [own] = settingsCase();
    own.evaluators.push(
      { trace: { order: ["csharp", "uxml"] } },
      { trace: { agents: ["uxml"] } },
      { trace: { tools: ["attach_ui"], withoutTools: ["read_file"], requests: { min: 6 } } },
      { span: { name: "/^execute_tool/", attributes: { "gen_ai.tool.name": "attach_ui" }, failed: false, count: 1 } },
      { span: { name: "execute_tool preview" } },
    );
    const run = await runEval([own], { variants: [{ design: "multi", model: team.model }] });
    const failed = run.cases[0].scores.filter(({ outcome, required }) => required && outcome === "failed");
    expect(failed.map(({ name }) => name)).toEqual(["csharp", "trace 2", "trace 3", "span 2"]);
    const rates = Object.values(rowsOf(run)).map(({ group, passRate }) => `${group} ${passRate}`);
    expect(rates).toEqual([
      "system 0",
      "uxml in system 1",
      "uss in system 1",
      "csharp in system 0",
      "scene in system 1",
      "all 0",
    ]);
  });

  test("a specialist that is called again has not passed at its first try; a later turn is no retry", async () => {
    const ask = { calls: [call("uss", { task: "Red.", files: [hud.uss] })] };
    const redder = { calls: [edit(hud.uss, "#aa0000", "red"), finish()] };
    const system = { target: "system", assign: undefined };
    const attempt = async (own, orchestrator) => {
      const team = await startTeam({ orchestrator, uss: [paint("#aa0000"), redder] });
      const run = await runEval(casesOf([own]), { variants: [{ design: "multi", model: team.model }] });
      return { run, team };
    };
    const again = await attempt(redLives("a", system), [ask, ask, { text: "Done." }]);
    expect(rowsOf(again.run)["uss in system"]).toMatchObject({ firstTry: 0, passRate: 1, requests: 2 });

    const turns = redLives("a", { ...system, task: ["Make it red", "Brighter"] });
    const { run, team } = await attempt(turns, [ask, { text: "Red." }, ask, { text: "Brighter." }]);
    expect(rowsOf(run).system).toMatchObject({ firstTry: 1, requests: 6, depth: 6 });
    expect(run.cases[0].answer).toBe("Brighter.");
    expect(said(team.requestsOf.orchestrator[2])).toContain("Make it red");
  });

  test("the single agent has every instruction and tool, and can do it all in one reply", async () => {
    const { paths } = panel;
    const all = (uxml) => [
      write(paths.uxml, uxml),
      write(paths.uss, panel.uss),
      write(paths.script, panel.script),
      panel.attach,
      finish(),
    ];
    const attempt = async (single) => {
      const team = await startTeam({ single }, { single: "You build and change" });
      const run = await runEval(settingsCase(), { variants: [{ design: "single", model: team.model }] });
      return { row: rowsOf(run).system, requests: team.requestsOf.single };
    };
    const { row, requests } = await attempt([{ calls: all(panel.uxml) }]);
    expect(row).toMatchObject({ firstTry: 1, requests: 1, depth: 1 });
    for (const { instructions, tools } of specialists) {
      expect(said(requests[0])).toContain(instructions);
      expect(requests[0].tools.map((tool) => tool.function.name)).toEqual(
        expect.arrayContaining(tools.map(({ definition }) => definition.name)),
      );
    }
    for (const fact of ["<project>", "kebab-case", "--color-accent", "namespace Starfall"])
      expect(said(requests[0], 1)).toContain(fact);

    const mended = await attempt([
      { calls: all(panel.uxml.replace(panel.link, "")) },
      { calls: [write(paths.uxml, panel.uxml), finish()] },
    ]);
    expect(said(mended.requests[1], -1)).toContain("style/unlinked-sheet");
    expect(mended.row).toMatchObject({ firstTry: 0, passRate: 1 });
  });

  test("the single agent changes nothing in ask mode", async () => {
    const team = await startTeam(
      { single: [paint("red"), { calls: [finish("It is yellow.")] }] },
      { single: "You build" },
    );
    const own = { name: "a", task: { task: "Which colour?", mode: "ask" }, evaluators: [{ changes: "none" }] };
    expect(outcomes(await runEval(casesOf([own]), { variants: [{ design: "single", model: team.model }] }))).toEqual({
      a: "passed",
    });
  });
});

test("the judge sees the rubric, the diff and the picture, and scoring again needs no model", async () => {
  const { options, names } = await startPainter(() => paint("red"));
  const judge = await startModelServer(() => ({ calls: [call("finish", { reason: "Too loud.", score: 0.4 })] }));
  const judged = (more) =>
    casesOf([redLives("a", { evaluators: [more, { judge: { rubric: "Calm?", preview: true } }] })]);
  const judgeModel = createModel("openai-chat:judge", { env: judge.env });
  const run = await runEval(judged({ changes: { only: "Hud.uss" } }), { ...options, judgeModel });
  expect(run.cases[0].scores.at(-1)).toMatchObject({ outcome: "failed", value: 0.4, reason: "Too loud." });
  expect(JSON.stringify(judge.requests[0].messages)).toMatch(/Calm\?.*--color-accent: red.*data:image\/png/);

  const again = await rescoreRun(run, judged({ changes: "none" }));
  expect(again.cases[0].scores.map(({ outcome }) => outcome)).toEqual(["passed", "failed", "failed"]);
  expect([names.length, judge.requests.length]).toEqual([1, 1]);
  await expect(rescoreRun(run, casesOf([redLives("a", { task: "Other" })]))).rejects.toThrow("has changed since");
});

test("a replay ends as recorded, failures too, and tells when it does not", async () => {
  const replies = { right: paint("red"), wrong: paint("blue"), outage: { status: 503 } };
  const { options } = await startPainter((name) => replies[name]);
  const cases = casesOf(Object.keys(replies).map((name) => redLives(name)));
  const folder = tempDir();
  const live = await runEval(cases, { ...options, record: { folder, note: "Scripted." } });
  expect(readdirSync(join(folder, "multi")).join(" ")).toBe(
    "right.ending.json right.json wrong.ending.json wrong.json",
  );

  await expect(runEval(cases, { ...options, record: { folder } })).rejects.toThrow("is recorded already");

  const differences = async (some, update = false) =>
    (await runEval(some, { replay: { folder, update } })).cases.flatMap(({ differs }) => differs ?? []);
  const replay = await runEval(cases, { replay: { folder } });
  expect(outcomes(replay)).toEqual({ right: "passed", wrong: "failed" });
  expect(summarizeRun(replay).notices.join()).toMatch(/replay, not a model's score.*Scripted.*no recording: 1/);
  expect(await differences(cases)).toEqual([]);
  expect(() => mergeRuns([live, replay])).toThrow("cannot be one report");

  const laxer = casesOf([redLives("wrong", { evaluators: [{ proofs: {} }] })]);
  expect(await differences(laxer)).toEqual(["Recorded: failed (style). Now: passed."]);
  await differences(laxer, true);
  expect(await differences(laxer)).toEqual([]);

  const path = join(folder, "multi/right.json");
  writeFileSync(path, readFileSync(path, "utf8").replace("#ffc247", "#no-such"));
  expect((await runEval(cases.slice(0, 1), { replay: { folder, update: true } })).cases).toMatchObject([
    { outcome: "error", differs: expect.any(String), error: expect.stringContaining("has no reply 2") },
  ]);
});

test("a saved run is priced by role", async () => {
  const team = await startTeam(panel.settingsPanel());
  const run = await runEval(settingsCase(), { variants: [{ design: "multi", model: team.model }] });
  const prices = { "ollama:dear": { input: 10, output: 10 }, "ollama:free": { input: 0, output: 0 } };
  const priced = async (models) => rowsOf(await priceRun(run, models, prices));
  const rows = await priced({ orchestrator: "ollama:free", specialists: "ollama:free", uss: "ollama:dear" });
  const { inputTokens, outputTokens } = rows["uss in system"];
  expect(rows.system).toMatchObject({ passRate: 1, requests: 6, depth: 4, cost: (inputTokens + outputTokens) / 1e5 });
  const listed = { orchestrator: "anthropic:claude-opus-5-5", specialists: "anthropic:claude-haiku-5-5" };
  expect((await priced(listed)).system.cost).toBeGreaterThan(0);
  await expect(priced({ orchestrator: "ollama:free" })).rejects.toThrow("specialists=provider:model");
  await expect(priced({ ...listed, uss: "ollama:other" })).rejects.toThrow("has no list price");
});

test("a comparison pairs cases, and an outage is no regression", async () => {
  const cases = casesOf(["a", "b", "c"].map((name) => redLives(name)));
  const runWith = async (...replies) =>
    runEval(cases, (await startPainter((name) => replies["abc".indexOf(name)])).options);
  const before = await runWith(paint("red"), paint("blue"), paint("red"));
  const after = await runWith(paint("blue"), paint("red"), { status: 503 });
  expect(compareRuns(before, after)).toMatchObject({
    regressed: true,
    variants: [{ worse: [{ name: "a" }], better: [{ name: "b" }], unmatched: ["c"] }],
  });
  expect(compareRuns(before, after, 0).regressed).toBe(false);
  expect(compareRuns(before, before).regressed).toBe(false);
  expect(outcomes(mergeRuns([before, after]))).toEqual({ a: "failed", b: "passed", c: "passed" });
});
