import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";
import { repository } from "./support/files.js";

const layers = ["index.ts", "cli", "server", "evals", "agents", "skills", "models", "tools", "project", "uitoolkit"];
const openToAll = ["telemetry", "errors.ts", "installation.ts", "rename.ts"];
const layerOf = (file) => file.split("/")[0];
const rank = (file) => [...layers, ...openToAll].indexOf(layerOf(file));

const files = readdirSync(join(repository, "src"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll(sep, "/"));

const imports = files.flatMap((file) =>
  [...readFileSync(join(repository, "src", file), "utf8").matchAll(/(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm)].map(
    ([, name]) => ({
      file,
      local: name.startsWith("."),
      target: name.startsWith(".") ? posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts") : name,
    }),
  ),
);

test("every source file is in a known layer", () => {
  expect(files.filter((file) => rank(file) < 0)).toEqual([]);
});

test("imports point down the layers", () => {
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ file, local, target }) => local && rank(target) < rank(file))).toEqual([]);
});

test("the agent runtime knows nothing of Unity", () => {
  const allowed = (target) => /^(agents\/runtime|models)\//.test(target) || openToAll.includes(layerOf(target));
  const fromRuntime = imports.filter(({ file, local }) => local && file.startsWith("agents/runtime/"));
  expect(fromRuntime.filter(({ target }) => !allowed(target))).toEqual([]);
});

test("uitoolkit touches no disk and no network", () => {
  const io = /^((installation|rename)\.ts|(node:)?(fs|net|https?|child_process)(\/|$))/;
  expect(imports.filter(({ file, target }) => file.startsWith("uitoolkit/") && io.test(target))).toEqual([]);
});
