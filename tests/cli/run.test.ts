import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, startCli } from "../support/cli.js";
import { copyProject, snapshot, tempDir, writeFiles } from "../support/files.js";
import { paths, script, settingsPanel, task } from "../support/settings-panel.js";
import { call, edit, finish, said, startTeam, write } from "../support/team.js";

describe("run", () => {
  test("finds the project from a folder in it, prints one JSON document, and undo takes it all back", async () => {
    const project = copyProject();
    const before = snapshot(project);
    const { flags, env } = await startTeam(settingsPanel());
    const run = await cli(["run", task, "--yes", "--json", ...flags], { env, cwd: join(project, "Assets/UI") });
    expect(run.code).toBe(0);
    expect(run.json()).toMatchObject({
      status: "applied",
      summary: "The settings panel is ready.",
      changes: expect.arrayContaining([{ path: paths.uxml, action: "create" }]),
      diagnostics: [],
      usage: { requests: 6, inputTokens: expect.any(Number), outputTokens: expect.any(Number), cost: null },
    });
    expect(run.stderr).toMatch(/uss +write_file Assets\/UI\/Options\/OptionsPanel\.uss/);
    expect((await cli(["undo", "--project", project])).code).toBe(0);
    expect(snapshot(project)).toEqual(before);
  });

  test("a recording replays with no model, says so, and gives the same files", async () => {
    const recording = join(tempDir(), "run.json");
    const [first, second] = [copyProject(), copyProject()];
    const { flags, env, close } = await startTeam(settingsPanel());
    await cli(["run", task, "--yes", "--project", first, "--record", recording, ...flags], { env });
    await close();
    const replay = await cli(["run", task, "--yes", "--project", second, "--replay", recording]);
    expect([replay.code, replay.stderr, replay.stdout]).toEqual([
      0,
      expect.stringMatching(/^Replay:/),
      expect.stringContaining("Replayed."),
    ]);
    expect(Object.keys(snapshot(second))).toEqual(Object.keys(snapshot(first)));
    expect(readFileSync(join(second, paths.script), "utf8")).toBe(script);
    expect(JSON.stringify([readFileSync(recording, "utf8"), snapshot(join(first, "Library"))])).not.toContain(
      env.OPENAI_API_KEY,
    );
  });

  test("a dry run prints a plain diff to a pipe, and a model's control characters stay text", async () => {
    const project = copyProject();
    const before = snapshot(project);
    const scripts = settingsPanel();
    scripts.orchestrator[1] = { text: "Ready.\u001b[2J" };
    const { flags, env } = await startTeam(scripts);
    const { code, stdout, stderr } = await cli(["run", task, "--dry-run", ...flags], {
      env: { ...env, CI: "true" },
      cwd: project,
    });
    expect([code, snapshot(project)]).toEqual([0, before]);
    expect(stdout).toContain(`+++ b/${paths.uss}\n`);
    expect(stdout).toMatch(/nothing was written.*cost unknown/s);
    expect(stdout + stderr).not.toContain("\u001b");
  });

  test("Ctrl-C leaves the project untouched", async () => {
    const project = copyProject();
    const before = snapshot(project);
    const { flags, env } = await startTeam(settingsPanel({ csharp: [() => new Promise(() => child.kill("SIGINT"))] }));
    const { child, finished } = startCli(["run", task, "--yes", "--json", ...flags], { env, cwd: project });
    const { code, json } = await finished;
    expect([code, json().status, snapshot(project)]).toEqual([1, "cancelled", before]);
  });

  test("--yes does not cover code that runs by itself in the Editor", async () => {
    const eager = script.replace("[RequireComponent", "[ExecuteAlways]\n[RequireComponent");
    const attempt = async (...more) => {
      const { flags, env } = await startTeam(
        settingsPanel({ csharp: [{ calls: [write(paths.script, eager), finish()] }] }),
      );
      return cli(["run", task, "--yes", "--json", ...more, ...flags], { env, cwd: copyProject() });
    };
    const refused = await attempt();
    expect([refused.code, refused.json().status]).toEqual([1, "rejected"]);
    expect(refused.stderr).toMatch(/ExecuteAlways.*--allow-editor-code/s);
    expect((await attempt("--allow-editor-code")).json().status).toBe("applied");
  });

  test.each([
    [[task, "--yes"], /Set ANTHROPIC_API_KEY/],
    [[task, "--model", "ollama:x"], /Pass --yes to apply, or --dry-run/],
    [[" ", "--yes"], /task is empty/],
    [[task, "--yes", "--model", "sonnet"], /provider:model/],
    [[task, "--mode", "wild"], /Allowed choices/],
    [[task, "--yes", "--max-cost", "free"], /number above 0/],
    [[task, "--yes", "--replay", "absent.json"], /cannot be read/],
    [[task, "--yes", "--continue"], /no conversation yet/],
    [[task, "--yes", "--continue", "../../x"], /no conversation "/],
  ])("%j is bad usage", async (args, message) => {
    const { code, stderr } = await cli(["run", ...args], { cwd: copyProject() });
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test("goes on with a conversation that format version 1 stored", async () => {
    const project = copyProject();
    const stored = readFileSync(new URL("fixtures/conversation-v1.json", import.meta.url));
    writeFiles(project, { "Library/Panelwright/conversations/stored.json": stored });
    const { flags, env, requests } = await startTeam({ any: [{ text: "Yes." }] }, { any: "" });
    const { code } = await cli(["run", "sure?", "--mode", "ask", "--continue", ...flags], { env, cwd: project });
    expect([code, said(requests[0])]).toEqual([0, expect.stringMatching(/How many lives\?.*Three\..*sure\?$/s)]);
  });
});

test("chat keeps one conversation, switches modes and undoes", async () => {
  const project = copyProject();
  const scripts = settingsPanel();
  scripts.orchestrator.push(
    { calls: [call("uss", { task: "Red buttons.", files: [paths.uss] })] },
    { text: "Red." },
    { text: "Three." },
  );
  scripts.uss.push({ calls: [edit(paths.uss, "#2a3354", "#aa0000"), finish()] });
  const { flags, env, requestsOf } = await startTeam(scripts);
  const stdin = [task, "make those buttons red", "/undo", "/ask", "how many buttons?", "/exit", "never read"].join(
    "\r\n",
  );
  const { code, json } = await cli(["chat", "--yes", "--json", ...flags], { env, cwd: project, stdin });
  expect([code, json().results.map(({ status }) => status)]).toEqual([
    0,
    ["applied", "applied", undefined, "answered"],
  ]);
  expect(said(requestsOf.orchestrator[4])).toMatch(
    /settings panel.*those buttons red.*taken back.*Mode: ask\nRequest: how many/s,
  );
  expect(readFileSync(join(project, paths.uss), "utf8")).toContain("#2a3354");
});
