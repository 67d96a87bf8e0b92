// Where today's Yoga reads a percentage differently from Unity.
import type { VisualElement } from "./element.js";
import { pixels } from "./style/values.js";

type Axis = "width" | "height";

const isPercent = (length: number | string): boolean => String(length).endsWith("%");
const mainAxis = ({ style }: VisualElement): Axis => (style["flex-direction"].startsWith("row") ? "width" : "height");
const inFlow = ({ children }: VisualElement): VisualElement[] =>
  children.filter(({ style }) => style.position === "relative");

/**
 * In Unity, a percentage of a size that is left to the content adds nothing to that size. Yoga takes it from the room
 * around the parent instead, unless that room is unbounded, as it is along a container that scrolls.
 */
export function holdsPercentOfAuto(container: VisualElement): boolean {
  const axis = mainAxis(container);
  const holds = (parent: VisualElement): boolean =>
    parent.style[axis] === "auto" &&
    inFlow(parent).some((child) => (mainAxis(parent) === axis && isPercent(child.style[axis])) || holds(child));
  return inFlow(container).some(holds);
}

/** Along a container, Yoga takes a child's percentage limits from the grandparent. This gives them in pixels. */
export function limitsInPixels(element: VisualElement): [limit: `${"min" | "max"}-${Axis}`, pixels: number][] {
  const { parent, style } = element;
  if (!parent || style.position === "absolute") return [];
  const axis = mainAxis(parent);
  return ([`min-${axis}`, `max-${axis}`] as const)
    .filter((limit) => isPercent(style[limit]) && !isSizedByContent(parent, axis))
    .map((limit) => [limit, pixels(style[limit], parent.contentBox[axis])]);
}

function isSizedByContent({ style, parent }: VisualElement, axis: Axis): boolean {
  const isPinned = style[`min-${axis}`] !== "auto" && style[`min-${axis}`] === style[`max-${axis}`];
  if (!parent || style[axis] !== "auto" || isPinned) return false;
  if (style.position === "absolute")
    return (axis === "width" ? [style.left, style.right] : [style.top, style.bottom]).includes("auto");
  const alignment = style["align-self"] === "auto" ? parent.style["align-items"] : style["align-self"];
  const fills = mainAxis(parent) === axis ? style["flex-grow"] > 0 : alignment === "stretch";
  return !fills || isSizedByContent(parent, axis);
}
