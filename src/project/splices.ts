import { diffLines } from "diff";

/** Replaces the characters from `start` up to `end`. A list of them is in order, and none overlap. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

const block = 4096;
/** Longer stretches are split first, since a line diff needs many times its input in memory. */
const longestDiffed = 200_000;
const mostEditedLines = 1500;

/** The whole-line splices that turn one text into another, in little memory even for a huge scene. */
export function splicesBetween(before: string, after: string, offset = 0): Splice[] {
  if (before === after) return [];
  const head = sharedHead(before, after);
  const tail = sharedTail(before.slice(head), after.slice(head));
  const old = before.slice(head, before.length - tail);
  const text = after.slice(head, after.length - tail);
  const start = offset + head;
  const whole = [{ start, end: start + old.length, text }];
  if (old === "" || text === "") return whole;
  if (old.length + text.length <= longestDiffed) return diffedSplices(old, text, start) ?? whole;
  const cut = sharedCut(old, text);
  if (!cut) return whole;
  return [
    ...splicesBetween(old.slice(0, cut.before), text.slice(0, cut.after), start),
    ...splicesBetween(old.slice(cut.before), text.slice(cut.after), start + cut.before),
  ];
}

/** The length of the whole lines that both texts start with. */
function sharedHead(a: string, b: string): number {
  let length = 0;
  while (length + block < a.length && a.slice(length, length + block) === b.slice(length, length + block)) {
    length += block;
  }
  while (length < a.length && a[length] === b[length]) length++;
  return length === 0 ? 0 : a.lastIndexOf("\n", length - 1) + 1;
}

/** The length of the whole lines that both texts end with. */
function sharedTail(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  const blockOf = (text: string): string => text.slice(text.length - length - block, text.length - length);
  const startsLine = (text: string): boolean => length === text.length || text[text.length - length - 1] === "\n";
  let length = 0;
  while (length + block < most && blockOf(a) === blockOf(b)) length += block;
  while (length < most && a[a.length - length - 1] === b[b.length - length - 1]) length++;
  while (length > 0 && !(startsLine(a) && startsLine(b))) length--;
  return length;
}

/** A place near the middle from which both texts go on alike. */
function sharedCut(a: string, b: string): { before: number; after: number } | undefined {
  for (const fraction of [0.5, 0.3, 0.7, 0.1, 0.9]) {
    const at = a.indexOf("\n", Math.floor(a.length * fraction));
    if (at < 0 || at + block > a.length) continue;
    const found = b.indexOf(a.slice(at, at + block), at - Math.abs(a.length - b.length) - block);
    if (found >= 0) return { before: at + 1, after: found + 1 };
  }
  return undefined;
}

function diffedSplices(before: string, after: string, offset: number): Splice[] | undefined {
  const parts = diffLines(before, after, { maxEditLength: mostEditedLines });
  if (!parts) return undefined;
  const splices: Splice[] = [];
  let at = offset;
  for (const { value, added, removed } of parts) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const last = splices.at(-1)?.end === at ? splices.pop() : undefined;
      splices.push({ start: last?.start ?? at, end, text: (last?.text ?? "") + (added ? value : "") });
    }
    at = end;
  }
  return splices;
}

export function countLines(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
