import {
  type Attributes,
  type Context,
  context,
  createTraceState,
  isSpanContextValid,
  type Span,
  SpanKind,
  trace,
} from "@opentelemetry/api";
import { redact } from "./redact.js";
import { markFailed, recordsContent, withSpan } from "./spans.js";

/** OpenTelemetry's GenAI names are still in development, so they are spelled here and nowhere else. */
export const attribute = {
  operation: "gen_ai.operation.name",
  workflow: "gen_ai.workflow.name",
  agent: "gen_ai.agent.name",
  conversation: "gen_ai.conversation.id",
  provider: "gen_ai.provider.name",
  requestModel: "gen_ai.request.model",
  maxTokens: "gen_ai.request.max_tokens",
  responseId: "gen_ai.response.id",
  responseModel: "gen_ai.response.model",
  finishReasons: "gen_ai.response.finish_reasons",
  inputTokens: "gen_ai.usage.input_tokens",
  outputTokens: "gen_ai.usage.output_tokens",
  cacheReadTokens: "gen_ai.usage.cache_read.input_tokens",
  cacheWriteTokens: "gen_ai.usage.cache_creation.input_tokens",
  reasoningTokens: "gen_ai.usage.reasoning.output_tokens",
  instructions: "gen_ai.system_instructions",
  inputMessages: "gen_ai.input.messages",
  outputMessages: "gen_ai.output.messages",
  toolDefinitions: "gen_ai.tool.definitions",
  tool: "gen_ai.tool.name",
  toolType: "gen_ai.tool.type",
  toolDescription: "gen_ai.tool.description",
  toolCallId: "gen_ai.tool.call.id",
  toolArguments: "gen_ai.tool.call.arguments",
  toolResult: "gen_ai.tool.call.result",
  mcpMethod: "mcp.method.name",
  errorType: "error.type",
  // The conventions have no names for these.
  cost: "panelwright.cost.usd",
  replayed: "panelwright.replayed",
  retries: "panelwright.retries",
  skill: "panelwright.skill.name",
  validation: "panelwright.validation.name",
  problemCount: "panelwright.validation.problem_count",
  problems: "panelwright.validation.problems",
} as const;

export const operation = {
  workflow: "invoke_workflow",
  agent: "invoke_agent",
  chat: "chat",
  tool: "execute_tool",
} as const;

const PROBLEMS_KEPT = 10;
const MCP_CALL = "tools/call";

/** Our provider prefixes that the conventions know by another name. */
const providerNames: Record<string, string> = { "openai-chat": "openai", google: "gcp.gemini" };

type Work<T> = (span: Span) => Promise<T>;

/** The model of a `provider:model` name. */
export function modelIdOf(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function providerAttributes(name: string): Attributes {
  const provider = name.split(":", 1)[0] ?? name;
  return { [attribute.provider]: providerNames[provider] ?? provider };
}

export function modelAttributes(name: string): Attributes {
  return { ...providerAttributes(name), [attribute.requestModel]: modelIdOf(name) };
}

export function workflowSpan(name: string): [name: string, attributes: Attributes] {
  return [`${operation.workflow} ${name}`, { [attribute.operation]: operation.workflow, [attribute.workflow]: name }];
}

export function traceAgent<T>(
  agent: { name: string; model: string; conversationId?: string },
  work: Work<T>,
): Promise<T> {
  const attributes = {
    [attribute.operation]: operation.agent,
    [attribute.agent]: agent.name,
    [attribute.conversation]: agent.conversationId,
    ...modelAttributes(agent.model),
  };
  return withSpan(`${operation.agent} ${agent.name}`, attributes, work);
}

export function traceTool<T>(
  call: { name: string; callId: string; description?: string; arguments: unknown },
  work: Work<T>,
): Promise<T> {
  const attributes = {
    [attribute.operation]: operation.tool,
    [attribute.tool]: call.name,
    [attribute.toolType]: "function",
    [attribute.toolCallId]: call.callId,
    [attribute.toolDescription]: call.description,
  };
  return withSpan(`${operation.tool} ${call.name}`, attributes, (span) => {
    recordContent(span, attribute.toolArguments, () => call.arguments);
    return work(span);
  });
}

export function traceValidation<T>(name: string, work: Work<T>): Promise<T> {
  return withSpan(`validate ${name}`, { [attribute.validation]: name }, work);
}

export function traceSkill<T>(name: string, work: Work<T>): Promise<T> {
  return withSpan(`activate_skill ${name}`, { [attribute.skill]: name }, work);
}

/** Sets an attribute that holds prompts or project text. `value` is called only if they were asked for. */
export function recordContent(span: Span, name: string, value: () => unknown): void {
  if (!recordsContent()) return;
  const content = value();
  if (content === undefined) return;
  span.setAttribute(name, redact(typeof content === "string" ? content : JSON.stringify(content)));
}

interface Usage {
  inputTokens: number;
  outputTokens: number;
  cacheReadTokens?: number;
  cacheWriteTokens?: number;
  reasoningTokens?: number;
  /** An unknown cost leaves the attribute out: it is never recorded as zero. */
  cost?: number | null;
}

export function recordUsage(span: Span, usage: Usage): void {
  span.setAttributes({
    [attribute.inputTokens]: usage.inputTokens,
    [attribute.outputTokens]: usage.outputTokens,
    [attribute.cacheReadTokens]: usage.cacheReadTokens,
    [attribute.cacheWriteTokens]: usage.cacheWriteTokens,
    [attribute.reasoningTokens]: usage.reasoningTokens,
    [attribute.cost]: usage.cost ?? undefined,
  });
}

export function recordToolResult(span: Span, result: { text: string; isError: boolean }): void {
  recordContent(span, attribute.toolResult, () => result.text);
  if (result.isError) markFailed(span, "tool_error");
}

export function recordValidation(span: Span, problems: readonly string[]): void {
  span.setAttribute(attribute.problemCount, problems.length);
  if (problems.length === 0 || !span.isRecording()) return;
  span.setAttribute(attribute.problems, problems.slice(0, PROBLEMS_KEPT).map(redact));
  markFailed(span, "validation_failed");
}

/** Marks the active `execute_tool` span as an MCP call, and returns the W3C trace context for `params._meta`. */
export function mcpCallMeta(): Record<string, string> {
  const span = trace.getActiveSpan();
  if (!span || !isSpanContextValid(span.spanContext())) return {};
  span.setAttribute(attribute.mcpMethod, MCP_CALL);
  const { traceId, spanId, traceFlags, traceState } = span.spanContext();
  const tracestate = traceState?.serialize();
  return {
    traceparent: `00-${traceId}-${spanId}-${traceFlags.toString(16).padStart(2, "0")}`,
    ...(tracestate && { tracestate }),
  };
}

function callerOf({ traceparent, tracestate }: Record<string, unknown>): Context {
  const [, traceId, spanId, flags] = /^00-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})$/.exec(String(traceparent)) ?? [];
  if (!traceId || !spanId || !flags) return context.active();
  const traceState = typeof tracestate === "string" ? createTraceState(tracestate) : undefined;
  const traceFlags = Number.parseInt(flags, 16);
  return trace.setSpanContext(context.active(), { traceId, spanId, traceFlags, traceState, isRemote: true });
}

/** The server's side of an MCP tool call, as a child of the caller that `meta` names. */
export function traceMcpTool<T>(name: string, meta: Record<string, unknown> | undefined, work: Work<T>): Promise<T> {
  const attributes = { [attribute.mcpMethod]: MCP_CALL, [attribute.tool]: name };
  return withSpan(`${MCP_CALL} ${name}`, attributes, work, { kind: SpanKind.SERVER, parent: callerOf(meta ?? {}) });
}
