import { InputError } from "../errors.js";
import { flushEvaluations } from "../telemetry/evaluation.js";
import { type Judging, judgeWork, outcomeOf } from "./attempt.js";
import { type Case, turnsOf } from "./case.js";
import { emitScores } from "./events.js";
import type { Attempt, EvalRun } from "./results.js";

/** Scores saved work with today's evaluators. With no judge, a judge's earlier verdicts stand. */
export async function rescoreRun(run: EvalRun, cases: readonly Case[], judging: Judging = {}): Promise<EvalRun> {
  const pairs = run.cases.map((attempt) => ({ attempt, own: caseOf(attempt, cases) }));
  const attempts: Attempt[] = [];
  for (const { attempt, own } of pairs) {
    // A task that came to no result left nothing to score.
    if (attempt.error) {
      attempts.push(attempt);
      continue;
    }
    const fresh = await judgeWork(own, attempt.design, attempt, judging);
    const scores = fresh.scores.map((score) => {
      const earlier = attempt.scores.find(({ kind, name }) => kind === "judge" && name === score.name);
      return score.outcome === "skipped" && earlier ? { ...earlier, required: score.required } : score;
    });
    const scored = { ...attempt, scores, outcome: outcomeOf(scores), differs: undefined };
    await emitScores(scored);
    attempts.push(scored);
  }
  await flushEvaluations();
  return { ...run, cases: attempts };
}

function caseOf({ name, tasks }: Attempt, cases: readonly Case[]): Case {
  const own = cases.find((each) => each.name === name);
  if (!own) throw new InputError(`The run has the case ${name}, and these datasets do not. Name its dataset too.`);
  if (JSON.stringify(turnsOf(own).map(({ task }) => task)) === JSON.stringify(tasks)) return own;
  throw new InputError(`The task of ${name} has changed since the run. Run it again, or leave it out with --case.`);
}
