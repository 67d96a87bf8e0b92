import { countLines, type Splice, splicesBetween } from "./splices.js";
import type { Change } from "./workspace.js";

const contextLines = 3;

/** The changes as one patch in git's style. Its cost follows what changed, not the size of the files. */
export function unifiedDiff(changes: readonly Change[]): string {
  return changes.map(fileDiff).join("");
}

function fileDiff({ path, action, before = "", after = "" }: Change): string {
  const from = action === "create" ? "/dev/null" : `a/${path}`;
  const to = action === "delete" ? "/dev/null" : `b/${path}`;
  if (before.includes("\0") || after.includes("\0")) return `Binary files ${from} and ${to} differ\n`;
  let patch = `--- ${from}\n+++ ${to}\n`;
  let [counted, line, growth] = [0, 0, 0];
  for (const { start, end, splices } of hunksOf(before, splicesBetween(before, after))) {
    line += countLines(before, counted, start);
    counted = start;
    const lines = splices
      .flatMap((splice, index) => [
        ...marked(" ", before.slice(splices[index - 1]?.end ?? start, splice.start)),
        ...marked("-", before.slice(splice.start, splice.end)),
        ...marked("+", splice.text),
      ])
      .concat(marked(" ", before.slice(splices.at(-1)?.end, end)));
    const oldCount = lines.filter((text) => !text.startsWith("+")).length;
    const newCount = lines.filter((text) => !text.startsWith("-")).length;
    patch += `@@ -${range(line, oldCount)} +${range(line + growth, newCount)} @@\n${lines.join("")}`;
    growth += newCount - oldCount;
  }
  return patch;
}

interface Hunk {
  start: number;
  end: number;
  splices: Splice[];
}

/** Widens splices by their context, and joins those that then touch. */
function hunksOf(text: string, splices: readonly Splice[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const splice of splices) {
    let { start, end } = splice;
    for (let count = 0; count < contextLines; count++) {
      start = start < 2 ? 0 : text.lastIndexOf("\n", start - 2) + 1;
      end = text.indexOf("\n", end) + 1 || text.length;
    }
    const last = hunks.at(-1);
    if (last && start <= last.end) {
      last.end = end;
      last.splices.push(splice);
    } else hunks.push({ start, end, splices: [splice] });
  }
  return hunks;
}

function marked(sign: string, text: string): string[] {
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  return lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`));
}

function range(linesBefore: number, count: number): string {
  return `${count === 0 ? linesBefore : linesBefore + 1},${count}`;
}
