// What one step of an agent costs (a streamed reply, one tool call, its result) against an instant loopback model:
// a bare SDK loop, our runtime, and two other frameworks, which are installed for this alone. Tracing is off in all.
import { execSync, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import OpenAI from "openai";
import type { ChatCompletionMessageParam } from "openai/resources/chat/completions";
import { z } from "zod";
import { Agent, createModel, tool } from "../src/index.js";
import { inTurns } from "./measure.js";

const STEPS = 10;
const MODEL = "gpt-5.6-luna";
const instructions = "You write UXML. ".repeat(200);
const prompt = "Make a menu.";
const description = "Reads a file.";
const read = ({ path }: { path: string }): string => `The text of ${path}.`;

/** Calls the tool until the conversation holds enough results, then answers. */
function serve(): void {
  const server = createServer(async (request, response) => {
    const step = (await text(request)).split('"tool_call_id"').length;
    const call = { index: 0, id: `c${step}`, type: "function", function: { name: "read", arguments: '{"path":"a"}' } };
    const [delta, finish_reason] =
      step < STEPS ? [{ tool_calls: [call] }, "tool_calls"] : [{ content: "Done." }, "stop"];
    const chunks = [
      { choices: [{ index: 0, delta: { role: "assistant", ...delta } }] },
      { choices: [{ index: 0, delta: {}, finish_reason }] },
      { choices: [], usage: { prompt_tokens: 900, completion_tokens: 20, total_tokens: 920 } },
    ].map((chunk) => `data: ${JSON.stringify({ id: `r${step}`, model: MODEL, ...chunk })}\n\n`);
    response.writeHead(200, { "content-type": "text/event-stream" }).end(`${chunks.join("")}data: [DONE]\n\n`);
  });
  server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
  process.on("disconnect", () => process.exit());
}

function bareLoop(baseURL: string): () => Promise<string> {
  const client = new OpenAI({ baseURL, apiKey: "none" });
  const parameters = { type: "object", properties: { path: { type: "string" } }, required: ["path"] };
  const tools = [{ type: "function" as const, function: { name: "read", description, parameters } }];
  return async () => {
    const messages: ChatCompletionMessageParam[] = [
      { role: "system", content: instructions },
      { role: "user", content: prompt },
    ];
    for (;;) {
      let [content, id, input] = ["", "", ""];
      for await (const { choices } of await client.chat.completions.create({
        model: MODEL,
        stream: true,
        messages,
        tools,
      })) {
        const delta = choices[0]?.delta;
        content += delta?.content ?? "";
        id += delta?.tool_calls?.[0]?.id ?? "";
        input += delta?.tool_calls?.[0]?.function?.arguments ?? "";
      }
      if (!id) return content;
      messages.push(
        { role: "assistant", tool_calls: [{ id, type: "function", function: { name: "read", arguments: input } }] },
        { role: "tool", tool_call_id: id, content: read(JSON.parse(input)) },
      );
    }
  };
}

function ours(baseURL: string): () => Promise<string> {
  const agent = new Agent({
    name: "bench",
    model: createModel(`openai-chat:${MODEL}`, { env: { OPENAI_BASE_URL: baseURL, OPENAI_API_KEY: "none" } }),
    instructions,
    tools: [tool({ name: "read", description, input: z.object({ path: z.string() }), run: read })],
    output: z.string(),
  });
  return async () => (await agent.run(prompt, { deps: undefined })).output;
}

async function rivals(baseURL: string, folder: string): Promise<Record<string, () => Promise<string>>> {
  writeFileSync(join(folder, "package.json"), "{}");
  execSync("npm install --silent --ignore-scripts ai@6 @ai-sdk/openai@3 @openai/agents@0.20 zod@4", { cwd: folder });
  const exports = { ai: "ai", provider: "@ai-sdk/openai", agents: "@openai/agents", zod: "zod" };
  const index = Object.entries(exports).map(([name, source]) => `export * as ${name} from "${source}";`);
  writeFileSync(join(folder, "index.mjs"), index.join("\n"));
  const { ai, provider, agents, zod } = await import(pathToFileURL(join(folder, "index.mjs")).href);
  const input = zod.object({ path: zod.string() });

  const vercel = {
    model: provider.createOpenAI({ baseURL, apiKey: "none" }).chat(MODEL),
    system: instructions,
    prompt,
    tools: { read: ai.tool({ description, inputSchema: input, execute: read }) },
    stopWhen: ai.stepCountIs(STEPS + 1),
  };
  agents.setTracingDisabled(true);
  const modelProvider = new agents.OpenAIProvider({ baseURL, apiKey: "none", useResponses: false });
  const runner = new agents.Runner({ modelProvider, tracingDisabled: true });
  const tools = [agents.tool({ name: "read", description, parameters: input, execute: read })];
  const agent = new agents.Agent({ name: "bench", model: MODEL, instructions, tools });
  return {
    "Vercel AI SDK": async () => ai.streamText(vercel).text,
    "OpenAI Agents SDK": async () => {
      const result = await runner.run(agent, prompt, { stream: true, maxTurns: STEPS + 1 });
      await result.completed;
      return result.finalOutput;
    },
  };
}

async function measure(): Promise<void> {
  const service = fork(fileURLToPath(import.meta.url), ["serve"]);
  const folder = mkdtempSync(join(tmpdir(), "panelwright-bench-"));
  try {
    const baseURL = `http://127.0.0.1:${(await once(service, "message"))[0]}/v1`;
    const contenders = {
      "bare SDK loop": bareLoop(baseURL),
      Panelwright: ours(baseURL),
      ...(await rivals(baseURL, folder)),
    };
    for (const [name, run] of Object.entries(contenders)) {
      if ((await run()) !== "Done.") throw new Error(`${name} did not finish the conversation.`);
    }
    console.log(`A run of ${STEPS} steps. The target is 1.15 times the bare loop, and ahead of the other two.`);
    await inTurns(contenders, { warmUp: 100, rounds: 300 });
  } finally {
    service.disconnect();
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[2] === "serve") serve();
else await measure();
