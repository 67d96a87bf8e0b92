import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { PanelwrightError } from "../../../src/errors.js";
import { openProject } from "../../../src/project/project.js";
import { commit, lastTask, undo } from "../../../src/project/transaction.js";
import { repository, snapshot, tempProject, writeFiles } from "../../support/files.js";
import { meta, workspaceAt } from "../support.js";
import { masked, onEachStep, stageAll } from "./faults.js";

const hasSignals = process.platform !== "win32";
const files = {
  "Assets/a.uss": "\ufeffa\r\nb\n",
  "Assets/a.uss.meta": meta("a"),
  "Assets/UI/b.uss": Buffer.from("é\n", "latin1"),
  "Assets/UI/b.uss.meta": meta("b"),
  "Assets/UI/no meta.uss": "",
};
const everyKind = [
  ["write", "Assets/a.uss", "a\nc\n"],
  ["move", "Assets/UI/b.uss", "Assets/Né/M/b.uss"],
];
const path = fc.constantFrom(
  ...["a", "UI/b", "UI/no meta", "UI/c", "Né/d", "Né/M/e"].map((name) => `Assets/${name}.uss`),
);
const anyOperations = fc
  .array(fc.tuple(fc.constantFrom("write", "move", "remove"), path, path), { maxLength: 6 })
  // With nothing to commit there would be no step to die at.
  .map((operations) => [...operations, ["write", "Assets/always.uss", "a"]]);

const actions = {
  commit: (root, operations) => commit(stageAll(workspaceAt(root), operations), { task: "a task" }),
  undo: (root) => undo(openProject(root)),
};

/** A project that is ready for the action. */
async function readyFor(action, operations) {
  const root = tempProject(files);
  if (action === "undo") await actions.commit(root, operations);
  return root;
}

/** Does a commit and its undo with no fault, to learn both states and how many steps each takes. */
async function rehearse(operations) {
  const root = tempProject(files);
  const stepsOf = async (action) => {
    const stop = onEachStep(() => {});
    await actions[action](root, operations);
    return stop();
  };
  const before = snapshot(root);
  const commitSteps = await stepsOf("commit");
  const after = masked(snapshot(root));
  const steps = { commit: commitSteps, undo: await stepsOf("undo") };
  expect(snapshot(root)).toEqual(before);
  return { before, after, steps };
}

/** The next command finds the project wholly before, or wholly after and able to go back. Says which. */
async function expectSettled(root, { before, after }) {
  const project = openProject(root);
  const state = lastTask(project) ? "after" : "before";
  if (state === "after") {
    expect(masked(snapshot(root))).toEqual(after);
    await undo(project);
  }
  expect(snapshot(root)).toEqual(before);
  return state;
}

async function withFault(fails, code, work) {
  const stop = onEachStep((step, name) => {
    if (fails(step, name)) throw Object.assign(new Error(code), { code });
  });
  try {
    await work();
    return undefined;
  } catch (error) {
    return error;
  } finally {
    stop();
  }
}

/** As if the process died at a step: from there on nothing that it tries reaches the disk. */
async function dyingAt(root, fatal, work) {
  await withFault((step) => step >= fatal, "EIO", work);
  // This process lives on, so its ticket would hold. The tests with real kills cover a dead one's.
  rmSync(join(root, "Library/Panelwright/locks"), { recursive: true, force: true });
}

describe.each(["commit", "undo"])("%s", (action) => {
  const needsSpace = ["mkdirSync", "openSync", "writeFileSync"];

  test("on a disk that fills at any step ends whole at once, with a clear error", async () => {
    const expected = await rehearse(everyKind);
    let refusals = 0;
    for (let full = 1; full <= expected.steps[action]; full++) {
      const root = await readyFor(action, everyKind);
      const start = snapshot(root);
      const fails = (step, name) => step >= full && needsSpace.includes(name);
      const error = await withFault(fails, "ENOSPC", () => actions[action](root, everyKind));
      if (error) {
        refusals++;
        expect([error.message, snapshot(root)]).toEqual([expect.stringMatching(/Free some disk space/), start]);
      }
      expect(await expectSettled(root, expected)).toBe((action === "commit") === !error ? "after" : "before");
    }
    expect(refusals).toBeGreaterThan(10);
  });

  test("waits for a file that another program is reading", async () => {
    const expected = await rehearse(everyKind);
    const root = await readyFor(action, everyKind);
    let renames = 0;
    const heldTwice = (_, name) => name === "renameSync" && ++renames % 3 !== 0;
    expect(await withFault(heldTwice, "EBUSY", () => actions[action](root, everyKind))).toBeUndefined();
    expect(renames).toBeGreaterThan(6);
    expect(await expectSettled(root, expected)).toBe(action === "commit" ? "after" : "before");
  });

  test("survives any one step being refused, and fails only if it did not happen or is left to finish", async () => {
    const expected = await rehearse(everyKind);
    for (let refused = 1; refused <= expected.steps[action]; refused++) {
      const root = await readyFor(action, everyKind);
      const error = await withFault(
        (step) => step === refused,
        "EROFS",
        () => actions[action](root, everyKind),
      );
      if (error) expect(error).toBeInstanceOf(PanelwrightError);
      const leftToFinish = action === "undo" && /next command/.test(error?.message);
      rmSync(join(root, "Library/Panelwright/locks"), { recursive: true, force: true });
      const happened = !error || leftToFinish;
      expect(await expectSettled(root, expected), `step ${refused}`).toBe(
        (action === "commit") === happened ? "after" : "before",
      );
    }
  });
});

test("recovery spares a file that the user changed after the crash, and keeps its old version aside", async () => {
  const root = tempProject(files);
  const { steps } = await rehearse(everyKind);
  await dyingAt(root, steps.commit - 3, () => actions.commit(root, everyKind));
  writeFiles(root, { "Assets/a.uss": "mine" });
  const kept = openProject(root).statePath("kept");
  expect(snapshot(root)).toEqual(snapshot(tempProject({ ...files, "Assets/a.uss": "mine" })));
  expect(readFileSync(join(kept, readdirSync(kept)[0], "Assets/a.uss"), "utf8")).toBe(files["Assets/a.uss"]);
});

describe("in real processes", () => {
  let worker: string;
  beforeAll(() => {
    const folder = mkdtempSync(join(tmpdir(), "panelwright-"));
    worker = join(folder, "worker.mjs");
    const entryPoints = [join(repository, "tests/project/journal/worker.ts")];
    buildSync({ entryPoints, outfile: worker, bundle: true, platform: "node", format: "esm" });
    return () => rmSync(folder, { recursive: true });
  });
  const argumentsFor = (root, action, signal, step, operations = everyKind) => [
    worker,
    root,
    action,
    JSON.stringify(operations),
    signal,
    `${step}`,
  ];

  /** Windows has no signals: there a killed process ends with code 1. */
  function expectKilled(root, action, step, operations = everyKind) {
    const { signal, status, stderr } = spawnSync(
      process.execPath,
      argumentsFor(root, action, "SIGKILL", step, operations),
    );
    expect([signal ?? status, `${stderr}`]).toEqual([hasSignals ? "SIGKILL" : 1, ""]);
  }

  test.each(["commit", "undo"])("%s killed at every step loses nothing", { timeout: 600_000 }, async (action) => {
    const expected = await rehearse(everyKind);
    const seen = new Set();
    for (let step = 1; step <= expected.steps[action]; step++) {
      const root = await readyFor(action, everyKind);
      expectKilled(root, action, step);
      seen.add(await expectSettled(root, expected));
    }
    expect(seen.size).toBe(2);
  });

  test("500 seeded kills in a commit or an undo, each with a failing recovery after it, lose nothing", {
    timeout: 1_200_000,
  }, async () => {
    const seen = new Set();
    for (const [seed, operations] of fc.sample(anyOperations, 50).entries()) {
      const expected = await rehearse(operations);
      const deaths = fc.tuple(fc.constantFrom("commit", "undo"), fc.nat(), fc.integer({ min: 1, max: 25 }));
      for (const [action, pick, recoveryStep] of fc.sample(deaths, { seed, numRuns: 10, unbiased: true })) {
        const root = await readyFor(action, operations);
        const step = 1 + (pick % expected.steps[action]);
        expectKilled(root, action, step, operations);
        await dyingAt(root, recoveryStep, () => openProject(root));
        seen.add(`${action} ${await expectSettled(root, expected)}`);
      }
    }
    expect(seen.size).toBe(4);
  });

  test.skipIf(!hasSignals)("Ctrl-C in a commit lets it finish, then ends the process", async () => {
    const { after, steps } = await rehearse(everyKind);
    const root = tempProject(files);
    expect(spawnSync(process.execPath, argumentsFor(root, "commit", "SIGINT", steps.commit >> 1)).signal).toBe(
      "SIGINT",
    );
    expect(masked(snapshot(root))).toEqual(after);
  });

  test.skipIf(!hasSignals)("a live process's commit is never taken for a crashed one", async () => {
    const { after, steps } = await rehearse(everyKind);
    const root = tempProject(files);
    const child = spawn(process.execPath, argumentsFor(root, "commit", "SIGSTOP", steps.commit - 3));
    onTestFinished(() => child.kill("SIGKILL"));
    await vi.waitFor(() => expect(masked(snapshot(root))).toEqual(after), { timeout: 60_000 });
    openProject(root);
    child.kill("SIGCONT");
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(masked(snapshot(root))).toEqual(after);
  });

  test("racing tasks never interleave or lose an update", async () => {
    const root = tempProject({ "Assets/one.txt": "0", "Assets/two.txt": "0" });
    await Promise.all([1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, [worker, root, "count"])));
    for (let count = 20; count > 0; count--) {
      expect(snapshot(root)).toMatchObject({ "Assets/one.txt": `${count}`, "Assets/two.txt": `${count}` });
      expect((await undo(openProject(root))).task).toBe(`${count}`);
    }
  });
});
