import { InputError } from "../../errors.js";
import type { VisualElement } from "../layout/element.js";
import { clamp, identity, multiply, type Size } from "../layout/geometry.js";
import type { Pictures } from "../layout/pictures.js";
import type { Color } from "../layout/style/colors.js";
import { withinTimeLimit } from "../layout/time-limit.js";
import { clipInside, drawBorder, fillBox } from "./box.js";
import { Canvas, type Pen, paint } from "./canvas.js";
import { drawBackground, drawImage } from "./images.js";
import { drawText } from "./text.js";
import type { Render } from "./textures.js";

interface Scene {
  readonly panel: VisualElement;
  readonly pictures: Pictures;
  readonly backdrop: Color;
}

/** Draws a panel that has been laid out. `zoom` is pixels to one panel unit. */
function drawShapes({ panel, pictures, backdrop }: Scene, size: Size, zoom: number): Canvas {
  const canvas = new Canvas({ x: 0, y: 0, ...size });
  const start: Pen = { matrix: identity, opacity: 1, clip: undefined };
  canvas.draw(start, canvas.bounds, () => `<rect width="100%" height="100%" ${paint("fill", backdrop, 1)}/>`);

  const visit = (element: VisualElement, outer: Pen): void => {
    const { style, clipInsets, picture, textBlock } = element;
    const opacity = outer.opacity * clamp(style.opacity, 0, 1);
    if (!element.displayed || opacity === 0) return;
    const pen = { matrix: multiply([zoom, 0, 0, zoom, 0, 0], element.matrix), opacity, clip: outer.clip };
    const inside = clipInsets ? clipInside(pen, element, clipInsets) : pen;
    if (style.visibility === "visible") {
      const background = pictures.load(style["background-image"]);
      fillBox(canvas, pen, element, style["background-color"]);
      if (background) drawBackground(canvas, pen, element, background);
      drawBorder(canvas, pen, element);
      if (picture) drawImage(canvas, inside, element, picture);
      if (textBlock) drawText(canvas, inside, element, textBlock);
    }
    for (const child of element.children) visit(child, inside);
  };
  visit(panel, start);
  return canvas;
}

export async function drawPng(scene: Scene, size: Size, zoom: number, render: Render): Promise<Uint8Array> {
  const { panel, pictures } = scene;
  const canvas = withinTimeLimit(panel, "draw", () => drawShapes(scene, size, zoom));
  const images = await canvas.textures.define(render, (raster) => pictures.noteUndrawable(raster));
  const png = await render(canvas.toSvg(images), "png");
  if (png) return png;
  throw new InputError(`The renderer gave up on ${panel.file}. Preview a smaller part of it, or at a smaller size.`);
}
