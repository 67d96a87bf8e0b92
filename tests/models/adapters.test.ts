// Every reply here is synthetic: written from the SDKs' types, for cases that nobody has a recording of.
import { describe, expect, test, vi } from "vitest";
import { callsOf, messageSchema } from "../../src/models/messages.js";
import { anthropicStream, apis, chatDeltas, KEY, replyContent, responsesStream, serve, user } from "./wire.js";

const [anthropic, responses, chat] = apis;
const image = { type: "image", mediaType: "image/png", base64: "AAAA" };
const imageUrl = "data:image/png;base64,AAAA";
const text = (text) => ({ type: "text", text });

/** A history that another model began, with a signature, a malformed call, a failed result and images. */
const history = [
  { role: "user", content: [text("Like this"), image] },
  {
    role: "assistant",
    content: [
      { type: "thinking", text: "private thought" },
      text("Looking."),
      { type: "tool-call", id: "fn.read:0", name: "read", arguments: '{"path":' },
      { type: "tool-call", id: "c2", name: "preview", arguments: "{}" },
    ],
    native: { model: "anthropic:another", data: [{ type: "thinking", signature: "foreign signature" }] },
  },
  {
    role: "tool",
    results: [
      { callId: "fn.read:0", name: "read", content: [text("Not JSON.")], isError: true },
      { callId: "c2", name: "preview", content: [text("Drawn."), image], isError: false },
    ],
  },
];

async function sent(name, reply, request, options) {
  const { ask, received } = await serve(name, [reply], options);
  await ask(request);
  return received[0];
}

/** Decodes `reply`, stores it as a conversation would, and returns what the next request says of it. */
async function roundTrip(name, reply) {
  const { ask, received, deltas } = await serve(name, [reply, reply]);
  const first = await ask();
  const streamed = [...deltas];
  const stored = messageSchema.parse(JSON.parse(JSON.stringify(first.message)));
  await ask({ instructions: "", messages: [user("Hello"), stored] });
  const { messages, input } = received[1].body;
  return { ...first, deltas: streamed, back: (messages ?? input).slice(1) };
}

describe.each(apis)("synthetic: $name", ({ name, reply }) => {
  test("streams text and a call", async () => {
    const decoded = await roundTrip(name, reply);
    expect(decoded).toMatchObject({ stop: "complete", model: name, usage: { inputTokens: 10, outputTokens: 5 } });
    expect(decoded.message.content).toEqual(replyContent);
    expect(decoded.deltas.map(({ text }) => text).join("")).toBe("Reading.");
  });

  test("never sends another model's reasoning, and forces nothing", async () => {
    const { body } = await sent(name, reply, { messages: history });
    expect(JSON.stringify(body)).not.toMatch(/private thought|foreign signature|tool_choice|temperature/);
  });
});

describe("synthetic: Anthropic", () => {
  test("encodes a history, with cache marks", async () => {
    const { path, headers, body } = await sent(anthropic.name, anthropic.reply, { messages: history });
    const picture = { type: "image", source: { type: "base64", media_type: "image/png", data: "AAAA" } };
    expect([path, headers.authorization]).toEqual(["/v1/messages", `Bearer ${KEY}`]);
    expect(body).toEqual({
      model: "claude-haiku-5-5",
      stream: true,
      max_tokens: 32000,
      cache_control: { type: "ephemeral" },
      system: [{ ...text("Be brief."), cache_control: { type: "ephemeral" } }],
      tools: [{ name: "read", description: "Reads.", input_schema: { type: "object", properties: {} } }],
      messages: [
        { role: "user", content: [text("Like this"), picture] },
        {
          role: "assistant",
          content: [
            text("Looking."),
            { type: "tool_use", id: "fn_read_0", name: "read", input: {} },
            { type: "tool_use", id: "c2", name: "preview", input: {} },
          ],
        },
        {
          role: "user",
          content: [
            { type: "tool_result", tool_use_id: "fn_read_0", content: [text("Not JSON.")], is_error: true },
            { type: "tool_result", tool_use_id: "c2", content: [text("Drawn."), picture], is_error: false },
          ],
        },
      ],
    });
  });

  test("sends an auth token as a bearer", async () => {
    const env = { ANTHROPIC_API_KEY: "", ANTHROPIC_AUTH_TOKEN: "gateway-token" };
    const { headers } = await sent(anthropic.name, anthropic.reply, {}, { env });
    expect([headers.authorization, headers["x-api-key"]]).toEqual(["Bearer gateway-token", undefined]);
  });

  test("hands back blank and redacted thinking in order", async () => {
    const content = [
      { type: "thinking", thinking: "", signature: "one" },
      { type: "redacted_thinking", data: "two" },
      { type: "tool_use", id: "c1", name: "read", input: { a: 1 } },
    ];
    expect((await roundTrip(anthropic.name, anthropicStream({ content }))).back).toEqual([
      { role: "assistant", content },
    ]);
  });

  test("a call cut off by the cap keeps its text, and goes back as an object", async () => {
    const content = [text(""), { type: "tool_use", id: "c1", name: "read", input: '{"pa' }];
    const { stop, message, back } = await roundTrip(
      anthropic.name,
      anthropicStream({ content, stop_reason: "max_tokens" }),
    );
    expect([stop, callsOf(message)[0].arguments]).toEqual(["truncated", '{"pa']);
    expect(back[0].content).toEqual([{ type: "tool_use", id: "c1", name: "read", input: {} }]);
  });

  test.each([
    ["model_context_window_exceeded", "truncated"],
    ["pause_turn", "paused"],
    ["refusal", "refused"],
  ])("%s is %s, and unsigned thinking is not sent back", async (stop_reason, stop) => {
    const content = [{ type: "thinking", thinking: "Hm", signature: "" }];
    expect(await roundTrip(anthropic.name, anthropicStream({ content, stop_reason }))).toMatchObject({
      stop,
      back: [],
    });
  });

  test("a refusal gives its explanation", async () => {
    const reply = anthropicStream({ content: [], stop_reason: "refusal", stop_details: { explanation: "Policy." } });
    expect((await roundTrip(anthropic.name, reply)).message.content).toEqual([text("Policy.")]);
  });
});

describe("synthetic: Responses", () => {
  test("encodes a history", async () => {
    const { path, body } = await sent(responses.name, responses.reply, { messages: history, maxOutputTokens: 99 });
    const picture = { type: "input_image", image_url: imageUrl, detail: "auto" };
    expect(path).toBe("/responses");
    expect(body).toMatchObject({
      store: false,
      include: ["reasoning.encrypted_content"],
      instructions: "Be brief.",
      max_output_tokens: 99,
      tools: [{ type: "function", name: "read", strict: false }],
      input: [
        { role: "user", content: [{ type: "input_text", text: "Like this" }, picture] },
        { role: "assistant", content: "Looking." },
        { type: "function_call", call_id: "fn.read:0" },
        { type: "function_call", call_id: "c2" },
        { type: "function_call_output", call_id: "fn.read:0", output: "Error: Not JSON." },
        { type: "function_call_output", call_id: "c2", output: [{ type: "input_text", text: "Drawn." }, picture] },
      ],
    });
  });

  test("asks a model from before reasoning for none", async () => {
    expect((await sent("openai:gpt-4.1", responses.reply)).body.include).toBeUndefined();
  });

  test("reasoning that the cap cut off from its answer is not sent back", async () => {
    const output = [{ type: "reasoning", id: "rs_1", summary: [], encrypted_content: "x" }];
    const reply = responsesStream({
      output,
      status: "incomplete",
      incomplete_details: { reason: "max_output_tokens" },
    });
    expect(await roundTrip(responses.name, reply)).toMatchObject({ stop: "truncated", back: [] });
  });

  test.each([
    { output: [{ type: "message", content: [{ type: "refusal", refusal: "No." }] }] },
    { output: [], status: "incomplete", incomplete_details: { reason: "content_filter" } },
  ])("refusal %#", async (reply) => {
    expect((await roundTrip(responses.name, responsesStream(reply))).stop).toBe("refused");
  });
});

describe("synthetic: Chat Completions", () => {
  test("encodes a history, with a tool's images after the last result", async () => {
    const picture = { type: "image_url", image_url: { url: imageUrl } };
    const call = (id, name) => ({ id, type: "function", function: { name, arguments: "{}" } });
    expect((await sent(chat.name, chat.reply, { messages: history })).body.messages).toEqual([
      { role: "system", content: "Be brief." },
      { role: "user", content: [text("Like this"), picture] },
      { role: "assistant", content: "Looking.", tool_calls: [call("fn.read:0", "read"), call("c2", "preview")] },
      { role: "tool", tool_call_id: "fn.read:0", content: "Error: Not JSON." },
      { role: "tool", tool_call_id: "c2", content: "Drawn." },
      { role: "user", content: [text("Returned by preview (c2):"), picture] },
    ]);
  });

  test.each([
    ["openai-chat:gpt-5.6-luna", { max_completion_tokens: 9, reasoning_effort: "none" }],
    ["openai-chat:local", { max_completion_tokens: 9 }],
    ["ollama:gpt-oss:20b", { max_tokens: 9 }],
    ["openrouter:anthropic/claude-haiku-5.5", { max_tokens: 9, cache_control: { type: "ephemeral" } }],
  ])("%s gets its own settings", async (name, expected) => {
    const { model, messages, tools, ...settings } = (await sent(name, chat.reply, { maxOutputTokens: 9 })).body;
    expect(name.endsWith(`:${model}`)).toBe(true);
    expect(settings).toEqual({ stream: true, stream_options: { include_usage: true }, ...expected });
  });

  test("another service sees nothing of the OpenAI account", async ({ onTestFinished }) => {
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv("OPENAI_ORG_ID", "private-org");
    vi.stubEnv("OPENAI_CUSTOM_HEADERS", "X-Gateway: private-token\nAuthorization: Bearer private");
    const { headers } = await sent("google:gemini", chat.reply);
    expect(JSON.stringify(headers)).not.toContain("private");
    expect(headers.authorization).toBe(`Bearer ${KEY}`);
  });

  const extra_content = { google: { thought_signature: "signed" } };
  const read = (path) => ({ name: "read", arguments: `{"path":"${path}"}` });

  test.each([
    ["no index and no id", [{ id: "", function: read("a") }, { extra_content }, { function: read("b") }]],
    ["the signature first", [{ extra_content }, { id: "1", function: read("a") }, { id: "2", function: read("b") }]],
    [
      "one index for all",
      [
        { index: 0, function: read("a"), extra_content },
        { index: 0, function: read("b") },
      ],
    ],
    [
      "interleaved pieces that repeat the name",
      [
        { index: 0, id: "1", function: { name: "read", arguments: '{"path":' }, extra_content },
        { index: 1, id: "2", function: read("b") },
        { index: 0, id: "", function: { name: "read", arguments: '"a"}' } },
      ],
    ],
  ])("parallel calls with %s", async (_, pieces) => {
    const { message, back } = await roundTrip(
      "google:gemini",
      chatDeltas(pieces.map((call) => ({ tool_calls: [call] }))),
    );
    const [first, second] = callsOf(message);
    expect(first.id).not.toBe(second.id);
    expect(back[0].tool_calls).toEqual([
      { id: first.id, type: "function", function: read("a"), extra_content },
      { id: second.id, type: "function", function: read("b") },
    ]);
  });

  test("Gemini gets the stand-in signature on another model's calls", async () => {
    const { messages } = (await sent("google:gemini", chat.reply, { messages: history })).body;
    expect(messages[2].tool_calls[0].extra_content.google.thought_signature).toBe("skip_thought_signature_validator");
  });

  test("reasoning in think tags or its own field is not the answer", async () => {
    const tagged = ["<think>", "Hm", "</think>\n", "\nUse </think> so."].map((content) => ({ content }));
    const fielded = [{ reasoning_content: "H" }, { reasoning_content: "m" }, { content: "Use </think> so." }];
    const expected = [{ type: "thinking", text: "Hm" }, text("Use </think> so.")];
    expect((await roundTrip(chat.name, chatDeltas(tagged))).message.content).toEqual(expected);
    const { message, back } = await roundTrip(chat.name, chatDeltas(fielded));
    expect([message.content, back[0].reasoning_content]).toEqual([expected, "Hm"]);
  });

  test.each([
    [[{ refusal: "No." }], "stop", "refused"],
    [[], "content_filter", "refused"],
    [[{ content: "Half" }], "length", "truncated"],
  ])("%j ending in %s is %s", async (deltas, finish, stop) => {
    expect((await roundTrip(chat.name, chatDeltas(deltas, finish))).stop).toBe(stop);
  });
});
