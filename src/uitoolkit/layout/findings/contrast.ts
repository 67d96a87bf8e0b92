import { describe, type VisualElement } from "../element.js";
import { contains, type Rect } from "../geometry.js";
import { blend, contrast, formatColor, withOpacity } from "../style/colors.js";
import { hasImage, isAuthored, type Rule } from "./shown.js";

/** WCAG's least contrast for large text. */
const leastContrast = 3;

const centre = ({ x, y, width, height }: Rect): Rect => ({ x: x + width / 2, y: y + height / 2, width: 0, height: 0 });

export const lowContrast: Rule = (item, { backdrop }, all) => {
  const { element, ink, opacity } = item;
  const { style, textBlock, states } = element;
  const hasHalo =
    style["text-shadow"] !== "none" ||
    (style["-unity-text-outline-width"] > 0 && style["-unity-text-outline-color"].a > 0);
  if (!ink || hasHalo || states.has("disabled")) return;
  let behind = backdrop;
  const point = centre(ink);
  for (const { element: below, opacity: strength, clip } of all) {
    // Scrolled text lies outside its ancestors' boxes, but is seen against them.
    const isBehind =
      (contains(below, point) && contains(clip, point) && !item.scrolls) ||
      (item.scrolls && isBehindScrolled(below, element, point));
    const color = withOpacity(below.style["background-color"], strength);
    if (isBehind && hasImage(below)) behind = undefined;
    else if (isBehind && color.a > 0) behind = behind || color.a >= 0.9 ? blend(color, behind ?? color) : undefined;
    if (below === element) break;
  }
  const colors = new Set(textBlock?.lines.flatMap(({ letters }) => letters.map(({ format }) => format.color)));
  for (const color of colors) {
    if (!behind || color.a === 0) continue;
    const seen = blend(withOpacity(color, opacity), behind);
    const ratio = contrast(seen, behind);
    if (ratio >= leastContrast) continue;
    const pair = `${formatColor(seen)} on ${formatColor(behind)}, a contrast of ${Math.floor(ratio * 10) / 10}:1`;
    const cure =
      isAuthored(element, "color") || color !== style.color
        ? "Change its color or its background"
        : "It has the theme's color: set color on it";
    return [
      ratio < 2 ? "warning" : "info",
      `The text of ${describe(element)} is ${pair}. ${cure}, to reach ${leastContrast}:1.`,
    ];
  }
  return undefined;
};

function isBehindScrolled(below: VisualElement, text: VisualElement, point: Rect): boolean {
  return contains(below, point) || (below.style["background-color"].a > 0 && text.ancestors().includes(below));
}
