import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset } from "../src/evals/dataset.js";
import { verifyCase } from "../src/evals/verify.js";
import { repository } from "./support/files.js";

const cases = loadDataset(join(repository, "datasets"));

test.each(cases)("$name: its reference passes, and doing nothing and a near miss fail", async (own) => {
  const { trials } = await verifyCase(own);
  expect(trials.filter(({ sound }) => !sound)).toEqual([]);
  expect(trials.length).toBeGreaterThanOrEqual(3);
});

test("there are at least 100 cases: 15 for each specialist, and 30 end to end", () => {
  const countOf = (target) => cases.filter((own) => own.target === target).length;
  expect(cases.length).toBeGreaterThanOrEqual(100);
  for (const specialist of ["uxml", "uss", "csharp", "scene"]) expect(countOf(specialist)).toBeGreaterThanOrEqual(15);
  expect(countOf("system")).toBeGreaterThanOrEqual(30);
});
