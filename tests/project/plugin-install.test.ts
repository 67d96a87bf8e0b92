import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../src/installation.js";
import { pluginName } from "../../src/project/paths.js";
import { installPlugin } from "../../src/project/plugin-install.js";
import { openProject } from "../../src/project/project.js";
import { snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";

const path = `Packages/${pluginName}`;
const manifest = (release: string) => JSON.stringify({ name: pluginName, version: release });
const meta = "fileFormatVersion: 2\nguid: 5d1f0c7be2a94c1b8f3e6a7d9c0b4e21\n";

function release(files: Record<string, string>) {
  const source = tempDir();
  writeFiles(source, files);
  return source;
}
const older = () =>
  release({ "package.json": manifest("0.0.1"), "Editor/A.cs": "a\n", "Editor/A.cs.meta": meta, "Editor/Gone.cs": "" });
const current = () => release({ "package.json": manifest(version), "Editor/A.cs": "a2\n", "Editor/A.cs.meta": meta });

function installed(source: string, edits: Record<string, string> = {}) {
  const project = openProject(tempProject());
  installPlugin(project, { source });
  writeFiles(join(project.root, path), edits);
  return project;
}

test("installing touches nothing but its own folder, and may be repeated", () => {
  const project = openProject(tempProject({ "Packages/manifest.json": '\uFEFF{\r\n\t"dependencies": {}\r\n}' }));
  const before = snapshot(project.root);
  expect(installPlugin(project)).toEqual({ action: "installed", path });
  const after = snapshot(project.root);
  expect(after).toMatchObject(before);
  expect(Object.keys(after).filter((file) => !(file in before) && !file.startsWith(path))).toEqual([]);
  expect(after[`${path}/Editor/Core/EditorServer.cs.meta`]).toContain("guid:");
  expect(installPlugin(project).action).toBe("unchanged");
});

test("an upgrade equals a fresh install, whatever git and Unity did to the files", () => {
  const project = installed(older(), {
    "Editor/A.cs": "a\r\n",
    "Editor/A.cs.meta": `${meta}MonoImporter:\n`,
    ".DS_Store": "",
  });
  expect(installPlugin(project, { source: current() }).action).toBe("upgraded");
  expect(snapshot(project.root)).toEqual(snapshot(installed(current()).root));
});

test("a receipt of format 1 still tells our files from edits", () => {
  const project = openProject(
    tempProject({
      [`${path}/Editor/A.cs`]: "a\n",
      [`${path}/.panelwright-install.json`]:
        '{ "version": 1, "files": { "Editor/A.cs": "87428fc522803d31065e7bce3cf03fe4" } }',
    }),
  );
  expect(installPlugin(project, { source: current() })).toEqual({ action: "upgraded", path });
});

test("a deleted file is put back", () => {
  const project = installed(current());
  const before = snapshot(project.root);
  rmSync(join(project.root, path, "Editor/A.cs"));
  installPlugin(project, { source: current() });
  expect(snapshot(project.root)).toEqual(before);
});

test.each(["Editor/A.cs", "Editor/Mine.cs"])("the team's own %s stops an upgrade, and --force backs it up", (file) => {
  const project = installed(older(), { [file]: "mine" });
  const before = snapshot(project.root);
  expect(() => installPlugin(project, { source: current() })).toThrow(`changes of your own (${file})`);
  expect(snapshot(project.root)).toEqual(before);
  const { note } = installPlugin(project, { source: current(), force: true });
  expect(readFileSync(join(/ are in (.*)\.$/.exec(note ?? "")?.[1] ?? "", file), "utf8")).toBe("mine");
  expect(snapshot(project.root)).toEqual(snapshot(installed(current()).root));
});

test.each([
  ["edited but current", () => installed(current(), { "Editor/A.cs": "mine" }), "your own changes"],
  ["newer", () => installed(release({ "package.json": manifest("10.0.0") })), "newer than this command"],
  [
    "in the manifest",
    () =>
      openProject(
        tempProject({ "Packages/manifest.json": JSON.stringify({ dependencies: { [pluginName]: "file:../x" } }) }),
      ),
    "file:../x",
  ],
  [
    "linked",
    () => {
      const root = tempProject({ "Packages/manifest.json": "{}" });
      symlinkSync(older(), join(root, "Packages/linked"), "junction");
      return openProject(root);
    },
    "a link",
  ],
])("a plugin that is %s is kept", (_, make, note) => {
  const project = make();
  const before = snapshot(project.root);
  expect(installPlugin(project, { source: current() })).toMatchObject({
    action: "kept",
    note: expect.stringContaining(note),
  });
  expect(snapshot(project.root)).toEqual(before);
});

test("an older Unity is refused", () => {
  expect(() => installPlugin(openProject(tempProject({}, "2020.3.48f1")))).toThrow("needs Unity 2021.3");
});

test("a Packages that cannot hold the plugin is named", () => {
  expect(() => installPlugin(openProject(tempProject({ Packages: "a file" })))).toThrow("could not be written");
});
