import { createReadStream } from "node:fs";
import { addAbortSignal } from "node:stream";
import { InputError, messageOf } from "../errors.js";
import { decodeText } from "../project/text.js";

const MAX_MEGABYTES = 16;

async function* chunksOf(file: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    const stream = file === "-" ? process.stdin : createReadStream(file);
    for await (const chunk of signal ? addAbortSignal(signal, stream) : stream) {
      size += chunk.length;
      if (size > MAX_MEGABYTES * 2 ** 20) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
      yield chunk;
    }
  } catch (error) {
    signal?.throwIfAborted();
    const name = file === "-" ? "The piped input" : file;
    throw new InputError(`${name} cannot be read (${messageOf(error)}). Check the path and the size.`);
  }
}

/** The text of a file in any usual encoding, or of standard input for `-`. */
export async function readInput(file: string, signal?: AbortSignal): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(file, signal)) chunks.push(chunk);
  return decodeText(Buffer.concat(chunks));
}

/** The lines of standard input as they come, so that a program can wait for each answer. */
export async function* pipedLines(signal?: AbortSignal): AsyncGenerator<string> {
  const linesOf = (parts: Buffer[]): string[] => decodeText(Buffer.concat(parts)).replace(/\n$/, "").split("\n");
  let held: Buffer[] = [];
  // UTF-16 cannot be cut at a byte. It comes from a saved file, so it is read whole.
  let isUtf16 = false;
  for await (const chunk of chunksOf("-", signal)) {
    isUtf16 ||= chunk.includes(0);
    const end = isUtf16 ? 0 : chunk.lastIndexOf("\n") + 1;
    if (end > 0) {
      yield* linesOf([...held, chunk.subarray(0, end)]);
      held = [];
    }
    if (end < chunk.length) held.push(chunk.subarray(end));
  }
  if (held.length > 0) yield* linesOf(held);
}
