import { isDeepStrictEqual } from "node:util";
import { loadYoga } from "yoga-layout/load";
import type { VisualElement } from "./element.js";
import { type Measure, runFlexbox } from "./flexbox.js";
import { finite, identity, type Matrix, multiply, type Size, transformRect, translation } from "./geometry.js";
import type { Pictures } from "./pictures.js";
import type { Style } from "./style/properties.js";
import { pixels } from "./style/values.js";
import { fitText } from "./text/fit.js";
import type { Fonts } from "./text/fonts.js";
import { Paragraphs } from "./text/lines.js";
import { withinTimeLimit } from "./time-limit.js";

/** A scroll bar appears, the content wraps anew, the other bar appears, and their handles are sized. */
const mostPasses = 5;

/** Gives each styled element its box, its transform and its lines of text. `size` is in panel units. */
export async function layOut(
  panel: VisualElement,
  size: Size,
  scale: number,
  fonts: Fonts,
  pictures: Pictures,
): Promise<void> {
  const elements = [panel, ...panel.descendants()];
  const texts = new Map<VisualElement, Paragraphs>();
  // An empty Label takes no room, but an empty button or input is one line high.
  const written = elements.filter(({ text, type }) => text || (text === "" && type !== "Label"));
  // The project's files are read before the time limit starts.
  for (const { style } of written) fonts.named(style);
  for (const element of elements) element.picture = pictures.load(element.style["--unity-image"]);

  const measureOf = (element: VisualElement): Measure | undefined => {
    const [text, { picture }] = [texts.get(element), element];
    return text ? (width) => text.measure(width) : picture && (() => picture.area);
  };

  let changed = true;
  const restyle = (element: VisualElement, style: Partial<Style>): void => {
    const next = { ...element.style, ...style };
    changed ||= !isDeepStrictEqual(next, element.style);
    element.style = next;
  };
  // An engine of its own takes its nodes with it, even when it is stopped midway.
  const yoga = await loadYoga();
  withinTimeLimit(panel, "lay out", () => {
    for (const element of written) texts.set(element, new Paragraphs(element, fonts));
    for (let pass = 0; changed && pass < mostPasses; pass++) {
      changed = false;
      runFlexbox(yoga, panel, size, scale, measureOf);
      for (const element of elements) if (element.displayed) element.onLayout?.(restyle);
    }
    for (const [element, text] of texts)
      if (element.displayed) element.textBlock = fitText(element, text, fonts, scale);
  });

  for (const element of elements) {
    element.matrix = bounded(multiply(element.parent?.matrix ?? identity, localMatrix(element)));
    Object.assign(element, transformRect(element.matrix, element.borderBox));
    // Loaded now, so that what cannot be drawn is known without drawing.
    if (element.displayed) pictures.load(element.style["background-image"]);
  }
}

function bounded([a, b, c, d, x, y]: Matrix): Matrix {
  return [finite(a), finite(b), finite(c), finite(d), finite(x), finite(y)];
}

function localMatrix({ layout, style, displayed }: VisualElement): Matrix {
  if (!displayed) return translation(layout.x, layout.y);
  const { width, height } = layout;
  const [originX, originY] = [
    pixels(style["transform-origin"][0], width),
    pixels(style["transform-origin"][1], height),
  ];
  const angle = (style.rotate * Math.PI) / 180;
  return multiply(
    translation(layout.x + pixels(style.translate[0], width), layout.y + pixels(style.translate[1], height)),
    translation(originX, originY),
    [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0],
    [style.scale[0], 0, 0, style.scale[1], 0, 0],
    translation(-originX, -originY),
  );
}
