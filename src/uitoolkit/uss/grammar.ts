import type { DSNode } from "css-tree";
import { parse } from "css-tree/definition-syntax";
import { cachedByText } from "../text.js";
import { namedColors, parseColor } from "./colors.js";
import type { UssValue } from "./values.js";

export const colorFunctions: readonly string[] = ["rgb", "rgba", "hsl", "hsla"];
export const filterFunctions: readonly string[] =
  "filter none tint opacity invert grayscale sepia blur contrast hue-rotate drop-shadow".split(" ");

const measured =
  (...units: string[]) =>
  (term: UssValue): boolean =>
    term.kind === "number" && (units.includes(term.unit) || (term.value === 0 && term.unit === ""));
const calls = (term: UssValue, names: readonly string[]): boolean =>
  term.kind === "function" && names.includes(term.name);

const types: Record<string, (term: UssValue) => boolean> = {
  length: measured("px"),
  percentage: measured("%"),
  angle: measured("deg", "grad", "rad", "turn"),
  number: measured(""),
  integer: measured(""),
  time: (term) => term.kind === "number" && (term.unit === "s" || term.unit === "ms"),
  asset: (term) => term.kind === "url" || calls(term, ["resource"]),
  filter: (term) => calls(term, filterFunctions),
  prop: (term) => calls(term, ["prop"]),
  "custom-ident": (term) => term.kind === "keyword",
  color: (term) => (term.kind === "function" ? calls(term, colorFunctions) : parseColor(term) !== undefined),
};

const grammarOf = cachedByText(parse);

/** How many of the leading terms make a value of this syntax, at most. */
export function longestMatch(syntax: string, terms: readonly UssValue[]): number {
  /** Every position that `node` can reach from `at`. */
  function ends(node: DSNode, at: number): number[] {
    const term = terms[at];
    const step = (holds: boolean | undefined): number[] => (holds ? [at + 1] : []);
    if (node.type === "Keyword")
      return step(term?.kind === "keyword" && term.name.toLowerCase() === node.name.toLowerCase());
    if (node.type === "Type") return step(term && types[node.name]?.(term));
    if (node.type === "Token") return step(term?.kind === "other" && term.text === node.value);
    if (node.type === "Multiplier") {
      const reached = node.min === 0 ? [at] : [];
      for (let count = 1, front = [at]; front.length > 0 && count <= (node.max || terms.length); count++) {
        const starts =
          node.comma && count > 1 ? front.filter((i) => terms[i]?.kind === "comma").map((i) => i + 1) : front;
        front = onward(node.term, starts);
        if (count >= node.min) reached.push(...front);
      }
      return reached;
    }
    if (node.type !== "Group") return [];
    if (node.combinator === "|") return node.terms.flatMap((option) => ends(option, at));
    if (node.combinator === " ") return node.terms.reduce((starts, next) => onward(next, starts), [at]);
    return inAnyOrder(node.terms, at, node.combinator === "&&");
  }

  function onward(node: DSNode, starts: number[]): number[] {
    return [...new Set(starts.flatMap((start) => ends(node, start)))];
  }

  function inAnyOrder(nodes: DSNode[], at: number, needsAll: boolean): number[] {
    return nodes.flatMap((node) => {
      const rest = nodes.filter((other) => other !== node);
      const reached = [...new Set(ends(node, at))];
      const further = reached.flatMap((next) => inAnyOrder(rest, next, needsAll));
      return needsAll && rest.length > 0 ? further : [...reached, ...further];
    });
  }

  return ends(grammarOf(syntax), 0).reduce((most, end) => Math.max(most, end), 0);
}

export function keywordsOf(syntax: string): string[] {
  const keywords: string[] = syntax.replace(/<[^>]*>|\{[^}]*\}/g, "").match(/[a-z][\w-]*/gi) ?? [];
  return [...new Set(syntax.includes("<color>") ? [...keywords, ...namedColors.keys()] : keywords)];
}
