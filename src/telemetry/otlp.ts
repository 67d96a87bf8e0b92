import { detectResources, envDetector, type Resource, resourceFromAttributes } from "@opentelemetry/resources";
import { version } from "../installation.js";
import { TRACER_NAME } from "./spans.js";

/** The part of an OpenTelemetry variable's name that says what is sent. Scores travel as logs. */
type Signal = "TRACES" | "LOGS";

const subjects: Record<Signal, string> = { TRACES: "Traces", LOGS: "Scores" };

export function otlpSetting(signal: Signal, name: string): string | undefined {
  return process.env[`OTEL_EXPORTER_OTLP_${signal}_${name}`] || process.env[`OTEL_EXPORTER_OTLP_${name}`] || undefined;
}

/** How the environment wants a signal exported, if at all. Settings that cannot work get a warning, and no export. */
export function requestedProtocol(signal: Signal): "http/protobuf" | "http/json" | undefined {
  const exporters = process.env[`OTEL_${signal}_EXPORTER`];
  const endpoint = otlpSetting(signal, "ENDPOINT");
  const wanted = exporters ? /\botlp\b/i.test(exporters) : endpoint !== undefined;
  if (!wanted || process.env.OTEL_SDK_DISABLED?.toLowerCase() === "true") return undefined;

  const refuse = (cure: string): undefined =>
    void process.emitWarning(`${subjects[signal]} are not exported: ${cure}.`);
  // The exporters would send to their default address instead, without a word.
  if (endpoint && !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint))) {
    return refuse("the OTLP endpoint must be a URL, such as http://localhost:4318");
  }
  const protocol = otlpSetting(signal, "PROTOCOL") ?? "http/protobuf";
  if (protocol === "http/protobuf" || protocol === "http/json") return protocol;
  return refuse(`set the OTLP protocol to http/protobuf or http/json, not ${protocol}`);
}

/** Who is sending: Panelwright, unless the environment says otherwise. */
export function ownResource(): Resource {
  const service = resourceFromAttributes({ "service.name": TRACER_NAME, "service.version": version });
  return service.merge(detectResources({ detectors: [envDetector] }));
}
