import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { callIdKey } from "../../src/tools/editor/channel.js";
import { runtimes, testClient, testHost, textOf } from "./core-fixture.js";
import { needing } from "./dotnet.js";

for (const { runtime, present } of runtimes) {
  // Mono takes several times as long over a reload, so it gets the full count only on request.
  const reloads = runtime === "dotnet" || process.env.ALL_RELOADS ? 200 : 20;

  describe.skipIf(!present)(needing(runtime, `domain reloads on ${runtime}`), () => {
    test(`${reloads} at random moments lose no change and repeat none`, { timeout: 1_800_000 }, async () => {
      const host = await testHost(runtime);
      const client = await testClient(host);
      const expected: string[] = [];
      let reloading = true;
      let completed = 0;

      async function call(caller: number, turn: number) {
        const line = `${caller}-${turn}`;
        const inSteps = (caller + turn) % 2 === 0;
        const changes = inSteps ? [0, 1, 2].map((step) => `${line}.${step}`) : [line];
        const options = { meta: { [callIdKey]: line } };
        const result = await (inSteps
          ? client.callTool("append_in_steps", { line, frames: turn % 5 }, options)
          : client.callTool("append", { line }, options));
        expect(textOf(result)).toBe(changes.join(" "));
        return changes;
      }

      async function keepCalling(caller: number) {
        for (let turn = 0; reloading; turn++, completed++) {
          expected.push(...(await call(caller, turn)));
          // A reload swallows a reply too rarely to wait for, so also send again as if it had.
          if (turn > 0) await call(caller, turn - 1);
        }
      }

      async function keepReloading() {
        for (const delay of fc.sample(fc.noBias(fc.integer({ min: -10, max: 40 })), reloads)) {
          // Some come back to back. The others wait for traffic, which a fresh domain is slow to start on.
          const before = completed;
          while (delay > 0 && completed === before) await sleep(1);
          await sleep(Math.max(delay, 0));
          await host.reload();
        }
        reloading = false;
      }

      await Promise.all([keepReloading(), ...[0, 1, 2, 3].map(keepCalling)]);
      expect(expected.length).toBeGreaterThan(reloads);
      expect(host.effects().sort()).toEqual(expected.sort());
      expect(host.warnings()).toBe("");
    });
  });
}
