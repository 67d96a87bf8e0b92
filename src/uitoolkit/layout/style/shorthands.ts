import { corners, isProperty, longhands, type Property, sides } from "./properties.js";
import { byAxis, color, meaning, number, type Term, termsOf, wordOf } from "./values.js";

type Terms = readonly Term[];

interface Shorthand {
  readonly sets: readonly Property[];
  /** The terms for each of `sets`, in order. */
  split(terms: Terms): readonly Terms[] | undefined;
}

/** One longhand's part of a declaration. */
export interface Setting {
  readonly property: Property;
  /** Absent where the property goes back to its inherited or initial value. */
  readonly value?: unknown;
  readonly text: string;
}

const literal = (value: string): Terms => termsOf(value, "");

function clockwise(sets: readonly Property[]): Shorthand {
  return {
    sets,
    split: ([top, right = top, bottom = top, left = right, extra]) =>
      top && right && bottom && left && !extra ? [[top], [right], [bottom], [left]] : undefined,
  };
}

function splitFlex(terms: Terms): Terms[] | undefined {
  const preset = meaning({ none: "0 0 auto", auto: "1 1 auto" })(terms);
  if (preset) return literal(preset).map((term) => [term]);
  const factors = terms.filter((term) => number([term]) !== undefined).slice(0, 2);
  const basis = terms.filter((term) => !factors.includes(term));
  const [grow, shrink] = factors;
  return [grow ? [grow] : literal("0"), shrink ? [shrink] : literal("1"), basis.length > 0 ? basis : literal("0%")];
}

function splitOutline(terms: Terms): Terms[] {
  const colors = terms.filter((term) => color([term]));
  const widths = terms.filter((term) => !colors.includes(term));
  return [widths, colors].map((part) => (part.length > 0 ? part : literal("initial")));
}

function splitScaleMode(terms: Terms): Terms[] | undefined {
  const size = meaning({ "stretch-to-fill": "100% 100%", "scale-and-crop": "cover", "scale-to-fit": "contain" })(terms);
  return size && [size, "center", "center", "no-repeat"].map(literal);
}

const shorthands = new Map<string, Shorthand>(
  Object.entries({
    margin: clockwise(sides.map((side) => `margin-${side}` as const)),
    padding: clockwise(sides.map((side) => `padding-${side}` as const)),
    "border-width": clockwise(sides.map((side) => `border-${side}-width` as const)),
    "border-color": clockwise(sides.map((side) => `border-${side}-color` as const)),
    "border-radius": clockwise(corners.map((corner) => `border-${corner}-radius` as const)),
    flex: { sets: ["flex-grow", "flex-shrink", "flex-basis"], split: splitFlex },
    "-unity-text-outline": { sets: ["-unity-text-outline-width", "-unity-text-outline-color"], split: splitOutline },
    "background-position": { sets: ["background-position-x", "background-position-y"], split: byAxis },
    "-unity-background-scale-mode": {
      sets: ["background-size", "background-position-x", "background-position-y", "background-repeat"],
      split: splitScaleMode,
    },
    all: { sets: Object.keys(longhands).filter(isProperty), split: () => undefined },
  } satisfies Record<string, Shorthand>),
);

export function longhandsOf(name: string): readonly Property[] {
  return shorthands.get(name)?.sets ?? (isProperty(name) ? [name] : []);
}

/** What a declaration sets: nothing if the property is unknown, or if any part of the value is wrong. */
export function expand(name: string, terms: Terms): Setting[] {
  const isInitial = (part: Terms): boolean => part.length === 1 && wordOf(part[0]) === "initial";
  const parts = isInitial(terms) ? undefined : shorthands.get(name)?.split(terms);
  if (!parts && shorthands.has(name) && !isInitial(terms)) return [];
  const settings = longhandsOf(name).map((property, index) => {
    const part = parts?.[index] ?? terms;
    const { read, initial } = longhands[property];
    return { property, value: isInitial(part) ? initial : read(part), text: part.map(({ text }) => text).join(" ") };
  });
  return settings.every(({ value }) => value !== undefined) ? settings : [];
}
