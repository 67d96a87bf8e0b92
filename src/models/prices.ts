import type { TokenUsage } from "./model.js";
import type { Endpoint } from "./providers.js";

/** Dollars per million tokens. Cached tokens cost as much as other input unless their price is given. */
export interface Price {
  input: number;
  output: number;
  cacheRead?: number;
  cacheWrite?: number;
}

/** By `provider:model`. */
export type PriceTable = Record<string, Price>;

/** A reply's cost in dollars, or null when it is unknown. `billed` is what the service itself reported. */
export type Pricer = (usage: TokenUsage, billed?: number) => number | null;

/** The user's price comes first, then the service's own bill, then the list price. */
export async function pricerFor(endpoint: Endpoint, prices: PriceTable = {}): Promise<Pricer> {
  const own = prices[endpoint.name];
  if (own) return (usage) => costAt(own, usage);
  const listed = await listPricer(endpoint);
  return (usage, billed) => billed ?? listed(usage);
}

function costAt({ input, output, cacheRead = input, cacheWrite = input }: Price, usage: TokenUsage): number {
  const { inputTokens, outputTokens, cacheReadTokens, cacheWriteTokens } = usage;
  const uncached = Math.max(0, inputTokens - cacheReadTokens - cacheWriteTokens);
  return (uncached * input + cacheReadTokens * cacheRead + cacheWriteTokens * cacheWrite + outputTokens * output) / 1e6;
}

async function listPricer({ id, provider }: Endpoint): Promise<Pricer> {
  if (!provider.priceList) return () => null;
  const { calcPrice } = await import("@pydantic/genai-prices");
  const match = calcPrice({}, id, { providerId: provider.priceList });
  if (!match) return () => null;
  // A list of one model spares every reply the search through hundreds.
  const options = { provider: { ...match.provider, models: [match.model] } };
  return ({ inputTokens, outputTokens, cacheReadTokens, cacheWriteTokens }) => {
    const usage = {
      // The library throws when a service reports more cached tokens than tokens.
      input_tokens: Math.max(inputTokens, cacheReadTokens + cacheWriteTokens),
      output_tokens: outputTokens,
      cache_read_tokens: cacheReadTokens,
      cache_write_tokens: cacheWriteTokens,
    };
    return calcPrice(usage, id, options)?.total_price ?? null;
  };
}
