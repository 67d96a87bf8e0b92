import Anthropic from "@anthropic-ai/sdk";
import { WireFault } from "../faults.js";
import type { AssistantMessage, ContentPart, Message } from "../messages.js";
import type { ModelReply, ModelRequest, TokenUsage } from "../model.js";
import type { Endpoint } from "../providers.js";
import { assistantMessage, nativeFor, objectFrom, type ReplyPart, type Send, type WireReply } from "./adapter.js";
import { type Events, eventsOf, transport } from "./transport.js";

/** The API requires a cap, and thinking counts towards it. */
const DEFAULT_MAX_TOKENS = 32_000;

const stops: Partial<Record<Anthropic.StopReason, ModelReply["stop"]>> = {
  max_tokens: "truncated",
  model_context_window_exceeded: "truncated",
  refusal: "refused",
  pause_turn: "paused",
};

/** Anthropic's Messages API. */
export function connect(endpoint: Endpoint, stallMs: number): Send {
  const bearer = endpoint.keyVariable === "ANTHROPIC_AUTH_TOKEN";
  const client = new Anthropic({
    baseURL: endpoint.url,
    apiKey: bearer ? null : endpoint.key,
    authToken: bearer ? endpoint.key : null,
    // We open the request's span ourselves, the same way for every provider.
    openTelemetry: false,
    ...transport(stallMs),
  });
  return async (request) => {
    const response = await client.messages.create(encode(endpoint, request), { signal: request.signal }).asResponse();
    return decode(endpoint, eventsOf(response, stallMs), request.onDelta);
  };
}

/** No `thinking`, sampling setting or forced tool: the newest models reject one or another of them. */
function encode(endpoint: Endpoint, request: ModelRequest): Anthropic.MessageCreateParamsStreaming {
  const { instructions, messages, tools, maxOutputTokens = DEFAULT_MAX_TOKENS } = request;
  const cache = { type: "ephemeral" } as const;
  return {
    model: endpoint.id,
    stream: true,
    max_tokens: maxOutputTokens,
    // One mark follows the growing history. The other lets an agent's next run reuse its tools and instructions.
    cache_control: cache,
    system: instructions.trim() ? [{ type: "text", text: instructions, cache_control: cache }] : undefined,
    tools:
      tools.length > 0
        ? tools.map(({ name, description, inputSchema }) => ({
            name,
            description,
            input_schema: { ...inputSchema, type: "object" },
          }))
        : undefined,
    messages: messages.map((message) => encodeMessage(endpoint, message)).filter(({ content }) => content.length > 0),
  };
}

function encodeMessage(endpoint: Endpoint, message: Message): Anthropic.MessageParam {
  switch (message.role) {
    case "user":
      return { role: "user", content: message.content.flatMap(encodePart) };
    case "assistant":
      return { role: "assistant", content: nativeFor(endpoint, message) ?? encodeForeignReply(message) };
    case "tool":
      return {
        role: "user",
        content: message.results.map(({ callId, content, isError }) => {
          const blocks = content.flatMap(encodePart);
          const said = blocks.length > 0 ? blocks : "(no output)";
          return { type: "tool_result", tool_use_id: acceptedId(callId), content: said, is_error: isError };
        }),
      };
  }
}

function encodePart(part: ContentPart): (Anthropic.TextBlockParam | Anthropic.ImageBlockParam)[] {
  // A blank text block is a 400.
  if (part.type === "text") return part.text.trim() ? [{ type: "text", text: part.text }] : [];
  const mediaType = part.mediaType as Anthropic.Base64ImageSource["media_type"];
  return [{ type: "image", source: { type: "base64", media_type: mediaType, data: part.base64 } }];
}

function encodeForeignReply({ content }: AssistantMessage): Anthropic.ContentBlockParam[] {
  return content.flatMap((part): Anthropic.ContentBlockParam[] => {
    if (part.type !== "tool-call") return part.type === "text" ? encodePart(part) : [];
    return [{ type: "tool_use", id: acceptedId(part.id), name: part.name, input: objectFrom(part.arguments) ?? {} }];
  });
}

/** Other services' call ids may hold characters that this API refuses. */
function acceptedId(id: string): string {
  return id.replace(/[^\w-]/g, "_");
}

interface Draft {
  block: Anthropic.ContentBlock;
  json: string;
}

async function decode(
  endpoint: Endpoint,
  events: Events<Anthropic.RawMessageStreamEvent>,
  onDelta: ModelRequest["onDelta"],
): Promise<WireReply> {
  const drafts = new Map<number, Draft>();
  let start: Anthropic.Message | undefined;
  let end: Anthropic.RawMessageDeltaEvent | undefined;
  await events((event) => {
    if (event.type === "message_start") start = event.message;
    else if (event.type === "message_delta") end = event;
    else if (event.type === "content_block_start") drafts.set(event.index, { block: event.content_block, json: "" });
    else if (event.type === "content_block_delta") extend(drafts.get(event.index), event.delta, onDelta);
  });
  if (!start || !end?.delta.stop_reason) throw new WireFault("cut");

  const content = [...drafts.values()].flatMap(partsOf);
  const explanation = end.delta.stop_details?.explanation;
  if (explanation) content.push({ type: "text", text: explanation });
  return {
    id: start.id,
    message: assistantMessage(endpoint, content, blocksToSendBack([...drafts.values()])),
    stop: stops[end.delta.stop_reason] ?? "complete",
    usage: usageOf(start.usage, end.usage),
  };
}

function extend(
  draft: Draft | undefined,
  delta: Anthropic.RawContentBlockDelta,
  onDelta: ModelRequest["onDelta"],
): void {
  if (!draft) throw new WireFault("cut");
  const { block } = draft;
  if (delta.type === "input_json_delta") draft.json += delta.partial_json;
  else if (delta.type === "signature_delta" && block.type === "thinking") block.signature = delta.signature;
  else if (delta.type === "text_delta" && block.type === "text") {
    block.text += delta.text;
    onDelta?.({ type: "text", text: delta.text });
  } else if (delta.type === "thinking_delta" && block.type === "thinking") {
    block.thinking += delta.thinking;
    onDelta?.({ type: "thinking", text: delta.thinking });
  }
}

function partsOf({ block, json }: Draft): ReplyPart[] {
  if (block.type === "text") return [{ type: "text", text: block.text }];
  if (block.type === "thinking") return [{ type: "thinking", text: block.thinking }];
  if (block.type !== "tool_use") return [];
  return [{ type: "tool-call", id: block.id, name: block.name, arguments: json || JSON.stringify(block.input) }];
}

/** Every block as it came, except what the API would refuse: blank text, and thinking that was cut off or led nowhere. */
function blocksToSendBack(drafts: Draft[]): Anthropic.ContentBlock[] {
  const blocks = drafts
    .map(({ block, json }) => ("input" in block && json ? { ...block, input: objectFrom(json) ?? {} } : block))
    .filter((block) => (block.type === "text" ? block.text.trim() : block.type !== "thinking" || block.signature));
  return blocks.every(({ type }) => type === "thinking" || type === "redacted_thinking") ? [] : blocks;
}

/** The closing counts are running totals, and this API's input leaves the cache out. */
function usageOf(start: Anthropic.Usage, end: Anthropic.MessageDeltaUsage): TokenUsage {
  const cacheReadTokens = end.cache_read_input_tokens ?? start.cache_read_input_tokens ?? 0;
  const cacheWriteTokens = end.cache_creation_input_tokens ?? start.cache_creation_input_tokens ?? 0;
  return {
    inputTokens: (end.input_tokens ?? start.input_tokens) + cacheReadTokens + cacheWriteTokens,
    outputTokens: end.output_tokens,
    cacheReadTokens,
    cacheWriteTokens,
    reasoningTokens: (end.output_tokens_details ?? start.output_tokens_details)?.thinking_tokens ?? 0,
  };
}
