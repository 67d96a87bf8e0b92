import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasShared, repository, shared } from "../../support/files.js";
import { preview } from "../../support/preview.js";

const folder = join(shared, "corpus/unity-layouts");
const read = (file) => readFileSync(join(folder, file), "utf8");

/** The distance of every measured value from ours. */
async function distances(extraRules = "") {
  const all = new Map<string, number>();
  for (const name of readdirSync(folder).flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? [])) {
    const { panel, elements } = JSON.parse(read(`${name}.json`));
    const files = { "Assets/A.uxml": read(`${name}.uxml`) };
    const ours = await preview("", { files, uss: read(`${name}.uss`) + extraRules, size: panel, theme: "editor" });
    for (const [key, box] of Object.entries(elements)) {
      const [elementName, nth = "1"] = key.split("#");
      const element = ours.elements.filter(({ name }) => name === elementName)[Number(nth) - 1];
      for (const [side, value] of Object.entries(box)) all.set(`${name} ${key} ${side}`, element[side] - value);
    }
  }
  return all;
}

test.skipIf(!hasShared)(
  "boxes match those measured in Unity, but where the width of text decides",
  async () => {
    const [ours, withWiderText] = [await distances(), await distances("* { letter-spacing: 20px; }")];
    const dependsOnFont = [...ours.keys()].filter((key) => ours.get(key) !== withWiderText.get(key));
    const misses = [...ours].filter(([, distance]) => !(Math.abs(distance) <= 0.5));

    expect(misses.filter(([key, distance]) => !dependsOnFont.includes(key) || Math.abs(distance) > 2)).toEqual([]);
    const manual = readFileSync(join(repository, "docs/preview.md"), "utf8").replace(/\s+/g, " ");
    expect(manual).toContain(`${ours.size - misses.length} of ${ours.size} values`);
    expect(manual).toContain(`all ${ours.size - dependsOnFont.length} that`);
  },
  120_000,
);
