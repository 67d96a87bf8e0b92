import { distance } from "fastest-levenshtein";
import { InputError } from "../errors.js";
import { countLines, type Splice } from "./splices.js";
import { withNewlines } from "./text.js";

export interface Edit {
  find: string;
  replace: string;
}

const longestQuote = 1500;

/** Where an edit applies, or an error from which a model can mend it. `label` names the edit there. */
export function locateEdit(text: string, edit: Edit, label: string): Splice {
  const find = withNewlines(edit.find);
  if (find === "") throw new InputError(`${label}: "find" is empty. Give the exact text to replace.`);
  const starts: number[] = [];
  for (let at = text.indexOf(find); at >= 0 && starts.length <= 100; at = text.indexOf(find, at + 1)) starts.push(at);
  const [start] = starts;
  if (start === undefined) {
    throw new InputError(
      `${label}: "find" matches nothing. It must match exactly, spaces included.${nearest(text, find)}`,
    );
  }
  if (starts.length > 1) {
    const lines = [...new Set(starts.slice(0, 8).map((at) => countLines(text, 0, at) + 1))].join(", ");
    const count = starts.length > 100 ? "over 100" : starts.length;
    throw new InputError(
      `${label}: "find" matches ${count} times (lines ${lines}${starts.length > 8 ? ", …" : ""}). Add the text around it until it matches once.`,
    );
  }
  return narrowed(start, find, withNewlines(edit.replace));
}

/** Leaves out the lines that an edit only quotes, so that they keep their own line ends. */
function narrowed(start: number, find: string, replace: string): Splice {
  const old = find.split(/(\n)/);
  const fresh = replace.split(/(\n)/);
  const most = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === fresh[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const [kept, keptAtEnd] = [old.slice(0, head).join("").length, old.slice(old.length - tail).join("").length];
  return {
    start: start + kept,
    end: start + find.length - keptAtEnd,
    text: replace.slice(kept, replace.length - keptAtEnd),
  };
}

/** Quotes the run of lines that is most like the text that was not found. */
function nearest(text: string, find: string): string {
  const squeeze = (line: string): string => line.slice(0, 200).replace(/\s+/g, "");
  const wanted = find.trim().split("\n");
  const probes = wanted.slice(0, 5).map(squeeze);
  const lines = text.split("\n", 20_000);
  const squeezed = lines.map(squeeze);
  let best = { index: -1, cost: probes.join("").length * 0.6 };
  for (const index of lines.keys()) {
    const cost = probes.reduce((sum, probe, offset) => sum + mismatch(probe, squeezed[index + offset] ?? ""), 0);
    if (cost < best.cost) best = { index, cost };
  }
  if (best.index < 0) return " Nothing in the file is like it: read the file again.";
  const quote = lines.slice(best.index, best.index + wanted.length).join("\n");
  return ` The nearest text is at line ${best.index + 1}:\n${quote.slice(0, longestQuote)}`;
}

/** A probe may be only a part of its line, so what the line has beyond it costs little. */
function mismatch(probe: string, line: string): number {
  return distance(probe, line) - Math.max(0, line.length - probe.length) * 0.9;
}
