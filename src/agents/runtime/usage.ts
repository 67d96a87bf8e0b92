import type { ModelReply, TokenUsage } from "../../models/model.js";
import { UsageLimitError } from "./errors.js";

export interface Usage extends TokenUsage {
  requests: number;
  /** In US dollars; null when the price of any reply is unknown. */
  cost: number | null;
}

export interface UsageLimits {
  /** 50 unless set, so that no run can loop for ever. */
  requests?: number | undefined;
  /** Input and output together. */
  tokens?: number | undefined;
  /** In US dollars. */
  cost?: number | undefined;
}

const DEFAULT_REQUEST_LIMIT = 50;
const TOKEN_KINDS = ["inputTokens", "outputTokens", "cacheReadTokens", "cacheWriteTokens", "reasoningTokens"] as const;

/** Counts what a run uses. A delegate's meter also counts towards its parent's, so limits hold for the whole tree. */
export class UsageMeter {
  readonly #limits: UsageLimits;
  readonly #parent: UsageMeter | undefined;
  readonly #usage: Usage = {
    requests: 0,
    inputTokens: 0,
    outputTokens: 0,
    cacheReadTokens: 0,
    cacheWriteTokens: 0,
    reasoningTokens: 0,
    cost: 0,
  };

  constructor(limits: UsageLimits = {}, parent?: UsageMeter) {
    this.#limits = { ...limits, requests: limits.requests ?? (parent ? undefined : DEFAULT_REQUEST_LIMIT) };
    this.#parent = parent;
  }

  get usage(): Usage {
    return { ...this.#usage };
  }

  /** Counts a request before it is sent, so that agents running side by side cannot overshoot together. */
  beginRequest(): void {
    const { requests = Number.POSITIVE_INFINITY } = this.#limits;
    if (this.#usage.requests >= requests) throw reached(`${requests} model requests`, "request");
    this.#checkSpending();
    this.#parent?.beginRequest();
    this.#usage.requests++;
  }

  /** Tokens and cost are known only from the reply, so the reply that passes a limit is the last one. */
  add(reply: ModelReply): void {
    for (const kind of TOKEN_KINDS) this.#usage[kind] += reply.usage[kind];
    this.#usage.cost = this.#usage.cost === null || reply.cost === null ? null : this.#usage.cost + reply.cost;
    this.#parent?.add(reply);
    if (this.#limits.cost !== undefined && reply.cost === null) {
      throw new UsageLimitError(
        `The cost limit cannot be held, because the price of ${reply.model} is unknown. Set its price, or limit tokens instead.`,
      );
    }
    this.#checkSpending();
  }

  #checkSpending(): void {
    const { tokens, cost } = this.#limits;
    const used = this.#usage;
    if (tokens !== undefined && used.inputTokens + used.outputTokens > tokens)
      throw reached(`${tokens} tokens`, "token");
    if (cost !== undefined && (used.cost ?? 0) > cost) throw reached(`$${cost}`, "cost");
  }
}

function reached(amount: string, kind: string): UsageLimitError {
  return new UsageLimitError(`The limit of ${amount} is spent. Raise the ${kind} limit, or ask for less at a time.`);
}
