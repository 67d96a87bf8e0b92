import { text } from "node:stream/consumers";
import { WireFault } from "../faults.js";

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
      if (!response.body) return response;
      if (response.ok && /html|application\/json/.test(response.headers.get("content-type") ?? "")) {
        await response.body.cancel();
        throw new WireFault("not a stream");
      }
      const chunks = watch(response.body, stallMs);
      if (!response.ok) return new Response(unwrapError(await text(chunks)), response);
      // Anthropic's SDK watches its own streams. OpenAI's does not, and reads them by iterating: standing in for
      // the iterator costs nothing measurable, where piping through a second stream slows every call.
      Object.defineProperty(response.body, Symbol.asyncIterator, { value: () => chunks });
      return response;
    },
  };
}

/** Counts bytes, not events: a service that sends only comments while the model works has not stalled. */
async function* watch(body: ReadableStream<Uint8Array>, stallMs: number): AsyncGenerator<Uint8Array> {
  const reader = body.getReader();
  const hangUp = (): void => void reader.cancel().catch(() => {});
  let [stalled, ended] = [false, false];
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
      yield next.value;
    }
    ended = true;
    if (stalled) throw new WireFault("stalled");
  } finally {
    clearTimeout(timer);
    if (!ended) hangUp();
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
