import { posix } from "node:path";
import { urlTo } from "../../references.js";
import { matchesMarkup } from "../../uss/match.js";
import type { Compound } from "../../uss/parse.js";
import { isInstance, tagSpan, type UxmlElement, valueSpan } from "../../uxml/parse.js";
import type { Check } from "../check.js";
import { controlOf, customTags } from "../knowledge/controls.js";
import {
  documentOf,
  elementsWith,
  hooksIn,
  hostsShowing,
  includesOf,
  shownElements,
  withParents,
} from "../knowledge/documents.js";
import { filesOf, invert, kindOf } from "../knowledge/files.js";
import { loadedByCode, loadsByBuiltPath } from "../knowledge/loading.js";
import { stringsIn } from "../knowledge/scripts.js";
import { hooksStyledBy, ownSheets, reachingSheets, sheetOf, sheetsByHook, withUsers } from "../knowledge/sheets.js";
import { type CheckedProject, derive } from "../project.js";

export const checkUnlinkedSheets: Check = (project, file, report) => {
  const { root } = documentOf(project, file);
  if (!root) return;
  const { sheets: reaching, unseenSheets } = reachingSheets(project, file);
  const styled = reaching.map((sheet) => hooksStyledBy(project, sheet));
  const bare = [...hooksIn(project, file)].filter(
    (hook) =>
      !hook.startsWith(".unity-") &&
      !styled.some((hooks) => hooks.has(hook)) &&
      !isStyledByTemplate(project, file, hook),
  );
  const twin = twinOf(project, file);
  const candidates = new Set([...(twin ? [twin] : []), ...bare.flatMap((hook) => sheetsStyling(project, hook))]);

  const explained = new Set<string>();
  for (const sheet of candidates) {
    // A sheet out of sight may style anything, but does not explain one of the project's that nothing uses.
    if (reaching.includes(sheet) || (unseenSheets && sheet !== twin && withUsers(project, sheet).length > 1)) continue;
    const hits = hitsOf(project, file, sheet, bare).filter(({ hook }) => !explained.has(hook));
    const isOrphan = withUsers(project, sheet).every((user) => kindOf(user) === "sheet");
    const isMeant =
      (sheet === twin && (isOrphan || hits.length > 0)) || looksMeant(project, file, hits, bare, isOrphan);
    if (!isMeant || mayBeLoadedByCode(project, file, sheet)) continue;

    for (const { hook } of hits) explained.add(hook);
    const [hit] = hits;
    const attribute = hit?.element.attributes.get(hit.hook.startsWith(".") ? "class" : "name");
    const cause = hit
      ? `"${hit.hook}" is styled only in ${sheet}, which nothing loads for this document.`
      : `Nothing loads ${sheet}, which is named after this document.`;
    const mayInherit = !isOrphan && isPlacedByCode(project, file);
    const verb = mayInherit ? "Unless code puts this inside a document that links it, add" : "Add";
    const message = `${cause} ${verb} <Style src="${urlTo(project, file, sheet)}" /> as the first child of <${root.tag}>.`;
    report("style/unlinked-sheet", attribute ? valueSpan(attribute) : tagSpan(root), message, {
      target: sheet,
      severity: mayInherit ? "info" : undefined,
    });
  }
};

/** The same for `Menu.uxml`, `MenuUXML.uxml` and `menu-styles.uss`. */
function stemOf(file: string): string {
  return posix
    .parse(file)
    .name.toLowerCase()
    .replace(/[-_. ]?(uxml|uss|styles?)$/, "");
}

const sheetsByStem = derive((project) => invert(filesOf(project, "sheet"), (sheet) => [stemOf(sheet)]), {
  byValue: true,
});

/** The sheet that is named after a document: the one beside it or, if it links none, the only such sheet that is spare. */
function twinOf(project: CheckedProject, file: string): string | undefined {
  const beside = file.replace(/\.uxml$/i, ".uss");
  if (project.exists(beside)) return beside;
  const [only, other] = sheetsByStem(project).get(stemOf(file)) ?? [];
  const linksNothing = includesOf(project, file).sheets.length === 0;
  return only && !other && linksNothing && withUsers(project, only).length === 1 ? only : undefined;
}

/** A template's sheets hang on its Instance, so they also style that and what is put inside it. */
function isStyledByTemplate(project: CheckedProject, file: string, hook: string): boolean {
  const sheets = includesOf(project, file).instances.flatMap((template) => ownSheets(project, template));
  if (!sheets.some((sheet) => hooksStyledBy(project, sheet).has(hook))) return false;
  const isInInstance = (element: UxmlElement | undefined): boolean =>
    element !== undefined && (isInstance(element) || isInInstance(element.parent));
  return elementsWith(project, [file], hook).some(isInInstance);
}

/** Custom controls give their inner parts classes in C#, which a sheet that nothing loads may be meant for. */
export const checkControlSheets: Check = (project, file, report) => {
  const reported = new Set<string>();
  for (const element of shownElements(project, file)) {
    const script = controlOf(project, element.type)?.isCustom && customTags(project).get(element.type)?.file;
    if (!script || reported.has(script)) continue;
    reported.add(script);
    for (const name of stringsIn(project, script)) {
      const sheets = sheetsStyling(project, `.${name}`);
      const [sheet] = sheets;
      const isUnused = (each: string): boolean => !/\.tss$/i.test(each) && withUsers(project, each).length === 1;
      if (!sheet || reported.has(sheet) || !sheets.every(isUnused) || mayBeLoadedByCode(project, file, sheet)) continue;
      reported.add(sheet);
      const cause = `${element.localName} uses the class "${name}", which is styled only in ${sheet}, and nothing loads that.`;
      report("style/unlinked-sheet", tagSpan(element), `${cause} Add <Style src="${urlTo(project, file, sheet)}" />.`, {
        target: sheet,
      });
    }
  }
};

const sheetsStyling = derive((project, hook) => sheetsByHook(project).get(hook) ?? [], { byValue: true });

interface Hit {
  hook: string;
  element: UxmlElement;
}

/** The unstyled hooks that the sheet would style if it were linked, classes first. */
function hitsOf(project: CheckedProject, file: string, sheet: string, bare: readonly string[]): Hit[] {
  const selectors = sheetOf(project, sheet).rules.flatMap((rule) => rule.selectors);
  const hooksOf = ({ parts }: Compound): string[] =>
    parts.map(({ kind, value }) => (kind === "class" ? "." : "#") + value);
  const selectorsByHook = invert(selectors, ({ compounds }) => compounds.flatMap(hooksOf));
  const wanted = bare.filter((hook) => hooksStyledBy(project, sheet).has(hook));
  return wanted
    .sort((a, b) => Number(b.startsWith(".")) - Number(a.startsWith(".")))
    .flatMap((hook) => {
      // Cut off after the hook, since what follows may be a control's inner part.
      const reaching = (selectorsByHook.get(hook) ?? []).map((selector) => {
        const at = selector.compounds.findIndex((compound) => hooksOf(compound).includes(hook));
        return { ...selector, compounds: selector.compounds.slice(0, at + 1) };
      });
      const element = elementsWith(project, [file], hook).find((each) =>
        reaching.some((selector) => matchesMarkup(selector, each, true)),
      );
      return element ? { hook, element } : [];
    });
}

/** Two documents may both have a `#title` or a `.row` by chance, so another document's sheet has to fit well. */
function looksMeant(
  project: CheckedProject,
  file: string,
  hits: readonly Hit[],
  bare: readonly string[],
  isOrphan: boolean,
): boolean {
  const classes = hits.filter(({ hook }) => hook.startsWith(".")).length;
  const linksNothing = withParents(project, file).every((each) => includesOf(project, each).sheets.length === 0);
  if (isOrphan) return classes > 0 || hits.length > (linksNothing ? 0 : 1);
  const isSpecific = hits.some(({ hook }) => /^\..*[-_]/.test(hook));
  const coversMost = classes * 2 >= bare.filter((hook) => hook.startsWith(".")).length;
  return (
    (classes > 0 && coversMost && (linksNothing || isSpecific)) || (hits.length > 2 && (classes > 0 || linksNothing))
  );
}

function mayBeLoadedByCode(project: CheckedProject, file: string, sheet: string): boolean {
  if (withUsers(project, sheet).some((user) => kindOf(user) === "sheet" && loadedByCode(project).has(user)))
    return true;
  return hostsShowing(project, file).length === 0 && loadsByBuiltPath(project, ".uss");
}

/** Code may then put the document inside one that links the sheet. */
function isPlacedByCode(project: CheckedProject, file: string): boolean {
  if (hostsShowing(project, file).length > 0) return false;
  return (
    loadsByBuiltPath(project, ".uxml") || withParents(project, file).some((each) => loadedByCode(project).has(each))
  );
}

export const checkUnusedSheet: Check = (project, file, report) => {
  const [rule] = sheetOf(project, file).rules;
  const isThemeOrUsed = /\.tss$/i.test(file) || withUsers(project, file).length > 1;
  // Other projects may use a package's sheets.
  if (!rule || isThemeOrUsed || !file.startsWith("Assets/")) return;
  if (loadedByCode(project).has(file) || loadsByBuiltPath(project, ".uss")) return;
  const message = `No document, theme or script loads this sheet. Link it with <Style src="${posix.basename(file)}" /> (the path is relative to the UXML), or delete it.`;
  report("style/unused-sheet", rule.selectors[0] ?? rule, message);
};
