import { InputError } from "../errors.js";
import { type Pricer, type PriceTable, pricerFor } from "../models/prices.js";
import { providers, resolveEndpoint } from "../models/providers.js";
import { attribute } from "../telemetry/genai.js";
import type { SpanRecord } from "../telemetry/store.js";
import { isModelRequest } from "../telemetry/tree.js";
import type { EvalRun } from "./results.js";
import { agentOf } from "./setbacks.js";
import { SPECIALISTS } from "./specs.js";

const ROLES = ["orchestrator", "specialists", "single", ...SPECIALISTS];

/** No request is sent, so no real key is needed. */
const PLACEHOLDER_KEYS = Object.fromEntries(
  [...providers.values()].map(({ keyVariables }) => [keyVariables[0], "none"]),
);

/** The run as if each role's tokens had been bought from the named model. */
export async function priceRun(run: EvalRun, models: Record<string, string>, prices?: PriceTable): Promise<EvalRun> {
  const pricers = new Map<string, Pricer>();
  for (const [role, model] of Object.entries(models)) {
    if (!ROLES.includes(role)) throw new InputError(`"${role}" is no role. Use ${ROLES.join(", ")}.`);
    pricers.set(role, await pricerFor(resolveEndpoint(model, PLACEHOLDER_KEYS), prices));
  }
  const priced = (span: SpanRecord): SpanRecord => {
    if (!isModelRequest(span) || span.error) return span;
    const agent = agentOf(span);
    const role = SPECIALISTS.some((name) => name === agent) && !pricers.has(agent) ? "specialists" : agent;
    const pricer = pricers.get(role);
    if (!pricer) throw new InputError(`The run has requests by ${agent}. Price them too, with ${role}=provider:model.`);
    const count = (name: string): number => Number(span.attributes[name] ?? 0);
    const cost = pricer({
      inputTokens: count(attribute.inputTokens),
      outputTokens: count(attribute.outputTokens),
      cacheReadTokens: count(attribute.cacheReadTokens),
      cacheWriteTokens: count(attribute.cacheWriteTokens),
      reasoningTokens: count(attribute.reasoningTokens),
    });
    if (cost === null) {
      throw new InputError(
        `${models[role]} has no list price. Name another, or set its price in the project's settings.`,
      );
    }
    return { ...span, attributes: { ...span.attributes, [attribute.cost]: cost } };
  };
  const cases = run.cases.map((attempt) => ({
    ...attempt,
    traces: attempt.traces.map(({ id, spans }) => ({ id, spans: spans.map(priced) })),
  }));
  return { ...run, pricedAs: models, cases };
}
