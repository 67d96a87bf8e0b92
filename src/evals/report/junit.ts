import { secondsOf } from "../evaluators/spans.js";
import { type Attempt, type EvalRun, spansOf } from "../results.js";
import { summarizeRun } from "../summary.js";
import { reasonsOf, titleOf } from "./figures.js";
import { type Markup, markup } from "./markup.js";

/** In a replay a test fails when its case ends otherwise than recorded, which is what the exit code says too. */
export function junitReport(run: EvalRun): string {
  const { variants, notices } = summarizeRun(run);
  const verdictOf = ({ outcome, differs }: Attempt): Attempt["outcome"] => {
    if (!run.replay || outcome === "error") return outcome;
    return differs ? "failed" : "passed";
  };
  const counts = (attempts: readonly Attempt[]): Markup => {
    const count = (verdict: string): number => attempts.filter((each) => verdictOf(each) === verdict).length;
    return markup`tests="${attempts.length}" failures="${count("failed")}" errors="${count("error")}"`;
  };
  const testCase = (attempt: Attempt): Markup => {
    const reasons = [attempt.differs ?? [], reasonsOf(attempt)].flat().join("\n");
    const tag = { passed: undefined, failed: "failure", error: "error" }[verdictOf(attempt)];
    const name = run.replay ? `${titleOf(attempt)} ends as recorded` : titleOf(attempt);
    return markup`
    <testcase classname="${attempt.design}.${attempt.target}" name="${name}" time="${secondsOf(spansOf(attempt)).toFixed(3)}">${
      tag
        ? markup`<${tag} message="${reasons.split("\n", 1)}">${reasons}</${tag}>`
        : reasons !== "" && markup`<system-out>${reasons}</system-out>`
    }</testcase>`;
  };
  const suites = variants.map(({ variant }) => {
    const attempts = run.cases.filter((attempt) => attempt.variant === variant);
    return markup`
  <testsuite name="${variant}" ${counts(attempts)}>${attempts.map(testCase)}
    <system-out>${notices.join("\n")}</system-out>
  </testsuite>`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="Panelwright eval${run.replay && " (replay)"}" ${counts(run.cases)}>${suites}
</testsuites>
`.source;
}
