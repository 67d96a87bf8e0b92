import { loadDataset } from "../../evals/dataset.js";
import { selectCases } from "../../evals/selection.js";
import { type Trial, type Verification, verifyCase } from "../../evals/verify.js";
import { printResult } from "../command.js";
import { colors, count, plain } from "../terminal.js";
import type { VerifyFlags } from "./options.js";

export async function verify(paths: string[], flags: VerifyFlags): Promise<void> {
  const cases: Verification[] = [];
  for (const own of selectCases(loadDataset(paths), flags)) cases.push(await verifyCase(own));
  const summary = {
    cases: cases.length,
    sound: cases.filter(({ sound }) => sound).length,
    answers: cases.flatMap(({ trials }) => trials).length,
  };
  printResult(flags, { cases, summary }, () =>
    [
      ...cases.flatMap(({ name, sound, trials }) => {
        const shown = trials.filter((trial) => flags.verbose || !trial.sound);
        return shown.length > 0 ? [`${markOf(sound)} ${name}`, ...shown.flatMap(trialLines)] : [];
      }),
      `Sound: ${summary.sound} of ${count(summary.cases, "case")}, over ${count(summary.answers, "prepared answer")}.`,
    ].join("\n"),
  );
  if (summary.sound < summary.cases) process.exitCode = 1;
}

function markOf(sound: boolean): string {
  return sound ? colors.green("✓") : colors.red("✗");
}

function trialLines({ answer, sound, reasons }: Trial): string[] {
  const lines = reasons.flatMap((reason) => plain(reason).split("\n"));
  return [`  ${markOf(sound)} ${answer}`, ...lines.map((line) => `      ${colors.dim(line)}`)];
}
