import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { listTraces } from "../../src/telemetry/store.js";
import { tempDir } from "../support/files.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function startCollector(answers = true) {
  const received = [];
  const server = createServer(async (request, response) => {
    received.push({ path: request.url, headers: request.headers, body: await text(request) });
    if (answers) response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, received, close };
}

/** The SDK is set up once in a process, so each case loads the modules afresh. */
async function runTask(env) {
  vi.resetModules();
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const { traceTask } = await import("../../src/telemetry/tracing.js");
  const { withSpan } = await import("../../src/telemetry/spans.js");
  const directory = tempDir();
  await traceTask({ directory }, () => withSpan("step", { said: "collector-secret" }, async () => {}));
  expect(listTraces(directory)).toHaveLength(1);
}

test.each([
  ["", "application/x-protobuf"],
  ["http/json", "application/json"],
])("spans reach the collector by protocol '%s' before the task returns", async (protocol, type) => {
  const { url, received } = await startCollector();
  await runTask({
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
    OTEL_EXPORTER_OTLP_PROTOCOL: protocol,
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=collector-secret",
    OTEL_EXPORTER_OTLP_TIMEOUT: "60000",
    OTEL_SERVICE_NAME: "my-studio",
  });
  expect(received).toMatchObject([
    { path: "/v1/traces", headers: { "content-type": type, "x-team": "collector-secret" } },
  ]);
  for (const part of ["invoke_workflow task", "my-studio", "[redacted]"]) expect(received[0].body).toContain(part);
  expect(received[0].body).not.toContain("collector-secret");
});

test.each([{ OTEL_SDK_DISABLED: "true" }, { OTEL_TRACES_EXPORTER: "none" }])("%j sends nothing", async (env) => {
  const { url, received } = await startCollector();
  await runTask({ OTEL_EXPORTER_OTLP_ENDPOINT: url, ...env });
  expect(received).toEqual([]);
});

test.each(["silent", "closed", "grpc", "misspelled"])("a %s collector costs only a warning", async (kind) => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const { url, close } = await startCollector(false);
  if (kind === "closed") close();
  await runTask({
    OTEL_EXPORTER_OTLP_ENDPOINT: kind === "misspelled" ? url.replace("http", "htp") : url,
    OTEL_EXPORTER_OTLP_TIMEOUT: "100",
    OTEL_EXPORTER_OTLP_PROTOCOL: kind === "grpc" ? kind : "",
  });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("OTLP"));
});
