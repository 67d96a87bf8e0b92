import type { ServerResponse } from "node:http";
import type { Message } from "../../src/models/messages.js";
import type { ModelRequest, ReplyDelta } from "../../src/models/model.js";
import { providers } from "../../src/models/providers.js";
import { createModel, type ModelOptions } from "../../src/models/registry.js";
import { startJsonServer } from "../support/model-server.js";

export const KEY = "sk-test-0123456789abcdef";

/** An event stream, or a function that answers in some other way. */
export type Answer = string | ((response: ServerResponse) => unknown);

export const openStream = (response: ServerResponse) =>
  response.writeHead(200, { "content-type": "text/event-stream" });

export const failure =
  (status: number, body: unknown, headers = {}) =>
  (response: ServerResponse) =>
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));

/** A real model object whose every provider is a loopback server that gives these answers in turn. */
export async function serve(name: string, answers: Answer[], options: ModelOptions = {}) {
  const waiting = [...answers];
  const { origin, received, close } = await startJsonServer((_, response) => {
    const answer = waiting.shift();
    if (answer === undefined) throw new Error("no answer is left");
    return typeof answer === "string" ? openStream(response).end(answer) : answer(response);
  });
  const env = Object.fromEntries(
    [...providers.values()].flatMap(({ urlVariable, keyVariables }) => [
      [urlVariable, origin],
      [keyVariables[0], KEY],
    ]),
  );
  const model = createModel(name, {
    ...options,
    env: { ...env, ...options.env },
    patience: { backoffMs: 1, ...options.patience },
  });
  const deltas: ReplyDelta[] = [];
  const ask = (request: Partial<ModelRequest> = {}) =>
    model.request({ ...question, onDelta: (delta) => deltas.push(delta), ...request });
  return { model, ask, deltas, received, close };
}

export const user = (text: string): Message => ({ role: "user", content: [{ type: "text", text }] });

export const question: ModelRequest = {
  agent: "uxml",
  instructions: "Be brief.",
  messages: [user("Hello")],
  tools: [{ name: "read", description: "Reads.", inputSchema: { type: "object", properties: {} } }],
};

// The rest turns a whole reply, in each API's non-streamed form, into that API's event stream.

export const sse = (events) =>
  events.map((event) => `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`).join("");

const halves = (text: string) => [text.slice(0, text.length >> 1), text.slice(text.length >> 1)];

function anthropicBlock(block) {
  switch (block.type) {
    case "text":
      return [{ ...block, text: "" }, ...halves(block.text).map((text) => ({ type: "text_delta", text }))];
    case "thinking":
      return [
        { ...block, thinking: "", signature: "" },
        ...halves(block.thinking).map((thinking) => ({ type: "thinking_delta", thinking })),
        { type: "signature_delta", signature: block.signature },
      ];
    case "tool_use": {
      const json = typeof block.input === "string" ? block.input : JSON.stringify(block.input);
      return [
        { ...block, input: {} },
        ...halves(json).map((partial_json) => ({ type: "input_json_delta", partial_json })),
      ];
    }
    default:
      return [block];
  }
}

export function anthropicStream({ content, stop_reason = "end_turn", stop_details = null, usage, ...rest }) {
  const counts = usage ?? { input_tokens: 10, output_tokens: 5 };
  return sse([
    { type: "message_start", message: { ...rest, content: [], usage: { ...counts, output_tokens: 1 } } },
    ...content.flatMap((block, index) => {
      const [content_block, ...deltas] = anthropicBlock(block);
      return [
        { type: "content_block_start", index, content_block },
        ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
        { type: "content_block_stop", index },
      ];
    }),
    { type: "message_delta", delta: { stop_reason, stop_details }, usage: { output_tokens: counts.output_tokens } },
    { type: "message_stop" },
  ]);
}

export function responsesStream(reply) {
  const response = { status: "completed", usage: { input_tokens: 10, output_tokens: 5 }, ...reply };
  return sse([
    ...response.output.flatMap((item, output_index) => [
      { type: "response.output_item.added", output_index, item: { ...item, encrypted_content: undefined } },
      ...(item.content ?? [])
        .filter(({ type }) => type === "output_text")
        .flatMap(({ text }) => halves(text).map((delta) => ({ type: "response.output_text.delta", delta }))),
      { type: "response.output_item.done", output_index, item },
    ]),
    { type: `response.${response.status}`, response },
  ]);
}

export function chatDeltas(
  deltas,
  finish_reason = "stop",
  usage = { prompt_tokens: 10, completion_tokens: 5 },
  id = "c",
) {
  const choices = [...deltas.map((delta) => ({ index: 0, delta })), { index: 0, delta: {}, finish_reason }];
  return `${sse([...choices.map((choice) => ({ id, choices: [choice] })), { id, choices: [], usage }])}data: [DONE]\n\n`;
}

export function chatStream({ id, choices: [{ message, finish_reason }], usage }) {
  const { content, tool_calls, ...rest } = message;
  const calls = (tool_calls ?? []).map((call, index) => ({ tool_calls: [{ ...call, index }] }));
  return chatDeltas(
    [rest, ...halves(content ?? "").map((content) => ({ content })), ...calls],
    finish_reason,
    usage,
    id,
  );
}

/** The same short reply with one call, in each API. */
export const apis = [
  {
    name: "anthropic:claude-haiku-5-5",
    reply: anthropicStream({
      content: [
        { type: "text", text: "Reading." },
        { type: "tool_use", id: "c1", name: "read", input: { path: "Assets/Menu.uxml" } },
      ],
      stop_reason: "tool_use",
    }),
  },
  {
    name: "openai:gpt-5.6-luna",
    reply: responsesStream({
      output: [
        { type: "message", role: "assistant", content: [{ type: "output_text", text: "Reading." }] },
        { type: "function_call", call_id: "c1", name: "read", arguments: '{"path":"Assets/Menu.uxml"}' },
      ],
    }),
  },
  {
    name: "openai-chat:local",
    reply: chatDeltas([
      { content: "Reading." },
      { tool_calls: [{ index: 0, id: "c1", function: { name: "read", arguments: '{"path":' } }] },
      { tool_calls: [{ index: 0, function: { arguments: '"Assets/Menu.uxml"}' } }] },
    ]),
  },
];

export const replyContent = [
  { type: "text", text: "Reading." },
  { type: "tool-call", id: "c1", name: "read", arguments: '{"path":"Assets/Menu.uxml"}' },
];
