// An instant model on loopback, in a process of its own. It calls the tool until it has enough results, then answers.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { ANSWER, STEPS } from "./conversation.js";

const input = '{"path":"a"}';

function sse(events: { type?: string; [field: string]: unknown }[]): string {
  return events
    .map((event) => `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`)
    .join("");
}

function chatCompletions(id: string, last: boolean): string {
  const call = { index: 0, id, type: "function", function: { name: "read", arguments: input } };
  const chunks = [
    { choices: [{ index: 0, delta: { role: "assistant", ...(last ? { content: ANSWER } : { tool_calls: [call] }) } }] },
    { choices: [{ index: 0, delta: {}, finish_reason: last ? "stop" : "tool_calls" }] },
    { choices: [], usage: { prompt_tokens: 900, completion_tokens: 20, total_tokens: 920 } },
  ];
  return `${sse(chunks.map((chunk) => ({ id: `r${id}`, model: "instant", ...chunk })))}data: [DONE]\n\n`;
}

function responses(id: string, last: boolean): string {
  const item = last
    ? { type: "message", role: "assistant", content: [{ type: "output_text", text: ANSWER }] }
    : { type: "function_call", call_id: id, name: "read", arguments: input };
  const response = { id, status: "completed", output: [item], usage: { input_tokens: 900, output_tokens: 20 } };
  return sse([
    { type: "response.output_item.added", item },
    { type: "response.output_item.done", item },
    { type: "response.completed", response },
  ]);
}

function messages(id: string, last: boolean): string {
  const block = last ? { type: "text", text: "" } : { type: "tool_use", id, name: "read", input: {} };
  const delta = last ? { type: "text_delta", text: ANSWER } : { type: "input_json_delta", partial_json: input };
  return sse([
    { type: "message_start", message: { id, content: [], usage: { input_tokens: 900, output_tokens: 1 } } },
    { type: "content_block_start", index: 0, content_block: block },
    { type: "content_block_delta", index: 0, delta },
    { type: "content_block_stop", index: 0 },
    { type: "message_delta", delta: { stop_reason: last ? "end_turn" : "tool_use" }, usage: { output_tokens: 20 } },
    { type: "message_stop" },
  ]);
}

const server = createServer(async (request, response) => {
  const step = (await text(request)).split("The text of a.").length;
  const reply = request.url?.endsWith("messages")
    ? messages
    : request.url?.endsWith("responses")
      ? responses
      : chatCompletions;
  response.writeHead(200, { "content-type": "text/event-stream" }).end(reply(`c${step}`, step >= STEPS));
});
server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
process.on("disconnect", () => process.exit());
