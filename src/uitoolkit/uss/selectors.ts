import type { Span, SyntaxFault } from "../text.js";

export interface SelectorPart extends Span {
  readonly kind: "type" | "class" | "name" | "pseudo" | "any";
  /** Without its `.`, `#` or `:`. */
  readonly value: string;
}

/** Parts that must all hold for one element, such as `Button.primary:hover`. */
export interface Compound {
  /** How it relates to the compound before it; absent for the first. */
  readonly combinator?: "descendant" | "child";
  readonly parts: readonly SelectorPart[];
}

export interface UssSelector extends Span {
  readonly text: string;
  /** From left to right. */
  readonly compounds: readonly Compound[];
  /** One sum, as in Unity: type 1, class or pseudo-class 10, name 100. */
  readonly specificity: number;
  /** The first piece that USS has no form for, such as `+`, `[type]`, `::before` or `:not(.a)`. */
  readonly unsupported?: Span & { readonly text: string };
}

const weights = { type: 1, class: 10, pseudo: 10, name: 100, any: 0 };
const kinds: Record<string, SelectorPart["kind"]> = { ".": "class", "#": "name", ":": "pseudo", "": "type" };
const piece =
  /(\s+|\/\*[\s\S]*?(?:\*\/|$))|([>*,])|(::?[\w-]+\((?:[^()]|\([^()]*\))*\)|::[\w-]+|\[[^[\]]*\])|([.#:]?)((?:[\w\u00a0-\uffff-]|\\.)+)|[\s\S]/y;

/** Parses a rule's comma-separated selectors, which stand at `offset` in their file. */
export function parseSelectors(text: string, offset = 0): { selectors: UssSelector[]; fault?: SyntaxFault } {
  const selectors: UssSelector[] = [];
  let compounds: { combinator?: Compound["combinator"]; parts: SelectorPart[] }[] = [];
  let combinator: Compound["combinator"];
  let unsupported: UssSelector["unsupported"];
  let first: number | undefined;
  let last = offset;
  let fault: SyntaxFault | undefined;

  function finish(at: number): void {
    if (first === undefined || combinator === "child") {
      const message = first === undefined ? "A selector is missing" : 'A selector is missing after ">"';
      fault ??= { start: at, end: at + 1, message };
    } else {
      let specificity = 0;
      for (const { parts } of compounds) for (const { kind } of parts) specificity += weights[kind];
      const written = text.slice(first - offset, last - offset).replace(/\s+/g, " ");
      selectors.push({ text: written, compounds, specificity, unsupported, start: first, end: last });
    }
    [compounds, combinator, unsupported, first] = [[], undefined, undefined, undefined];
  }

  piece.lastIndex = 0;
  for (let match = piece.exec(text); match; match = piece.exec(text)) {
    const [source, blank, symbol, , sigil = "", value] = match;
    const start = offset + match.index;
    const end = start + source.length;
    if (blank) {
      if (compounds.length > 0 && !blank.startsWith("/*")) combinator ??= "descendant";
    } else if (symbol === ",") finish(start);
    else if (symbol === ">" && compounds.length > 0 && combinator !== "child") combinator = "child";
    else {
      first ??= start;
      last = end;
      if (compounds.length === 0 || combinator) compounds.push({ combinator, parts: [] });
      combinator = undefined;
      const parts = compounds.at(-1)?.parts;
      if (value !== undefined) parts?.push({ kind: kinds[sigil] ?? "type", value, start, end });
      else if (symbol === "*") parts?.push({ kind: "any", value: "*", start, end });
      else unsupported ??= { text: source, start, end };
    }
  }
  finish(offset + text.length);
  return { selectors, fault };
}
