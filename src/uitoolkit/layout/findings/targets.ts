import { describe } from "../element.js";
import { centreOf, contains, inset, intersect, type Rect } from "../geometry.js";
import { indexByHeight } from "./nearby.js";
import { isAuthored, isControl, px, type Rule, type Shown } from "./shown.js";

/** WCAG's least target size, in pixels. */
const leastTarget = 24;
const leastOverlap = 4;

/** The part of the screen that must not be shared: a control's box, or the letters of text that is laid out in flow. */
function claim({ element, ink, clip, isMoved }: Shown): Rect | undefined {
  if (isMoved || element.isPart) return undefined;
  if (element.isInteractive) return intersect(element, clip);
  const leading = element.style["font-size"] * 0.2;
  const letters = ink && inset(ink, [leading, 0, leading, 0]);
  return letters && element.style.position === "relative" ? intersect(letters, clip) : undefined;
}

export const overlap: Rule = (_, all) => {
  const claims = all.flatMap((item) => {
    const box = claim(item);
    return box ? [{ item, box }] : [];
  });
  const near = indexByHeight(claims, ({ box }) => box);
  return (item) => {
    const [{ element }, box] = [item, claim(item)];
    if (!box) return undefined;
    for (const other of near(box)) {
      const under = other.item.element;
      if (under === element) break;
      if (other.item.layer !== item.layer) continue;
      const shared = intersect(box, other.box);
      if (Math.min(shared.width, shared.height) < leastOverlap || element.ancestors().includes(under)) continue;
      const absolutes = [element, under].filter(({ style }) => style.position === "absolute").length;
      // A button pinned inside a field, or over a title, is a common design.
      const isPinned =
        !isControl(under) || !isControl(element) || (under.type !== "Button" && contains(other.box, centreOf(box)));
      if (absolutes === 1 && isPinned) continue;
      const cure = absolutes
        ? "Move one of them."
        : "Check for a negative margin, or a container that shrank: give that flex-shrink: 0.";
      const amount = `${Math.round(shared.width)}x${px(shared.height)}`;
      return ["warning", `${describe(element)} overlaps ${describe(under)} (line ${under.line}) by ${amount}. ${cure}`];
    }
    return undefined;
  };
};

export const smallTarget: Rule =
  ({ scale, isEditor }) =>
  ({ element }) => {
    const size = { width: element.width * scale, height: element.height * scale };
    if (isEditor || !isControl(element) || size.width * size.height === 0 || element.states.has("disabled"))
      return undefined;
    // The size that the theme gives a field is not the author's fault.
    const small = (["width", "height"] as const).filter(
      (axis) => size[axis] < leastTarget - 0.5 && (element.type === "Button" || isAuthored(element, axis)),
    );
    if (small.length === 0) return undefined;
    const what = `${describe(element)} is ${Math.round(size.width)}x${px(size.height)} on screen, which is hard to hit`;
    return [small.length === 2 ? "warning" : "info", `${what}. Make it at least ${leastTarget} px each way.`];
  };
