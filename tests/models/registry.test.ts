import { calcPrice, findProvider } from "@pydantic/genai-prices";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { pricerFor } from "../../src/models/prices.js";
import { providers, resolveEndpoint } from "../../src/models/providers.js";
import { createModel, defaultModels } from "../../src/models/registry.js";
import { chatDeltas, KEY, serve } from "./wire.js";

test.each([
  ["claude-opus-5-5", {}, /provider:model/],
  ["constructor:x", {}, /The providers are anthropic, openai/],
  ["anthropic:", {}, /not a model name/],
  ["anthropic:claude", { ANTHROPIC_API_KEY: " " }, /Set ANTHROPIC_API_KEY/],
  ["openai-chat:gpt", {}, /Set OPENAI_API_KEY/],
  ["google:gemini", { OPENAI_API_KEY: KEY }, /Set GEMINI_API_KEY/],
  ["openai:gpt", { OPENAI_API_KEY: `"${KEY}"` }, /^OPENAI_API_KEY holds a space, a quote/],
  ["ollama:qwen", { OLLAMA_BASE_URL: "localhost:11434" }, /OLLAMA_BASE_URL is not an http/],
])("%s with %j is refused with the cure", (name, env, cure) => {
  expect(() => createModel(name, { env })).toThrow(InputError);
  expect(() => createModel(name, { env })).toThrow(cure);
});

test("a fallback without a key is refused before it is needed", () => {
  expect(() => createModel("ollama:qwen", { env: {}, fallback: "openai:gpt" })).toThrow(/OPENAI_API_KEY/);
});

test("local servers need no key, and names are tidied", () => {
  expect(createModel(" Ollama:qwen3:8b", { env: {} }).name).toBe("ollama:qwen3:8b");
  expect(createModel("openai-chat:x", { env: { OPENAI_BASE_URL: "http://127.0.0.1:1234/v1" } }).name).toBe(
    "openai-chat:x",
  );
});

test("the default models follow the first key that is set", () => {
  expect(defaultModels({ ANTHROPIC_API_KEY: "" })).toBeUndefined();
  expect(defaultModels({ OPENAI_API_KEY: KEY, ANTHROPIC_API_KEY: KEY })?.orchestrator).toMatch(/^anthropic:/);
  expect(defaultModels({ GOOGLE_API_KEY: KEY })?.specialist).toMatch(/^google:/);
});

test.each([...providers].filter(([, { defaults }]) => defaults))(
  "%s's default specialist is priced, and cheaper than its orchestrator",
  async (_, { keyVariables }) => {
    const env = { [keyVariables[0]]: KEY };
    const usage = { inputTokens: 1000, outputTokens: 100, cacheReadTokens: 0, cacheWriteTokens: 0, reasoningTokens: 0 };
    const costOf = async (name) => (await pricerFor(resolveEndpoint(name, env)))(usage);
    const { orchestrator, specialist } = defaultModels(env);
    expect(await costOf(specialist)).toBeGreaterThan(0);
    expect(await costOf(specialist)).toBeLessThan(await costOf(orchestrator));
  },
);

const usage = {
  prompt_tokens: 1000,
  completion_tokens: 100,
  prompt_tokens_details: { cached_tokens: 600, cache_write_tokens: 100 },
};
const costOf = async (name, counts, prices) =>
  (await (await serve(name, [chatDeltas([{ content: "Hi" }], "stop", counts)], { prices })).ask()).cost;

test("the cost is the list price, as the price library gives it", async () => {
  const counts = { input_tokens: 1000, output_tokens: 100, cache_read_tokens: 600, cache_write_tokens: 100 };
  const listed = calcPrice(counts, "gpt-5.6-sol", { providerId: "openai" }).total_price;
  expect(await costOf("openai-chat:gpt-5.6-sol", usage)).toBeCloseTo(listed, 12);
});

test.each(["anthropic", "openai", "google", "openrouter"])(
  "our sum is the library's for every %s model",
  async (providerId) => {
    const { models } = findProvider({ providerId });
    const env = { [providers.get(providerId).keyVariables[0]]: KEY };
    expect(models.length).toBeGreaterThan(10);
    for (const { id } of models.filter(({ id }) => !id.includes(" "))) {
      const price = await pricerFor(resolveEndpoint(`${providerId}:${id}`, env));
      for (const inputTokens of [1000, 200_000, 200_001, 900_000]) {
        const counts = {
          input_tokens: inputTokens,
          output_tokens: 70,
          cache_read_tokens: 600,
          cache_write_tokens: 100,
        };
        const listed = calcPrice(counts, id, { providerId })?.total_price ?? null;
        const ours = price({
          inputTokens,
          outputTokens: 70,
          cacheReadTokens: 600,
          cacheWriteTokens: 100,
          reasoningTokens: 0,
        });
        expect(ours, id).toEqual(listed === null ? null : expect.closeTo(listed, 9));
      }
    }
  },
);

test("the user's price wins, and uncached is the default for cached tokens", async () => {
  const prices = { "openrouter:a/b": { input: 2, output: 10, cacheRead: 0.5 } };
  expect(await costOf("openrouter:a/b", { ...usage, cost: 7 }, prices)).toBe((400 * 2 + 600 * 0.5 + 100 * 10) / 1e6);
});

test("an unknown price or missing counts give null, never zero", async () => {
  expect(await costOf("openai-chat:unheard-of", usage)).toBeNull();
  expect(await costOf("ollama:qwen", usage)).toBeNull();
  expect(await costOf("openai-chat:gpt-5.6-sol", null)).toBeNull();
});
