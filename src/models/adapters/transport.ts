import { WireFault } from "../faults.js";

/** Far above the longest reply that any model writes, with the framing of its events. */
const LARGEST_STREAM_BYTES = 128 * 1024 * 1024;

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
      const watched = new Response(watch(response.body, stallMs), response);
      return response.ok ? watched : new Response(unwrapError(await watched.text()), response);
    },
  };
}

/** Counts bytes, not events: a service that sends only comments while the model works has not stalled. */
function watch(body: ReadableStream<Uint8Array>, stallMs: number): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  let bytes = 0;
  const source = {
    async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      const fail = (kind: WireFault["kind"]): void => {
        controller.error(new WireFault(kind));
        reader.cancel().catch(() => {});
      };
      const timer = setTimeout(fail, stallMs, "stalled");
      const { done, value } = await reader.read().finally(() => clearTimeout(timer));
      if (done) return controller.close();
      bytes += value.length;
      if (bytes > LARGEST_STREAM_BYTES) fail("too large");
      else controller.enqueue(value);
    },
    cancel: (reason: unknown): Promise<void> => reader.cancel(reason),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** The OpenAI SDK reads only `{error}`. Gemini wraps that in an array, and other servers leave the wrapper out. */
function unwrapError(text: string): string {
  try {
    const [body] = [JSON.parse(text)].flat();
    return JSON.stringify(body.error ? body : { error: body });
  } catch {
    return text;
  }
}
