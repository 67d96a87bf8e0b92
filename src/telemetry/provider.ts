import type { Tracer } from "@opentelemetry/api";
import {
  AlwaysOnSampler,
  BasicTracerProvider,
  BatchSpanProcessor,
  type SpanExporter,
} from "@opentelemetry/sdk-trace-base";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
import { otlpSetting, ownResource, requestedProtocol } from "./otlp.js";
import { redact } from "./redact.js";
import { TRACER_NAME } from "./spans.js";

/** Stands in for OTLP's 10 s, for which a dead collector would hold up the end of every command. */
const EXPORT_TIMEOUT_MS = 2000;

export interface TraceProvider {
  tracer: Tracer;
  /** Sends what is waiting. Never rejects. */
  flush(): Promise<void>;
}

let created: Promise<TraceProvider> | undefined;

/** Our SDK set-up, made once. It is never registered globally: that place belongs to the application. */
export function ownProvider(): Promise<TraceProvider> {
  created ??= createProvider();
  return created;
}

async function createProvider(): Promise<TraceProvider> {
  const exporter = await requestedExporter();
  const provider = new BasicTracerProvider({
    resource: ownResource(),
    // `trace` and the evals read every span, whatever sampler the environment names.
    sampler: new AlwaysOnSampler(),
    spanProcessors: exporter ? [new BatchSpanProcessor(exporter)] : [],
  });
  let warned = false;
  const warnOnce = (error: unknown): void => {
    if (!warned) process.emitWarning(redact(`The trace did not reach the OTLP collector: ${messageOf(error)}`));
    warned = true;
  };
  return { tracer: provider.getTracer(TRACER_NAME, version), flush: () => provider.forceFlush().catch(warnOnce) };
}

async function requestedExporter(): Promise<SpanExporter | undefined> {
  const protocol = requestedProtocol("TRACES");
  if (!protocol) return undefined;
  const { OTLPTraceExporter } = await (protocol === "http/json"
    ? import("@opentelemetry/exporter-trace-otlp-http")
    : import("@opentelemetry/exporter-trace-otlp-proto"));
  return new OTLPTraceExporter(otlpSetting("TRACES", "TIMEOUT") ? {} : { timeoutMillis: EXPORT_TIMEOUT_MS });
}
