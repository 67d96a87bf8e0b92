import { matchesMarkup } from "../../uss/match.js";
import { parseInlineStyle } from "../../uss/parse.js";
import { isInstance, tagSpan, type UxmlElement } from "../../uxml/parse.js";
import type { Check } from "../check.js";
import { controlOf } from "../knowledge/controls.js";
import { hooksOn, hostsShowing, shownElements, sourceOf, withTemplates } from "../knowledge/documents.js";
import { kindOf } from "../knowledge/files.js";
import { queriedHooks, scriptOf } from "../knowledge/scripts.js";
import { ownSheets, sheetOf } from "../knowledge/sheets.js";
import { type CheckedProject, derive, hostsOf } from "../project.js";

type Style = Map<string, string>;

const cure = 'Set picking-mode="Ignore" on it; its children still get their clicks.';

export const checkBlockedClicks: Check = (project, file, report) => {
  const isControl = (element: UxmlElement): boolean => isClickable(project, element);
  const elements = shownElements(project, file);
  const firstControl = elements.find(isControl);
  const below = firstControl ? undefined : documentBelow(project, file);
  if (!firstControl && !below) return;

  for (const element of elements) {
    if (element.localName !== "VisualElement" && !isInstance(element)) continue;
    if (/^(ignore|1)$/i.test(element.attributes.get("picking-mode")?.value ?? "")) continue;
    const isOnTop = below ? element.depth === 1 : firstControl && firstControl.start < element.start;
    if (!isOnTop || (!below && !mayBeAbsolute(project, file, element))) continue;
    const style = styleOf(project, file, element);
    if (!isSeeThrough(style) || !fillsParent(style, below !== undefined)) continue;
    // Code that holds the element may hide it, or want the clicks.
    if (hooksOn(element).some((hook) => queriedHooks(project).has(hook))) continue;

    const from = element.parent?.start ?? 0;
    const covered =
      below ?? elements.find((other) => from < other.start && other.end <= element.start && isControl(other));
    if (!covered) continue;
    const victim =
      typeof covered === "string"
        ? `the controls of ${covered}, which is drawn below it`
        : `the ${covered.localName}${covered.name ? ` "${covered.name}"` : ""} behind it`;
    report(
      "uxml/blocks-clicks",
      tagSpan(element),
      `This transparent element fills its parent and takes every click meant for ${victim}. ${cure}`,
    );
  }
};

function isClickable(project: CheckedProject, { type }: UxmlElement): boolean {
  return controlOf(project, type)?.lineage.some((name) => name === "Button" || name === "BaseField") ?? false;
}

/** A document with controls that a scene draws below this one, when no script there may hide this one. */
function documentBelow(project: CheckedProject, file: string): string | undefined {
  const hides = ({ guid }: { guid?: string }): boolean => {
    const script = guid && project.pathOf(guid);
    if (!script || kindOf(script) !== "script" || project.text(script) === undefined) return true;
    return /display|visib|SetActive|enabled|pickingMode|ClassList|RemoveFromHierarchy/i.test(
      scriptOf(project, script).code,
    );
  };
  for (const upper of hostsShowing(project, file)) {
    if (sourceOf(project, upper) !== file || upper.nested || [...upper.scripts, ...upper.referrers].some(hides))
      continue;
    for (const lower of hostsOf(project)) {
      const isBelow =
        lower.file === upper.file &&
        lower.panelSettings.guid === upper.panelSettings.guid &&
        lower.sortingOrder < upper.sortingOrder;
      const source = isBelow && sourceOf(project, lower);
      const elements = source ? withTemplates(project, [source]).flatMap((each) => shownElements(project, each)) : [];
      if (source && elements.some((element) => isClickable(project, element))) return source;
    }
  }
  return undefined;
}

/** The last parts of the selectors that make something absolute: a cheap test before the whole cascade. */
const absoluteSubjects = derive(
  (project, sheet) =>
    new Set(
      sheetOf(project, sheet)
        .rules.filter(({ declarations }) => declarations.some(({ value }) => value === "absolute"))
        .flatMap(({ selectors }) =>
          selectors.flatMap(({ compounds }) => compounds.at(-1)?.parts.map(({ value }) => value) ?? []),
        ),
    ),
  { byValue: true },
);

function mayBeAbsolute(project: CheckedProject, file: string, element: UxmlElement): boolean {
  if (element.attributes.get("style")?.value.includes("absolute")) return true;
  const subjects = [...element.classes, element.name ?? element.localName];
  return ownSheets(project, file).some((sheet) =>
    subjects.some((subject) => absoluteSubjects(project, sheet).has(subject)),
  );
}

function styleOf(project: CheckedProject, file: string, element: UxmlElement): Style {
  const matched = ownSheets(project, file)
    .flatMap((sheet) => sheetOf(project, sheet).rules)
    .flatMap(({ selectors, declarations }) =>
      selectors
        .filter((selector) => matchesMarkup(selector, element))
        .map(({ specificity }) => ({ specificity, declarations })),
    )
    .sort((a, b) => a.specificity - b.specificity);
  const inline = parseInlineStyle(element.attributes.get("style")?.value ?? "");
  return new Map(
    [...matched, inline].flatMap(({ declarations }) => declarations.map(({ property, value }) => [property, value])),
  );
}

function isSeeThrough(style: Style): boolean {
  if (style.get("display") === "none" || style.get("visibility") === "hidden") return false;
  if (style.has("translate") || style.has("scale")) return false;
  const isClear = /^(transparent|initial|#\w{6}00|rgba\(.*,\s*0(\.0*)?\s*\))$/.test(
    style.get("background-color") ?? "initial",
  );
  return isClear && /^(none|initial)$/.test(style.get("background-image") ?? "none");
}

/** In a document's root, which fills the screen, growing is enough. */
function fillsParent(style: Style, isInRoot: boolean): boolean {
  const spans = (size: string, ...edges: string[]): boolean =>
    style.has(size) && style.get(size) !== "auto"
      ? style.get(size) === "100%"
      : edges.every((edge) => /^0(px|%)?$/.test(style.get(edge) ?? ""));
  if (style.get("position") === "absolute") return spans("width", "left", "right") && spans("height", "top", "bottom");
  return isInRoot && spans("width") && (style.get("height") === "100%" || Number(style.get("flex-grow")) > 0);
}
