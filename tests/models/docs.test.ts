import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { providers } from "../../src/models/providers.js";
import { readSettings, SETTINGS_PATH } from "../../src/project/settings.js";
import { repository, tempProject } from "../support/files.js";
import { apis, serve } from "./wire.js";

const manual = readFileSync(join(repository, "docs/models.md"), "utf8");

test("the manual's table has every provider, in order, with its variables and defaults", () => {
  const rows = manual.split("\n").filter((line) => line.startsWith("| `") && line.includes("_BASE_URL"));
  expect(rows.map((row) => row.match(/(?<=`)[^`\s,]+(?=`)/g))).toEqual(
    [...providers].map(([prefix, { keyVariables, urlVariable, defaults = {} }]) => [
      prefix,
      ...keyVariables,
      urlVariable,
      ...Object.values(defaults),
    ]),
  );
});

test("the manual's settings make a local model free", async () => {
  const root = tempProject({ [SETTINGS_PATH]: /```json\n(.*?)```/s.exec(manual)[1] });
  const { specialistModel, fallbackModel, prices } = readSettings({ root });
  const { ask } = await serve(specialistModel, [apis[2].reply], { fallback: fallbackModel, prices });
  expect((await ask()).cost).toBe(0);
});
