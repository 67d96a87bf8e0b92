import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { context, ROOT_CONTEXT, trace } from "@opentelemetry/api";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { tracedRequest } from "../../src/models/traced.js";
import { mcpCallMeta, traceMcpTool, traceTool } from "../../src/telemetry/genai.js";
import { recordsContent, withSpan } from "../../src/telemetry/spans.js";
import { listTraces, readTrace } from "../../src/telemetry/store.js";
import { traceTask } from "../../src/telemetry/tracing.js";
import { sequentialDepth, spanTree } from "../../src/telemetry/tree.js";
import { chatDeltas, failure, question, serve } from "../models/wire.js";
import { tempDir } from "../support/files.js";
import { sampleTask } from "./task.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function traced(work, options = {}) {
  const directory = tempDir();
  await traceTask({ directory, ...options }, work).catch(() => {});
  return { ...readTrace(directory), text: readFileSync(listTraces(directory)[0].path, "utf8") };
}

const outline = ({ name, children }) => (children.length > 0 ? { [name]: children.map(outline) } : name);

test("a task is one tree in the GenAI conventions", async () => {
  const { spans } = await traced(await sampleTask());
  const delegated = (name) => ({
    [`execute_tool ${name}`]: [{ [`invoke_agent ${name}`]: ["chat cheap", `validate ${name}`] }],
  });
  expect(spanTree(spans).map(outline)).toEqual([
    {
      "invoke_workflow task": [
        { "invoke_agent orchestrator": ["chat strong", ...["uxml", "uss", "csharp"].map(delegated), "chat strong"] },
      ],
    },
  ]);
  expect(spans.find(({ name }) => name === "chat strong").attributes).toMatchObject({
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": "openai",
    "gen_ai.request.model": "strong",
    "gen_ai.response.finish_reasons": ["stop"],
    "gen_ai.usage.input_tokens": expect.any(Number),
    "panelwright.cost.usd": expect.any(Number),
  });
  expect(spans.find(({ name }) => name === "chat cheap").attributes).not.toHaveProperty(["panelwright.cost.usd"]);
  expect(sequentialDepth(spans)).toBe(4);
});

test("a retry and a fallback stay in one span, which names who answered", async () => {
  const busy = failure(529, { error: { message: "Busy" } });
  const options = { fallback: "google:spare", patience: { attempts: 2 } };
  const { model } = await serve("anthropic:first", [busy, busy, chatDeltas([{ content: "Hi" }])], options);
  const { spans } = await traced(() => tracedRequest(model, question));
  expect(spans).toHaveLength(2);
  expect(spans[1].attributes).toMatchObject({
    "gen_ai.request.model": "first",
    "gen_ai.response.model": "spare",
    "gen_ai.provider.name": "gcp.gemini",
    "panelwright.retries": ["anthropic:first answered 529: Busy", "anthropic:first is down; asking google:spare"],
  });
});

test("prompts are recorded only on request", async () => {
  const task = await sampleTask();
  expect((await traced(task)).text).not.toMatch(/private|Be brief/);
  const { text } = await traced(task, { recordContent: true });
  for (const said of ["private prompt", "private reply", "private result", "Be brief"]) expect(text).toContain(said);
  vi.stubEnv("OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT", "true");
  expect((await traced(task)).text).toContain("private prompt");
  expect((await traced(task, { recordContent: false })).text).not.toContain("private");
});

test("a key appears nowhere, and a failed task is saved with its error", async () => {
  const key = 'hunter2"hunter2';
  vi.stubEnv("STUDIO_API_KEY", key);
  const task = await sampleTask(`my key is ${key}`);
  const work = async () => {
    await task();
    await withSpan(`named ${key}`, { one: key, many: [key] }, () => Promise.reject(new RangeError(`bad ${key}`)));
  };
  const { text, spans } = await traced(work, { recordContent: true });
  expect(text).not.toContain("hunter2");
  expect(spans[0]).toMatchObject({ error: "bad [redacted]", attributes: { "error.type": "RangeError" } });
});

test("tasks side by side keep their own spans and their own choice of content", async () => {
  const directory = tempDir();
  const task = await sampleTask();
  const run = (recordContent) => traceTask({ directory, recordContent }, (id) => task().then(() => id));
  const [open, closed] = (await Promise.all([run(true), run(false)])).map((id) => readTrace(directory, id));
  expect([open.spans.length, closed.spans.length]).toEqual([16, 16]);
  expect(JSON.stringify(open)).toContain("private");
  expect(JSON.stringify(closed)).not.toContain("private");
});

test("an MCP server's span finds its caller through _meta alone", async () => {
  const { spans } = await traced(() =>
    traceTool({ name: "read", callId: "1", arguments: {} }, () => {
      const meta = mcpCallMeta();
      return context.with(ROOT_CONTEXT, () => traceMcpTool("read", meta, async () => {}));
    }),
  );
  expect(spanTree(spans).map(outline)).toEqual([
    { "invoke_workflow task": [{ "execute_tool read": ["tools/call read"] }] },
  ]);
  expect(spans[1].attributes["mcp.method.name"]).toBe("tools/call");
});

test("outside a task the helpers only run the work", async () => {
  const seen = await traceMcpTool("read", { traceparent: 7 }, async () => [mcpCallMeta(), recordsContent()]);
  expect(seen).toEqual([{}, false]);
});

test("a trace that cannot be saved does not fail the task", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const directory = join(tempDir(), "a file");
  writeFileSync(directory, "");
  expect(await traceTask({ directory }, async () => "done")).toBe("done");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("not saved"));
});

test("an application's own provider gets the spans, and the file is still saved", async () => {
  await traceTask({}, async () => {});
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  expect(trace.setGlobalTracerProvider(provider)).toBe(true);
  onTestFinished(() => trace.disable());

  const task = await sampleTask();
  await trace.getTracer("app").startActiveSpan("caller", async (caller) => {
    const { spans } = await traced(task);
    const exported = exporter.getFinishedSpans();
    expect(exported.map((span) => span.spanContext().spanId).sort()).toEqual(spans.map(({ id }) => id).sort());
    expect(exported.at(-1).links[0].context).toEqual(caller.spanContext());
  });
});
