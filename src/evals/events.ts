import { emitEvaluation } from "../telemetry/evaluation.js";
import { isAgentRun } from "../telemetry/tree.js";
import type { Attempt } from "./results.js";
import { agentOf } from "./setbacks.js";

/** Attaches each score to the last run of the agent that it is about; failing that, to the agent that led. */
export async function emitScores({ name, variant, scores, traces }: Attempt): Promise<void> {
  const runs = traces.flatMap(({ id, spans }) => spans.filter(isAgentRun).map((span) => ({ traceId: id, span })));
  const lead = runs.find(({ traceId }) => traceId === traces.at(-1)?.id);
  for (const score of scores.filter(({ outcome }) => outcome !== "skipped")) {
    const run = runs.findLast(({ span }) => agentOf(span) === score.agent) ?? lead;
    if (!run) continue;
    const verdict = score.outcome === "passed" ? "pass" : score.outcome === "failed" ? "fail" : undefined;
    await emitEvaluation({
      traceId: run.traceId,
      spanId: run.span.id,
      agent: agentOf(run.span),
      name: score.name,
      value: score.value,
      label: score.label ?? verdict,
      explanation: score.reason,
      broken: score.outcome === "error",
      case: name,
      variant,
    });
  }
}
