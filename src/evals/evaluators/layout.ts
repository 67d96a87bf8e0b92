import { InputError } from "../../errors.js";
import { type Preview, type PreviewOptions, previewUxml } from "../../project/preview.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { type Diagnostic, formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { describe, type VisualElement } from "../../uitoolkit/layout/element.js";
import { shownElements } from "../../uitoolkit/layout/findings/shown.js";
import { intersect, isEmpty, type Rect } from "../../uitoolkit/layout/geometry.js";
import { describeSpec, listOf } from "../patterns.js";
import type { Specs } from "../specs.js";
import { type Evidence, fewest, outOfRange, unless, type Verdict, verdictOf } from "./evaluator.js";
import { eachDocument, NO_DOCUMENT, select } from "./query.js";

type Spec = Specs["layout"];

/** Boxes are rounded to whole screen pixels, and a pixel may be more than one unit of the panel. */
const ROUNDING = 1.5;
/** The share of the panel by which something centred may be off. */
const OFF_CENTER = 0.03;

const right = ({ x, width }: Rect): number => x + width;
const bottom = ({ y, height }: Rect): number => y + height;
const isAbove = (first: Rect, second: Rect): boolean => bottom(first) <= second.y + ROUNDING;
const isLeftOf = (first: Rect, second: Rect): boolean => right(first) <= second.x + ROUNDING;

const relations = {
  above: isAbove,
  below: (first: Rect, second: Rect): boolean => isAbove(second, first),
  leftOf: isLeftOf,
  rightOf: (first: Rect, second: Rect): boolean => isLeftOf(second, first),
};

export async function layout(spec: Spec, evidence: Evidence): Promise<Verdict> {
  const [width, height] = spec.size?.split("x").map(Number) ?? [];
  const options = width && height ? { size: { width, height } } : {};
  const problems = await eachDocument(spec.file, evidence, async (path) => {
    const preview = await previewUxml(evidence.after, path, options);
    const placement = placementProblems(spec, preview, path);
    if (!spec.clean) return placement;
    const old = await oldFaults(evidence.before, path, options);
    const isNew = (fault: Diagnostic): boolean =>
      faultsOf(preview).filter(({ rule }) => rule === fault.rule).length >
      old.filter(({ rule }) => rule === fault.rule).length;
    const faults = spec.clean === "all" ? faultsOf(preview) : faultsOf(preview).filter(isNew);
    return [...placement, ...faults.map(formatDiagnostic)];
  });
  return verdictOf(fewest(problems, NO_DOCUMENT));
}

function faultsOf({ diagnostics }: Preview): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity !== "info");
}

async function oldFaults(before: Assets, path: string, options: PreviewOptions): Promise<Diagnostic[]> {
  try {
    return faultsOf(await previewUxml(before, path, options));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function placementProblems(spec: Spec, { elements, size, scale }: Preview, path: string): string[] {
  if (spec.of === undefined) return [];
  const found = select(spec.of, elements);
  const root = found[0]?.ancestors().at(-1);
  if (!root) return [`${path} has no ${describeSpec(spec.of)}.`];
  const panel = { x: 0, y: 0, width: size.width / scale, height: size.height / scale };
  const visible = shownElements(root)
    .filter(({ element, clip, scrolls }) => !isEmpty(intersect(element, scrolls ? clip : intersect(clip, panel))))
    .map(({ element }) => element);

  const own = found.flatMap((element) => {
    const name = describe(element);
    const shown = visible.includes(element);
    if (shown !== (spec.visible ?? true)) return [`${name} is ${shown ? "" : "not "}visible.`];
    return [
      ...outOfRange(`The width of ${name}`, element.width, spec.width, ROUNDING),
      ...outOfRange(`The height of ${name}`, element.height, spec.height, ROUNDING),
      ...listOf(spec.at).flatMap((place) =>
        unless(placesOf(element, panel)[place], `${name} is not at the ${place}: it lies at ${boxOf(element)}.`),
      ),
      ...(["above", "below", "leftOf", "rightOf"] as const).flatMap((relation) => {
        const query = spec[relation];
        if (query === undefined) return [];
        const others = select(query, elements).filter((other) => other !== element);
        const holds = others.length > 0 && others.every((other) => relations[relation](element, other));
        return unless(holds, `${name} is not ${relation} ${describeSpec(query)}.`);
      }),
    ];
  });
  return [...own, ...arrangementProblems(spec, found)];
}

function boxOf({ x, y, width, height }: Rect): string {
  return `${Math.round(x)},${Math.round(y)} and is ${Math.round(width)}x${Math.round(height)}`;
}

function placesOf(box: Rect, panel: Rect): Record<Extract<Spec["at"], string>, boolean> {
  const x = (box.x + box.width / 2) / panel.width;
  const y = (box.y + box.height / 2) / panel.height;
  return {
    left: x < 1 / 3,
    right: x > 2 / 3,
    top: y < 1 / 3,
    bottom: y > 2 / 3,
    "center-x": Math.abs(x - 0.5) <= OFF_CENTER,
    "center-y": Math.abs(y - 0.5) <= OFF_CENTER,
  };
}

function arrangementProblems({ arranged, gap }: Spec, found: readonly VisualElement[]): string[] {
  const steps = found.slice(1).map((next, index) => {
    const last = found[index] ?? next;
    if (isAbove(last, next)) return { way: "column", gap: next.y - bottom(last) };
    return isLeftOf(last, next) && !isAbove(next, last)
      ? { way: "row", gap: next.x - right(last) }
      : { way: "neither", gap: 0 };
  });
  const ways = [...new Set(steps.map(({ way }) => way))].sort().join();
  return [
    ...unless(!arranged || ways === (arranged === "grid" ? "column,row" : arranged), `They are not in a ${arranged}.`),
    ...steps.flatMap((step) => outOfRange("A gap", step.gap, gap, ROUNDING)),
  ];
}
