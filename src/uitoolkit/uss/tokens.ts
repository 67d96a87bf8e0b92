import { tokenize, tokenTypes } from "css-tree/tokenizer";
import type { Span } from "../text.js";

export { tokenTypes };

export interface Token extends Span {
  readonly type: number;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  tokenize(text, (type, start, end) => tokens.push({ type, start, end }));
  return tokens;
}

export function isBlank({ type }: Token): boolean {
  return type === tokenTypes.WhiteSpace || type === tokenTypes.Comment;
}

/** The contents of a string or `url(…)` token. */
export function unquote(token: string): string {
  const inner = /^url\(/i.test(token) ? token.slice(4).replace(/\)$/, "").trim() : token;
  const quote = inner[0] === '"' || inner[0] === "'" ? inner[0] : "";
  const bare = inner.slice(quote.length, quote && inner.length > 1 && inner.endsWith(quote) ? -1 : undefined);
  return bare.replace(/\\(["'() \\])/g, "$1");
}
