import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { tempDir } from "../../support/files.js";
import { startTeam } from "../../support/team.js";
import { runtimes } from "../core-fixture.js";
import { build, needing } from "../dotnet.js";
import { panelProject } from "./user.js";

for (const { runtime, present } of runtimes) {
  describe.skipIf(!present)(needing(runtime, `the panel's C# tests on ${runtime}`), () => {
    test("pass, with a real service", { timeout: 900_000 }, async () => {
      const program = join(await build("PanelTests/Panelwright.Panel.Tests.csproj"), "Panelwright.Editor.Tests.dll");
      // Longer than the client's buffer, so that a character is cut in two.
      const team = await startTeam({ orchestrator: [{ text: "é".repeat(40_000) }] });
      const env = {
        ...team.env,
        XDG_CONFIG_HOME: tempDir(),
        TEST_NODE: process.execPath,
        TEST_PROJECT: panelProject(),
      };
      const { stdout, stderr } = await promisify(execFile)(runtime, [program], {
        env: { ...process.env, ...env },
      }).catch((failure) => failure);
      expect(stdout + stderr).toMatch(/^[1-9]\d* passed, 0 failed\s*$/);
    });
  });
}
