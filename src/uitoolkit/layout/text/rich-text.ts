import { type Color, hexColor, namedColors } from "../../uss/colors.js";
import { clamp } from "../geometry.js";

export interface Format {
  readonly size: number;
  readonly color: Color;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline?: boolean;
  readonly strikethrough?: boolean;
  readonly highlight?: Color;
  /** Pixels above the baseline. */
  readonly rise?: number;
  /** Pixels after each character. */
  readonly spacing?: number;
  readonly letterCase?: "upper" | "lower";
  readonly noBreak?: boolean;
  /** The share of a line's spare room that goes to its left. */
  readonly align?: number;
}

export interface Run {
  readonly text: string;
  readonly format: Format;
}

/** Gives `undefined` for a value that the tag does not take. Unity then shows the tag as text. */
type Tag = (value: string, current: Format, base: Format) => Partial<Format> | undefined;

/** Where rich text's colour names differ from those of USS. */
const textColors = new Map(Object.entries({ green: "00ff00", orange: "ff8000", purple: "a020f0" }));
export const alignments = new Map(Object.entries({ left: 0, center: 0.5, right: 1, justified: 0, flush: 0 }));

function colorOf(value: string): Color | undefined {
  return hexColor(value.startsWith("#") ? value.slice(1) : (textColors.get(value) ?? "")) ?? namedColors.get(value);
}

function distance(value: string, size: number): number | undefined {
  const [, amount, unit] = /^([+-]?\d*\.?\d+)(px|em|%)?$/.exec(value) ?? [];
  if (!amount) return undefined;
  const length = unit === "%" ? (Number(amount) * size) / 100 : Number(amount) * (unit === "em" ? size : 1);
  return clamp(length, -2000, 2000);
}

function given<T>(value: T | undefined, format: (value: T) => Partial<Format>): Partial<Format> | undefined {
  return value === undefined ? undefined : format(value);
}

/** Tags that Unity reads, and that change nothing in our picture. */
const ignored =
  "link font gradient indent line-height line-indent margin margin-left margin-right mspace pos rotate space sprite style width";

const tags = new Map<string, Tag>(
  Object.entries({
    ...Object.fromEntries(ignored.split(" ").map((name) => [name, () => ({})])),
    b: () => ({ bold: true }),
    i: () => ({ italic: true }),
    u: () => ({ underline: true }),
    s: () => ({ strikethrough: true }),
    a: () => ({ underline: true, color: { r: 76, g: 126, b: 255, a: 1 } }),
    nobr: () => ({ noBreak: true }),
    uppercase: () => ({ letterCase: "upper" }),
    allcaps: () => ({ letterCase: "upper" }),
    lowercase: () => ({ letterCase: "lower" }),
    smallcaps: (_, { size }) => ({ letterCase: "upper", size: size * 0.8 }),
    sup: (_, { size }) => ({ size: size / 2, rise: size * 0.45 }),
    sub: (_, { size }) => ({ size: size / 2, rise: size * -0.12 }),
    "font-weight": (value) => ({ bold: Number(value) >= 600 }),
    color: (value) => given(colorOf(value), (color) => ({ color })),
    alpha: (value, { color }) => given(hexColor(`000000${value.slice(1)}`), ({ a }) => ({ color: { ...color, a } })),
    mark: (value) => ({ highlight: colorOf(value) ?? { r: 255, g: 255, b: 0, a: 0.25 } }),
    align: (value) => given(alignments.get(value), (align) => ({ align })),
    cspace: (value, { size }) => given(distance(value, size), (spacing) => ({ spacing })),
    voffset: (value, { size }) => given(distance(value, size), (rise) => ({ rise })),
    size: (value, _, base) =>
      given(distance(value, base.size), (size) => ({
        size: Math.max(0, /^[+-]/.test(value) ? base.size + size : size),
      })),
  } satisfies Record<string, Tag>),
);

const deepest = 100;

/** Splits text at its rich text tags. What is not a tag that Unity knows stays text. */
export function parseRichText(text: string, base: Format): Run[] {
  const runs: Run[] = [];
  const open: { name: string; change: Partial<Format> }[] = [];
  let format = base;
  const pieces = /<noparse>(.*?)(?:<\/noparse>|$)|<(\/?)([a-z-]*)(?:[= ]|(?=[#>]))([^<>]{0,256})>|<|[^<]+/gis;
  for (const [piece, verbatim, closing, written, argument = ""] of text.matchAll(pieces)) {
    const name = written === "" && argument.startsWith("#") ? "color" : (written?.toLowerCase() ?? "");
    const change = tags.get(name)?.(argument.replace(/["']/g, "").trim().toLowerCase(), format, base);
    if (closing && tags.has(name)) {
      const index = open.findLastIndex((tag) => tag.name === name);
      if (index >= 0) open.splice(index, 1);
    } else if (change) {
      if (open.push({ name, change }) > deepest) open.shift();
    } else {
      runs.push({ text: name === "br" ? "\n" : (verbatim ?? piece), format });
      continue;
    }
    format = Object.assign({}, base, ...open.map((tag) => tag.change));
  }
  return runs;
}

export function unescapeControls(text: string): string {
  const controls: Record<string, string> = { n: "\n", r: "", t: "\t" };
  return text.replace(/\\([nrt\\])/g, (_, letter: string) => controls[letter] ?? letter);
}

export function unescapeUnicode(text: string): string {
  return text.replace(/\\u([\da-fA-F]{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
