import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boundedInput, MAX_LINE_BYTES } from "../../src/server/mcp-lines.js";

async function read(text: string, cuts: number[]) {
  const bytes = Buffer.from(text);
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const chunks = ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
  const seen = [];
  for await (const line of boundedInput(Readable.from(chunks), (id) => seen.push({ id }))) seen.push(String(line));
  return seen;
}

test("lines come through whole, wherever the pipe cuts them", async () => {
  const line = fc.string({ unit: "grapheme" }).map((text) => `${text}\n`);
  await fc.assert(
    fc.asyncProperty(fc.array(line), fc.array(fc.nat()), async (lines, cuts) => {
      expect(await read(lines.join(""), cuts)).toEqual(lines);
    }),
  );
});

test.each([
  ['{"jsonrpc": "2.0", "id": 7, "params": {"id": 1, "text": "…"}}', 7],
  ['{"params":{"id":1,"text":"…"},"jsonrpc":"2.0","id":"a-7"}\r', "a-7"],
  ['{"method":"a","params":{"text":"…","id":1}}', undefined],
])("too long a %s is refused by its own id, and the next line is read", async (line, id) => {
  const text = `${line.replace("…", "a".repeat(MAX_LINE_BYTES + 1000))}\nnext\n`;
  expect(await read(text, [9, MAX_LINE_BYTES + 500, text.length - 12])).toEqual([{ id }, "next\n"]);
});
