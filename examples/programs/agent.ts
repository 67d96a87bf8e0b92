import { Agent, createModel, ModelRetry, type ToolContext, tool } from "panelwright";
import { z } from "zod";

type Prices = ReadonlyMap<string, number>;

const priceOf = tool({
  name: "price_of",
  description: "The price of an item, in gold.",
  input: z.object({ item: z.string() }),
  run({ item }, { deps }: ToolContext<Prices>) {
    if (!deps.has(item)) throw new ModelRetry(`Not sold. Choose from: ${[...deps.keys()].join(", ")}.`);
    return String(deps.get(item));
  },
});

const shopper = new Agent({
  name: "shopper",
  model: createModel(process.argv[2] ?? "anthropic:claude-haiku-5-5"),
  instructions: "You equip heroes.",
  tools: [priceOf],
  output: z.object({ item: z.string(), gold: z.int() }),
  validators: [({ gold }) => (gold > 50 ? ["The hero has only 50 gold."] : [])],
});

const deps: Prices = new Map([["sword", 40]]);
const { output, usage } = await shopper.run("Buy a weapon.", { deps, limits: { requests: 5 } });
console.log(output.item.toUpperCase(), output.gold.toFixed(), `in ${usage.requests} requests`);
