import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runTask } from "../../src/agents/task/run-task.js";
import { undoLastTask } from "../../src/agents/task/undo-task.js";
import { openProject } from "../../src/project/project.js";
import { cli } from "../support/cli.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { copyProject, repository, snapshot } from "../support/files.js";
import { paths, script, settingsPanel, task } from "../support/settings-panel.js";
import { finish, said, startTeam, write } from "../support/team.js";

const scene = "Assets/Scenes/Main.unity";
const writes = (text) => ({ calls: [write(paths.script, text), finish()] });
// It parses and its queries match, so only a compiler can tell.
const broken = script.replace("Time.timeScale = ", "Time.speed = ");
const assetsOf = (project) => snapshot(join(project, "Assets"));

async function setUp(scripts) {
  const project = copyProject();
  const editor = await startEditor(project);
  const team = await startTeam(scripts);
  const run = (options) => runTask(task, { project, model: team.model, approve: () => true, ...options });
  const hasPanel = async () => JSON.stringify((await editor.state()).scenes).includes("OptionsPanelController");
  return { project, editor, team, run, hasPanel, before: assetsOf(project) };
}

describe.skipIf(!hasDotnet)(
  needing("dotnet", "a task with an Editor open (the test double)"),
  { timeout: 600_000 },
  () => {
    test("compiles once, edits the scene in the Editor and never its file, and undo takes back both", async () => {
      const { project, editor, run, hasPanel, before } = await setUp(settingsPanel());
      const { compilations } = await editor.state();
      const report = await run();
      expect([report.status, report.error]).toEqual(["applied", undefined]);
      expect(report.proved.at(-1)).toMatch(/Editor imported the files and compiled/);
      expect(report.summary).toContain(`${scene} changed in the Editor`);
      expect([(await editor.state()).compilations - compilations, await hasPanel()]).toEqual([1, true]);
      expect(readFileSync(join(project, scene), "latin1")).toBe(before["Scenes/Main.unity"]);

      await undoLastTask({ project });
      expect([await hasPanel(), assetsOf(project)]).toEqual([false, before]);
    });

    test("a compile error goes back to the C# specialist, and the mended change is approved anew", async () => {
      const { team, run, hasPanel } = await setUp(settingsPanel({ csharp: [writes(broken), writes(script)] }));
      const diffs = [];
      const report = await run({ approve: ({ diff }) => diffs.push(diff) > 0 });
      expect(said(team.requestsOf.csharp[1])).toMatch(/Controller\.cs:34:\d+ error CS0117/);
      expect([report.status, await hasPanel()]).toEqual(["applied", true]);
      expect(diffs.map((diff) => [diff.includes("Time.speed"), diff.includes(scene)])).toEqual([
        [true, true],
        [false, true],
      ]);
    });

    test("if it cannot be mended, all is rolled back and the project compiles as before", async () => {
      const { project, editor, run, hasPanel, before } = await setUp(
        settingsPanel({ csharp: Array(3).fill(writes(broken)) }),
      );
      expect(await run()).toMatchObject({ status: "failed", error: expect.stringContaining("CS0117") });
      expect([await hasPanel(), assetsOf(project)]).toEqual([false, before]);
      expect((await editor.call("editor_state", {})).compileFailed).toBe(false);
    });

    test("a task that is killed while the Editor compiles is taken back by the next command", async () => {
      const { project, hasPanel, before } = await setUp({});
      const replay = join(repository, "examples/recordings/settings-panel.json");
      const env = { NODE_OPTIONS: `--import=${new URL("die-before-keeping.mjs", import.meta.url)}` };
      const { code } = await cli(["run", task, "--project", project, "--yes", "--replay", replay], { env });
      expect(code).not.toBe(0);
      expect(assetsOf(project)).not.toEqual(before);
      openProject(project);
      expect([await hasPanel(), assetsOf(project)]).toEqual([false, before]);
    });

    test("play mode is refused before anything is written", async () => {
      const { project, editor, run, before } = await setUp(settingsPanel());
      await editor.call("play_mode", { action: "play" });
      expect(await run()).toMatchObject({ status: "failed", error: expect.stringContaining("play mode") });
      expect(assetsOf(project)).toEqual(before);
    });

    test("an Editor that dies before the commit leaves the project untouched", async () => {
      const { project, editor, run, before } = await setUp(settingsPanel());
      expect((await run({ approve: async () => (await editor.crash()) ?? true })).status).toBe("failed");
      expect(assetsOf(project)).toEqual(before);
    });
  },
);
