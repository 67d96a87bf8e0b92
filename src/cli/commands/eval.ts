import type { Command } from "commander";
import { addCommand } from "../command.js";
import {
  addFilterFlags,
  addJudgeFlag,
  addReportFlags,
  addRunFlags,
  amount,
  type CompareFlags,
  type ReportFlags,
  type RunFlags,
  type VerifyFlags,
} from "../eval/options.js";

export function register(program: Command): void {
  const command = program
    .command("eval")
    .description("score the agents on datasets: `eval <dataset>` is `eval run <dataset>`");

  addRunFlags(command.command("run <dataset...>", { isDefault: true }))
    .description("do and score the cases of YAML files, or of folders of them")
    .option("--project <dir>", "take models, prices and limits from this Unity project's settings")
    .option("--json", "print one JSON document on stdout")
    .action(async (paths: string[], flags: RunFlags) => (await import("../eval/run.js")).run(paths, flags));

  addFilterFlags(addCommand(command, "verify <dataset...>", "test the cases themselves, with no model"))
    .option("--verbose", "say why each wrong answer failed")
    .action(async (paths: string[], flags: VerifyFlags) => (await import("../eval/verify.js")).verify(paths, flags));

  addReportFlags(addCommand(command, "merge <run...>", "report saved runs or shards as one"))
    .alias("report")
    .action(async (paths: string[], flags: ReportFlags) => (await import("../eval/saved.js")).merge(paths, flags));

  addJudgeFlag(addReportFlags(addCommand(command, "score <run> <dataset...>", "score a saved run again"))).action(
    async (saved: string, paths: string[], flags: ReportFlags) =>
      (await import("../eval/saved.js")).score(saved, paths, flags),
  );

  addFilterFlags(addCommand(command, "compare <before> <after>", "compare two saved runs; exit 1 on a regression"))
    .option("--tolerance <points>", "let each pass rate fall this far (default: no case may get worse)", amount)
    .action(async (before: string, after: string, flags: CompareFlags) =>
      (await import("../eval/saved.js")).compare(before, after, flags),
    );
}
