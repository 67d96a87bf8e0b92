import type { Node } from "web-tree-sitter";
import type { Span } from "../text.js";
import { blankOut } from "./preprocess.js";
import type { Scope } from "./scope.js";
import type { Query, Script } from "./script.js";
import { argumentsOf, field, literalOf, spanOf } from "./syntax.js";

/** What the script may name an element with, or load a file by. */
export function readStrings(
  root: Node,
  literals: Node[],
  queries: Query[],
  scope: Scope,
  code: string,
): Pick<Script, "strings" | "fragments" | "mentions"> {
  const unrelated: Span[] = queries.flatMap(({ name, classes }) => (name ? [name, ...classes] : classes));
  const starts = new Set(unrelated.map(({ start }) => start));
  // A name in a log line or an exception names no element.
  const logs = scope.calls.filter(({ name, receiver }) => name.startsWith("Log") && receiver?.text.endsWith("Debug"));
  // Nor does a key in the player's settings or a mixer, a scene's name, or a caption.
  const keys = scope.calls.filter(
    ({ name, receiver }) => receiver?.text.endsWith("Prefs") || /^([GS]etFloat|LoadScene(Async)?)$/.test(name),
  );
  const captions = root
    .descendantsOfType("assignment_expression")
    .filter((node) => /(^|\.)(text|label|tooltip)$/.test(field(node, "left")?.text ?? ""));
  const reports = [
    ...logs.map(({ invocation }) => invocation),
    ...keys.flatMap((call) => argumentsOf(call)[0]?.value ?? []),
    ...captions.flatMap((node) => field(node, "right") ?? []),
    ...root.descendantsOfType("attribute").filter(({ text }) => /^(Header|Tooltip)\b/.test(text)),
    ...root.descendantsOfType(["throw_statement", "throw_expression"]),
  ].map(spanOf);
  const isReported = (at: number): boolean => reports.some(({ start, end }) => start <= at && at < end);
  unrelated.push(...reports);
  const strings = new Set<string>();
  const fragments = new Set<string>();
  for (const literal of literals) {
    const value = literal.type === "string_content" ? literal.text : literalOf(literal);
    const parent = value && !starts.has(literal.startIndex) && !isReported(literal.startIndex) && literal.parent;
    if (!value || !parent) continue;
    const name = parent.type === "variable_declarator" && field(parent, "name");
    if (name && scope.stringOf(name) !== undefined) {
      // A constant counts only once something other than a query uses it, which `mentions` tells.
      if (scope.variableOf(name)?.kind === "member") unrelated.push(spanOf(name));
      else if (!queries.some((query) => query.name?.text === value)) strings.add(value);
    } else if (literal.type === "string_content" || parent.type === "binary_expression" || value.includes("{0")) {
      const whole = scope.stringOf(parent);
      strings.add(whole ?? value);
      if (whole === undefined && !starts.has(parent.startIndex))
        for (const piece of value.split(/\{\d[^}]*\}/)) fragments.add(piece);
    } else strings.add(value);
  }
  const mentions = new Set(
    blanked(
      code,
      unrelated.sort((a, b) => a.start - b.start),
    ).match(/\w+/g),
  );
  return { strings, fragments: [...fragments], mentions };
}

export function blanked(text: string, spans: readonly Span[]): string {
  let result = "";
  for (const { start, end } of spans) {
    if (start >= result.length) result += text.slice(result.length, start) + blankOut(text.slice(start, end));
  }
  return result + text.slice(result.length);
}
