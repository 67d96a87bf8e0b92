import { join } from "node:path";
import { expect, test } from "vitest";
import { datasetJsonSchema } from "../../src/evals/case.js";
import { repository } from "../support/files.js";

test("the schema for editors is current (write it anew with `vitest run --update`)", async () => {
  await expect(`${JSON.stringify(datasetJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    join(repository, "datasets/dataset.schema.json"),
  );
});
