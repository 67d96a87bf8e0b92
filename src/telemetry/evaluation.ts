import { ROOT_CONTEXT, TraceFlags, trace } from "@opentelemetry/api";
import { logs, SeverityNumber } from "@opentelemetry/api-logs";
import type { LoggerProvider } from "@opentelemetry/sdk-logs";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
import { attribute } from "./genai.js";
import { ownResource, requestedProtocol } from "./otlp.js";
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

async function createProvider(): Promise<LoggerProvider | undefined> {
  const protocol = requestedProtocol("LOGS");
  if (!protocol) return undefined;
  const { BatchLogRecordProcessor, LoggerProvider } = await import("@opentelemetry/sdk-logs");
  const { OTLPLogExporter } = await (protocol === "http/json"
    ? import("@opentelemetry/exporter-logs-otlp-http")
    : import("@opentelemetry/exporter-logs-otlp-proto"));
  return new LoggerProvider({
    resource: ownResource(),
    processors: [new BatchLogRecordProcessor({ exporter: new OTLPLogExporter() })],
  });
}
