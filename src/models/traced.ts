import { type Span, SpanKind } from "@opentelemetry/api";
import {
  attribute,
  modelAttributes,
  modelIdOf,
  operation,
  providerAttributes,
  recordContent,
  recordUsage,
} from "../telemetry/genai.js";
import { withSpan } from "../telemetry/spans.js";
import { type AssistantMessage, type ContentPart, callsOf, type Message, textOf } from "./messages.js";
import type { Model, ModelReply, ModelRequest, ReplyDelta } from "./model.js";

/** Sends one request inside a `chat {model}` span. */
export function tracedRequest(model: Model, request: ModelRequest): Promise<ModelReply> {
  const attributes = {
    [attribute.operation]: operation.chat,
    [attribute.agent]: request.agent,
    [attribute.maxTokens]: request.maxOutputTokens,
    ...modelAttributes(model.name),
  };
  const send = (span: Span): Promise<ModelReply> =>
    span.isRecording() ? sendRecorded(span, model, request) : model.request(request);
  return withSpan(`${operation.chat} ${modelIdOf(model.name)}`, attributes, send, { kind: SpanKind.CLIENT });
}

async function sendRecorded(span: Span, model: Model, request: ModelRequest): Promise<ModelReply> {
  recordRequest(span, request);
  const retries: string[] = [];
  const onDelta = (delta: ReplyDelta): void => {
    if (delta.type === "restart") {
      retries.push(delta.reason);
      span.setAttribute(attribute.retries, retries);
    }
    request.onDelta?.(delta);
  };
  const reply = await model.request({ ...request, onDelta });
  recordReply(span, reply);
  return reply;
}

function recordRequest(span: Span, { instructions, messages, tools }: ModelRequest): void {
  recordContent(span, attribute.instructions, () => [{ type: "text", content: instructions }]);
  recordContent(span, attribute.inputMessages, () => messages.map(conventionalMessage));
  recordContent(span, attribute.toolDefinitions, () =>
    tools.map(({ name, description, inputSchema }) => ({
      type: "function",
      name,
      description,
      parameters: inputSchema,
    })),
  );
}

function recordReply(span: Span, reply: ModelReply): void {
  const reason = finishReason(reply);
  span.setAttributes({
    ...(!reply.replayed && providerAttributes(reply.model)),
    [attribute.responseId]: reply.id,
    [attribute.responseModel]: modelIdOf(reply.model),
    [attribute.finishReasons]: [reason],
    [attribute.replayed]: reply.replayed,
  });
  recordUsage(span, { ...reply.usage, cost: reply.cost });
  recordContent(span, attribute.outputMessages, () => [
    { ...conventionalMessage(reply.message), finish_reason: reason },
  ]);
}

function finishReason({ stop, message }: ModelReply): string {
  if (stop === "complete") return callsOf(message).length > 0 ? "tool_call" : "stop";
  return { truncated: "length", refused: "content_filter", paused: "paused" }[stop];
}

function conventionalMessage(message: Message): { role: string; parts: object[] } {
  if (message.role !== "tool") return { role: message.role, parts: message.content.map(conventionalPart) };
  const parts = message.results.map(({ callId, content }) => ({
    type: "tool_call_response",
    id: callId,
    response: textOf(content),
  }));
  return { role: "tool", parts };
}

function conventionalPart(part: ContentPart | AssistantMessage["content"][number]): object {
  switch (part.type) {
    case "text":
      return { type: "text", content: part.text };
    case "thinking":
      return { type: "reasoning", content: part.text };
    case "tool-call":
      return { type: "tool_call", id: part.id, name: part.name, arguments: part.arguments };
    case "image":
      // The bytes would outweigh the rest of the trace.
      return { type: "blob", modality: "image", mime_type: part.mediaType, content: "" };
  }
}
