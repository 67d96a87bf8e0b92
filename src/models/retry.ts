import { setTimeout as sleep } from "node:timers/promises";
import { redact } from "../telemetry/redact.js";
import type { Send, WireReply } from "./adapters/adapter.js";
import { diagnose } from "./faults.js";
import { ModelError, type ModelRequest, type ReplyDelta } from "./model.js";
import type { Endpoint } from "./providers.js";

export interface Patience {
  /** How often one request is sent at most. */
  attempts: number;
  /** The wait before the first retry. It doubles each time, unless the service names a wait. */
  backoffMs: number;
  /** A connection that brings no byte for this long has stalled. */
  stallMs: number;
}

// A reasoning model can be silent for minutes; Node's own fetch gives up after five.
export const defaultPatience: Patience = { attempts: 5, backoffMs: 1000, stallMs: 240_000 };

/** A service that asks for a longer wait is treated as down. */
const LONGEST_WAIT_MS = 60_000;

/** The SDKs' own retries are off: they end with the response's headers, and a stream can fail long after those. */
export async function sendWithRetries(
  send: Send,
  request: ModelRequest,
  endpoint: Endpoint,
  patience: Patience,
): Promise<WireReply> {
  const { signal, onDelta } = request;
  // A listener that throws is the caller's own fault, and no reason to pay for the reply again.
  const listenerErrors: unknown[] = [];
  const listen = (delta: ReplyDelta): void => {
    try {
      onDelta?.(delta);
    } catch (error) {
      listenerErrors.push(error);
      throw error;
    }
  };
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted();
    try {
      return await sendOnce(send, { ...request, onDelta: listen });
    } catch (error) {
      if (listenerErrors.includes(error)) throw error;
      signal?.throwIfAborted();
      const { what, cure, transient, attempts = patience.attempts, waitMs } = diagnose(error, endpoint);
      if (!transient || attempt >= Math.min(attempts, patience.attempts) || (waitMs ?? 0) > LONGEST_WAIT_MS) {
        const tried = attempt > 1 ? ` (tried ${attempt} times)` : "";
        // No `cause`: a service may quote the key in its answer, and the SDK's error would carry it along.
        throw new ModelError(redact(`${endpoint.name} ${what}${tried}. ${cure}`), { transient });
      }
      onDelta?.({ type: "restart", reason: redact(`${endpoint.name} ${what}`) });
      const backoff = patience.backoffMs * 2 ** (attempt - 1) * (0.75 + Math.random() / 4);
      await sleep(waitMs ?? backoff, undefined, { signal }).catch(() => {});
    }
  }
}

/** The OpenAI SDK never takes its listener off a signal, so each attempt gets a signal of its own. */
async function sendOnce(send: Send, request: ModelRequest): Promise<WireReply> {
  const { signal } = request;
  if (!signal) return send(request);
  const attempt = new AbortController();
  const abort = (): void => attempt.abort();
  signal.addEventListener("abort", abort);
  try {
    return await send({ ...request, signal: attempt.signal });
  } finally {
    signal.removeEventListener("abort", abort);
  }
}
