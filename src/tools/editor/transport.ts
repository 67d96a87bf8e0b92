import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { isJSONRPCNotification, type JSONRPCMessage, type RequestId } from "@modelcontextprotocol/sdk/types.js";
import type { EditorChannel } from "./channel.js";

/** Lets the SDK's client talk through a channel. The SDK's own HTTP transport would fail at the first reload. */
export class ChannelTransport implements Transport {
  onclose?: () => void;
  onmessage?: (message: JSONRPCMessage) => void;
  readonly #channel: EditorChannel;
  readonly #inFlight = new Map<unknown, AbortController>();

  constructor(channel: EditorChannel) {
    this.#channel = channel;
  }

  /** The channel connects on demand. */
  async start(): Promise<void> {}

  async send(message: JSONRPCMessage): Promise<void> {
    if (!("method" in message)) return;
    if ("id" in message) return this.#request(message.id, message.method, message.params);
    if (message.method === "notifications/cancelled") return this.#inFlight.get(message.params?.requestId)?.abort();
    return this.#channel.notify(message.method, message.params);
  }

  async close(): Promise<void> {
    await this.#channel.close();
    this.onclose?.();
  }

  async #request(id: RequestId, method: string, params: Record<string, unknown> | undefined): Promise<void> {
    const cancellation = new AbortController();
    this.#inFlight.set(id, cancellation);
    try {
      const result = await this.#channel.request(method, params, {
        signal: cancellation.signal,
        onNotification: (notification) => isJSONRPCNotification(notification) && this.onmessage?.(notification),
      });
      this.onmessage?.({ jsonrpc: "2.0", id, result });
    } finally {
      this.#inFlight.delete(id);
    }
  }
}
