// The least that holds the conversation with each API: the official SDK's stream in a loop, with no checks.
import Anthropic from "@anthropic-ai/sdk";
import OpenAI from "openai";
import type { ChatCompletionMessageParam } from "openai/resources/chat/completions";
import type { ResponseInputItem, ResponseOutputItem } from "openai/resources/responses/responses";
import {
  ANTHROPIC_MODEL,
  type Contender,
  description,
  instructions,
  OPENAI_MODEL,
  prompt,
  read,
} from "./conversation.js";

const parameters = { type: "object" as const, properties: { path: { type: "string" } }, required: ["path"] };

export function bareChatCompletions(baseURL: string): Contender {
  const client = new OpenAI({ baseURL, apiKey: "none" });
  const tools = [{ type: "function" as const, function: { name: "read", description, parameters } }];
  return async () => {
    const messages: ChatCompletionMessageParam[] = [
      { role: "system", content: instructions },
      { role: "user", content: prompt },
    ];
    for (;;) {
      let [content, id, input] = ["", "", ""];
      const chunks = await client.chat.completions.create({ model: OPENAI_MODEL, stream: true, messages, tools });
      for await (const { choices } of chunks) {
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

export function bareResponses(baseURL: string): Contender {
  const client = new OpenAI({ baseURL, apiKey: "none" });
  const tools = [{ type: "function" as const, name: "read", description, parameters, strict: false }];
  return async () => {
    const input: ResponseInputItem[] = [{ role: "user", content: prompt }];
    for (;;) {
      let item: ResponseOutputItem | undefined;
      const events = await client.responses.create({ model: OPENAI_MODEL, stream: true, instructions, input, tools });
      for await (const event of events) if (event.type === "response.output_item.done") item = event.item;
      if (item?.type !== "function_call") {
        const part = item?.type === "message" ? item.content[0] : undefined;
        return part?.type === "output_text" ? part.text : "";
      }
      input.push(item, {
        type: "function_call_output",
        call_id: item.call_id,
        output: read(JSON.parse(item.arguments)),
      });
    }
  };
}

export function bareMessages(baseURL: string): Contender {
  const client = new Anthropic({ baseURL, apiKey: "none", openTelemetry: false });
  const tools = [{ name: "read", description, input_schema: parameters }];
  return async () => {
    const messages: Anthropic.MessageParam[] = [{ role: "user", content: prompt }];
    for (;;) {
      let [text, id, json] = ["", "", ""];
      const request = { model: ANTHROPIC_MODEL, max_tokens: 1000, system: instructions, messages, tools };
      for await (const event of await client.messages.create({ ...request, stream: true })) {
        if (event.type === "content_block_start" && event.content_block.type === "tool_use")
          id = event.content_block.id;
        if (event.type !== "content_block_delta") continue;
        if (event.delta.type === "text_delta") text += event.delta.text;
        if (event.delta.type === "input_json_delta") json += event.delta.partial_json;
      }
      if (!id) return text;
      const input = JSON.parse(json);
      messages.push(
        { role: "assistant", content: [{ type: "tool_use", id, name: "read", input }] },
        { role: "user", content: [{ type: "tool_result", tool_use_id: id, content: read(input) }] },
      );
    }
  };
}
