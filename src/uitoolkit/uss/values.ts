import { cachedByText, limits, type Span } from "../text.js";
import { isBlank, tokensOf, tokenTypes, unquote } from "./tokens.js";

/** One term of a declaration's value. Its span is relative to the value's text. */
export type UssValue = Span &
  (
    | { readonly kind: "number"; readonly value: number /** Lower case; "" for none. */; readonly unit: string }
    | { readonly kind: "keyword"; readonly name: string }
    | { readonly kind: "hash"; readonly digits: string }
    | { readonly kind: "string" | "url"; readonly value: string }
    | { readonly kind: "function"; readonly name: string /** With the commas. */; readonly args: readonly UssValue[] }
    | { readonly kind: "comma" }
    | { readonly kind: "other"; readonly text: string }
  );

/** Splits `1px var(--gap, 2px)` into its terms. Never throws. The result is cached and shared. */
export const parseValue: (text: string) => readonly UssValue[] = cachedByText((text) => {
  const tokens = tokensOf(text).filter((token) => !isBlank(token));
  let index = 0;

  function terms(depth: number): UssValue[] {
    const values: UssValue[] = [];
    for (let token = tokens[index++]; token; token = tokens[index++]) {
      if (token.type === tokenTypes.RightParenthesis && depth > 0) break;
      const { type, start, end } = token;
      const source = text.slice(start, end);
      if ((type === tokenTypes.Function || type === tokenTypes.LeftParenthesis) && depth < limits.depth) {
        const name = source.slice(0, -1);
        const args = terms(depth + 1);
        const span = { start, end: tokens[index - 1]?.end ?? text.length };
        const [first] = args;
        if (name.toLowerCase() === "url" && first?.kind === "string") {
          values.push({ kind: "url", value: first.value, ...span });
        } else values.push({ kind: "function", name, args, ...span });
      } else values.push(plainTerm(type, source, start, end));
    }
    return values;
  }
  return terms(0);
}, 4_000_000);

function plainTerm(type: number, source: string, start: number, end: number): UssValue {
  switch (type) {
    case tokenTypes.Number:
    case tokenTypes.Percentage:
    case tokenTypes.Dimension: {
      const unit = source.replace(/^[+-]?\d*\.?\d+(e[+-]?\d+)?/i, "").toLowerCase();
      return { kind: "number", value: Number.parseFloat(source), unit, start, end };
    }
    case tokenTypes.Ident:
      return { kind: "keyword", name: source, start, end };
    case tokenTypes.Hash:
      return { kind: "hash", digits: source.slice(1), start, end };
    case tokenTypes.String:
      return { kind: "string", value: unquote(source), start, end };
    case tokenTypes.Url:
    case tokenTypes.BadUrl:
      return { kind: "url", value: unquote(source), start, end };
    case tokenTypes.Comma:
      return { kind: "comma", start, end };
    default:
      return { kind: "other", text: source, start, end };
  }
}

/** The terms and, after each function, its arguments. */
export function allTerms(values: readonly UssValue[], found: UssValue[] = []): UssValue[] {
  for (const value of values) {
    found.push(value);
    if (value.kind === "function") allTerms(value.args, found);
  }
  return found;
}
