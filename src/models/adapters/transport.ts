import { StringDecoder } from "node:string_decoder";
import { createParser, type EventSourceMessage } from "eventsource-parser";
import { ReportedFault, WireFault } from "../faults.js";

/** Stops a local model that never ends. Far above the longest real reply, with the framing of its events. */
const LARGEST_STREAM_BYTES = 64_000_000;

interface Transport {
  fetch: typeof fetch;
  timeout: number;
  maxRetries: number;
  logLevel: "off";
}

/** The client options that both SDKs share. They log what they cannot parse unredacted, so they stay quiet. */
export function transport(stallMs: number): Transport {
  return {
    timeout: stallMs,
    maxRetries: 0,
    logLevel: "off",
    async fetch(input, init) {
      const response = await fetch(input, init);
      if (response.ok || !response.body) return response;
      let answer = "";
      await readBody(response.body, stallMs, (text) => {
        answer += text;
      });
      return new Response(unwrapError(answer), response);
    },
  };
}

/** Hands each event of a reply to a listener, and resolves when the reply has ended. */
export type Events<Event> = (listen: (event: Event) => void) => Promise<void>;

/**
 * The SDKs send the request, but do not read the reply: they would limit neither its size nor, in OpenAI's case,
 * a stall, and their chains of async generators cost more than the rest of an agent's step.
 */
export function eventsOf<Event>({ body, headers }: Response, stallMs: number): Events<Event> {
  return async (listen) => {
    if (!body || /html|application\/json/.test(headers.get("content-type") ?? "")) {
      await body?.cancel();
      throw new WireFault("not a stream");
    }
    let done = false;
    const onEvent = ({ event: name, data }: EventSourceMessage): void => {
      done ||= data.startsWith("[DONE]");
      if (done || name === "ping" || data === "") return;
      const event: Event & { error?: unknown } = JSON.parse(data);
      if (event.error) throw new ReportedFault(event.error);
      listen(event);
    };
    const { feed } = createParser({ onEvent });
    let begun = false;
    await readBody(body, stallMs, (text) => {
      feed(begun ? text : text.replace(/^\uFEFF/, ""));
      begun ||= text !== "";
    });
  };
}

/** Counts bytes, not events: a service that sends only comments while the model works has not stalled. */
async function readBody(
  body: ReadableStream<Uint8Array>,
  stallMs: number,
  onText: (text: string) => void,
): Promise<void> {
  const reader = body.getReader();
  const decoder = new StringDecoder();
  const hangUp = (): void => void reader.cancel().catch(() => {});
  let stalled = false;
  let bytes = 0;
  const timer = setTimeout(() => {
    stalled = true;
    hangUp();
  }, stallMs);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      bytes += next.value.length;
      if (bytes > LARGEST_STREAM_BYTES) throw new WireFault("too large");
      timer.refresh();
      onText(decoder.write(next.value));
    }
    if (stalled) throw new WireFault("stalled");
  } catch (error) {
    hangUp();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** The OpenAI SDK reads only `{error}`. Gemini wraps that in an array, and other servers leave the wrapper out. */
function unwrapError(answer: string): string {
  try {
    const [body] = [JSON.parse(answer)].flat();
    return JSON.stringify(body.error ? body : { error: body });
  } catch {
    return answer;
  }
}
