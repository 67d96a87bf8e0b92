import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../errors.js";
import type { Splice } from "./splices.js";

export type LineEnd = "\n" | "\r\n" | "\r";

const [LF, CR] = [10, 13];

interface Encoding {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
  byteLength(text: string): number;
}

const utf8: Encoding = {
  // Node keeps a long Latin-1 string outside the heap, and frees it much sooner.
  decode: (bytes) => bytes.toString(isAscii(bytes) ? "latin1" : "utf8"),
  encode: (text) => Buffer.from(text),
  byteLength: (text) => Buffer.byteLength(text),
};
const utf16le: Encoding = {
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
  byteLength: (text) => text.length * 2,
};
const utf16be: Encoding = {
  ...utf16le,
  decode: (bytes) => utf16le.decode(Buffer.from(bytes).swap16()),
  encode: (text) => utf16le.encode(text).swap16(),
};

/** Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f. */
const highBytes = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Gives every byte a character of its own, so a file in any other code page also keeps its bytes. */
const legacy: Encoding = {
  decode: (bytes) => bytes.toString("latin1").replace(/[\x80-\x9f]/g, (c) => highBytes.charAt(c.charCodeAt(0) - 0x80)),
  encode: (text) => Buffer.from(text.replace(/[\x80-\x9f\u0100-\u{10ffff}]/gu, legacyByte), "latin1"),
  byteLength: (text) => text.length,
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

export function withNewlines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** A huge scene is asked for several times in a task, and discarded copies would pile up faster than they are freed. */
const decoded = new WeakMap<Uint8Array, string>();

/** The text with no byte-order mark and with `\n` line ends, however it was saved. The bytes must not change later. */
export function decodeText(bytes: Uint8Array): string {
  const text = decoded.get(bytes) ?? decode(asBuffer(bytes));
  rememberText(bytes, text);
  return text;
}

function rememberText(bytes: Uint8Array, text: string): void {
  if (bytes.length > 2 ** 20) decoded.set(bytes, text);
}

function decode(buffer: Buffer): string {
  const { encoding, bomLength } = detect(buffer);
  const body = buffer.subarray(bomLength);
  if (!body.includes(CR)) return encoding.decode(body);
  // Replacing in a huge scene's string takes many times its size in memory, so the usual case is done in bytes.
  return encoding === utf8 ? utf8.decode(withNewlineBytes(body)) : withNewlines(encoding.decode(body));
}

function withNewlineBytes(bytes: Buffer): Buffer {
  const result = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    if (byte !== CR || bytes[index + 1] !== LF) result[length++] = byte === CR ? LF : byte;
  }
  return result.subarray(0, length);
}

/** The bytes of a new file. */
export function encodeText(text: string, lineEnd: LineEnd = "\n"): Buffer {
  return utf8.encode(text.replaceAll("\n", lineEnd));
}

/** The commonest line end of a text that still has its own. */
export function usualLineEnd(raw: string): LineEnd | undefined {
  const ends = raw.match(/\r\n?|\n/g);
  if (!ends) return undefined;
  const count = (end: LineEnd): number => ends.filter((other) => other === end).length;
  const kinds: LineEnd[] = ["\n", "\r\n", "\r"];
  return kinds.reduce((best, end) => (count(end) > count(best) ? end : best));
}

/** Applies to a file's bytes the splices that `plan` finds for its decoded text. Every byte outside them stays. */
export function spliceBytes(bytes: Uint8Array, plan: (text: string) => readonly Splice[]): Buffer {
  const buffer = asBuffer(bytes);
  const { encoding, bomLength } = detect(buffer);
  const text = decodeText(bytes);
  const lineEnd = usualLineEnd(encoding.decode(buffer.subarray(bomLength, bomLength + 100_000))) ?? "\n";
  const [cr, lf, crlf] = [encoding.encode("\r"), encoding.encode("\n"), encoding.encode("\r\n")];
  const hasCr = buffer.includes(CR);

  // The same place, in the text and in the bytes.
  let [offset, byteOffset] = [0, bomLength];
  const advanceTo = (target: number): number => {
    const passed = text.slice(offset, target);
    let from = 0;
    for (let end = hasCr ? passed.indexOf("\n") : -1; end >= 0; end = passed.indexOf("\n", from)) {
      byteOffset += encoding.byteLength(passed.slice(from, end));
      byteOffset += crlf.every((byte, index) => buffer[byteOffset + index] === byte) ? crlf.length : lf.length;
      from = end + 1;
    }
    byteOffset += encoding.byteLength(passed.slice(from));
    offset = target;
    return byteOffset;
  };

  const pieces = [buffer.subarray(0, bomLength)];
  const add = (piece: Buffer): void => {
    // A lone CR must not join with a LF that comes to follow it, which would make two lines one.
    if (lf.equals(piece.subarray(0, lf.length)) && pieces.at(-1)?.subarray(-cr.length).equals(cr)) pieces.push(cr);
    if (piece.length > 0) pieces.push(piece);
  };
  let newText = "";
  for (const splice of plan(text)) {
    newText += text.slice(offset, splice.start) + splice.text;
    add(buffer.subarray(byteOffset, advanceTo(splice.start)));
    add(encoding.encode(splice.text.replaceAll("\n", lineEnd)));
    advanceTo(splice.end);
  }
  add(buffer.subarray(byteOffset));
  const result = Buffer.concat(pieces);
  rememberText(result, newText + text.slice(offset));
  return result;
}
