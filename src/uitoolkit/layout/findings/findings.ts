import type { Diagnostic } from "../../diagnostic.js";
import type { VisualElement } from "../element.js";
import { lowContrast } from "./contrast.js";
import { clippedText, offScreen, zeroSize } from "./fit.js";
import { type Rule, type Screen, shownElements } from "./shown.js";
import { overlap, smallTarget } from "./targets.js";

const mostPerRule = 20;

const rules: Readonly<Record<string, Rule>> = {
  "layout/zero-size": zeroSize,
  "layout/off-screen": offScreen,
  "layout/clipped-text": clippedText,
  "layout/overlap": overlap,
  "layout/low-contrast": lowContrast,
  "layout/small-target": smallTarget,
};

/** At most one finding of each rule for a place in the markup, however many instances it has. */
export function layoutFindings(root: VisualElement, screen: Screen): Diagnostic[] {
  const all = shownElements(root);
  return Object.entries(rules).flatMap(([rule, prepare]) => {
    const judge = prepare(screen, all);
    const found = new Map<string, Diagnostic>();
    for (const item of all) {
      const { file, line, column } = item.element;
      const place = `${file}:${line}:${column}`;
      const finding = found.size < mostPerRule && !found.has(place) && judge(item);
      if (finding) found.set(place, { file, line, column, severity: finding[0], rule, message: finding[1] });
    }
    return [...found.values()];
  });
}
