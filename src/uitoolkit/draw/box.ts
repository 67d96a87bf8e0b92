import type { VisualElement } from "../layout/element.js";
import { clamp, type Edges, inset, noEdges, type Rect } from "../layout/geometry.js";
import { type Color, formatColor } from "../layout/style/colors.js";
import { type corners, sides } from "../layout/style/properties.js";
import { type Pair, pixels } from "../layout/style/values.js";
import { type Canvas, clipTo, numbers, type Pen, paint } from "./canvas.js";

/** An element's outline, `insets` inside its edges. */
interface Outline {
  readonly rect: Rect;
  readonly path: string;
  /** A rectangle that the round corners do not cut. */
  readonly core: Rect;
}

function outlineOf({ borderBox, style }: VisualElement, insets: Edges): Outline {
  const rect = inset(borderBox, insets);
  const [top, right, bottom, left] = insets;
  // Unlike a browser, Unity limits each axis by itself, so a huge radius makes an ellipse and not a pill.
  const radius = (corner: (typeof corners)[number], insetX: number, insetY: number): Pair<number> => {
    const along = (size: number, less: number, room: number): number =>
      clamp(Math.min(pixels(style[`border-${corner}-radius`], size), size / 2) - less, 0, room / 2);
    const [x, y] = [along(borderBox.width, insetX, rect.width), along(borderBox.height, insetY, rect.height)];
    return x > 0 && y > 0 ? [x, y] : [0, 0];
  };
  const [a, b] = [radius("top-left", left, top), radius("top-right", right, top)];
  const [c, d] = [radius("bottom-right", right, bottom), radius("bottom-left", left, bottom)];
  const arc = ([x, y]: Pair<number>, endX: number, endY: number): string =>
    x ? `A${numbers(x, y, 0, 0, 1, endX, endY)}` : "";
  const [x0, y0, x1, y1] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height];
  const path = [
    `M${numbers(x0 + a[0], y0)}H${numbers(x1 - b[0])}${arc(b, x1, y0 + b[1])}`,
    `V${numbers(y1 - c[1])}${arc(c, x1 - c[0], y1)}H${numbers(x0 + d[0])}${arc(d, x0, y1 - d[1])}`,
    `V${numbers(y0 + a[1])}${arc(a, x0 + a[0], y0)}Z`,
  ].join("");
  const cut = Math.max(...a, ...b, ...c, ...d) * (1 - Math.SQRT1_2);
  return { rect, path, core: inset(rect, [cut, cut, cut, cut]) };
}

export function clipInside(pen: Pen, element: VisualElement, insets: Edges): Pen {
  const { path, rect, core } = outlineOf(element, insets);
  return clipTo(pen, path, rect, core);
}

export function fillBox(canvas: Canvas, pen: Pen, element: VisualElement, color: Color): void {
  if (color.a === 0) return;
  // Under an opaque border, the fill's soft edge would show as a fringe around the corners.
  const hidden = (side: (typeof sides)[number], width: number): number =>
    element.style[`border-${side}-color`].a === 1 ? Math.min(width / 2, 1) : 0;
  const [top, right, bottom, left] = element.border;
  const insets: Edges = [hidden("top", top), hidden("right", right), hidden("bottom", bottom), hidden("left", left)];
  const { rect, path } = outlineOf(element, insets);
  canvas.draw(pen, rect, () => `<path d="${path}" ${paint("fill", color, pen.opacity)}/>`);
}

export function drawBorder(canvas: Canvas, pen: Pen, element: VisualElement): void {
  const { style, border, borderBox } = element;
  const drawn = sides.flatMap((side, index) => (border[index] ? { index, color: style[`border-${side}-color`] } : []));
  if (!drawn.some(({ color }) => color.a > 0)) return;
  const ring = outlineOf(element, noEdges).path + outlineOf(element, border).path;
  const wedges = wedgesOf(borderBox, border);
  // Sides of one colour are drawn together, so that no seam shows between them.
  const byColor = new Map<string, { color: Color; wedges: string }>();
  for (const { index, color } of drawn) {
    const key = formatColor(color) + color.a;
    byColor.set(key, { color, wedges: `${byColor.get(key)?.wedges ?? ""}${wedges[index]}` });
  }
  for (const { color, wedges } of byColor.values()) {
    const sidePen = byColor.size > 1 ? clipTo(pen, wedges, borderBox) : pen;
    canvas.draw(
      sidePen,
      borderBox,
      () => `<path d="${ring}" fill-rule="evenodd" ${paint("fill", color, pen.opacity)}/>`,
    );
  }
}

/** The part of the box that belongs to each side: the mitres, carried on inwards until they meet. */
function wedgesOf({ width, height }: Rect, [top, right, bottom, left]: Edges): string[] {
  const depth = Math.min(width / (left + right), height / (top + bottom));
  const [x0, y0, x1, y1] = [left * depth, top * depth, width - right * depth, height - bottom * depth];
  return [
    [0, 0, width, 0, x1, y0, x0, y0],
    [width, 0, width, height, x1, y1, x1, y0],
    [width, height, 0, height, x0, y1, x1, y1],
    [0, height, 0, 0, x0, y0, x0, y1],
  ].map((points) => `M${numbers(...points)}Z`);
}
