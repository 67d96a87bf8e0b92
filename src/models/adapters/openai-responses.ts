import type {
  Response,
  ResponseCreateParamsStreaming,
  ResponseInputContent,
  ResponseInputItem,
  ResponseOutputItem,
  ResponseStreamEvent,
  ResponseUsage,
} from "openai/resources/responses/responses";
import { ReportedFault, WireFault } from "../faults.js";
import type { ContentPart, Message, ToolResult } from "../messages.js";
import type { ModelReply, ModelRequest, TokenUsage } from "../model.js";
import type { Endpoint } from "../providers.js";
import {
  assistantMessage,
  dataUrl,
  nativeFor,
  type ReplyPart,
  resultText,
  type Send,
  type WireReply,
} from "./adapter.js";
import { openAIClient } from "./openai-client.js";
import { type Events, eventsOf } from "./transport.js";

/** The families from before reasoning. The list is closed, so a model that we do not know is treated as new. */
const withoutReasoning = /^(ft:)?(gpt-[34]|chatgpt-)/;

/** OpenAI's Responses API. */
export function connect(endpoint: Endpoint, stallMs: number): Send {
  const client = openAIClient(endpoint, stallMs);
  return async (request) => {
    const response = await client.responses.create(encode(endpoint, request), { signal: request.signal }).asResponse();
    return decode(endpoint, eventsOf(response, stallMs), request.onDelta);
  };
}

function encode(endpoint: Endpoint, request: ModelRequest): ResponseCreateParamsStreaming {
  return {
    model: endpoint.id,
    stream: true,
    // The history is ours to keep, so reasoning has to come to us, encrypted.
    store: false,
    include: withoutReasoning.test(endpoint.id) ? undefined : ["reasoning.encrypted_content"],
    instructions: request.instructions || undefined,
    max_output_tokens: request.maxOutputTokens,
    // Strict mode would make every optional argument required. The runtime validates arguments instead.
    tools: request.tools.map(({ name, description, inputSchema }) => ({
      type: "function",
      name,
      description,
      parameters: inputSchema,
      strict: false,
    })),
    input: request.messages.flatMap((message) => encodeMessage(endpoint, message)),
  };
}

function encodeMessage(endpoint: Endpoint, message: Message): ResponseInputItem[] {
  switch (message.role) {
    case "user":
      return [{ role: "user", content: message.content.map(encodePart) }];
    case "assistant":
      return nativeFor(endpoint, message) ?? message.content.flatMap(encodeForeignPart);
    case "tool":
      return message.results.map(encodeResult);
  }
}

function encodePart(part: ContentPart): ResponseInputContent {
  if (part.type === "text") return { type: "input_text", text: part.text };
  return { type: "input_image", image_url: dataUrl(part), detail: "auto" };
}

function encodeForeignPart(part: ReplyPart): ResponseInputItem[] {
  if (part.type !== "tool-call") return part.type === "text" ? [{ role: "assistant", content: part.text }] : [];
  return [{ type: "function_call", call_id: part.id, name: part.name, arguments: part.arguments }];
}

function encodeResult(result: ToolResult): ResponseInputItem {
  const text = resultText(result);
  const images = result.content.filter((part) => part.type === "image");
  const output = images.length > 0 ? [{ type: "text", text } as const, ...images].map(encodePart) : text;
  return { type: "function_call_output", call_id: result.callId, output };
}

async function decode(
  endpoint: Endpoint,
  events: Events<ResponseStreamEvent>,
  onDelta: ModelRequest["onDelta"],
): Promise<WireReply> {
  // The copy of an item in `output_item.added` lacks part of its encrypted reasoning.
  const done: ResponseOutputItem[] = [];
  let inCommentary = false;
  let response: Response | undefined;
  await events((event) => {
    switch (event.type) {
      case "response.output_item.added":
        inCommentary = event.item.type === "message" && event.item.phase === "commentary";
        break;
      case "response.output_item.done":
        done.push(event.item);
        break;
      case "response.output_text.delta":
        onDelta?.({ type: inCommentary ? "thinking" : "text", text: event.delta });
        break;
      case "response.reasoning_summary_text.delta":
      case "response.reasoning_text.delta":
        onDelta?.({ type: "thinking", text: event.delta });
        break;
      case "response.completed":
      case "response.incomplete":
        response = event.response;
        break;
      case "response.failed":
        throw new ReportedFault(event.response.error ?? {});
      case "error":
        throw new ReportedFault(event);
    }
  });
  if (!response) throw new WireFault("cut");

  const items = response.output.length > done.length ? [...done, ...response.output.slice(done.length)] : done;
  // A reasoning item with nothing after it is a 400 when it is sent back.
  const toSendBack = items.slice(0, items.findLastIndex(({ type }) => type !== "reasoning") + 1);
  return {
    id: response.id,
    message: assistantMessage(endpoint, items.flatMap(partsOf), toSendBack),
    stop: stopOf(response, items),
    usage: response.usage ? usageOf(response.usage) : undefined,
  };
}

function partsOf(item: ResponseOutputItem): ReplyPart[] {
  switch (item.type) {
    case "reasoning":
      return [...item.summary, ...(item.content ?? [])].map(({ text }) => ({ type: "thinking", text }));
    case "message":
      return item.content.map((part) => ({
        type: item.phase === "commentary" ? "thinking" : "text",
        text: part.type === "refusal" ? part.refusal : part.text,
      }));
    case "function_call":
      return [{ type: "tool-call", id: item.call_id, name: item.name, arguments: item.arguments || "{}" }];
    default:
      return [];
  }
}

function stopOf({ status, incomplete_details }: Response, items: ResponseOutputItem[]): ModelReply["stop"] {
  const refused = items.some((item) => item.type === "message" && item.content.some(({ type }) => type === "refusal"));
  if (refused || incomplete_details?.reason === "content_filter") return "refused";
  return status === "incomplete" ? "truncated" : "complete";
}

function usageOf(usage: ResponseUsage): TokenUsage {
  return {
    inputTokens: usage.input_tokens,
    outputTokens: usage.output_tokens,
    cacheReadTokens: usage.input_tokens_details?.cached_tokens ?? 0,
    cacheWriteTokens: usage.input_tokens_details?.cache_write_tokens ?? 0,
    reasoningTokens: usage.output_tokens_details?.reasoning_tokens ?? 0,
  };
}
