import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { ChatCompletionCreateParams } from "openai/resources/chat/completions";
import { onTestFinished } from "vitest";

export interface Received<Body> {
  path: string;
  headers: IncomingHttpHeaders;
  body: Body;
}

/** A loopback server for JSON requests that closes when the running test ends. */
export async function startJsonServer<Body>(handle: (request: Received<Body>, response: ServerResponse) => unknown) {
  const received: Received<Body>[] = [];
  const server = createServer(async (incoming, response) => {
    try {
      const request = { path: incoming.url ?? "", headers: incoming.headers, body: (await json(incoming)) as Body };
      received.push(request);
      await handle(request, response);
    } catch (error) {
      // A 400 is not retried, so a mistake in a test's script shows at once.
      if (!response.headersSent) response.writeHead(400, { "content-type": "application/json" });
      response.end(JSON.stringify({ error: { message: `the test server failed: ${error}` } }));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.closeAllConnections();
    return new Promise<void>((resolve) => server.close(() => resolve()));
  };
  onTestFinished(close);
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, received, close };
}

export interface ScriptedReply {
  text?: string;
  /** `arguments` given as a string are sent as they are, so they can be malformed. */
  calls?: { name: string; arguments?: unknown }[];
  /** An HTTP error to answer with. It asks for no wait, so retries are instant. */
  status?: number;
  /** Such as `length`, for a truncated reply. */
  finishReason?: string;
}

export type ChatRequest = ChatCompletionCreateParams;

const estimateTokens = (value: unknown) => Math.ceil(JSON.stringify(value).length / 4);

/** A streaming Chat Completions service with scripted replies. Name its model `openai-chat:<anything>`. */
export async function startModelServer(reply: (request: ChatRequest) => ScriptedReply | Promise<ScriptedReply>) {
  const requests: ChatRequest[] = [];
  const { origin, close } = await startJsonServer<ChatRequest>(async ({ body }, response) => {
    const id = requests.push(body);
    const { text, calls = [], status = 200, finishReason } = await reply(body);
    if (status !== 200) {
      response.writeHead(status, { "content-type": "application/json", "retry-after": "0" });
      return response.end(JSON.stringify({ error: { message: text ?? `scripted ${status}` } }));
    }
    const words = text?.match(/\s*\S+|\s+/g) ?? [];
    const toolCalls = calls.map(({ name, arguments: input = {} }, index) => ({
      index,
      id: `call_${id}_${index}`,
      type: "function",
      function: { name, arguments: typeof input === "string" ? input : JSON.stringify(input) },
    }));
    const prompt_tokens = estimateTokens([body.messages, body.tools]);
    const completion_tokens = estimateTokens([text, calls]);
    const deltas = [...words.map((content) => ({ content })), ...toolCalls.map((call) => ({ tool_calls: [call] }))];
    const finish_reason = finishReason ?? (calls.length > 0 ? "tool_calls" : "stop");
    const chunks = [
      ...deltas.map((delta) => ({ choices: [{ index: 0, delta, finish_reason: null }] })),
      { choices: [{ index: 0, delta: {}, finish_reason }] },
      { choices: [], usage: { prompt_tokens, completion_tokens, total_tokens: prompt_tokens + completion_tokens } },
    ].map((chunk) =>
      JSON.stringify({ id: `chat-${id}`, object: "chat.completion.chunk", model: body.model, ...chunk }),
    );
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.end([...chunks, "[DONE]"].map((data) => `data: ${data}\n\n`).join(""));
  });
  const url = `${origin}/v1`;
  return { url, requests, env: { OPENAI_BASE_URL: url, OPENAI_API_KEY: "sk-test-not-a-real-key" }, close };
}
