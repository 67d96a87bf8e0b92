import type {
  ChatCompletionContentPart,
  ChatCompletionCreateParamsStreaming,
  ChatCompletionMessageParam,
} from "openai/resources/chat/completions";
import { type AssistantMessage, type ContentPart, callsOf, type ToolResult, textOf } from "../messages.js";
import type { ModelRequest } from "../model.js";
import type { Endpoint } from "../providers.js";
import { dataUrl, nativeFor, resultText, type Send } from "./adapter.js";
import { type ChatReply, chatReply, decodeChatStream } from "./openai-chat-stream.js";
import { isOpenAI, openAIClient } from "./openai-client.js";
import { eventsOf } from "./transport.js";

/** What Gemini takes in place of a signature, on a call that another model made. */
const UNSIGNED = { google: { thought_signature: "skip_thought_signature_validator" } };

/** Chat Completions, as OpenAI and the services that imitate it speak it. */
export function connect(endpoint: Endpoint, stallMs: number): Send {
  const client = openAIClient(endpoint, stallMs);
  return async (request) => {
    const body = encode(endpoint, request);
    const response = await client.chat.completions.create(body, { signal: request.signal }).asResponse();
    return decodeChatStream(endpoint, eventsOf(response, stallMs), request.onDelta);
  };
}

function encode(endpoint: Endpoint, request: ModelRequest): ChatCompletionCreateParamsStreaming {
  const { tools, maxOutputTokens } = request;
  return {
    model: endpoint.id,
    stream: true,
    stream_options: { include_usage: true },
    [isOpenAI(endpoint) ? "max_completion_tokens" : "max_tokens"]: maxOutputTokens,
    messages: encodeHistory(endpoint, request),
    ...(tools.length > 0 && {
      tools: tools.map(({ name, description, inputSchema }) => ({
        type: "function",
        // `$schema` tells the model nothing, and not every compatible service knows the keyword.
        function: { name, description, parameters: { ...inputSchema, $schema: undefined } },
      })),
      // On this API, GPT-5.6 takes tools only with its reasoning off.
      ...(isOpenAI(endpoint) && endpoint.id.startsWith("gpt-5.6") && { reasoning_effort: "none" }),
    }),
    // Claude caches only when asked.
    ...(endpoint.prefix === "openrouter" &&
      endpoint.id.startsWith("anthropic/") && { cache_control: { type: "ephemeral" } }),
  };
}

function encodeHistory(endpoint: Endpoint, { instructions, messages }: ModelRequest): ChatCompletionMessageParam[] {
  const history: ChatCompletionMessageParam[] = instructions ? [{ role: "system", content: instructions }] : [];
  for (const message of messages) {
    if (message.role === "user") history.push(encodeUser(message.content));
    else if (message.role === "tool") history.push(...encodeResults(message.results));
    else {
      const reply = nativeFor<ChatReply>(endpoint, message) ?? encodeForeignReply(endpoint, message);
      if (reply.content || reply.tool_calls) history.push(reply);
    }
  }
  return history;
}

/** Plain text goes as a string, which every compatible service takes. */
function encodeUser(parts: ContentPart[]): ChatCompletionMessageParam {
  return { role: "user", content: parts.some(({ type }) => type === "image") ? parts.map(encodePart) : textOf(parts) };
}

function encodePart(part: ContentPart): ChatCompletionContentPart {
  return part.type === "text" ? part : { type: "image_url", image_url: { url: dataUrl(part) } };
}

function encodeForeignReply({ provider }: Endpoint, message: AssistantMessage): ChatReply {
  const calls = callsOf(message).map((call) => ({ ...call, extra: provider.signsCalls ? UNSIGNED : undefined }));
  return chatReply(textOf(message.content), calls);
}

/** A tool message holds only text, so images follow in a user message, after the last result. */
function encodeResults(results: ToolResult[]): ChatCompletionMessageParam[] {
  const answers: ChatCompletionMessageParam[] = [];
  const pictures: ContentPart[] = [];
  for (const result of results) {
    const { name, callId, content } = result;
    answers.push({ role: "tool", tool_call_id: callId, content: resultText(result) || "(no text)" });
    const images = content.filter(({ type }) => type === "image");
    if (images.length > 0) pictures.push({ type: "text", text: `Returned by ${name} (${callId}):` }, ...images);
  }
  return pictures.length > 0 ? [...answers, encodeUser(pictures)] : answers;
}
