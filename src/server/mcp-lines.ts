import type { RequestId } from "@modelcontextprotocol/sdk/types.js";

export const MAX_LINE_BYTES = 10 * 2 ** 20;
const EDGE_BYTES = 200;

// Clients write a request's id before its params or after them.
const ID = String.raw`"id"\s*:\s*(-?\d+|"[\w .:/-]*")`;
const PLAIN_FIELD = String.raw`\s*"\w+"\s*:\s*"[^"]*"\s*`;
const ID_FIRST = new RegExp(String.raw`^\s*\{(?:${PLAIN_FIELD},)*\s*${ID}`);
const ID_LAST = new RegExp(String.raw`${ID}\s*(?:,${PLAIN_FIELD})*\}\s*$`);

/**
 * Passes on whole lines. One that is too long would end the SDK's transport without a word, so it is dropped as it
 * comes, and `refuse` is given its request's id, if its ends show one.
 */
export async function* boundedInput(
  input: AsyncIterable<Buffer>,
  refuse: (id: RequestId | undefined) => void,
): AsyncGenerator<Buffer> {
  let [parts, size]: [Buffer[], number] = [[], 0];
  for await (const chunk of input) {
    for (let start = 0; start < chunk.length; ) {
      const end = chunk.indexOf("\n", start) + 1;
      const part = chunk.subarray(start, end || undefined);
      start += part.length;
      size += part.length;
      parts.push(part);
      if (size > MAX_LINE_BYTES) parts = edgesOf(Buffer.concat(parts));
      if (end === 0) break;
      if (size > MAX_LINE_BYTES) refuse(idIn(parts));
      else yield Buffer.concat(parts);
      [parts, size] = [[], 0];
    }
  }
}

function edgesOf(line: Buffer): Buffer[] {
  return [line.subarray(0, EDGE_BYTES), line.subarray(-EDGE_BYTES)].map((edge) => Buffer.from(edge));
}

function idIn([head, tail]: readonly Buffer[]): RequestId | undefined {
  const [, id] = ID_FIRST.exec(String(head)) ?? ID_LAST.exec(String(tail)) ?? [];
  if (id === undefined) return undefined;
  return id.startsWith('"') ? id.slice(1, -1) : Number(id);
}
