import { InputError } from "../../../errors.js";
import { listOf } from "../../suggest.js";
import { offsetAt, positionAt } from "../../text.js";
import { indentAt, indentUnit, lineEnd, lineStart } from "./lines.js";
import { fitted, type Replacement, type Source } from "./source.js";

/** Adds whole lines above or below the lines that hold `anchor`. */
export function insertAtAnchor(
  source: Source,
  anchor: string,
  code: string,
  side: "before" | "after",
): Replacement | string {
  const { text } = source;
  const sought = anchor.trim();
  if (!sought) throw new InputError("target is empty. Give the exact text beside which to insert.");
  const starts: number[] = [];
  for (let at = text.indexOf(sought); at >= 0 && starts.length < 20; at = text.indexOf(sought, at + 1)) starts.push(at);

  const places = starts.map((at) => {
    const edge = side === "before" ? lineStart(text, at) : lineEnd(text, at + sought.length);
    const line = text.slice(lineStart(text, edge), lineEnd(text, edge)).trim();
    const goesInside = side === "before" ? line.startsWith("}") : line.endsWith("{");
    const block = fitted(source, code, indentAt(text, goesInside ? edge : at) + (goesInside ? indentUnit(text) : ""));
    if (side === "before")
      return { at: edge, text: `${block}\n`, isMade: `\n${text.slice(0, edge)}`.endsWith(`\n${block}\n`) };
    const isMade = `${text.slice(edge)}\n`.startsWith(`\n${block}\n`);
    return edge < text.length ? { at: edge + 1, text: `${block}\n`, isMade } : { at: edge, text: `\n${block}`, isMade };
  });
  // Before the count, since the inserted lines may hold the anchor too.
  if (places.some(({ isMade }) => isMade) && places.length <= code.split(sought).length) return "it is there already";
  const [place] = places;
  if (!place) throw new InputError("target matches nothing. It must match exactly, spaces included.");
  if (places.length === 1) return { start: place.at, end: place.at, text: place.text };
  const lines = starts.map((at) => String(positionAt(text, at).line));
  throw new InputError(`target matches more than once (lines ${listOf(lines)}). Add the text around it.`);
}

/** `range` is whole lines, as `12` or `12-14`, or runs up to a column, as `12:5-14:2`. */
export function replaceRange({ text }: Source, range: string, code: string): Replacement | string {
  const lines = /^(\d+)(?:-(\d+))?$/.exec(range);
  const columns = /^(\d+):(\d+)-(\d+):(\d+)$/.exec(range);
  if (!lines && !columns) throw new InputError(`"${range}" is no range. Write 12-14, or 12:5-14:2 with columns.`);
  const offsetOf = (line = "", column = "1"): number => {
    const lineCount = positionAt(text, text.length).line;
    const [start, offset] = [offsetAt(text, Number(line)), offsetAt(text, Number(line), Number(column))];
    if (Number(line) >= 1 && Number(line) <= lineCount && offset >= start && offset <= lineEnd(text, start))
      return offset;
    throw new InputError(
      `${line}:${column} is outside the script's ${lineCount} lines. Lines and columns count from 1.`,
    );
  };
  const start = offsetOf(lines?.[1] ?? columns?.[1], columns?.[2]);
  const last = offsetOf(lines ? (lines[2] ?? lines[1]) : columns?.[3], columns?.[4]);
  if (last < start) throw new InputError(`The range ${range} ends before it starts.`);
  const end = lines ? Math.min(lineEnd(text, last) + 1, text.length) : last;
  const fresh = lines && code && !code.endsWith("\n") && text[end - 1] === "\n" ? `${code}\n` : code;
  return fresh === text.slice(start, end) ? "the range is like that already" : { start, end, text: fresh };
}
