import { context, createContextKey, ProxyTracerProvider, type Span, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { hrTimeToMilliseconds } from "@opentelemetry/core";
import type { ReadableSpan } from "@opentelemetry/sdk-trace-base";
import { messageOf } from "../errors.js";
import { attribute, workflowSpan } from "./genai.js";
import { ownProvider, type TraceProvider } from "./provider.js";
import { createRedactor } from "./redact.js";
import { environmentAsksForContent, runInSpan, runningTasks, TRACER_NAME } from "./spans.js";
import { type SpanRecord, saveTrace } from "./store.js";

export interface TraceOptions {
  /** Where `<traceId>.json` is saved. Without it the spans are only exported. */
  directory?: string;
  /** Keep prompts, replies and tool data. Default: `OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT`. */
  recordContent?: boolean;
}

/** Runs one task as one trace, which is saved whether or not the task succeeds. Tasks may run side by side. */
export async function traceTask<T>(options: TraceOptions, work: (traceId: string) => Promise<T>): Promise<T> {
  ensureContextManager();
  const { tracer, flush } = applicationProvider() ?? (await ownProvider());
  const clockOffset = Date.now() - performance.now();
  const now = (): number => clockOffset + performance.now();
  const redact = createRedactor();
  const spans: SpanRecord[] = [];
  const end = (span: Span): void => {
    const readable = isReadable(span);
    if (readable) redactAttributes(span, redact);
    span.end(now());
    if (readable) spans.push(recordOf(span));
  };

  // Always a trace of its own, since its id names the file. A link leads to the caller's span.
  const caller = trace.getSpanContext(context.active());
  const [name, attributes] = workflowSpan("task");
  const root = tracer.startSpan(name, {
    attributes,
    root: true,
    startTime: now(),
    links: caller && [{ context: caller }],
  });
  const { traceId } = root.spanContext();
  runningTasks.set(traceId, { tracer, now, end, recordContent: options.recordContent ?? environmentAsksForContent() });
  try {
    return await runInSpan(root, context.active(), () => work(traceId));
  } finally {
    runningTasks.delete(traceId);
    if (options.directory && spans.length > 0) saveOrWarn(options.directory, traceId, spans);
    await flush();
  }
}

/** The provider that a program using us as a library has registered. It then owns sampling and export. */
function applicationProvider(): TraceProvider | undefined {
  const provider = trace.getTracerProvider();
  const tracer =
    provider instanceof ProxyTracerProvider ? provider.getDelegateTracer(TRACER_NAME) : provider.getTracer(TRACER_NAME);
  return tracer && { tracer, flush: async () => {} };
}

function ensureContextManager(): void {
  const probe = context.active().setValue(createContextKey("panelwright probe"), true);
  if (context.with(probe, () => context.active() === probe)) return;
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
}

function isReadable(span: Span): span is Span & ReadableSpan {
  return span.isRecording() && "attributes" in span && "endTime" in span;
}

function redactAttributes(span: Span & ReadableSpan, redact: (text: string) => string): void {
  for (const [name, value] of Object.entries(span.attributes)) {
    if (typeof value === "string") span.setAttribute(name, redact(value));
    else if (Array.isArray(value) && typeof value[0] === "string") {
      span.setAttribute(
        name,
        value.map((item) => redact(String(item))),
      );
    }
  }
  span.updateName(redact(span.name));
}

function recordOf(span: ReadableSpan): SpanRecord {
  const failed = span.status.code === SpanStatusCode.ERROR;
  return {
    id: span.spanContext().spanId,
    parentId: span.parentSpanContext?.spanId,
    name: span.name,
    start: hrTimeToMilliseconds(span.startTime),
    end: hrTimeToMilliseconds(span.endTime),
    attributes: span.attributes,
    error: failed ? span.status.message || String(span.attributes[attribute.errorType] ?? "failed") : undefined,
  };
}

/** The task has already ended, well or badly, and a trace that cannot be written must not hide which. */
function saveOrWarn(directory: string, id: string, spans: SpanRecord[]): void {
  try {
    saveTrace(directory, { id, spans: spans.toSorted((a, b) => a.start - b.start) });
  } catch (error) {
    process.emitWarning(`The trace was not saved: ${messageOf(error)}`);
  }
}
