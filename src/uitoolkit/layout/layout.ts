import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import { loadYoga } from "yoga-layout/load";
import { InputError } from "../../errors.js";
import type { VisualElement } from "./element.js";
import { type Measure, runFlexbox } from "./flexbox.js";
import { identity, type Matrix, multiply, type Size, transformRect, translation } from "./geometry.js";
import type { Pictures } from "./pictures.js";
import type { Style } from "./style/properties.js";
import { pixels } from "./style/values.js";
import { fitText } from "./text/fit.js";
import type { Fonts } from "./text/fonts.js";
import { Paragraphs } from "./text/lines.js";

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
  for (const element of elements) {
    // An empty Label takes no room, but an empty button or input is one line high.
    if (element.text || (element.text === "" && element.type !== "Label"))
      texts.set(element, new Paragraphs(element, fonts));
    element.picture = pictures.load(element.style["--unity-image"]);
  }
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
  withinTimeLimit(panel.file, 5000 + 2 * elements.length, () => {
    for (let pass = 0; changed && pass < mostPasses; pass++) {
      changed = false;
      runFlexbox(yoga, panel, size, scale, measureOf);
      for (const element of elements) if (element.displayed) element.onLayout?.(restyle);
    }
  });

  for (const element of elements) {
    element.matrix = multiply(element.parent?.matrix ?? identity, localMatrix(element));
    Object.assign(element, transformRect(element.matrix, element.borderBox));
    // Loaded now, so that what cannot be drawn is known without drawing.
    if (element.displayed) pictures.load(element.style["background-image"]);
    const text = element.displayed && texts.get(element);
    if (text) element.textBlock = fitText(element, text, fonts, scale);
  }
}

/** Yoga's time doubles every few levels for some nestings of flexible boxes, and no count of elements foretells it. */
function withinTimeLimit(file: string, milliseconds: number, work: () => void): void {
  try {
    runInNewContext("work()", { work }, { timeout: milliseconds });
  } catch (error) {
    if (Object(error).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new InputError(`${file} takes too long to lay out. Nest its flexible elements less deeply.`);
  }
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
