import { hasSkills } from "./designs.js";
import { SHOULD_TRIGGER } from "./evaluators/spans.js";
import { type Attempt, distinct, type EvalRun } from "./results.js";

function triggerRates(attempts: readonly Attempt[]): string[] {
  return distinct(attempts.map(({ variant }) => variant)).flatMap((label) => {
    const scores = attempts
      .filter(({ variant, design }) => variant === label && hasSkills(design))
      .flatMap(({ scores }) => scores)
      .filter(({ kind, outcome }) => kind === "skill" && ["passed", "failed"].includes(outcome));
    const rate = (should: boolean): string => {
      const own = scores.filter((score) => (score.label === SHOULD_TRIGGER) === should);
      return `${own.filter(({ outcome }) => outcome === "passed").length} of ${own.length}`;
    };
    return scores.length > 0
      ? `Skills in ${label}: triggered in ${rate(true)} checks where one should, and stayed out in ${rate(false)}.`
      : [];
  });
}

/** What a reader must know before trusting a run's figures. */
export function noticesOf({ replay, unfinished, stopped, shards, pricedAs, cases }: EvalRun): string[] {
  const unjudged = cases.some(({ scores }) =>
    scores.some(({ kind, outcome, required }) => kind === "judge" && required && outcome === "skipped"),
  );
  const shardCount = Number(shards[0]?.split("/")[1] ?? 0);
  const prices = Object.entries(pricedAs ?? {}).map(([role, model]) => `${role} as ${model}`);
  return [
    replay &&
      `This is a replay, not a model's score. No model was asked: the replies were recorded from ${replay.models.join(", ") || "no model"}, and tokens are the recorded ones. Tools, proofs and evaluators ran anew.`,
    ...(replay?.notes ?? []),
    replay?.unrecorded.length && `Cases left out, because they have no recording: ${replay.unrecorded.length}.`,
    unfinished && `Attempts not made: ${unfinished}. ${stopped ?? ""}`.trim(),
    shards.length < shardCount && `This is part of a run: shard ${shards.join(", ")}.`,
    pricedAs && `Costs were not paid. They are the tokens at list prices: ${prices.join(", ")}.`,
    ...triggerRates(cases),
    unjudged && "Some cases ask for a judge and were scored without one. Name one with --judge-model.",
  ].filter((notice) => typeof notice === "string");
}
