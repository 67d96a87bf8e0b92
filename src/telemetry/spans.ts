import {
  type Attributes,
  type Context,
  context,
  INVALID_TRACEID,
  type Span,
  type SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { messageOf } from "../errors.js";
import { redact } from "./redact.js";

export const TRACER_NAME = "panelwright";

/** How the spans of one running task are made and kept. */
export interface TaskTrace {
  tracer: Tracer;
  recordContent: boolean;
  /** Milliseconds since 1970, fine enough to tell which of two spans came first. */
  now(): number;
  end(span: Span): void;
}

/** By trace id, not in the context, so that a span whose parent came over MCP finds its task too. */
export const runningTasks = new Map<string, TaskTrace>();

function taskOf(parent: Context): TaskTrace | undefined {
  return runningTasks.get(trace.getSpanContext(parent)?.traceId ?? "");
}

export function environmentAsksForContent(): boolean {
  return /^(true|span_only|span_and_event)$/i.test(
    process.env.OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT ?? "",
  );
}

/** Whether prompts, replies and tool data go on the active span. They do only on request. */
export function recordsContent(): boolean {
  if (!trace.getActiveSpan()?.isRecording()) return false;
  return taskOf(context.active())?.recordContent ?? environmentAsksForContent();
}

export function markFailed(span: Span, type: string, message?: string): void {
  if (!span.isRecording()) return;
  span.setAttribute("error.type", type);
  span.setStatus({ code: SpanStatusCode.ERROR, message: message && redact(message) });
}

/** Runs `work` with an already started span as the active one, and ends that span. */
export async function runInSpan<T>(span: Span, parent: Context, work: (span: Span) => Promise<T>): Promise<T> {
  const inside = trace.setSpan(parent, span);
  try {
    return await context.with(inside, work, undefined, span);
  } catch (error) {
    markFailed(span, error instanceof Error ? error.name : "_OTHER", messageOf(error));
    throw error;
  } finally {
    const task = taskOf(inside);
    if (task) task.end(span);
    else span.end();
  }
}

/** Runs `work` in a new active span. Outside a traced task this costs next to nothing. */
export function withSpan<T>(
  name: string,
  attributes: Attributes,
  work: (span: Span) => Promise<T>,
  { kind, parent = context.active() }: { kind?: SpanKind; parent?: Context } = {},
): Promise<T> {
  const task = taskOf(parent);
  const tracer = task?.tracer ?? trace.getTracer(TRACER_NAME);
  const span = tracer.startSpan(name, { kind, attributes, startTime: task?.now() }, parent);
  // With no provider anywhere, there is nothing to make active or to end.
  return span.spanContext().traceId === INVALID_TRACEID ? work(span) : runInSpan(span, parent, work);
}
