import { describe } from "../element.js";
import { centreOf, contains } from "../geometry.js";
import { blend, type Color, contrast, formatColor, withOpacity } from "../style/colors.js";
import { indexByHeight } from "./nearby.js";
import { hasImage, isAuthored, type Rule, type Shown } from "./shown.js";

/** WCAG's least contrast for large text. Many a chosen palette is just under it, so only far under is a warning. */
const leastContrast = 3;
const unreadable = 2;
const nearlyOpaque = 0.9;

export const lowContrast: Rule = ({ backdrop }, all) => {
  const painted = all.filter(({ element }) => hasImage(element) || element.style["background-color"].a > 0);
  const near = indexByHeight(painted, ({ element }) => element);
  const byElement = new Map(painted.map((item) => [item.element, item]));
  return (item) => {
    const { element, ink, opacity } = item;
    const { style, textBlock, states } = element;
    const hasOutline = style["-unity-text-outline-width"] > 0 && style["-unity-text-outline-color"].a > 0;
    if (!ink || hasOutline || style["text-shadow"] !== "none" || states.has("disabled")) return undefined;
    const centre = centreOf(ink);
    const under = near(centre).filter(
      (other) => other.order <= item.order && contains(other.element, centre) && contains(other.clip, centre),
    );
    // Text further down a ScrollView lies outside its ancestors' boxes, but will be seen against them.
    const ancestors = item.scrolls ? element.ancestors().flatMap((above) => byElement.get(above) ?? []) : [];
    const behind = colorOf(
      [...new Set([...under, ...ancestors])].sort((a, b) => a.order - b.order),
      backdrop,
    );
    for (const color of new Set(textBlock?.lines.flatMap(({ letters }) => letters.map(({ format }) => format.color)))) {
      if (!behind || color.a === 0) continue;
      const seen = blend(withOpacity(color, opacity), behind);
      const ratio = contrast(seen, behind);
      if (ratio >= leastContrast) continue;
      const pair = `${formatColor(seen)} on ${formatColor(behind)}, a contrast of ${Math.floor(ratio * 10) / 10}:1`;
      const isOwn = isAuthored(element, "color") || color !== style.color;
      const target = element.isPart ? `its .${element.classes.at(-1)}` : "it";
      const cure = isOwn ? "Change its color or its background" : `It has the theme's color: set color on ${target}`;
      const message = `The text of ${describe(element)} is ${pair}. ${cure}, to reach ${leastContrast}:1.`;
      return [ratio < unreadable ? "warning" : "info", message];
    }
    return undefined;
  };
};

/** Unknown where an image or the scene shows through. */
function colorOf(layers: readonly Shown[], backdrop: Color | undefined): Color | undefined {
  let behind = backdrop;
  for (const { element, opacity } of layers) {
    const color = withOpacity(element.style["background-color"], opacity);
    const below = behind ?? (color.a >= nearlyOpaque ? color : undefined);
    behind = below && !hasImage(element) ? blend(color, below) : undefined;
  }
  return behind;
}
