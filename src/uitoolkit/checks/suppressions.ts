import type { Diagnostic } from "../diagnostic.js";
import { positionAt } from "../text.js";
import { namesRule } from "./rules.js";

const comment =
  /(?:<!--|\/\*|\/\/)\s*panelwright-ignore(-file)?(?![\w-])((?:[ \t,]+[a-z]+\/[a-z*-]*[a-z*](?!\/))*).*?(?:-->|\*\/|$)/gm;

/**
 * Drops the findings that a `panelwright-ignore` comment covers: those on its own line or, for a comment that stands
 * alone, on the next line or in the next tag. `panelwright-ignore-file` covers the file.
 */
export function withoutSuppressed(diagnostics: Diagnostic[], text: string): Diagnostic[] {
  if (diagnostics.length === 0 || !text.includes("panelwright-ignore")) return diagnostics;
  const suppressions = [...text.matchAll(comment)].map(({ 0: whole, 1: wholeFile, 2: names = "", index }) => {
    const { line, column } = positionAt(text, index);
    const standsAlone = text.slice(index - column + 1, index).trim() === "";
    const next = whole.startsWith("<") ? /\s*(?:<[^>]*|\S)?/y : /\s*\S?/y;
    next.lastIndex = index + whole.length;
    const last = standsAlone && next.test(text) ? positionAt(text, next.lastIndex).line : line;
    return {
      patterns: names.split(/[\s,]+/).filter(Boolean),
      first: wholeFile ? 1 : line,
      last: wholeFile ? Number.POSITIVE_INFINITY : last,
    };
  });
  return diagnostics.filter(
    ({ line, rule }) =>
      !suppressions.some(
        ({ patterns, first, last }) =>
          first <= line &&
          line <= last &&
          (patterns.length === 0 || patterns.some((pattern) => namesRule(pattern, rule))),
      ),
  );
}
