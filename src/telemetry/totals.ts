import { attribute } from "./genai.js";
import type { SpanRecord, Trace } from "./store.js";
import { isModelRequest, sequentialDepth } from "./tree.js";

export interface Totals {
  requests: number;
  inputTokens: number;
  outputTokens: number;
  cacheReadTokens: number;
  /** In US dollars; null when the price of any reply is unknown. */
  cost: number | null;
}

export interface AgentTotals extends Totals {
  agent: string;
  /** The time that its own model requests took. */
  modelMs: number;
}

export interface TraceSummary {
  id: string;
  startedAt: string;
  durationMs: number;
  /** Why the task failed, if it did. */
  error?: string;
  replayed: boolean;
  usage: Totals;
  /** The longest chain of requests that ran one after another. */
  sequentialRequests: number;
  agents: AgentTotals[];
}

function sum(spans: readonly SpanRecord[], name: string): number {
  return spans.reduce((total, { attributes }) => total + Number(attributes[name] ?? 0), 0);
}

/** Adds up the model requests among `spans`. Agents' spans repeat those counts, so they are left out. */
export function totalsOf(spans: readonly SpanRecord[]): Totals {
  const requests = spans.filter(isModelRequest);
  const unpriced = requests.some(({ attributes, error }) => !error && attributes[attribute.cost] === undefined);
  return {
    requests: requests.length,
    inputTokens: sum(requests, attribute.inputTokens),
    outputTokens: sum(requests, attribute.outputTokens),
    cacheReadTokens: sum(requests, attribute.cacheReadTokens),
    cost: unpriced ? null : sum(requests, attribute.cost),
  };
}

/** What each agent used itself, without its delegates, in the order in which they first asked. */
function totalsByAgent(spans: readonly SpanRecord[]): AgentTotals[] {
  const requests = new Map<string, SpanRecord[]>();
  for (const span of spans.filter(isModelRequest)) {
    const agent = String(span.attributes[attribute.agent]);
    requests.set(agent, [...(requests.get(agent) ?? []), span]);
  }
  return [...requests].map(([agent, own]) => ({
    agent,
    ...totalsOf(own),
    modelMs: own.reduce((total, { start, end }) => total + end - start, 0),
  }));
}

export function summarize({ id, spans }: Trace): TraceSummary {
  const first = spans.reduce((earliest, span) => (span.start < earliest.start ? span : earliest));
  return {
    id,
    startedAt: new Date(first.start).toISOString(),
    durationMs: first.end - first.start,
    error: first.error,
    replayed: spans.some(({ attributes }) => attributes[attribute.replayed] === true),
    usage: totalsOf(spans),
    sequentialRequests: sequentialDepth(spans),
    agents: totalsByAgent(spans),
  };
}
