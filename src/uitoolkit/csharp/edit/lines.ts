import type { Span } from "../../text.js";

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset of the line break that ends the line, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export function indentAt(text: string, offset: number): string {
  return leadOf(text.slice(lineStart(text, offset), lineEnd(text, offset)));
}

/** One level of a file's indentation. */
export function indentUnit(text: string): string {
  return /^(?:\t| {2,8})(?=[\w[{])/m.exec(text)?.[0] ?? "    ";
}

export function sameButForIndentation(a: string, b: string): boolean {
  const bare = (text: string): string => text.trim().replace(/^[ \t]+/gm, "");
  return bare(a) === bare(b);
}

/** Moves a block to another depth, in the file's kind of indentation. Lines inside `fixed` spans stay as they are. */
export function reindent(block: string, depth: { indent: string; unit: string }, fixed: readonly Span[]): string {
  const lines = [...block.matchAll(/^.*/gm)].map(({ 0: text, index }) => ({
    text,
    isFixed: fixed.some(({ start, end }) => start < index && index < end),
  }));
  const leads = lines.filter(({ text, isFixed }) => !isFixed && text.trim()).map(({ text }) => widthOf(leadOf(text)));
  const base = baseOf(block, leads, widthOf(depth.indent));
  const moved = lines.map(({ text, isFixed }) => {
    if (isFixed) return text;
    const spaces = " ".repeat(Math.max(0, widthOf(leadOf(text)) - base));
    return (
      text.trim() && depth.indent + (depth.unit === "\t" ? spaces.replaceAll("    ", "\t") : spaces) + text.trimStart()
    );
  });
  return moved.join("\n");
}

/** A block that was copied from its first character on has lost the indentation of its first line alone. */
function baseOf(block: string, leads: readonly number[], wanted: number): number {
  const [first = 0, ...others] = leads;
  const least = others.reduce((a, b) => Math.min(a, b), others[0] ?? first);
  if (first > 0) return Math.min(first, least);
  const firstLineHasPeers = /^(\[|\/\/)|\n\s*[{}].*$/.test(block);
  return firstLineHasPeers ? least : least > wanted ? wanted : 0;
}

function leadOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? "";
}

function widthOf(lead: string): number {
  return lead.replaceAll("\t", "    ").length;
}
