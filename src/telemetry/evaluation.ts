import { ROOT_CONTEXT, TraceFlags, trace } from "@opentelemetry/api";
import { logs, SeverityNumber } from "@opentelemetry/api-logs";
import { detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import type { LoggerProvider } from "@opentelemetry/sdk-logs";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
import { attribute } from "./genai.js";
import { redact } from "./redact.js";
import { TRACER_NAME } from "./spans.js";

/** One score, and the agent's span that it is about. That span has ended, so the score travels as a log event. */
export interface Evaluation {
  traceId: string;
  spanId: string;
  agent: string;
  name: string;
  value: number | undefined;
  label: string | undefined;
  explanation: string | undefined;
  /** The evaluator itself failed. */
  broken: boolean;
  case: string;
  variant: string;
}

let created: Promise<LoggerProvider | undefined> | undefined;

/** Goes to the OTLP collector that the environment names, or else to the application's own logger provider. */
export async function emitEvaluation(evaluation: Evaluation): Promise<void> {
  const { traceId, spanId, name, value, label, explanation, broken } = evaluation;
  created ??= createProvider();
  ((await created) ?? logs).getLogger(TRACER_NAME, version).emit({
    eventName: "gen_ai.evaluation.result",
    severityNumber: broken ? SeverityNumber.WARN : SeverityNumber.INFO,
    context: trace.setSpanContext(ROOT_CONTEXT, { traceId, spanId, traceFlags: TraceFlags.SAMPLED }),
    attributes: Object.fromEntries(
      Object.entries({
        "gen_ai.evaluation.name": name,
        "gen_ai.evaluation.score.value": value,
        "gen_ai.evaluation.score.label": label,
        "gen_ai.evaluation.explanation": explanation && redact(explanation),
        [attribute.agent]: evaluation.agent,
        [attribute.errorType]: broken ? "evaluator_failed" : undefined,
        "panelwright.eval.case": evaluation.case,
        "panelwright.eval.variant": evaluation.variant,
      }).filter(([, given]) => given !== undefined),
    ),
  });
}

/** Sends what is waiting. Never rejects. */
export async function flushEvaluations(): Promise<void> {
  await (await created)?.forceFlush().catch((error: unknown) => {
    process.emitWarning(redact(`The scores did not reach the OTLP collector: ${messageOf(error)}`));
  });
}

function otlpSetting(name: string): string | undefined {
  return process.env[`OTEL_EXPORTER_OTLP_LOGS_${name}`] || process.env[`OTEL_EXPORTER_OTLP_${name}`] || undefined;
}

async function createProvider(): Promise<LoggerProvider | undefined> {
  const { OTEL_SDK_DISABLED: disabled, OTEL_LOGS_EXPORTER: exporters } = process.env;
  const endpoint = otlpSetting("ENDPOINT");
  const wanted = exporters ? /\botlp\b/i.test(exporters) : endpoint !== undefined;
  if (!wanted || disabled?.toLowerCase() === "true") return undefined;
  const protocol = otlpSetting("PROTOCOL") ?? "http/protobuf";
  const isUrl = !endpoint || (/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint));
  if (!isUrl || !["http/protobuf", "http/json"].includes(protocol)) {
    process.emitWarning(
      "Scores are not exported: OTLP needs an http or https endpoint, and http/protobuf or http/json.",
    );
    return undefined;
  }

  const { BatchLogRecordProcessor, LoggerProvider } = await import("@opentelemetry/sdk-logs");
  const { OTLPLogExporter } = await (protocol === "http/json"
    ? import("@opentelemetry/exporter-logs-otlp-http")
    : import("@opentelemetry/exporter-logs-otlp-proto"));
  const service = resourceFromAttributes({ "service.name": TRACER_NAME, "service.version": version });
  return new LoggerProvider({
    resource: service.merge(detectResources({ detectors: [envDetector] })),
    processors: [new BatchLogRecordProcessor({ exporter: new OTLPLogExporter() })],
  });
}
