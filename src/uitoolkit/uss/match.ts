import { isInstance, type UxmlElement } from "../uxml/parse.js";
import type { SelectorPart, UssSelector } from "./selectors.js";

/** Matches a selector against any kind of tree. */
export function matchesIn<T>(
  { compounds }: UssSelector,
  element: T,
  holds: (part: SelectorPart, candidate: T) => boolean,
  parentOf: (candidate: T) => T | undefined,
): boolean {
  // "never" says that no ancestor further out can match either, which keeps long selectors from backtracking.
  const from = (index: number, candidate: T | undefined): "yes" | "no" | "never" => {
    const compound = compounds[index];
    if (!compound || candidate === undefined) return "never";
    if (!compound.parts.every((part) => holds(part, candidate))) return "no";
    if (index === 0) return "yes";
    for (let above = parentOf(candidate); above !== undefined; above = parentOf(above)) {
      const result = from(index - 1, above);
      if (result !== "no" || compound.combinator === "child") return result;
    }
    return "never";
  };
  return from(compounds.length - 1, element) === "yes";
}

/**
 * Matches against markup as written, without the controls' inner parts.
 * With `anyState`, pseudo-classes such as `:hover` are taken to hold; else the element is at rest.
 */
export function matchesMarkup(selector: UssSelector, element: UxmlElement, anyState = false): boolean {
  const holds = ({ kind, value }: SelectorPart, candidate: UxmlElement): boolean => {
    if (kind === "class") return candidate.classes.includes(value);
    if (kind === "name") return candidate.name === value;
    if (kind === "type") return value === (isInstance(candidate) ? "TemplateContainer" : candidate.localName);
    if (kind === "pseudo" && value === "root") return candidate.depth === 0;
    return kind === "any" || anyState || value === "enabled" || value === "inactive";
  };
  return !selector.unsupported && matchesIn(selector, element, holds, ({ parent }) => parent);
}
