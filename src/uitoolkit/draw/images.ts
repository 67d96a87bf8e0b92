import type { VisualElement } from "../layout/element.js";
import { type Edges, isEmpty, noEdges, type Rect, type Size } from "../layout/geometry.js";
import type { Picture } from "../layout/pictures.js";
import { type Color, withOpacity } from "../layout/style/colors.js";
import type { Style } from "../layout/style/properties.js";
import { type Placement, pixels } from "../layout/style/values.js";
import { clipInside } from "./box.js";
import { type Canvas, clipTo, numbers, type Pen, paint } from "./canvas.js";

type Stretch = readonly [start: number, length: number];

const imageSizes = {
  "scale-to-fit": "contain",
  "scale-and-crop": "cover",
  "stretch-to-fill": ["100%", "100%"],
} as const;
const centred: Placement = { share: 0.5, offset: 0 };

const rectPath = ({ x, y, width, height }: Rect): string =>
  `M${numbers(x, y)}h${numbers(width)}v${numbers(height)}h${numbers(-width)}Z`;

export function drawBackground(canvas: Canvas, outer: Pen, element: VisualElement, picture: Picture): void {
  const { style, borderBox: box } = element;
  const pen = clipInside(outer, element, noEdges);
  const tint = style["-unity-background-image-tint-color"];
  const written: Edges = [
    style["-unity-slice-top"],
    style["-unity-slice-right"],
    style["-unity-slice-bottom"],
    style["-unity-slice-left"],
  ];
  const slices = written.some((slice) => slice > 0) ? written : picture.slices;
  if (picture.content.kind === "unknown") drawPlaceholder(canvas, pen, box);
  else if (slices.some((slice) => slice > 0)) {
    const scale = style["-unity-slice-scale"] * picture.sliceScale;
    const { area } = picture;
    const columns = slice([area.x, area.width], box.width, slices[3], slices[1], scale, pen.matrix[0]);
    for (const [[fromY, fromHeight], [y, height]] of slice(
      [area.y, area.height],
      box.height,
      slices[0],
      slices[2],
      scale,
      pen.matrix[3],
    )) {
      for (const [[fromX, fromWidth], [x, width]] of columns) {
        const from = { x: fromX, y: fromY, width: fromWidth, height: fromHeight };
        blit(canvas, pen, { ...picture, area: from }, { x, y, width, height }, tint);
      }
    }
  } else {
    const size = sizeIn(box, picture.area, style["background-size"]);
    const across = tile(box.width, size.width, style["background-position-x"], style["background-repeat"][0]);
    const down = tile(box.height, size.height, style["background-position-y"], style["background-repeat"][1]);
    const first = { x: across.start, y: down.start, width: across.length, height: down.length };
    if (across.period || down.period) drawTiles(canvas, pen, picture, first, across.period, down.period, box, tint);
    else blit(canvas, pen, picture, first, tint);
  }
}

/** Draws what an Image control shows. */
export function drawImage(
  canvas: Canvas,
  outer: Pen,
  { style, contentBox: box }: VisualElement,
  picture: Picture,
): void {
  const pen = clipTo(outer, rectPath(box), box, box);
  const { width, height } = sizeIn(box, picture.area, imageSizes[style["--unity-image-size"]]);
  const [x, y] = [box.x + place(box.width, width, centred), box.y + place(box.height, height, centred)];
  if (picture.content.kind === "unknown") drawPlaceholder(canvas, pen, box);
  else blit(canvas, pen, picture, { x, y, width, height }, style["--unity-image-tint-color"]);
}

function sizeIn(box: Size, image: Size, size: Style["background-size"]): Size {
  const scaled = (scale: number): Size => ({ width: image.width * scale, height: image.height * scale });
  if (typeof size === "string") {
    return scaled((size === "cover" ? Math.max : Math.min)(box.width / image.width, box.height / image.height));
  }
  const [width, height] = [pixels(size[0], box.width), pixels(size[1], box.height)];
  if (size[0] === "auto") return scaled(size[1] === "auto" ? 1 : height / image.height);
  return size[1] === "auto" ? scaled(width / image.width) : { width, height };
}

function place(room: number, length: number, { share, offset }: Placement): number {
  return (room - length) * share + pixels(offset, room - length) * (share === 1 ? -1 : 1);
}

/** The first tile on one axis, and the distance to the next if it repeats. */
function tile(
  room: number,
  length: number,
  position: Placement,
  repeat: Style["background-repeat"][0],
): { start: number; length: number; period?: number } {
  if (repeat === "round") {
    const fitted = room / Math.max(1, Math.round(room / length));
    return { start: 0, length: fitted, period: fitted };
  }
  const count = Math.floor(room / length);
  if (repeat === "space" && count > 1) return { start: 0, length, period: (room - length) / (count - 1) };
  return { start: place(room, length, position), length, period: repeat === "repeat" ? length : undefined };
}

/** The three slices of one axis, each as a stretch of the image and of the box. They meet on whole pixels. */
function slice(
  [start, length]: Stretch,
  room: number,
  first: number,
  last: number,
  scale: number,
  zoom: number,
): [Stretch, Stretch][] {
  const fit = Math.min(1, length / (first + last));
  const [head, tail] = [Math.max(0, first * fit), Math.max(0, last * fit)];
  const drawn = Math.min(scale, room / (head + tail));
  const snap = (value: number): number => Math.round(value * zoom) / zoom || value;
  const [from, to] = [snap(head * drawn), snap(room - tail * drawn)];
  // Where the borders leave no middle, the pixel between them is stretched.
  const middle: Stretch = length - head - tail < 1 ? [start + head - 0.5, 1] : [start + head, length - head - tail];
  return [
    [
      [start, head],
      [0, from],
    ],
    [middle, [from, to - from]],
    [
      [start + length - tail, tail],
      [to, room - to],
    ],
  ];
}

function blit(canvas: Canvas, pen: Pen, picture: Picture, to: Rect, tint: Color): void {
  if (isEmpty(to) || isEmpty(picture.area)) return;
  canvas.draw(pen, to, () => stamp(canvas, pen, picture, to, tint));
}

function drawTiles(
  canvas: Canvas,
  pen: Pen,
  picture: Picture,
  first: Rect,
  periodX: number | undefined,
  periodY: number | undefined,
  box: Rect,
  tint: Color,
): void {
  // The renderer keeps a whole tile in memory, so one that is far larger than the canvas is drawn once.
  const zoom = Math.max(...pen.matrix.slice(0, 4).map(Math.abs));
  const [width, height] = [periodX ?? first.width, periodY ?? first.height];
  if (!(Math.max(width, height) * zoom < 4096)) {
    blit(canvas, pen, picture, first, tint);
    return;
  }
  const area = {
    ...(periodX ? { x: box.x, width: box.width } : { x: first.x, width }),
    ...(periodY ? { y: box.y, height: box.height } : { y: first.y, height }),
  };
  const markup = (): string => {
    const cell = `x="${numbers(first.x)}" y="${numbers(first.y)}" width="${numbers(width)}" height="${numbers(height)}"`;
    const content = stamp(canvas, pen, picture, { ...first, x: 0, y: 0 }, tint);
    const id = canvas.define(
      cell + content,
      (id) => `<pattern id="${id}" patternUnits="userSpaceOnUse" ${cell}>${content}</pattern>`,
    );
    return `<path d="${rectPath(area)}" fill="url(#${id})"/>`;
  };
  canvas.draw(pen, area, markup);
}

function stamp(canvas: Canvas, { matrix, opacity }: Pen, { content, area }: Picture, to: Rect, tint: Color): string {
  const from = (side: number): string =>
    `transform="matrix(${numbers(to.width / side, 0, 0, to.height / side, to.x, to.y)})"`;
  if (content.kind === "unknown") return "";
  if (content.kind === "icon") {
    return `<path ${from(content.size)} d="${content.path}" fill-rule="evenodd" ${paint("fill", tint, opacity)}/>`;
  }
  const size = {
    width: to.width * Math.hypot(matrix[0], matrix[1]),
    height: to.height * Math.hypot(matrix[2], matrix[3]),
  };
  return `<use ${from(1)} href="#${canvas.textures.idOf(content, area, size, withOpacity(tint, opacity))}"/>`;
}

/** A faint crossed box, the usual sign for an image that goes here. */
function drawPlaceholder(canvas: Canvas, pen: Pen, box: Rect): void {
  const grey = { r: 160, g: 160, b: 160, a: 1 };
  const cross = `M${numbers(box.x, box.y)}l${numbers(box.width, box.height)}m${numbers(-box.width, 0)}l${numbers(box.width, -box.height)}`;
  const style = `${paint("fill", grey, 0.2 * pen.opacity)} ${paint("stroke", grey, 0.5 * pen.opacity)}`;
  canvas.draw(pen, box, () => `<path d="${rectPath(box)}${cross}" ${style}/>`);
}
