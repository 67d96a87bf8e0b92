import { randomBytes } from "node:crypto";
import type { ChatCompletionAssistantMessageParam, ChatCompletionChunk } from "openai/resources/chat/completions";
import type { CompletionUsage } from "openai/resources/completions";
import { WireFault } from "../faults.js";
import type { ModelReply, ModelRequest, TokenUsage } from "../model.js";
import type { Endpoint } from "../providers.js";
import { assistantMessage, objectFrom, type ReplyPart, type WireReply } from "./adapter.js";
import type { Events } from "./transport.js";

// The SDK's own stream helper loses calls that have no index, and every field below.

interface ReasoningDetail {
  type?: string;
  index?: number;
  text?: string | null;
  summary?: string | null;
  signature?: string | null;
}

/** What compatible services add to a message, and want back with it. */
interface Extensions {
  /** Ollama, OpenRouter. */
  reasoning?: string | null;
  /** DeepSeek. */
  reasoning_content?: string | null;
  /** OpenRouter. */
  reasoning_details?: ReasoningDetail[] | null;
  /** Gemini's thought signature. */
  extra_content?: object;
}

interface CallDelta extends Partial<ChatCompletionChunk.Choice.Delta.ToolCall> {
  extra_content?: object;
}

interface Delta extends Omit<ChatCompletionChunk.Choice.Delta, "tool_calls">, Extensions {
  tool_calls?: CallDelta[] | null;
}

interface Chunk {
  id: string;
  choices?: { delta?: Delta; finish_reason?: string | null }[] | null;
  /** With OpenRouter's bill. */
  usage?: (CompletionUsage & { cost?: number; is_byok?: boolean }) | null;
}

interface Call {
  index?: number;
  id: string;
  name: string;
  arguments: string;
  extra?: object;
}

export type ChatReply = ChatCompletionAssistantMessageParam & Extensions;

const stops: Record<string, ModelReply["stop"]> = { length: "truncated", content_filter: "refused" };

/** A reply as it goes back in the history. */
export function chatReply(text: string, calls: Call[]): ChatReply {
  const toolCalls = calls.map(({ id, name, arguments: json, extra }) => ({
    id,
    type: "function" as const,
    function: { name, arguments: objectFrom(json) ? json : "{}" },
    ...(extra && { extra_content: extra }),
  }));
  return { role: "assistant", content: text || null, ...(calls.length > 0 && { tool_calls: toolCalls }) };
}

export async function decodeChatStream(
  endpoint: Endpoint,
  chunks: Events<Chunk>,
  onDelta: ModelRequest["onDelta"],
): Promise<WireReply> {
  const draft = new Draft(onDelta);
  let id: string | undefined;
  let finish: string | undefined;
  let usage: Chunk["usage"];
  await chunks((chunk) => {
    const choice = chunk.choices?.[0];
    id ||= chunk.id;
    usage = chunk.usage ?? usage;
    finish = choice?.finish_reason || finish;
    if (choice?.delta) draft.add(choice.delta);
  });
  if (!finish || finish === "error") throw new WireFault("cut");

  const { text, thinking, refusal, calls, extensions } = draft;
  for (const call of calls) {
    call.id ||= `call_${randomBytes(12).toString("hex")}`;
    call.arguments ||= "{}";
  }
  const content: ReplyPart[] = [
    { type: "thinking", text: thinking },
    { type: "text", text: text || refusal },
    ...calls.map(({ id, name, arguments: json }): ReplyPart => ({ type: "tool-call", id, name, arguments: json })),
  ];
  return {
    id,
    message: assistantMessage(endpoint, content, Object.assign(chatReply(text || refusal, calls), extensions)),
    stop: refusal ? "refused" : (stops[finish] ?? "complete"),
    usage: usage ? usageOf(usage) : undefined,
    // With the user's own upstream key, the bill is only OpenRouter's fee.
    billed: endpoint.prefix === "openrouter" && !usage?.is_byok ? usage?.cost : undefined,
  };
}

/** A reply while its pieces arrive. */
class Draft {
  text = "";
  thinking = "";
  refusal = "";
  readonly calls: Call[] = [];
  readonly extensions: Extensions = {};
  readonly #onDelta: ModelRequest["onDelta"];
  #inThinkTag = false;

  constructor(onDelta: ModelRequest["onDelta"]) {
    this.#onDelta = onDelta;
  }

  add(delta: Delta): void {
    const { extensions } = this;
    this.#say("thinking", delta.reasoning || delta.reasoning_content || "");
    for (const field of ["reasoning", "reasoning_content"] as const) {
      if (delta[field]) extensions[field] = (extensions[field] ?? "") + delta[field];
    }
    for (const detail of delta.reasoning_details ?? []) this.#addDetail(detail);
    if (delta.extra_content) extensions.extra_content = delta.extra_content;
    if (delta.content) this.#addContent(delta.content);
    this.refusal += delta.refusal ?? "";
    for (const call of delta.tool_calls ?? []) this.#addCall(call);
  }

  #say(type: "text" | "thinking", text: string): void {
    if (text === "") return;
    this[type] += text;
    this.#onDelta?.({ type, text });
  }

  /** Open models served raw begin with their reasoning in `<think>` tags, each of which is one token. */
  #addContent(content: string): void {
    const opening = this.text === "" ? /^\s*<think>/.exec(content)?.[0] : undefined;
    if (opening) this.#inThinkTag = true;
    const rest = content.slice(opening?.length);
    const [thought = "", ...after] = this.#inThinkTag ? rest.split("</think>") : ["", rest];
    this.#inThinkTag = after.length === 0;
    this.#say("thinking", thought);
    const answer = after.join("</think>");
    this.#say("text", this.thinking && !this.text ? answer.trimStart() : answer);
  }

  /** Text and summaries come in pieces, with the signature last. An encrypted block comes whole. */
  #addDetail(detail: ReasoningDetail): void {
    this.extensions.reasoning_details ??= [];
    const last = this.extensions.reasoning_details.at(-1);
    const field = detail.type === "reasoning.summary" ? "summary" : "text";
    if (!last || last.type !== detail.type || last.index !== detail.index || detail.type === "reasoning.encrypted") {
      this.extensions.reasoning_details.push({ ...detail });
      return;
    }
    last[field] = (last[field] ?? "") + (detail[field] ?? "");
    if (detail.signature) last.signature = detail.signature;
  }

  #addCall(delta: CallDelta): void {
    const call = this.#continuedCall(delta) ?? { index: delta.index, id: "", name: "", arguments: "" };
    if (!this.calls.includes(call)) this.calls.push(call);
    call.id ||= delta.id ?? "";
    call.name ||= delta.function?.name ?? "";
    call.arguments += delta.function?.arguments ?? "";
    call.extra = delta.extra_content ?? call.extra;
  }

  /** Gemini may give no index, or the same one to every call, no id, and a signature in a piece of its own. */
  #continuedCall({ index, id, function: piece }: CallDelta): Call | undefined {
    const call = this.calls.findLast((other) => typeof index !== "number" || other.index === index);
    if (!call) return undefined;
    if (id && call.id) return id === call.id ? call : undefined;
    if (!piece?.name || !call.name) return call;
    // Some services repeat the name in each piece, so a name alone does not begin another call.
    const moreAfterTheEnd = piece.arguments && objectFrom(call.arguments);
    return typeof index !== "number" || piece.name !== call.name || moreAfterTheEnd ? undefined : call;
  }
}

function usageOf(usage: CompletionUsage): TokenUsage {
  const { prompt_tokens: inputTokens = 0, completion_tokens: written = 0, total_tokens: total = 0 } = usage;
  // Gemini counts its thinking only in the total.
  const outputTokens = Math.max(written, total - inputTokens);
  return {
    inputTokens,
    outputTokens,
    cacheReadTokens: usage.prompt_tokens_details?.cached_tokens ?? 0,
    cacheWriteTokens: usage.prompt_tokens_details?.cache_write_tokens ?? 0,
    reasoningTokens: usage.completion_tokens_details?.reasoning_tokens ?? outputTokens - written,
  };
}
