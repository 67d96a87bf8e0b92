import { execFileSync } from "node:child_process";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../src/installation.js";
import { readLauncher } from "../../src/project/launcher.js";
import { openProject } from "../../src/project/project.js";
import { cli } from "../support/cli.js";
import { snapshot, tempDir, tempProject } from "../support/files.js";

test("after init, doctor finds nothing wrong, and the recorded command starts with no PATH", async () => {
  const root = join(tempDir(), "My Gäme");
  renameSync(tempProject(), root);
  const init = await cli(["init", "--json"], { cwd: join(root, "Assets") });
  expect([init.code, init.json().plugin.action]).toEqual([0, "installed"]);
  expect(JSON.stringify(snapshot(root))).not.toContain(process.execPath);

  const doctor = await cli(["doctor", "--json", "--project", root], { env: { ANTHROPIC_API_KEY: "key" } });
  expect(doctor.json().checks.map(({ name, status }) => `${name} ${status}`)).toEqual(
    ["node", "project", "models", "plugin", "panel", "editor"].map((name) => `${name} ok`),
  );
  expect(doctor.code).toBe(0);

  const { node = "", arguments: entry = [] } = readLauncher(openProject(root)) ?? {};
  expect(execFileSync(node, [...entry, "--version"], { cwd: root, env: {}, encoding: "utf8" }).trim()).toBe(version);
});

test("outside a project, init is bad usage and doctor fails", async () => {
  const cwd = tempDir();
  expect(await cli(["init"], { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining("--project") });
  expect(await cli(["doctor"], { cwd })).toMatchObject({ code: 1, stdout: expect.stringContaining("--project") });
});
