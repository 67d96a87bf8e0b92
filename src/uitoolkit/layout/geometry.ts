export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

export type Edges = readonly [top: number, right: number, bottom: number, left: number];

/** An affine transform, in SVG's order. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number];

export const identity: Matrix = [1, 0, 0, 1, 0, 0];
export const noEdges: Edges = [0, 0, 0, 0];
export const emptyRect: Rect = { x: 0, y: 0, width: 0, height: 0 };

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

/** The last matrix applies first. */
export function multiply(...matrices: Matrix[]): Matrix {
  return matrices.reduce(([a, b, c, d, x, y], [e, f, g, h, u, v]) => [
    a * e + c * f,
    b * e + d * f,
    a * g + c * h,
    b * g + d * h,
    a * u + c * v + x,
    b * u + d * v + y,
  ]);
}

/** The smallest upright rectangle around a transformed one. */
export function transformRect([a, b, c, d, x, y]: Matrix, rect: Rect): Rect {
  return {
    x: a * rect.x + c * rect.y + x + Math.min(0, a * rect.width) + Math.min(0, c * rect.height),
    y: b * rect.x + d * rect.y + y + Math.min(0, b * rect.width) + Math.min(0, d * rect.height),
    width: Math.abs(a * rect.width) + Math.abs(c * rect.height),
    height: Math.abs(b * rect.width) + Math.abs(d * rect.height),
  };
}

export function inset(rect: Rect, [top, right, bottom, left]: Edges): Rect {
  return {
    x: rect.x + left,
    y: rect.y + top,
    width: Math.max(0, rect.width - left - right),
    height: Math.max(0, rect.height - top - bottom),
  };
}

export function grow(rect: Rect, by: number): Rect {
  return inset(rect, [-by, -by, -by, -by]);
}

export function intersect(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

export function union(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export function centreOf({ x, y, width, height }: Rect): Rect {
  return { x: x + width / 2, y: y + height / 2, width: 0, height: 0 };
}

export function isEmpty({ width, height }: Size): boolean {
  return !(width > 0 && height > 0);
}

/** How far `inner` reaches past each edge of `outer`; negative where it stays inside. */
export function overhang(inner: Rect, outer: Rect): Edges {
  return [
    outer.y - inner.y,
    inner.x + inner.width - outer.x - outer.width,
    inner.y + inner.height - outer.y - outer.height,
    outer.x - inner.x,
  ];
}

export function contains(outer: Rect, inner: Rect): boolean {
  const slack = 0.001;
  return (
    inner.y >= outer.y - slack &&
    inner.y + inner.height <= outer.y + outer.height + slack &&
    inner.x >= outer.x - slack &&
    inner.x + inner.width <= outer.x + outer.width + slack
  );
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Percentages and scales multiply from level to level, and would end as infinity or as no number. */
export function finite(value: number): number {
  return clamp(value, -1e9, 1e9) || 0;
}
