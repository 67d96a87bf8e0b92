import { describe } from "../element.js";
import { intersect, isEmpty, overhang, type Rect } from "../geometry.js";
import { sides } from "../style/properties.js";
import { hasBox, hasImage, innerBounds, isControl, px, type Rule } from "./shown.js";

export const zeroSize: Rule = ({ element }) => {
  const { layout, style, parent } = element;
  const axis = layout.height <= 0 ? "height" : layout.width <= 0 ? "width" : undefined;
  if (!axis || element.isPart || (parent && parent.layout[axis] <= 0 && parent.style.overflow !== "visible")) return;
  // A size of zero that is written out is how bars and drawers start.
  if ([style[axis], style[`max-${axis}`]].some((length) => length === 0 || length === "0%")) return;
  const hasChildren = element.children.some((child) => child.displayed && !child.isPart);
  const isLost =
    element.isInteractive || hasImage(element) || (hasChildren && (style.overflow !== "visible" || hasBox(element)));
  // Code often fills an empty box or label later.
  if (!isLost && !(hasBox(element) && element.text === undefined)) return;
  const cure = String(style[axis]).endsWith("%")
    ? `Its ${axis} is a percentage of a parent that has none: give the parent a ${axis} or flex-grow: 1.`
    : `Give it a ${axis}, or flex-grow: 1 in a parent that has room.`;
  return [isLost ? "warning" : "info", `${describe(element)} has no ${axis}, so it cannot be seen. ${cure}`];
};

export const offScreen: Rule = ({ element, ink, clip, scrolls, isMoved }, { panel }) => {
  const box = isControl(element) ? element : ink;
  if (!box || isEmpty(intersect(box, clip)) || scrolls || isMoved) return;
  const reach = overhang(intersect(box, clip), panel);
  const most = Math.max(...reach);
  if (most <= (isControl(element) ? 2 : 4)) return;
  const how = isEmpty(intersect(box, panel)) ? "is wholly off screen, and reaches" : "reaches";
  const edge = `the ${sides[reach.indexOf(most)]} edge of the ${Math.round(panel.width)}x${Math.round(panel.height)} panel`;
  return [
    "warning",
    `${describe(element)} ${how} ${px(most)} past ${edge}. Make the content fit, or put it in a ScrollView.`,
  ];
};

export const clippedText: Rule = ({ element, ink, clip, clipper, scrolls, isMoved }) => {
  const isTyped = element.classes.includes("unity-text-element--inner-input-field-component");
  if (!ink || isTyped || element.textBlock?.isElided || isEmpty(element)) return;
  // Our font is not quite Unity's, and a line's box is taller than its letters.
  const { "font-size": size } = element.style;
  const excess = (box: Rect, checksHeight = true): { amount: number; cure: string } | undefined => {
    const [top, right, bottom, left] = overhang(ink, box);
    const [across, down] = [Math.max(0, left) + Math.max(0, right), Math.max(top, bottom)];
    if (across > 2 + ink.width * 0.04)
      return { amount: across, cure: "Widen it, or set white-space: normal or a smaller font-size." };
    return checksHeight && down > 1 + size * 0.35
      ? { amount: down, cure: "Make it taller, or set a smaller font-size." }
      : undefined;
  };
  const own = element.clipInsets ? excess(innerBounds(element)) : undefined;
  // What is wholly hidden, as the next page of a carousel is, was probably meant to be.
  const byAncestor = clipper && !isMoved && !isEmpty(intersect(ink, clip)) ? excess(clip) : undefined;
  const [cut, cutter] = own ? [own, element] : [byAncestor, clipper];
  const subject = `The text of ${describe(element)}`;
  if (cut && cutter) {
    const by = cutter.owner === element.owner ? "its own box" : describe(cutter);
    return ["warning", `${subject} is cut off by ${px(cut.amount)} by ${by}. ${cut.cure}`];
  }
  const holder = element.style.position === "absolute" ? [] : [element.parent];
  const box = [element, ...holder].find((candidate) => candidate && hasBox(candidate));
  const spill = box && !isEmpty(box) && !isMoved && excess(box, box === element || !scrolls);
  return spill
    ? [
        "warning",
        `${subject} spills ${px(spill.amount)} out of ${box === element ? "its box" : describe(box)}. ${spill.cure}`,
      ]
    : undefined;
};
