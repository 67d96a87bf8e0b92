// Synthetic faults, through the real SDKs.
import { getEventListeners, once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { ModelError } from "../../src/models/model.js";
import { apis, failure, KEY, openStream, replyContent, responsesStream, serve, sse } from "./wire.js";

const refusal = (status, message = "Sorry", headers = {}) => failure(status, { error: { message } }, headers);
const failed = (promise) =>
  promise.then(
    () => expect.unreachable("the request succeeded"),
    (error) => error,
  );

describe.each(apis)("$name", ({ name, reply }) => {
  const insideCall = reply.indexOf("Menu");
  const beforeCallEnds = reply.slice(0, reply.lastIndexOf("\n\n", insideCall) + 2);
  const passing = {
    "429": refusal(429),
    "500": refusal(500),
    "529": refusal(529),
    "a gateway's HTML 502": (response) => response.writeHead(502, { "content-type": "text/html" }).end("<h1>Bad</h1>"),
    "a connection dropped before the headers": (response) => response.destroy(),
    "a connection dropped in a call": (response) =>
      openStream(response).write(reply.slice(0, insideCall), () => response.destroy()),
    "a stream that ends cleanly in a call": beforeCallEnds,
    "an empty stream": "",
    "malformed JSON": `${beforeCallEnds}event: message_delta\ndata: {"type":\n\n`,
    "JSON of the wrong shape": "event: message_delta\ndata: null\n\n",
    "overload inside the stream":
      beforeCallEnds + sse([{ type: "error", error: { type: "overloaded_error", message: "Busy" } }]),
  };

  test.each(Object.keys(passing))("retries after %s", async (fault) => {
    const { ask, deltas, received } = await serve(name, [passing[fault], reply]);
    expect((await ask()).message.content).toEqual(replyContent);
    expect(received[1].body).toEqual(received[0].body);
    const restart = deltas.findIndex(({ type }) => type === "restart");
    expect(deltas[restart].reason).toContain(name);
    expect(deltas.slice(restart + 1).reduce((all, { text }) => all + text, "")).toBe("Reading.");
  });

  test("gives up after five attempts, and says what to do", async () => {
    const { ask, received } = await serve(name, Array(6).fill(refusal(529, "Overloaded")));
    const error = await failed(ask());
    expect(error).toBeInstanceOf(ModelError);
    expect(error.message).toBe(
      `${name} answered 529: Overloaded (tried 5 times). Try again later, or set a fallback model.`,
    );
    expect([error.transient, received.length]).toEqual([true, 5]);
  });

  test.each([
    ["before the headers", () => {}],
    ["in a call", (response) => openStream(response).write(beforeCallEnds)],
    ["in an error's body", (response) => response.writeHead(500).write("{")],
  ])("a stall %s is tried once more, then told", async (_, stall) => {
    const { ask } = await serve(name, [stall, stall], { patience: { stallMs: 50 } });
    expect((await failed(ask())).message).toMatch(/stalled.*tried 2 times/);
  });

  test("a refused key is not retried, and not quoted", async () => {
    const { ask, received } = await serve(name, [refusal(401, `${"Wrong. ".repeat(70)}${KEY} or ${KEY}`)]);
    const error = await failed(ask());
    expect(error).toMatchObject({ transient: false, message: expect.stringMatching(/401.*Check \w+_API_KEY/) });
    expect(inspect(error, { depth: 9 })).not.toContain(KEY.slice(0, 9));
    expect(received).toHaveLength(1);
  });

  test("a web page in place of the API points at the base URL", async () => {
    const { ask } = await serve(name, [
      (response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>"),
    ]);
    expect((await failed(ask())).message).toMatch(/not answer with an event stream. Check \w+_BASE_URL/);
  });

  test("an abort in mid-stream hangs up and rejects with its reason", async () => {
    let hungUp: Promise<unknown>;
    const hold = (response) => {
      hungUp = once(response, "close");
      openStream(response).write(beforeCallEnds);
    };
    const { ask, received } = await serve(name, [hold]);
    const controller = new AbortController();
    const reason = new Error("Ctrl-C");
    expect(await failed(ask({ signal: controller.signal, onDelta: () => controller.abort(reason) }))).toBe(reason);
    await hungUp;
    expect(received).toHaveLength(1);
  });

  test.each(["\n", "\r\n"])("a reply is the same wherever the network cuts it, with line ends %j", async (end) => {
    const bytes = Buffer.from(`\uFEFF${reply.replaceAll("Menu", "Menü€").replaceAll("\n", end)}`);
    const inPieces = async (response) => {
      openStream(response);
      for (let at = 0; at < bytes.length; at += 2) {
        await new Promise((sent) => response.write(bytes.subarray(at, at + 2), () => setImmediate(sent)));
      }
      response.end();
    };
    const { ask } = await serve(name, [inPieces]);
    expect((await ask()).message.content).toEqual(JSON.parse(JSON.stringify(replyContent).replace("Menu", "Menü€")));
  });

  test("leaves no listener on the caller's signal", async () => {
    const { signal } = new AbortController();
    await (await serve(name, [reply])).ask({ signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

const [anthropic, responses, chat] = apis;

test.each(apis)("$name: comments alone keep a stream alive", async ({ name, reply }) => {
  const slowly = async (response) => {
    openStream(response);
    for (let beat = 0; beat < 30; beat++) {
      response.write(": waiting\n\n");
      await sleep(50);
    }
    response.end(reply);
  };
  const { ask } = await serve(name, [slowly], { patience: { stallMs: 1200, attempts: 1 } });
  expect((await ask()).message.content).toEqual(replyContent);
});

describe("Retry-After", () => {
  test.each([{ "retry-after": "0" }, { "retry-after-ms": "5" }, { "retry-after": new Date(0).toUTCString() }])(
    "%j replaces the backoff",
    async (headers) => {
      const { ask } = await serve(chat.name, [refusal(429, "Wait", headers), chat.reply], {
        patience: { backoffMs: 1e9 },
      });
      expect((await ask()).stop).toBe("complete");
    },
  );

  test("a wait of over a minute is told, not sat through", async () => {
    const { ask } = await serve(chat.name, [refusal(429, "Wait", { "retry-after": "3600" })]);
    expect(await failed(ask())).toMatchObject({ transient: true, message: expect.stringContaining("again in 3600 s") });
  });

  test("an abort ends the wait", async () => {
    const { ask } = await serve(chat.name, [refusal(503)], { patience: { backoffMs: 1e9 } });
    const controller = new AbortController();
    const error = await failed(
      ask({ signal: controller.signal, onDelta: () => setImmediate(() => controller.abort()) }),
    );
    expect(error.name).toBe("AbortError");
  });
});

test.each([
  ["Gemini's array", chat, failure(400, [{ error: { code: 400, message: "No signature" } }]), /400: No signature/],
  ["a bare message", chat, failure(400, { object: "error", message: "Too long", code: 400 }), /400: Too long/],
  ["a string", chat, failure(404, { error: "no such model" }), /404: no such model/],
  ["an empty account", chat, failure(429, { error: { code: "insufficient_quota", message: "Quota" } }), /credit/],
  [
    "a failed response",
    responses,
    responsesStream({ output: [], status: "failed", error: { code: "invalid_prompt", message: "Flagged" } }),
    /failed: Flagged/,
  ],
  [
    "an error event",
    responses,
    sse([{ type: "error", code: "context_length_exceeded", message: "Long" }]),
    /failed: Long/,
  ],
])("%s is read, and not retried", async (_, { name }, answer, message) => {
  const { ask, received } = await serve(name, [answer]);
  expect(await failed(ask())).toMatchObject({ transient: false, message: expect.stringMatching(message) });
  expect(received).toHaveLength(1);
});

test("a listener's own error comes back as it is, with no retry", async () => {
  const { ask, received } = await serve(chat.name, [chat.reply, chat.reply]);
  const mistake = new TypeError("in the listener");
  const onDelta = () => {
    throw mistake;
  };
  expect(await failed(ask({ onDelta }))).toBe(mistake);
  expect(received).toHaveLength(1);
});

test.each(apis)("$name: a reply that never ends is cut off at the size limit", async ({ name }) => {
  const beat = `: ${"x".repeat(8000)}\n\n`.repeat(8);
  const endless = (response) => pipeline(Readable.from(forever(beat)), openStream(response)).catch(() => {});
  const { ask } = await serve(name, [endless]);
  expect(await failed(ask())).toMatchObject({ transient: false, message: expect.stringContaining("size limit") });
});

function* forever(text) {
  for (;;) yield text;
}

test("a server that is not running is named", async () => {
  const { ask, close } = await serve("ollama:qwen", []);
  await close();
  expect((await failed(ask())).message).toMatch(/reached at http:\/\/127.0.0.1:\d+.*tried 2 times.*OLLAMA_BASE_URL/);
});

describe("a fallback model", () => {
  const options = { fallback: chat.name, patience: { attempts: 2 } };

  test("answers while the first is down, without waiting for it at each step", async () => {
    const { ask, received } = await serve(
      anthropic.name,
      [refusal(529), refusal(529), chat.reply, chat.reply],
      options,
    );
    expect([await ask(), await ask()]).toMatchObject([{ model: chat.name, cost: null }, { model: chat.name }]);
    expect(received.map(({ body }) => body.model)).toEqual(["claude-haiku-5-5", "claude-haiku-5-5", "local", "local"]);
  });

  test("does not hide a wrong key", async () => {
    const { ask } = await serve(anthropic.name, [refusal(401), chat.reply], options);
    expect((await failed(ask())).message).toContain("ANTHROPIC_API_KEY");
  });

  test("when it fails too, both are told, and the first gets the next request", async () => {
    const { ask } = await serve(anthropic.name, [refusal(529), refusal(529), refusal(404), anthropic.reply], options);
    expect((await failed(ask())).message).toMatch(/529.*fallback failed too.*404/s);
    expect((await ask()).model).toBe(anthropic.name);
  });
});
