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
