import { attribute, operation } from "../../telemetry/genai.js";
import type { SpanRecord } from "../../telemetry/store.js";
import { totalsOf } from "../../telemetry/totals.js";
import { isAgentRun, sequentialDepth, spanTree } from "../../telemetry/tree.js";
import { describeSpec, listOf, matches } from "../patterns.js";
import { setbacksIn } from "../setbacks.js";
import { SPECIALISTS, type Specs } from "../specs.js";
import { type Evidence, outOfRange, unless, type Verdict, verdictOf } from "./evaluator.js";

function runsOf(agent: string, spans: readonly SpanRecord[]): SpanRecord[] {
  return spans.filter((span) => isAgentRun(span) && span.attributes[attribute.agent] === agent);
}

export function secondsOf(spans: readonly SpanRecord[]): number {
  return spanTree(spans).reduce((total, { start, end }) => total + (end - start) / 1000, 0);
}

export function trace(spec: Specs["trace"], { spans, hasSpecialists }: Evidence): Verdict | undefined {
  if (!spans) return undefined;
  const { requests, inputTokens, outputTokens, cost } = totalsOf(spans);
  const tools = spans
    .filter(({ attributes }) => attributes[attribute.operation] === operation.tool)
    .map(({ attributes }) => attributes[attribute.tool]);
  const applies = (tool: string): boolean => hasSpecialists || !SPECIALISTS.some((name) => name === tool);
  return verdictOf([
    ...(hasSpecialists ? teamProblems(spec, spans) : []),
    ...listOf(spec.tools)
      .filter(applies)
      .flatMap((tool) => unless(tools.includes(tool), `${tool} was not called.`)),
    ...listOf(spec.withoutTools).flatMap((tool) => unless(!tools.includes(tool), `${tool} was called.`)),
    ...outOfRange("Retries", setbacksIn(spans).length, spec.retries),
    ...outOfRange("Requests", requests, spec.requests),
    ...outOfRange("Requests one after another", sequentialDepth(spans), spec.depth),
    ...outOfRange("Tokens", inputTokens + outputTokens, spec.tokens),
    ...(cost === null
      ? unless(spec.cost === undefined, "The cost is unknown, because a model has no price.")
      : outOfRange("Dollars", cost, spec.cost)),
    ...outOfRange("Seconds", secondsOf(spans), spec.seconds),
  ]);
}

function teamProblems({ agents, order = [] }: Specs["trace"], spans: readonly SpanRecord[]): string[] {
  const ran = SPECIALISTS.filter((name) => runsOf(name, spans).length > 0);
  return [
    ...unless(
      !agents || SPECIALISTS.every((name) => agents.includes(name) === ran.includes(name)),
      `The specialists that ran: ${ran.join(", ") || "none"}, expected ${agents?.join(", ") || "none"}.`,
    ),
    ...order.slice(1).flatMap((name, index) => {
      const [[earlier], [later]] = [runsOf(order[index] ?? "", spans), runsOf(name, spans)];
      return unless(!!earlier && !!later && earlier.end <= later.start, `${name} did not run after ${order[index]}.`);
    }),
  ];
}

export function span({ count = { min: 1 }, ...query }: Specs["span"], { spans }: Evidence): Verdict | undefined {
  const found = spans?.filter(
    ({ name, attributes, error }) =>
      (query.name === undefined || matches(query.name, name)) &&
      (query.failed === undefined || query.failed === (error !== undefined)) &&
      Object.entries(query.attributes ?? {}).every(
        ([key, pattern]) => key in attributes && matches(pattern, String(attributes[key])),
      ),
  );
  return found && verdictOf(outOfRange(`Spans ${describeSpec(query)}`, found.length, count));
}

export const SHOULD_TRIGGER = "should trigger";

export function skill({ name, used }: Specs["skill"], { spans }: Evidence): Verdict | undefined {
  if (!spans) return undefined;
  const names = new Set(spans.flatMap(({ attributes }) => attributes[attribute.skill]?.toString() ?? []));
  const triggered = [...names].some((each) => matches(name, each));
  const verdict = verdictOf(
    unless(triggered === used, `The skills that were used: ${[...names].join(", ") || "none"}.`),
  );
  return { ...verdict, label: used ? SHOULD_TRIGGER : "should not trigger" };
}
