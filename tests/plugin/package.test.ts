import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../src/installation.js";
import { pluginName } from "../../src/project/paths.js";
import { repository, snapshot, tempDir, writeFiles } from "../support/files.js";

const plugin = join(repository, "unity-plugin");
const read = (path: string) => readFileSync(join(plugin, path), "utf8");
const hiddenFromUnity = /(^|\/)\.|~(\/|$)/;
const paths = readdirSync(plugin, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => !hiddenFromUnity.test(path));
const metas = paths.filter((path) => path.endsWith(".meta"));

test("every file and folder has a .meta, and no .meta is orphaned (run scripts/plugin-meta.mjs)", () => {
  const expected = paths.filter((path) => !path.endsWith(".meta")).map((path) => `${path}.meta`);
  expect(metas.toSorted()).toEqual(expected.toSorted());
});

test("every .meta has a GUID of its own", () => {
  const guids = metas.map((path) => /^guid: ([0-9a-f]{32})$/m.exec(read(path))?.[1]);
  expect(guids).not.toContain(undefined);
  expect(new Set(guids).size).toBe(metas.length);
});

test("the package, its server and the command have one version", () => {
  expect(JSON.parse(read("package.json"))).toMatchObject({ name: pluginName, version });
  expect(read("Editor/Core/EditorServer.cs")).toContain(`PluginVersion = "${version}"`);
});

test("nothing of the package can reach a player build or clash with another's DLL", () => {
  const assemblies = paths.filter((path) => path.endsWith(".asmdef"));
  const folders = assemblies.map((path) => path.replace(/[^/]+$/, ""));
  for (const path of assemblies) expect(JSON.parse(read(path)).includePlatforms, path).toEqual(["Editor"]);
  expect(paths.filter((path) => path.endsWith(".cs") && !folders.some((folder) => path.startsWith(folder)))).toEqual(
    [],
  );
  expect(paths.filter((path) => path.endsWith(".dll"))).toEqual([]);
  expect(JSON.parse(read("Editor/Core/Panelwright.Core.asmdef")).noEngineReferences).toBe(true);
});

test("the script adds what is missing and changes nothing else", () => {
  const folder = tempDir();
  writeFiles(folder, { "A/B.cs": "", "A/C.uss": "", "A/C.uss.meta": "kept", "Samples~/D.cs": "", ".hidden": "" });
  const before = snapshot(folder);
  execFileSync(process.execPath, [join(repository, "scripts/plugin-meta.mjs"), folder]);
  expect(snapshot(folder)).toEqual({
    ...before,
    "A.meta": expect.stringContaining("folderAsset: yes"),
    "A/B.cs.meta": expect.stringMatching(/^fileFormatVersion: 2\nguid: [0-9a-f]{32}\nMonoImporter:/),
  });
});
