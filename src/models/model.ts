import { PanelwrightError } from "../errors.js";
import type { AssistantMessage, Message } from "./messages.js";

export interface ToolDefinition {
  name: string;
  description: string;
  /** A JSON Schema whose root is an object. */
  inputSchema: Record<string, unknown>;
}

/** A piece of a reply as it streams in. `restart` voids the pieces so far: the request is being sent again. */
export type ReplyDelta = { type: "text" | "thinking"; text: string } | { type: "restart"; reason: string };

export interface ModelRequest {
  /** The agent that asks. Recordings are keyed by it. */
  agent: string;
  instructions: string;
  messages: readonly Message[];
  tools: readonly ToolDefinition[];
  maxOutputTokens?: number;
  signal?: AbortSignal;
  onDelta?: (delta: ReplyDelta) => void;
}

export interface TokenUsage {
  /** Includes the tokens read from and written to the cache. */
  inputTokens: number;
  /** Includes reasoning. */
  outputTokens: number;
  cacheReadTokens: number;
  cacheWriteTokens: number;
  reasoningTokens: number;
}

export interface ModelReply {
  message: AssistantMessage;
  /** `complete` covers tool calls too. `paused` asks for the same conversation to be sent again. */
  stop: "complete" | "truncated" | "refused" | "paused";
  usage: TokenUsage;
  /** In US dollars; null when the model's price is unknown. */
  cost: number | null;
  /** The `provider:model` that answered, which after a fallback is not the one asked. */
  model: string;
  id?: string;
  /** True when the reply came from a recording. */
  replayed?: boolean;
}

export interface Model {
  /** `provider:model`. */
  readonly name: string;
  request(request: ModelRequest): Promise<ModelReply>;
}

/** The provider gave no usable reply. `transient` tells an outage from a request that can never work. */
export class ModelError extends PanelwrightError {
  readonly transient: boolean;

  constructor(message: string, options: ErrorOptions & { transient: boolean }) {
    super(message, options);
    this.transient = options.transient;
  }
}
