import { attribute, operation } from "../telemetry/genai.js";
import type { SpanRecord } from "../telemetry/store.js";
import { isAgentRun, isModelRequest, type SpanNode, spanTree, withDescendants } from "../telemetry/tree.js";

const WRITING_TOOLS = ["write_file", "edit_file", "attach_ui"];

/**
 * Whose work had to be done again, once for each time: an answer that a validator sent back, a write that failed,
 * a specialist that was called again to mend. A change that failed as a whole is the `team`'s.
 */
export function setbacksIn(spans: readonly SpanRecord[]): string[] {
  return spanTree(spans).flatMap((turn) => {
    const all = withDescendants(turn);
    return [...failuresIn(turn, "team"), ...all.filter((span) => isSecondCall(span, all)).map(agentOf)];
  });
}

export function agentOf({ attributes }: SpanRecord): string {
  return String(attributes[attribute.agent]);
}

function isValidation({ attributes }: SpanRecord): boolean {
  return attributes[attribute.validation] !== undefined;
}

function failuresIn(node: SpanNode, outer: string): string[] {
  const { attributes, error, children } = node;
  const writes =
    attributes[attribute.operation] === operation.tool && WRITING_TOOLS.includes(String(attributes[attribute.tool]));
  if (writes || isValidation(node)) return error ? [outer] : [];
  return children.flatMap((child) => failuresIn(child, isAgentRun(node) ? agentOf(node) : outer));
}

/** Two calls in one reply are a plan. A call made after seeing the result of the first is a second try. */
function isSecondCall(run: SpanRecord, spans: readonly SpanRecord[]): boolean {
  const first = isAgentRun(run) && spans.find((span) => isAgentRun(span) && agentOf(span) === agentOf(run));
  if (!first || first === run) return false;
  return spans.some(
    (span) =>
      (isModelRequest(span) ? agentOf(span) === "orchestrator" : span.attributes[attribute.validation] === "change") &&
      span.start >= first.end &&
      span.end <= run.start,
  );
}
