import type { Command } from "commander";
import { addCommand, type CommonOptions, printResult } from "../command.js";
import { colors, plain } from "../terminal.js";

export function register(program: Command): void {
  addCommand(program, "doctor", "check Node, keys, the plugin and the Editor, and name each cure").action(
    async (options: CommonOptions): Promise<void> => {
      const { diagnose } = await import("../../server/doctor.js");
      const checks = await diagnose(options.project);
      const failed = checks.some(({ status }) => status === "error");
      const paint = { ok: colors.green, warning: colors.yellow, error: colors.red };
      printResult(options, { status: failed ? "failed" : "ok", checks }, () =>
        checks
          .map(({ name, status, message }) => `${paint[status](status.padEnd(8))} ${name.padEnd(8)} ${plain(message)}`)
          .join("\n"),
      );
      if (failed) process.exitCode = 1;
    },
  );
}
