// What our model layer adds to a bare streaming SDK call, against an instant loopback service in another process.
import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import OpenAI from "openai";
import type { ModelRequest } from "../src/models/model.js";
import { createModel } from "../src/models/registry.js";
import { tracedRequest } from "../src/models/traced.js";

const WARM_UP = 1000;
const REQUESTS = 3000;

function serve(): void {
  const call = { index: 0, id: "call_1", type: "function", function: { name: "read", arguments: '{"path":"a"}' } };
  const reply = [
    { choices: [{ index: 0, delta: { content: "Reading.", tool_calls: [call] } }] },
    { choices: [{ index: 0, delta: {}, finish_reason: "tool_calls" }] },
    { choices: [], usage: { prompt_tokens: 900, completion_tokens: 20, total_tokens: 920 } },
  ].map((chunk) => `data: ${JSON.stringify({ id: "1", ...chunk })}\n\n`);
  const server = createServer((request, response) => {
    request.resume().on("end", () => {
      response.writeHead(200, { "content-type": "text/event-stream" }).end(`${reply.join("")}data: [DONE]\n\n`);
    });
  });
  server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
  process.on("disconnect", () => process.exit());
}

async function measure(): Promise<void> {
  const service = fork(fileURLToPath(import.meta.url), ["serve"]);
  const [port] = await once(service, "message");
  const env = { OPENAI_BASE_URL: `http://127.0.0.1:${port}/v1`, OPENAI_API_KEY: "none" };
  const instructions = "You write UXML. ".repeat(200);
  const inputSchema = { type: "object", properties: { path: { type: "string" } } };
  const request: ModelRequest = {
    agent: "bench",
    instructions,
    messages: [{ role: "user", content: [{ type: "text", text: "Make a menu." }] }],
    tools: [{ name: "read", description: "Reads a file.", inputSchema }],
    signal: new AbortController().signal,
  };
  const model = createModel("openai-chat:gpt-5.6-luna", { env });
  const client = new OpenAI({ baseURL: env.OPENAI_BASE_URL, apiKey: env.OPENAI_API_KEY });

  async function bare(): Promise<unknown> {
    const stream = await client.chat.completions.create({
      model: "gpt-5.6-luna",
      stream: true,
      messages: [
        { role: "system", content: instructions },
        { role: "user", content: "Make a menu." },
      ],
      tools: [{ type: "function", function: { name: "read", description: "Reads a file.", parameters: inputSchema } }],
    });
    const chunks = [];
    for await (const chunk of stream) chunks.push(chunk);
    return chunks;
  }

  // In turns, so that a change in the machine's load falls on both alike.
  const contenders = [bare, () => tracedRequest(model, request)].map((send) => ({ send, times: [] as number[] }));
  for (let round = 0; round < WARM_UP + REQUESTS; round++) {
    for (const { send, times } of contenders) {
      const start = performance.now();
      await send();
      if (round >= WARM_UP) times.push(performance.now() - start);
    }
  }
  service.disconnect();
  const [sdk = 0, ours = 0] = contenders.map(({ times }) => times.sort((a, b) => a - b)[REQUESTS / 2]);
  console.log(
    `model request, median: ${(ours / sdk).toFixed(2)} times a bare SDK call (${ours.toFixed(2)} ms, ${sdk.toFixed(2)} ms)`,
  );
}

if (process.argv[2] === "serve") serve();
else await measure();
