import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { inTurn } from "../../src/project/journal/turns.js";
import { openProject } from "../../src/project/project.js";
import { commit, lastTask, undo } from "../../src/project/transaction.js";
import { snapshot, tempProject, writeFiles } from "../support/files.js";
import { workspaceAt } from "./support.js";

test("landings never interleave, and one that fails gives up its turn", async () => {
  const project = openProject(tempProject());
  const log = [];
  const land = (name) =>
    inTurn(project, async () => {
      log.push(name);
      await setTimeout(150);
      log.push(name);
      if (name === "a") throw new Error("rolled back");
    });
  await Promise.allSettled(["a", "b", "c"].map(land));
  expect(log.join("")).toMatch(/^aa(bbcc|ccbb)$/);
});

test("waiting for a turn can be stopped", async () => {
  const project = openProject(tempProject());
  await inTurn(project, () =>
    expect(inTurn(project, async () => {}, AbortSignal.timeout(20))).rejects.toThrow(/abort/),
  );
});

describe("a commit on trial", () => {
  function setUp() {
    const root = tempProject({ "Assets/a.uss": "old" });
    const workspace = workspaceAt(root);
    workspace.write("Assets/a.uss", "new");
    workspace.write("Assets/UI/b.uss", "new");
    const onTrial = (work) =>
      inTurn(workspace.project, async () => work(await commit(workspace, { task: "a task", onTrial: true })));
    return { root, project: workspace.project, before: snapshot(root), onTrial };
  }

  test("is left alone during its turn, and can be undone once it is kept", async () => {
    const { root, before, onTrial } = setUp();
    await onTrial(async (transaction) => {
      const other = workspaceAt(root);
      other.write("Assets/c.uss", "other");
      await (await commit(other, { task: "another" })).rollBack();
      expect(snapshot(root)["Assets/a.uss"]).toBe("new");
      await transaction.keep();
    });
    expect((await undo(openProject(root))).task).toBe("a task");
    expect(snapshot(root)).toEqual(before);
  });

  test.each([
    ["the next command", ({ root }) => openProject(root)],
    ["a task that was waiting for its turn", ({ project }) => inTurn(project, async () => {})],
  ])("that was abandoned is taken back by %s, and cannot be kept afterwards", async (_, next) => {
    const setting = setUp();
    const transaction = await setting.onTrial((transaction) => transaction);
    await next(setting);
    expect([snapshot(setting.root), lastTask(setting.project)]).toEqual([setting.before, undefined]);
    await expect(transaction.keep()).rejects.toThrow(/took it back. Run it again/);
  });

  test("whose rollback is refused stays whole", async () => {
    const { root, onTrial } = setUp();
    await onTrial((transaction) => {
      writeFiles(root, { "Assets/a.uss": "mine" });
      return expect(transaction.rollBack()).rejects.toThrow(/undo --force/);
    });
    expect(lastTask(openProject(root)).task).toBe("a task");
    expect(snapshot(root)).toMatchObject({ "Assets/a.uss": "mine", "Assets/UI/b.uss": "new" });
  });
});
