import { styleUxml } from "../../project/preview.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { describe, type VisualElement } from "../../uitoolkit/layout/element.js";
import { isAuthored } from "../../uitoolkit/layout/findings/shown.js";
import { cascade } from "../../uitoolkit/layout/style/cascade.js";
import { type Color, formatColor } from "../../uitoolkit/layout/style/colors.js";
import type { Property } from "../../uitoolkit/layout/style/properties.js";
import { expand, longhandsOf } from "../../uitoolkit/layout/style/shorthands.js";
import { termsOf } from "../../uitoolkit/layout/style/values.js";
import { describeSpec, isWithin, listOf } from "../patterns.js";
import type { Specs } from "../specs.js";
import { lightness, namesOf } from "./color-names.js";
import { type Evidence, fewest, unless, type Verdict, verdictOf } from "./evaluator.js";
import { eachDocument, NO_DOCUMENT, select } from "./query.js";

type Spec = Specs["style"];
type Expected = Exclude<Spec["is"][string], string | number>;

export async function style(spec: Spec, evidence: Evidence): Promise<Verdict> {
  const { before, after } = evidence;
  const problems = await eachDocument(spec.file, evidence, (path) => {
    const elements = styled(spec, after, path);
    if (elements.length === 0) return [`${path} has no ${describeSpec(spec.of)}.`];
    return Object.entries(spec.is).flatMap(([name, given]) => {
      const expected = typeof given === "object" ? given : { oneOf: [given] };
      const baseline =
        expected.change &&
        (expected.from === "rest" ? styled({ of: spec.of }, after, path) : styled(spec, before, path));
      return elements.flatMap((element, index) =>
        longhandsOf(name).flatMap((property) =>
          unless(
            holds(expected, name, property, element, baseline?.[index]),
            `${describe(element)} has ${property}: ${show(element.style[property])}, expected ${describeSpec(given)}.`,
          ),
        ),
      );
    });
  });
  return verdictOf(fewest(problems, NO_DOCUMENT));
}

function styled({ of, state, withClass }: Omit<Spec, "is">, assets: Assets, path: string): VisualElement[] {
  const found = select(of, styleUxml(assets, path, { state }));
  for (const element of found) {
    if (state) element.states.add(state);
    if (withClass) element.classes.push(withClass);
  }
  const panel = found[0]?.ancestors().at(-1);
  if (panel && (state || withClass)) cascade(panel, { assets, notDrawn: new Set() });
  return found;
}

function holds(
  { min, max, looks, oneOf, change, own }: Expected,
  name: string,
  property: Property,
  element: VisualElement,
  baseline: VisualElement | undefined,
): boolean {
  const value = element.style[property];
  return (
    (own === undefined || own === isAuthored(element, property)) &&
    ((min === undefined && max === undefined) || (!isColor(value) && isWithin({ min, max }, amountOf(value)))) &&
    listOf(looks).every((word) => isColor(value) && namesOf(value).includes(word)) &&
    (!oneOf || oneOf.some((text) => areSame(value, computed(name, `${text}`, property)))) &&
    (!change || (baseline !== undefined && hasChanged(change, value, baseline.style[property])))
  );
}

function computed(name: string, text: string, property: Property): unknown {
  return expand(name, termsOf(text, "")).find((each) => each.property === property)?.value;
}

function hasChanged(change: NonNullable<Expected["change"]>, now: unknown, then: unknown): boolean {
  if (change === "any" || change === "none") return areSame(now, then) === (change === "none");
  return change === "more" ? amountOf(now) > amountOf(then) : amountOf(now) < amountOf(then);
}

function isColor(value: unknown): value is Color {
  return typeof value === "object" && value !== null && "r" in value;
}

/** NaN for a keyword, which is then in no range. Of a pair such as `scale`, the first. */
function amountOf(value: unknown): number {
  return isColor(value) ? lightness(value) : Number.parseFloat(`${value}`);
}

/** `#00000080` is `rgba(0, 0, 0, 0.5)`, and an asset is the same from whichever file names it. */
function show(value: unknown): string {
  if (isColor(value)) return formatColor(value) + (value.a < 1 ? ` at ${Math.round(value.a * 100)}%` : "");
  if (typeof value === "number") return `${Number(value.toFixed(2))}`;
  if (typeof value !== "object" || value === null) return `${value}`;
  if ("target" in value) return `${value.target}`.replace(/[?#].*/, "").replace(/.*\//, "");
  return Object.values(value).map(show).join(" ");
}

function areSame(first: unknown, second: unknown): boolean {
  return show(first) === show(second);
}
