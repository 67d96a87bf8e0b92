import { InputError } from "../../../errors.js";
import { appendToClass, deleteMethod, insertMethod, replaceMethod } from "./member-edits.js";
import type { Members } from "./members.js";
import type { Replacement, Source } from "./source.js";
import { insertAtAnchor, replaceRange } from "./text-edits.js";

export const OPERATIONS = [
  "replace_method",
  "delete_method",
  "insert_method",
  "append_to_class",
  "insert_before",
  "insert_after",
  "replace_range",
] as const;

export interface ScriptEdit {
  op: (typeof OPERATIONS)[number];
  target?: string | undefined;
  text?: string | undefined;
}

export interface Plan {
  /** The script after the edits. */
  text: string;
  /** Why each edit that changes nothing does not. */
  skipped: string[];
}

/** An operation gives its replacement, or the reason why none is needed. */
const operations: Record<ScriptEdit["op"], (source: Source, target: string, code: string) => Replacement | string> = {
  replace_method: replaceMethod,
  delete_method: deleteMethod,
  insert_method: insertMethod,
  append_to_class: appendToClass,
  insert_before: (source, anchor, code) => insertAtAnchor(source, anchor, code, "before"),
  insert_after: (source, anchor, code) => insertAtAnchor(source, anchor, code, "after"),
  replace_range: replaceRange,
};

/** Every edit is aimed at the script as it is now, not at what an earlier edit makes of it. */
export function planEdits(text: string, edits: readonly ScriptEdit[], read: (text: string) => Members): Plan {
  const source = { text, members: read(text), read };
  const planned: (Replacement & { number: number })[] = [];
  const skipped: string[] = [];
  for (const { number, op, target = "", text: code } of merged(edits)) {
    const label = `Edit ${number} (${op})`;
    try {
      if (op !== "delete_method" && (op === "replace_range" ? code === undefined : !code?.trim())) {
        throw new InputError("text is missing.");
      }
      if (!target && op !== "append_to_class") throw new InputError("target is missing.");
      const outcome = operations[op](source, target, code ?? "");
      if (typeof outcome === "string") skipped.push(`${label}: ${outcome}`);
      else planned.push({ ...outcome, number });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
    }
  }

  let [result, offset, previous] = ["", 0, 0];
  for (const { start, end, text: fresh, number } of planned.sort((a, b) => a.start - b.start || a.end - b.end)) {
    // Two neighbours that are deleted may both lay claim to the blank line between them.
    const sharesBlankLine = !fresh && start === offset - 1 && text.endsWith("\n\n", offset);
    if (start < offset && !sharesBlankLine) {
      throw new InputError(`Edits ${previous} and ${number} overlap. Join them, or send them one after the other.`);
    }
    const stop = sharesBlankLine && text[end] === "\n" ? end + 1 : end;
    result += text.slice(offset, Math.max(start, offset)) + fresh;
    [offset, previous] = [stop, number];
  }
  return { text: result + text.slice(offset), skipped };
}

/** Insertions at one anchor become one, or only the nearest would be seen as made when the call is repeated. */
function merged(edits: readonly ScriptEdit[]): (ScriptEdit & { number: number })[] {
  const result: (ScriptEdit & { number: number })[] = [];
  for (const [index, edit] of edits.entries()) {
    const same = result.find(({ op, target }) => op === edit.op && target === edit.target);
    if (same?.text === edit.text && same) continue;
    if (same?.text && edit.text && /^insert_(before|after)$/.test(edit.op)) same.text += `\n${edit.text}`;
    else result.push({ ...edit, number: index + 1 });
  }
  return result;
}
