import { isUtf8 } from "node:buffer";
import { InputError } from "../errors.js";
import type { Splice } from "./splices.js";

export type LineEnd = "\n" | "\r\n" | "\r";

interface Encoding {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const utf8: Encoding = { decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) };
const utf16le: Encoding = {
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
};
const utf16be: Encoding = {
  decode: (bytes) => utf16le.decode(Buffer.from(bytes).swap16()),
  encode: (text) => utf16le.encode(text).swap16(),
};

/** Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f. */
const highBytes = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Gives every byte a character of its own, so a file in any other code page also keeps its bytes. */
const legacy: Encoding = {
  decode: (bytes) => bytes.toString("latin1").replace(/[\x80-\x9f]/g, (c) => highBytes.charAt(c.charCodeAt(0) - 0x80)),
  encode: (text) => Buffer.from(text.replace(/[\x80-\x9f\u0100-\u{10ffff}]/gu, legacyByte), "latin1"),
};

function legacyByte(character: string): string {
  const index = highBytes.indexOf(character);
  if (index >= 0) return String.fromCharCode(0x80 + index);
  throw new InputError(
    `The file is saved in a legacy code page, which cannot hold "${character}". Write that character as an escape, or save the file as UTF-8.`,
  );
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function detect(bytes: Buffer): { encoding: Encoding; bomLength: number } {
  const [a, b, c, d] = bytes;
  if (bytes.length % 2 === 0) {
    if (a === 0xff && b === 0xfe) return { encoding: utf16le, bomLength: 2 };
    if (a === 0xfe && b === 0xff) return { encoding: utf16be, bomLength: 2 };
    if (a && b === 0 && c && d === 0) return { encoding: utf16le, bomLength: 0 };
    if (a === 0 && b && c === 0 && d) return { encoding: utf16be, bomLength: 0 };
  }
  return { encoding: isUtf8(bytes) ? utf8 : legacy, bomLength: a === 0xef && b === 0xbb && c === 0xbf ? 3 : 0 };
}

/** Converts in pieces, because one `replace` over a huge scene takes many times its size in memory. */
export function withNewlines(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 65_536;
    if (text[end] === "\n") end++;
    pieces.push(text.slice(start, end).split(/\r\n?/).join("\n"));
  }
  return pieces.join("");
}

/** The text with no byte-order mark and with `\n` line ends, however it was saved. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = asBuffer(bytes);
  const { encoding, bomLength } = detect(buffer);
  return withNewlines(encoding.decode(buffer.subarray(bomLength)));
}

/** The bytes of a new file. */
export function encodeText(text: string, lineEnd: LineEnd = "\n"): Buffer {
  return utf8.encode(text.replaceAll("\n", lineEnd));
}

/** The commonest line end near the start of a text that still has its own. */
export function usualLineEnd(raw: string): LineEnd | undefined {
  const ends = raw.slice(0, 100_000).match(/\r\n?|\n/g);
  if (!ends) return undefined;
  const count = (end: LineEnd): number => ends.filter((other) => other === end).length;
  const kinds: LineEnd[] = ["\n", "\r\n", "\r"];
  return kinds.reduce((best, end) => (count(end) > count(best) ? end : best));
}

/** Applies splices, counted in the decoded text, to a file's bytes. Every byte outside them stays. */
export function spliceBytes(bytes: Uint8Array, splices: readonly Splice[]): Buffer {
  const buffer = asBuffer(bytes);
  const { encoding, bomLength } = detect(buffer);
  const raw = encoding.decode(buffer.subarray(bomLength));
  const lineEnd = usualLineEnd(raw) ?? "\n";
  const rawOffset = rawOffsets(raw);
  const pieces: string[] = [];
  const add = (piece: string): void => {
    // A lone CR must not join with a LF that comes to follow it, which would make two lines one.
    if (piece.startsWith("\n") && pieces.at(-1)?.endsWith("\r")) pieces.push("\r");
    if (piece !== "") pieces.push(piece);
  };
  let kept = 0;
  for (const { start, end, text } of splices) {
    add(raw.slice(kept, rawOffset(start)));
    add(text.replaceAll("\n", lineEnd));
    kept = rawOffset(end);
  }
  add(raw.slice(kept));
  return Buffer.concat([buffer.subarray(0, bomLength), ...pieces.map(encoding.encode)]);
}

/** Maps ascending offsets in the decoded text to the text that still has its CRLFs. */
function rawOffsets(raw: string): (offset: number) => number {
  let skipped = 0;
  let next = raw.indexOf("\r\n");
  return (offset) => {
    for (; next >= 0 && next < offset + skipped; next = raw.indexOf("\r\n", next + 2)) skipped++;
    return offset + skipped;
  };
}
