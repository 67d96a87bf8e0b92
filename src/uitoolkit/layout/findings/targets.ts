import { describe } from "../element.js";
import { contains, inset, intersect, isEmpty, type Rect } from "../geometry.js";
import { isAuthored, isControl, px, type Rule, type Shown } from "./shown.js";

/** WCAG's least target size, in pixels. */
const leastTarget = 24;

/** The part of the screen that must not be shared: a control's box, or the letters of text that is laid out in flow. */
function claim({ element, ink, clip, isMoved }: Shown): Rect | undefined {
  if (isMoved || element.isPart) return undefined;
  if (element.isInteractive) return intersect(element, clip);
  const leading = element.style["font-size"] * 0.2;
  return ink && element.style.position === "relative"
    ? intersect(inset(ink, [leading, 0, leading, 0]), clip)
    : undefined;
}

const claims = new WeakMap<readonly Shown[], { item: Shown; box: Rect }[]>();

export const overlap: Rule = (item, _, all) => {
  const [{ element }, box] = [item, claim(item)];
  if (!box) return;
  const others =
    claims.get(all) ?? all.flatMap((other) => [claim(other) ?? []].flat().map((box) => ({ item: other, box })));
  claims.set(all, others);
  for (const other of others) {
    const under = other.item.element;
    if (under === element) return;
    if (other.item.layer !== item.layer) continue;
    const shared = intersect(box, other.box);
    if (shared.width < 4 || shared.height < 4 || element.ancestors().includes(under)) continue;
    const absolutes = [element, under].filter(({ style }) => style.position === "absolute").length;
    // A clear button pinned inside a field, or over a title, is a common design.
    if (
      absolutes === 1 &&
      (contains(other.box, box) || contains(box, other.box) || !isControl(under) || !isControl(element))
    )
      continue;
    const cure = absolutes
      ? "Move one of them."
      : "A container is smaller than its content: give it room, or flex-shrink: 0.";
    const amount = `${Math.round(shared.width)}x${px(shared.height)}`;
    return ["warning", `${describe(element)} overlaps ${describe(under)} (line ${under.line}) by ${amount}. ${cure}`];
  }
  return undefined;
};

export const smallTarget: Rule = ({ element }, { scale, isEditor }) => {
  if (isEditor || !isControl(element) || isEmpty(element) || element.states.has("disabled")) return;
  const [width, height] = [element.width * scale, element.height * scale];
  const isSmall = (axis: "width" | "height", size: number): boolean =>
    size < leastTarget - 0.5 &&
    (isAuthored(element, axis) || isAuthored(element, `max-${axis}`) || element.type === "Button");
  const small = [isSmall("width", width), isSmall("height", height)].filter(Boolean).length;
  if (small === 0) return;
  const size = `${Math.round(width)}x${px(height)} on screen`;
  return [
    small === 2 ? "warning" : "info",
    `${describe(element)} is ${size}, which is hard to hit. Make it at least ${leastTarget} px each way.`,
  ];
};
