import { matchesIn } from "../../uss/match.js";
import type { SelectorPart, UssSelector } from "../../uss/parse.js";
import type { VisualElement } from "../element.js";

const pseudoClasses = new Map<string, (element: VisualElement) => boolean>([
  ["hover", ({ states }) => states.has("hover")],
  ["active", ({ states }) => states.has("active")],
  ["inactive", ({ states }) => !states.has("active")],
  ["focus", ({ states }) => states.has("focus")],
  ["checked", ({ states }) => states.has("checked")],
  ["selected", ({ states }) => states.has("checked")],
  ["disabled", ({ states }) => states.has("disabled")],
  ["enabled", ({ states }) => !states.has("disabled")],
]);

/** `isRoot` says that the selector's sheet is attached to the element itself: only then does `:root` hold. */
export function matches(selector: UssSelector, element: VisualElement, isRoot: boolean): boolean {
  const holds = (part: SelectorPart, candidate: VisualElement): boolean => {
    if (part.kind === "class") return candidate.classes.includes(part.value);
    if (part.kind === "name") return candidate.name === part.value;
    if (part.kind === "type") return candidate.type === part.value;
    if (part.kind === "any") return true;
    if (part.value === "root") return isRoot && candidate === element;
    return pseudoClasses.get(part.value.toLowerCase())?.(candidate) ?? false;
  };
  return matchesIn(selector, element, holds, ({ logicalParent }) => logicalParent);
}
