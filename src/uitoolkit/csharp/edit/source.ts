import { InputError } from "../../../errors.js";
import type { Span } from "../../text.js";
import { indentUnit, reindent } from "./lines.js";
import type { Members, Method } from "./members.js";

export interface Replacement extends Span {
  readonly text: string;
}

/** A script that is being edited. */
export interface Source {
  readonly text: string;
  readonly members: Members;
  readonly read: (text: string) => Members;
}

const opening = "class Holder {\n";

/** New code, indented for its place in the script. */
export function fitted({ text, read }: Source, code: string, indent: string): string {
  const block = code.replace(/^\s*\n/, "").trimEnd();
  const strings = read(`${opening}${block}\n}`).longStrings.map(({ start, end }) => ({
    start: start - opening.length,
    end: end - opening.length,
  }));
  return reindent(block, { indent, unit: indentUnit(text) }, strings);
}

/** The methods that a piece of code declares, with the text that their spans are in. */
export function methodsIn({ read }: Source, code: string): { text: string; methods: Method[] } {
  const text = `${opening}${code}\n}`;
  return { text, methods: read(text).methods.filter(({ names }) => names.length === 2) };
}

export function requireMethod(source: Source, code: string): { text: string; method: Method } {
  const { text, methods } = methodsIn(source, code);
  const [method] = methods;
  if (method && methods.length === 1) return { text, method };
  throw new InputError("text must be one whole method, with its signature and its body.");
}
