import { rememberSecret } from "../telemetry/redact.js";
import type { Adapter, Send } from "./adapters/adapter.js";
import { withFallback } from "./fallback.js";
import type { Model } from "./model.js";
import { type Pricer, type PriceTable, pricerFor } from "./prices.js";
import { type Endpoint, keyVariableSet, type Provider, providers, resolveEndpoint } from "./providers.js";
import { defaultPatience, type Patience, sendWithRetries } from "./retry.js";

export interface ModelOptions {
  /** The `provider:model` that answers while this one is down. */
  fallback?: string;
  prices?: PriceTable;
  /** Where keys and base URLs are read. Default: `process.env`. */
  env?: NodeJS.ProcessEnv;
  patience?: Partial<Patience>;
}

/** Each SDK takes longer to load than a whole `check`, so only the one in use is loaded. */
const adapters: Record<Provider["api"], () => Promise<{ connect: Adapter }>> = {
  messages: () => import("./adapters/anthropic.js"),
  responses: () => import("./adapters/openai-responses.js"),
  chat: () => import("./adapters/openai-chat.js"),
};

/** The model named `provider:model`. A bad name or a missing key is refused here, before any work starts. */
export function createModel(name: string, { fallback, ...options }: ModelOptions = {}): Model {
  const endpoint = resolveEndpoint(name, options.env ?? process.env);
  rememberSecret(endpoint.key);
  const model = modelAt(endpoint, { ...defaultPatience, ...options.patience }, options.prices);
  const backup = fallback ? createModel(fallback, options) : undefined;
  return backup && backup.name !== model.name ? withFallback(model, backup) : model;
}

function modelAt(endpoint: Endpoint, patience: Patience, prices: PriceTable | undefined): Model {
  let loaded: Promise<[Send, Pricer]> | undefined;
  return {
    name: endpoint.name,
    async request(request) {
      loaded ??= Promise.all([
        adapters[endpoint.provider.api]().then(({ connect }) => connect(endpoint, patience.stallMs)),
        pricerFor(endpoint, prices),
      ]);
      const [send, price] = await loaded;
      const { id, message, stop, usage, billed } = await sendWithRetries(send, request, endpoint, patience);
      const cost = usage ? price(usage, billed) : null;
      return { id, message, stop, model: endpoint.name, usage: usage ?? noUsage, cost };
    },
  };
}

const noUsage = { inputTokens: 0, outputTokens: 0, cacheReadTokens: 0, cacheWriteTokens: 0, reasoningTokens: 0 };

/** A strong model and a cheap one from the first provider whose key is set. */
export function defaultModels(
  env: NodeJS.ProcessEnv = process.env,
): { orchestrator: string; specialist: string } | undefined {
  for (const [prefix, provider] of providers) {
    if (!provider.defaults || !keyVariableSet(provider, env)) continue;
    const { orchestrator, specialist } = provider.defaults;
    return { orchestrator: `${prefix}:${orchestrator}`, specialist: `${prefix}:${specialist}` };
  }
  return undefined;
}
