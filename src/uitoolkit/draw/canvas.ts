import { contains, grow, intersect, isEmpty, type Matrix, type Rect, transformRect } from "../layout/geometry.js";
import { type Color, formatColor } from "../layout/style/colors.js";
import { Textures } from "./textures.js";

/** A region that drawing is held to, within the regions around it. */
interface Clip {
  readonly path: string;
  readonly matrix: Matrix;
  /** On the canvas: a rectangle around it, and one wholly inside it. */
  readonly outer: Rect;
  readonly inner: Rect | undefined;
  readonly parent: Clip | undefined;
}

/** Where and how strongly an element draws. */
export interface Pen {
  /** From the element's coordinates to the canvas's pixels. */
  readonly matrix: Matrix;
  readonly opacity: number;
  readonly clip: Clip | undefined;
}

/** Coordinates past this overflow the renderer's integers. */
const farthest = 1e7;

export function numbers(...values: readonly number[]): string {
  return values.map((value) => Math.round(value * 1e5) / 1e5).join(" ");
}

export function paint(kind: "fill" | "stroke", color: Color, opacity: number): string {
  return `${kind}="${formatColor(color)}" ${kind}-opacity="${numbers(color.a * opacity)}"`;
}

/** `inner` is a rectangle that the path surely covers. */
export function clipTo(pen: Pen, path: string, outer: Rect, inner?: Rect): Pen {
  const { matrix, clip: parent } = pen;
  const isUpright = matrix[1] === 0 && matrix[2] === 0;
  const covered = inner && isUpright ? transformRect(matrix, inner) : undefined;
  return { ...pen, clip: { path, matrix, outer: transformRect(matrix, outer), inner: covered, parent } };
}

/**
 * Collects an SVG document as a flat list of shapes. Unity fades each shape by itself, not a group as a whole; and
 * resvg fails on a nested or far-off layer, so shapes carry their own clips and unseen ones are left out.
 * Only numbers and our own strings go in: text arrives as outlines and images as base64.
 */
export class Canvas {
  readonly textures = new Textures();
  readonly #definitions: string[] = [];
  readonly #ids = new Map<unknown, string>();
  readonly #shapes: string[] = [];

  constructor(readonly bounds: Rect) {}

  /** Gives the id of what `markup` defines, which is written once for each key. */
  define(key: unknown, markup: (id: string) => string): string {
    const known = this.#ids.get(key);
    if (known) return known;
    const id = `d${this.#ids.size}`;
    this.#ids.set(key, id);
    this.#definitions.push(markup(id));
    return id;
  }

  /** `area` holds all of the shape, in the pen's coordinates. `filter` is a list of filter primitives. */
  draw(pen: Pen, area: Rect, markup: () => string, filter?: string): void {
    const reach = transformRect(pen.matrix, area);
    let seen = intersect(reach, this.bounds);
    const clips: Clip[] = [];
    for (let clip = pen.clip; clip; clip = clip.parent) {
      seen = intersect(seen, clip.outer);
      if (!clip.inner || !contains(clip.inner, reach)) clips.push(clip);
    }
    if (isEmpty(seen) || !(Math.max(reach.width, reach.height) < farthest)) return;

    let effects = clips.length > 0 ? ` clip-path="url(#${this.#clipPath(clips)})"` : "";
    if (filter) {
      const { x, y, width, height } = intersect(grow(reach, 1), grow(seen, 64));
      const region = `filterUnits="userSpaceOnUse" x="${x}" y="${y}" width="${width}" height="${height}"`;
      const id = this.define(
        {},
        (id) => `<filter id="${id}" ${region} color-interpolation-filters="sRGB">${filter}</filter>`,
      );
      effects += ` filter="url(#${id})"`;
    }
    const shape = `<g transform="matrix(${numbers(...pen.matrix)})">${markup()}</g>`;
    // The shape's own ink may still be far off, so a clear pixel keeps its layer on the canvas.
    const anchor = `<path d="M${numbers(seen.x, seen.y)}h1v1z" fill-opacity="0"/>`;
    this.#shapes.push(effects ? `<g${effects}>${anchor}${shape}</g>` : shape);
  }

  /** `images` defines those that the shapes use. */
  toSvg(images: string): string {
    const size = `width="${this.bounds.width}" height="${this.bounds.height}"`;
    const root = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>`;
    return `${root}<defs>${images}${this.#definitions.join("")}</defs>${this.#shapes.join("")}</svg>`;
  }

  #clipPath(clips: readonly Clip[]): string {
    return clips.reduceRight((outer, { path, matrix }) => {
      const within = outer && ` clip-path="url(#${outer})"`;
      const shape = `<path transform="matrix(${numbers(...matrix)})" d="${path}"/>`;
      return this.define(within + shape, (id) => `<clipPath id="${id}"${within}>${shape}</clipPath>`);
    }, "");
  }
}
