import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { runtimes } from "./core-fixture.js";
import { build, needing } from "./dotnet.js";

for (const { runtime, present } of runtimes) {
  describe.skipIf(!present)(needing(runtime, `Core's C# tests on ${runtime}`), () => {
    let program: string;
    beforeAll(async () => {
      program = join(await build("CoreTests/Panelwright.Core.Tests.csproj"), "Panelwright.Core.Tests.dll");
    });

    test("pass", { timeout: 600_000 }, async () => {
      const { stdout, stderr, code } = await promisify(execFile)(runtime, [program], { timeout: 590_000 }).catch(
        (error) => error,
      );
      expect(stdout + stderr).toMatch(/^[1-9]\d* passed, 0 failed\s*$/);
      expect(code).toBeUndefined();
    });
  });
}
