import { describe, type VisualElement } from "../element.js";
import { intersect, isEmpty, overhang, type Rect } from "../geometry.js";
import { sides } from "../style/properties.js";
import {
  type Finding,
  hasBox,
  hasImage,
  innerBounds,
  isAuthored,
  isControl,
  px,
  type Rule,
  type Shown,
} from "./shown.js";

export const zeroSize: Rule = () => (item) => {
  const { element } = item;
  const { layout, style, parent } = element;
  const axis = layout.height <= 0 ? "height" : layout.width <= 0 ? "width" : undefined;
  if (!axis || element.isPart || (parent?.clipInsets && isEmpty(parent.layout))) return undefined;
  const loss = lossOf(item, axis);
  const severity = loss && element.isCustom ? "info" : loss;
  const cure = String(style[axis]).endsWith("%")
    ? `Its ${axis} is a percentage of a parent that has none: give the parent a ${axis} or flex-grow: 1.`
    : `Give it a ${axis}, or flex-grow: 1 in a parent that has room.`;
  return severity && [severity, `${describe(element)} has no ${axis}, so it cannot be seen. ${cure}`];
};

/** Code often fills or sizes an element later, so only what surely loses something is a warning. */
function lossOf({ element, ink }: Shown, axis: "width" | "height"): Finding[0] | undefined {
  const { style, layout, clipInsets, isInteractive } = element;
  const hasContent = !!ink || element.children.some((child) => child.displayed && !child.isPart);
  // One side of zero that is written out is how bars and drawers start.
  if ([style[axis], style[`max-${axis}`]].some((length) => length === 0 || length === "0%")) {
    return isInteractive || ink || (hasBox(element) && layout.width + layout.height <= 0) ? "info" : undefined;
  }
  if (isInteractive || (hasContent && (clipInsets || hasBox(element)))) return "warning";
  if (hasImage(element)) return style.position === "absolute" ? "info" : "warning";
  return hasBox(element) && element.text === undefined ? "info" : undefined;
}

export const offScreen: Rule = ({ panel }) => {
  const reported = new Set<VisualElement>();
  return ({ element, ink, clip, scrolls, isMoved }) => {
    // A plain box may bleed over the edge, so it counts only when none of it is left.
    const isLostBox = hasBox(element) && isEmpty(intersect(element, panel));
    const whole = isControl(element) || isLostBox ? element : ink;
    const box = whole && intersect(whole, clip);
    if (!box || isEmpty(box) || scrolls || isMoved) return undefined;
    const reach = overhang(box, panel);
    const most = Math.max(...reach);
    if (most <= (whole === ink ? 4 : 2) || element.ancestors().some((above) => reported.has(above))) return undefined;
    reported.add(element);
    const edge = `the ${sides[reach.indexOf(most)]} edge of the ${Math.round(panel.width)}x${Math.round(panel.height)} panel`;
    const isGone = isEmpty(intersect(box, panel));
    const where = isGone ? `is off screen, past ${edge}` : `reaches ${px(most)} past ${edge}`;
    return [element, ...element.ancestors()].some(isPulledOut) && isGone
      ? ["info", `${describe(element)} ${where}. Unless code slides it in, remove the negative offset.`]
      : ["warning", `${describe(element)} ${where}. Make the content fit, or put it in a ScrollView.`];
  };
};

function isPulledOut({ style }: VisualElement): boolean {
  return sides.some((side) => String(style[side]).startsWith("-"));
}

export const clippedText: Rule = () => (item) => {
  const { element, ink } = item;
  const isTyped = element.classes.includes("unity-text-element--inner-input-field-component");
  if (!ink || isTyped || element.textBlock?.isElided || isEmpty(element)) return undefined;
  for (const { holder, box, verb, severity } of holdersOf(item, ink)) {
    const [top, right, bottom, left] = overhang(ink, box);
    const [across, down] = [Math.max(0, left) + Math.max(0, right), Math.max(top, bottom)];
    const what = `The text of ${describe(element)} ${verb} ${holder.owner === element.owner ? "its own box" : describe(holder)}`;
    // Our font is not quite Unity's, and a line's box is taller than its letters.
    if (across > 2 + ink.width * 0.04) {
      return [
        severity,
        `${what}, ${px(across)} too wide. Widen it, or set white-space: normal or a smaller font-size.`,
      ];
    }
    if (down > 1 + element.style["font-size"] * 0.35) {
      return [severity, `${what}, ${px(down)} too tall. Make it taller, or set a smaller font-size.`];
    }
  }
  return undefined;
};

interface Holder {
  readonly holder: VisualElement;
  readonly box: Rect;
  readonly verb: string;
  readonly severity: Finding[0];
}

/** The boxes that an element's text should stay in, the one that matters most first. */
function* holdersOf({ element, clip, clipper, isMoved }: Shown, ink: Rect): Generator<Holder> {
  const cuts = { verb: "is cut off by", severity: "warning" } as const;
  if (element.clipInsets) yield { holder: element, box: innerBounds(element), ...cuts };
  if (isMoved) return;
  // What is wholly hidden, as the next page of a carousel is, was probably meant to be.
  if (clipper && !isEmpty(intersect(ink, clip))) yield { holder: clipper, box: clip, ...cuts };
  const parent = element.style.position === "relative" ? element.parent : undefined;
  const painted = [element, parent].find((holder) => holder && hasBox(holder) && !isEmpty(holder));
  if (painted) yield { holder: painted, box: painted, verb: "spills out of", severity: "warning" };
  if (isAuthored(element, "width") || isAuthored(element, "height")) {
    yield { holder: element, box: element, verb: "spills out of", severity: "info" };
  }
}
