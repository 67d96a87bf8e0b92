import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runtimes } from "./core-fixture.js";
import { build, needing } from "./dotnet.js";

for (const { runtime, present } of runtimes) {
  describe.skipIf(!present)(needing(runtime, `Core's C# tests on ${runtime}`), () => {
    let program: string;
    beforeAll(async () => {
      program = join(await build("CoreTests/Panelwright.Core.Tests.csproj"), "Panelwright.Core.Tests.dll");
    });

    test("pass", { timeout: 600_000 }, () => {
      const { stdout, stderr, status } = spawnSync(runtime, [program], { encoding: "utf8", timeout: 590_000 });
      expect(stdout + stderr).toMatch(/^[1-9]\d* passed, 0 failed\s*$/);
      expect(status).toBe(0);
    });
  });
}
