import type { Tracer } from "@opentelemetry/api";
import { detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import {
  AlwaysOnSampler,
  BasicTracerProvider,
  BatchSpanProcessor,
  type SpanExporter,
} from "@opentelemetry/sdk-trace-base";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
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
  const service = resourceFromAttributes({ "service.name": TRACER_NAME, "service.version": version });
  const provider = new BasicTracerProvider({
    resource: service.merge(detectResources({ detectors: [envDetector] })),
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

function otlpSetting(name: string): string | undefined {
  return process.env[`OTEL_EXPORTER_OTLP_TRACES_${name}`] || process.env[`OTEL_EXPORTER_OTLP_${name}`] || undefined;
}

async function requestedExporter(): Promise<SpanExporter | undefined> {
  const { OTEL_SDK_DISABLED: disabled, OTEL_TRACES_EXPORTER: exporters } = process.env;
  const wanted = exporters ? /\botlp\b/i.test(exporters) : otlpSetting("ENDPOINT") !== undefined;
  if (!wanted || disabled?.toLowerCase() === "true") return undefined;

  // The exporters would send to their default address instead, without a word.
  const endpoint = otlpSetting("ENDPOINT");
  if (endpoint && !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint))) {
    process.emitWarning("Traces are not exported: the OTLP endpoint must be a URL, such as http://localhost:4318.");
    return undefined;
  }

  const config = otlpSetting("TIMEOUT") ? {} : { timeoutMillis: EXPORT_TIMEOUT_MS };
  const protocol = otlpSetting("PROTOCOL") ?? "http/protobuf";
  if (protocol === "http/protobuf") {
    return new (await import("@opentelemetry/exporter-trace-otlp-proto")).OTLPTraceExporter(config);
  }
  if (protocol === "http/json") {
    return new (await import("@opentelemetry/exporter-trace-otlp-http")).OTLPTraceExporter(config);
  }
  process.emitWarning(`Traces are not exported: set the OTLP protocol to http/protobuf or http/json, not ${protocol}.`);
  return undefined;
}
