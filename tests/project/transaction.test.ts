import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isOpenInEditor } from "../../src/project/editor-lock.js";
import { openProject } from "../../src/project/project.js";
import { assertUndoable, commit, lastTask, undo } from "../../src/project/transaction.js";
import { cli } from "../support/cli.js";
import { repository, snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";
import { meta, workspaceAt } from "./support.js";

const start = () =>
  tempProject({ "Assets/a.uss": "a\r\n", "Assets/a.uss.meta": meta("a"), "Assets/Main.unity": "scene" });
const read = (root, path) => readFileSync(join(root, path), "utf8");

function run(root, files, task = "a task") {
  const workspace = workspaceAt(root);
  for (const [path, text] of Object.entries(files)) workspace.write(path, text);
  return commit(workspace, { task });
}

describe("commit", () => {
  test("writes what is staged and keeps file modes; undo is a stack", async () => {
    const root = start();
    chmodSync(join(root, "Assets/a.uss"), 0o754);
    const mode = () => statSync(join(root, "Assets/a.uss")).mode;
    const [before, modeBefore] = [snapshot(root), mode()];
    const first = await run(root, { "Assets/a.uss": "b\n", "Assets/N/M/c.uss": "c" }, "first");
    expect(first.changes).toContainEqual({ path: "Assets/a.uss", action: "modify", before: "a\n", after: "b\n" });
    expect([read(root, "Assets/a.uss"), mode()]).toEqual(["b\r\n", modeBefore]);
    const between = snapshot(root);
    (await run(root, { "Assets/a.uss": "c\n" }, "second")).note({ operations: [1] });

    const project = openProject(root);
    const second = { task: "second", changes: [{ path: "Assets/a.uss", action: "modify" }], note: { operations: [1] } };
    expect(lastTask(project)).toEqual(second);
    expect([await undo(project), snapshot(root)]).toEqual([second, between]);
    await undo(project);
    expect([snapshot(root), mode()]).toEqual([before, modeBefore]);
    await expect(undo(project)).rejects.toThrow(/nothing to undo/);
  });

  test.each([
    ["changed after it was read", "Assets/a.uss", true],
    ["changed after it was staged", "Assets/a.uss", false],
    ["made by someone else", "Assets/new.uss", true],
  ])("refuses a file that was %s", async (_, path, early) => {
    const root = start();
    const workspace = workspaceAt(root);
    workspace.text(path);
    if (early) writeFiles(root, { [path]: "theirs" });
    for (const each of [path, "Assets/other.uss"]) workspace.write(each, "ours");
    if (!early) writeFiles(root, { [path]: "theirs" });
    const before = snapshot(root);
    await expect(commit(workspace, { task: "" })).rejects.toThrow(`stale: ${path} changed`);
    expect(snapshot(root)).toEqual(before);
  });

  test("does not follow a link that appeared after staging", async () => {
    const [root, outside] = [start(), tempDir()];
    const workspace = workspaceAt(root);
    workspace.write("Assets/N/a.uss", "x");
    symlinkSync(outside, join(root, "Assets/N"));
    await expect(commit(workspace, { task: "" })).rejects.toThrow(/outside the project/);
    expect(readdirSync(outside)).toEqual([]);
  });

  test("a rollback, like a task with no change, leaves nothing to undo; a note alone does", async () => {
    const root = start();
    const before = snapshot(root);
    const empty = await run(root, {});
    expect(existsSync(join(root, "Library"))).toBe(false);
    const transaction = await run(root, { "Assets/N/b.uss": "b" });
    await transaction.rollBack();
    await transaction.rollBack();
    expect([snapshot(root), lastTask(openProject(root))]).toEqual([before, undefined]);
    empty.note("in the Editor");
    expect(await undo(openProject(root))).toEqual({ task: "a task", changes: [], note: "in the Editor" });
  });

  test("the journal keeps the last 30 tasks", async () => {
    const root = start();
    for (let count = 0; count < 32; count++) await run(root, { "Assets/a.uss": `${count}` });
    const project = openProject(root);
    while (lastTask(project)) await undo(project);
    expect(read(root, "Assets/a.uss")).toBe("1");
  });
});

describe("undo", () => {
  test("refuses to overwrite the user's changes; forced, it keeps copies of them", async () => {
    const root = start();
    const before = snapshot(root);
    const transaction = await run(root, { "Assets/a.uss": "b", "Assets/new.uss": "n" });
    writeFiles(root, { "Assets/a.uss": "mine", "Assets/new.uss": "mine too" });
    await expect(transaction.rollBack()).rejects.toThrow(/changed after the task/);
    expect(() => assertUndoable(openProject(root))).toThrow(/changed after the task/);
    assertUndoable(openProject(root), { force: true });
    const refused = await cli(["undo", "--project", root]);
    expect([refused.code, read(root, "Assets/a.uss")]).toEqual([1, "mine"]);
    expect(refused.stderr).toMatch(/Assets\/a.uss, Assets\/new.uss changed after the task.*--force/);
    const forced = (await cli(["undo", "--force", "--json"], { cwd: root })).json();
    expect([forced.changes.length, snapshot(root)]).toEqual([3, before]);
    expect(read(forced.keptIn, "Assets/new.uss")).toBe("mine too");
  });

  test("is not stopped by Unity rewriting a new meta, and leaves a folder that the user has filled", async () => {
    const root = start();
    await run(root, { "Assets/N/M/b.uss": "b" });
    appendFileSync(join(root, "Assets/N/M/b.uss.meta"), "  unsupportedSelectorAction: 0\n");
    writeFiles(root, { "Assets/N/mine.txt": "", "Assets/N/M/.DS_Store": "" });
    expect((await cli(["undo", "--project", root])).stdout).toBe(
      'Took back "a task"\n  removed  Assets/N/M.meta\n  removed  Assets/N/M/b.uss\n  removed  Assets/N/M/b.uss.meta\n',
    );
    expect(
      Object.keys(snapshot(root))
        .filter((path) => path.startsWith("Assets/N"))
        .sort(),
    ).toEqual(["Assets/N", "Assets/N.meta", "Assets/N/mine.txt"]);
  });
});

describe("a stored journal", () => {
  const entry = "Library/Panelwright/journal/00000001-5f3a9c21.done";
  function stored(change = (text) => text) {
    const root = tempProject({ "Assets/a.uss": "after\n" });
    cpSync(join(repository, "tests/project/journal/format-1"), join(root, entry), { recursive: true });
    writeFiles(root, { [`${entry}/task.json`]: change(read(root, `${entry}/task.json`)) });
    return openProject(root);
  }

  test("of format 1 is undone", async () => {
    const project = stored();
    expect((await undo(project)).task).toBe("make the title gold");
    expect(read(project.root, "Assets/a.uss")).toBe("before\n");
  });

  test.each([
    ['"version": 1', '"version": 2', /newer Panelwright/],
    ["Assets/a.uss", "Assets/../../a.uss", /damaged/],
    ['"before": "', '"before": "0', /damaged/],
    ["{", "", /damaged/],
  ])("with %s as %s is refused", async (from, to, reason) => {
    const project = stored((text) => text.replace(from, to));
    await expect(undo(project)).rejects.toThrow(reason);
    expect(read(openProject(project.root).root, "Assets/a.uss")).toBe("after\n");
  });
});

describe("an open Editor", () => {
  const editor = (pid) => ({ "Temp/UnityLockfile": "", "Library/EditorInstance.json": `{"process_id": ${pid}}` });

  test("is told from a crash's leftovers", () => {
    const deadPid = spawnSync(process.execPath, ["-e", "0"]).pid;
    const states = [{}, editor(process.pid), editor(deadPid), { "Temp/UnityLockfile": "" }];
    expect(states.map((files) => isOpenInEditor(openProject(tempProject(files))))).toEqual([false, true, false, true]);
    const root = tempProject(editor(process.pid));
    utimesSync(join(root, "Library/EditorInstance.json"), 1, 1);
    expect(isOpenInEditor(openProject(root))).toBe(false);
  });

  test("stops a scene from being rewritten, and nothing else", async () => {
    const root = start();
    await run(root, { "Assets/Main.unity": "one" });
    writeFiles(root, editor(process.pid));
    await expect(run(root, { "Assets/Main.unity": "two" })).rejects.toThrow(
      /Main.unity cannot be rewritten.*Close the Editor/,
    );
    await run(root, { "Assets/a.uss": "b", "Assets/New.unity": "new" });
    await undo(openProject(root));
    await expect(undo(openProject(root), { force: true })).rejects.toThrow(/Close the Editor/);
    for (const path of Object.keys(editor(0))) rmSync(join(root, path));
    await undo(openProject(root));
    expect(read(root, "Assets/Main.unity")).toBe("scene");
  });
});
