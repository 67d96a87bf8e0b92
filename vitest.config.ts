import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    setupFiles: ["tests/support/setup.ts"],
    // Generous, because these limits only catch hangs: speed is measured in the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
