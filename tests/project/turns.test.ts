import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { inTurn } from "../../src/project/journal/lock.js";
import { openProject } from "../../src/project/project.js";
import { tempProject } from "../support/files.js";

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
