import { type AssistantMessage, type ToolResult, textOf } from "../messages.js";
import type { ModelReply, ModelRequest, TokenUsage } from "../model.js";
import type { Endpoint } from "../providers.js";

export interface WireReply extends Pick<ModelReply, "message" | "stop" | "id"> {
  /** Missing when the service reported none. */
  usage?: TokenUsage;
  /** What the service says it charged, in dollars. */
  billed?: number;
}

/** Makes one attempt at a request. Retries and prices are not an adapter's job. */
export type Send = (request: ModelRequest) => Promise<WireReply>;

export type Adapter = (endpoint: Endpoint, stallMs: number) => Send;

export type ReplyPart = AssistantMessage["content"][number];

type NativeData = NonNullable<AssistantMessage["native"]>["data"];

/** `native` is the reply as its API wants it back, made of parsed JSON. */
export function assistantMessage(endpoint: Endpoint, content: ReplyPart[], native: object): AssistantMessage {
  const said = content.filter((part) => part.type === "tool-call" || part.text !== "");
  return { role: "assistant", content: said, native: { model: endpoint.name, data: native as NativeData } };
}

/** What this model's adapter stored. Any other model would reject the signatures in it. */
export function nativeFor<Native>(endpoint: Endpoint, { native }: AssistantMessage): Native | undefined {
  return native?.model === endpoint.name ? (native.data as Native) : undefined;
}

/** A call's arguments for the history, where services accept only an object, whatever the model wrote. */
export function objectFrom(json: string): object | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === "object" && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** OpenAI's APIs have no flag for a failed call, so the text has to say it. */
export function resultText({ content, isError }: ToolResult): string {
  return `${isError ? "Error: " : ""}${textOf(content)}`;
}

export function dataUrl({ mediaType, base64 }: { mediaType: string; base64: string }): string {
  return `data:${mediaType};base64,${base64}`;
}
