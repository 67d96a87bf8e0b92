import { parseColor } from "../../uss/colors.js";
import { parseValue, type UssValue } from "../../uss/parse.js";
import { clamp } from "../geometry.js";
import { black, type Color } from "./colors.js";

/** A term remembers its file, because a `url()` in a variable is relative to where the variable is defined. */
export type Term = UssValue & { readonly text: string; readonly file: string };

/** Gives `undefined` for a value that the property does not take. */
export type Reader<T> = (terms: readonly Term[]) => T | undefined;

/** A number is in pixels. */
export type Length = number | `${number}%`;
export type Pair<T> = readonly [x: T, y: T];

export interface AssetLink {
  readonly kind: "url" | "resource";
  readonly target: string;
  readonly file: string;
}

export interface Shadow {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly color: Color;
}

/** Where an image sits on one axis: `share` of the spare room, then `offset` further. */
export interface Placement {
  readonly share: number;
  readonly offset: Length;
}

/** Far beyond any screen, and small enough for 32-bit floats to stay exact to the pixel. */
const largest = 1_000_000;

export function termsOf(value: string, file: string): Term[] {
  return parseValue(value).map((term) => ({ ...term, text: value.slice(term.start, term.end), file }));
}

export function pixels(length: Length | "auto", whole: number): number {
  if (typeof length === "number") return length;
  return length === "auto" ? 0 : (Number.parseFloat(length) * whole) / 100;
}

export function wordOf(term: Term | undefined): string | undefined {
  return term?.kind === "keyword" ? term.name.toLowerCase() : undefined;
}

function single<T>(read: (term: Term) => T | undefined): Reader<T> {
  return ([term, extra]) => (term && !extra ? read(term) : undefined);
}

function quantity(units: Readonly<Record<string, number>>): Reader<number> {
  return single((term) => {
    if (term.kind !== "number" || !Object.hasOwn(units, term.unit)) return undefined;
    return clamp(term.value * (units[term.unit] ?? 1), -largest, largest);
  });
}

export function either<A, B>(first: Reader<A>, second: Reader<B>): Reader<A | B> {
  return (terms) => first(terms) ?? second(terms);
}

export function keyword<const T extends string>(...words: T[]): Reader<T> {
  return single((term) => words.find((word) => word === wordOf(term)));
}

/** Keywords that stand for other values. */
export function meaning<const T>(meanings: Readonly<Record<string, T>>): Reader<T> {
  const byWord = new Map<string | undefined, T>(Object.entries(meanings));
  return single((term) => byWord.get(wordOf(term)));
}

/** One value for each axis. A third, for depth, is ignored. */
export function pair<T>(read: Reader<T>, second: (first: T) => T): Reader<Pair<T>> {
  return (terms) => {
    const x = read(terms.slice(0, 1));
    if (x === undefined || terms.length > 3) return undefined;
    const y = terms.length > 1 ? read(terms.slice(1, 2)) : second(x);
    return y === undefined ? undefined : [x, y];
  };
}

export const color: Reader<Color> = single(parseColor);
export const number: Reader<number> = quantity({ "": 1 });
/** Unity warns of a length with no unit, and then reads it as pixels. */
export const px: Reader<number> = quantity({ px: 1, "": 1 });
export const degrees: Reader<number> = quantity({ deg: 1, "": 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 });
const percent: Reader<number> = quantity({ "%": 1 });

export const length: Reader<Length> = (terms) => {
  const share = percent(terms);
  return share === undefined ? px(terms) : `${share}%`;
};

export const lengthOrAuto: Reader<Length | "auto"> = either(length, keyword("auto"));

export const ratio: Reader<number> = (terms) => {
  const [width, height] = [number(terms.slice(0, 1)), terms[1]?.text === "/" ? number(terms.slice(2)) : 1];
  return width && height && width / height > 0 ? width / height : undefined;
};

export const assetLink: Reader<AssetLink> = single((term): AssetLink | undefined => {
  if (term.kind === "url") return { kind: "url", target: term.value, file: term.file };
  const [path] = term.kind === "function" && term.name === "resource" ? term.args : [];
  const target = path?.kind === "string" ? path.value : term.text.slice("resource(".length, -1).trim();
  return path && { kind: "resource", target, file: term.file };
});

export const shadow: Reader<Shadow> = (terms) => {
  const colors = terms.flatMap((term) => color([term]) ?? []);
  const lengths = terms.flatMap((term) => px([term]) ?? []);
  const [x = 0, y, blur = 0] = lengths;
  if (y === undefined || lengths.length > 3 || colors.length + lengths.length !== terms.length) return undefined;
  return { x, y, blur, color: colors[0] ?? black };
};

/** Splits `right 4px top` or `10px 50%` into the terms of each axis. */
export function byAxis(terms: readonly Term[]): Pair<readonly Term[]> {
  const cut = terms.length > 2 && !wordOf(terms[1]) && wordOf(terms[0]) ? 2 : 1;
  const [first, second] = [terms.slice(0, cut), terms.length > cut ? terms.slice(cut) : termsOf("center", "")];
  const swapped = /^(top|bottom)$/.test(wordOf(first[0]) ?? "") || /^(left|right)$/.test(wordOf(second[0]) ?? "");
  return swapped ? [second, first] : [first, second];
}

const side: Reader<number> = meaning({ left: 0, top: 0, center: 0.5, right: 1, bottom: 1 });

export const placement: Reader<Placement> = (terms) => {
  const share = side(terms.slice(0, 1));
  const offset = share === undefined ? length(terms) : terms.length > 1 ? length(terms.slice(1)) : 0;
  return offset === undefined ? undefined : { share: share ?? 0, offset };
};

export const origin: Reader<Pair<Length>> = (terms) => {
  const [x, y] = byAxis(terms.slice(0, 2)).map((axis): Length | undefined => {
    const share = side(axis);
    return share === undefined ? length(axis) : `${share * 100}%`;
  });
  return x === undefined || y === undefined ? undefined : [x, y];
};

export const bestFit: Reader<Pair<number>> = (terms) =>
  wordOf(terms[0]) === "best-fit" ? pair(px, (smallest) => smallest)(terms.slice(1)) : undefined;
