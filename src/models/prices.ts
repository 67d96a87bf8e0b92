import type { ModelPrice } from "@pydantic/genai-prices";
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

/** The library is asked once, for the rates: its own sum takes a tenth as long as a whole SDK call. */
async function listPricer({ id, provider }: Endpoint): Promise<Pricer> {
  if (!provider.priceList) return () => null;
  const { calcPrice } = await import("@pydantic/genai-prices");
  const rates = calcPrice({}, id, { providerId: provider.priceList })?.model_price;
  if (!rates) return () => null;
  return (usage) => {
    const rate = (name: string): number | undefined => rateFor(rates[name], usage.inputTokens);
    const price = {
      input: rate("input_mtok") ?? 0,
      output: rate("output_mtok") ?? 0,
      cacheRead: rate("cache_read_mtok"),
      cacheWrite: rate("cache_write_mtok"),
    };
    return costAt(price, usage) + (rate("requests_kcount") ?? 0) / 1000;
  };
}

/** A long prompt moves the whole request to a dearer tier. */
function rateFor(rate: ModelPrice[string], inputTokens: number): number | undefined {
  if (typeof rate !== "object") return rate;
  return rate.tiers.findLast(({ start }) => inputTokens > start)?.price ?? rate.base;
}
