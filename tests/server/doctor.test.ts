import { expect, test } from "vitest";
import { pluginName } from "../../src/project/paths.js";
import { diagnose } from "../../src/server/doctor.js";
import { patiently, testHost } from "../plugin/core-fixture.js";
import { hasDotnet, needing } from "../plugin/dotnet.js";
import { tempDir, tempProject } from "../support/files.js";

const env = { OPENAI_API_KEY: "sk-secret" };
const plugin = (version: string) => ({ "Packages/p/package.json": JSON.stringify({ name: pluginName, version }) });
const launcher = '{ "version": 1, "node": "/gone/node", "arguments": ["/gone/main.js"], "cliVersion": "0.1.0" }';

async function finding(name: string, root: string, surroundings = {}) {
  const found = (await diagnose(root, { env, ...surroundings })).find((each) => each.name === name);
  return `${found?.status}: ${found?.message}`;
}

test.each([
  ["project", { "ProjectSettings/Panelwright.json": "{" }, /^error: .*Mend it/],
  ["models", {}, /^ok: openai:/],
  [
    "models",
    { "ProjectSettings/Panelwright.json": '{"specialistModel":"anthropic:x"}' },
    /^error: .*Set ANTHROPIC_API_KEY/,
  ],
  ["plugin", {}, /^warning: .*panelwright init/],
  ["plugin", plugin("0.0.1"), /^warning: .*0\.0\.1.*panelwright init/],
  ["plugin", plugin("10.0.0"), /^warning: .*Update the panelwright command/],
  ["panel", plugin("0.0.1"), /^warning: .*has not been told/],
  [
    "panel",
    { ...plugin("0.0.1"), "Library/Panelwright/launcher.json": launcher },
    /^warning: .*\/gone\/node, which is gone/,
  ],
  ["editor", {}, /^ok: not open/],
  ["editor", { "Library/EditorInstance.json": `{"process_id":${process.pid}}` }, /^warning: .*without the plugin/],
  ["editor", { "Library/Panelwright/editor.json": "{}" }, /^error: .*Delete it/],
])("%s, given %j", async (name, files, expected) => {
  expect(await finding(name, tempProject(files))).toMatch(expected);
});

test("names an old Node, a missing key and a missing project, and never shows a key", async () => {
  const root = tempProject();
  expect(await finding("node", root, { nodeVersion: "20.9.0" })).toMatch(/^error: .*20\.19/);
  expect(await finding("node", root, { nodeVersion: "100.0.0" })).toMatch(/^ok/);
  expect(await finding("models", root, { env: {} })).toMatch(/^error: .*ANTHROPIC_API_KEY/);
  expect(await finding("project", tempDir())).toMatch(/^error: .*--project/);
  expect(JSON.stringify(await diagnose(root, { env }))).not.toContain("sk-secret");
});

test.skipIf(!hasDotnet)(
  needing("dotnet", "follows an Editor from connected to blocked to crashed"),
  { timeout: 600_000 },
  async () => {
    const host = await testHost();
    const editor = () => finding("editor", host.root);
    expect(await editor()).toMatch(/^ok: connected to Unity 6000/);
    const endReload = await host.beginReload();
    expect(await editor()).toMatch(/^warning: .*reloading/);
    endReload();
    await expect.poll(editor, patiently).toMatch(/^ok: connected/);
    await host.openDialog();
    await expect.poll(editor, { ...patiently, interval: 500 }).toMatch(/^warning: .*has not updated/);
    await host.kill();
    expect(await editor()).toMatch(/^ok: not open .*left behind/);
  },
);
