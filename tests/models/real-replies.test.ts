// Recorded traffic of the real services. We always stream, so a body that was recorded whole is served as that
// API's event stream; recorded streams and errors are served byte for byte. What a stream should decode to is
// taken from the SDK's own accumulator, which shares no code with our adapters.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Anthropic from "@anthropic-ai/sdk";
import OpenAI from "openai";
import { describe, expect, test } from "vitest";
import { callsOf, textOf } from "../../src/models/messages.js";
import { ModelError } from "../../src/models/model.js";
import { hasShared, shared } from "../support/files.js";
import { startJsonServer } from "../support/model-server.js";
import { anthropicStream, apis, chatStream, openStream, responsesStream, serve, user } from "./wire.js";

const root = join(shared, "provider-replies");
const load = (file) => JSON.parse(readFileSync(join(root, file), "utf8")).exchanges;
const isStream = ({ contentType }) => contentType.includes("event-stream");

const formats = {
  anthropic: {
    prefix: "anthropic",
    toStream: anthropicStream,
    accumulate: (options) =>
      new Anthropic(options).messages.stream({ model: "m", max_tokens: 1, messages: [] }).finalMessage(),
    expected: ({ content, usage }) => ({
      text: content.flatMap((block) => block.text ?? []).join("\n"),
      calls: content.filter(({ type }) => type === "tool_use").map(({ name, input }) => [name, input]),
      tokens:
        usage.input_tokens + usage.cache_read_input_tokens + usage.cache_creation_input_tokens + usage.output_tokens,
    }),
  },
  "openai-responses": {
    prefix: "openai",
    toStream: responsesStream,
    accumulate: (options) => new OpenAI(options).responses.stream({ model: "m", input: "" }).finalResponse(),
    expected: ({ output, usage }) => ({
      text: output
        .filter(({ type, phase }) => type === "message" && phase !== "commentary")
        .flatMap(({ content }) => content.map(({ text }) => text))
        .filter(Boolean)
        .join("\n"),
      calls: output.filter(({ call_id }) => call_id).map((call) => [call.name, JSON.parse(call.arguments)]),
      tokens: usage.total_tokens,
    }),
  },
  "openai-chat": {
    prefix: "openai-chat",
    toStream: chatStream,
    accumulate: (options) =>
      new OpenAI(options).chat.completions.stream({ model: "m", messages: [] }).finalChatCompletion(),
    expected: ({ choices: [{ message }], usage }) => ({
      text: (message.content ?? "").replace(/^<think>.*?(<\/think>\s*|$)/s, ""),
      calls: (message.tool_calls ?? []).map((call) => [
        call.function.name,
        JSON.parse(call.function.arguments ?? "{}"),
      ]),
      tokens: usage.total_tokens,
    }),
  },
};

const formatOf = (file) => formats[file.split("/")[0]];

function answerFor(file, exchange) {
  const { status, contentType, body } = exchange;
  if (status === 200 && !isStream(exchange)) return formatOf(file).toStream(JSON.parse(body));
  return (response) => response.writeHead(status, { "content-type": contentType }).end(body);
}

async function wholeReply(file, exchange) {
  if (!isStream(exchange)) return JSON.parse(exchange.body);
  const { origin } = await startJsonServer((_, response) => openStream(response).end(exchange.body));
  return formatOf(file).accumulate({ baseURL: origin, apiKey: "none" });
}

async function decode(file, index = 0, prefix = formatOf(file).prefix) {
  const exchange = load(file)[index];
  const followUp = apis[Object.keys(formats).indexOf(file.split("/")[0])].reply;
  const served = await serve(`${prefix}:${exchange.request.model}`, [answerFor(file, exchange), followUp], {
    patience: { attempts: 1 },
  });
  const reply = await served.ask();
  const sentBack = async () => {
    await served.ask({ instructions: "", messages: [user("Hello"), reply.message] });
    const { messages, input } = served.received[1].body;
    return (messages ?? input).slice(1);
  };
  return { reply, deltas: served.deltas, sentBack };
}

const exchanges = (hasShared ? Object.keys(formats) : []).flatMap((api) =>
  readdirSync(join(root, api)).flatMap((name) =>
    load(`${api}/${name}`).map((exchange, index) => ({ file: `${api}/${name}`, index, exchange })),
  ),
);

const errors = {
  "anthropic/error-400.json 0": [/answered 400: This model does not support effort level/, false],
  "openai-responses/error-400.json 0": [/answered 400: Invalid 'temperature'/, false],
  "openai-responses/error-orphan-reasoning.json 1": [/answered 400: Item 'rs_\w+' of type 'reasoning'/, false],
  "openai-chat/error-404.json 0": [/answered 404: .* does not exist.*Check the model's name/, false],
  "openai-chat/openrouter-error-429.json 0": [/answered 429: .* is temporarily rate-limited upstream/, true],
  "openai-chat/openrouter-stream-error.json 0": [/failed: Token limit reached/, false],
};

describe.skipIf(!hasShared)("recorded replies of real services", () => {
  test("all 46 exchanges are here", () => expect(exchanges).toHaveLength(46));

  test.each(exchanges)("$file, exchange $index", async ({ file, index, exchange }) => {
    const [message, transient] = errors[`${file} ${index}`] ?? [];
    if (message) {
      const error = await decode(file, index).catch((error) => error);
      expect(error).toBeInstanceOf(ModelError);
      expect(error).toMatchObject({ message: expect.stringMatching(message), transient });
      return;
    }
    const { reply, deltas } = await decode(file, index);
    const expected = formatOf(file).expected(await wholeReply(file, exchange));
    expect({
      text: textOf(reply.message.content),
      calls: callsOf(reply.message).map((call) => [call.name, JSON.parse(call.arguments)]),
      tokens: reply.usage.inputTokens + reply.usage.outputTokens,
    }).toEqual(expected);
    const streamed = deltas.flatMap(({ type, text }) => (type === "text" ? text : [])).join("");
    expect(streamed.replaceAll("\n", "")).toBe(expected.text.replaceAll("\n", ""));
    expect(reply.stop).toBe(file.includes("truncated") ? "truncated" : "complete");
    const ids = callsOf(reply.message).map(({ id }) => id);
    expect(new Set(ids.filter(Boolean)).size).toBe(ids.length);
  });

  test.each(["thinking-tool-result", "stream-thinking", "adaptive-thinking", "stream-tool-call"])(
    "Anthropic's blocks go back unchanged: %s",
    async (name) => {
      const file = `anthropic/${name}.json`;
      const { content } = await wholeReply(file, load(file)[0]);
      expect(await (await decode(file)).sentBack()).toEqual([{ role: "assistant", content }]);
    },
  );

  test("Responses items go back as `output_item.done` had them", async () => {
    const file = "openai-responses/stream-reasoning-phase.json";
    const lines = load(file)[0].body.split("\n");
    const done = lines.filter((line) => /^data: .*"response\.output_item\.done"/.test(line));
    const items = await (await decode(file)).sentBack();
    expect(items).toEqual(done.map((line) => JSON.parse(line.slice("data: ".length)).item));
    expect(items).toMatchObject([
      { encrypted_content: expect.any(String) },
      { phase: "commentary" },
      { type: "function_call" },
    ]);
  });

  test("OpenRouter's reasoning goes back whole with its signature, and its bill is the cost", async () => {
    const file = "openai-chat/openrouter-stream-reasoning.json";
    const { reply, sentBack } = await decode(file, 0, "openrouter");
    const { body } = load(file)[0];
    expect((await sentBack())[0].reasoning_details).toEqual([
      {
        type: "reasoning.text",
        text: reply.message.content[0].text,
        signature: /"signature":"([^"]+)"/.exec(body)[1],
        format: "anthropic-claude-v1",
        index: 0,
      },
    ]);
    expect(reply.cost).toBe(Number(/"cost":([\d.e-]+)/.exec(body)[1]));
  });

  test("Gemini's signature goes back, and its unlisted thinking counts as output", async () => {
    const file = "openai-chat/gemini-empty-tool-call-id.json";
    const { reply, sentBack } = await decode(file, 0, "google");
    expect((await sentBack())[0].extra_content).toEqual(
      JSON.parse(load(file)[0].body).choices[0].message.extra_content,
    );
    expect(reply.usage).toMatchObject({ inputTokens: 35, outputTokens: 74, reasoningTokens: 62 });
  });

  test("cached tokens are counted inside the input, on every API", async () => {
    const { usage } = (await decode("anthropic/cache-usage.json", 1)).reply;
    expect(usage).toMatchObject({ inputTokens: 3 + 1111 + 418, cacheReadTokens: 1111, cacheWriteTokens: 418 });
    for (const file of ["openai-responses/cache-usage.json", "openai-chat/cache-usage.json"]) {
      const [written, read] = [(await decode(file, 0)).reply, (await decode(file, 1)).reply];
      expect(written.usage.cacheWriteTokens).toBeGreaterThan(1000);
      expect(read.usage.cacheReadTokens).toBe(written.usage.cacheWriteTokens);
      expect(read.cost).toBeLessThan(written.cost / 2);
    }
  });
});
