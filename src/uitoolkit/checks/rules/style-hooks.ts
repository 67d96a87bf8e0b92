import { closest, didYouMean } from "../../suggest.js";
import type { SelectorPart } from "../../uss/parse.js";
import { everydayClasses } from "../../uss/unity-classes.js";
import { valueSpan } from "../../uxml/parse.js";
import type { Check } from "../check.js";
import { documentsByHook, elementsWith, hooksIn } from "../knowledge/documents.js";
import { kindOf } from "../knowledge/files.js";
import { codeStrings, mayComeFromCode, queriedHooks } from "../knowledge/scripts.js";
import { hooksStyledBy, ownSheets, sheetOf, sheetsByHook, withUsers } from "../knowledge/sheets.js";
import { type CheckedProject, derive } from "../project.js";

/** Whether no element of any document has this hook, and no code may give it to one. */
const isUnworn = derive(
  (project, hook) =>
    !/^.unity-/.test(hook) && !documentsByHook(project).has(hook) && !mayComeFromCode(project, hook.slice(1)),
);

const isUnstyled = derive((project, hook) => !sheetsByHook(project).has(hook));

/** Each unstyled hook is compared with each unused one. */
const mostPairs = 1_000_000;

export const checkNearMisses: Check = (project, file, report) => {
  const own = hooksIn(project, file);
  const styled = ownSheets(project, file).map((sheet) => hooksStyledBy(project, sheet));
  const bare = [...own].filter((hook) => !styled.some((hooks) => hooks.has(hook)));
  if (bare.length === 0) return;
  const spare = styled.flatMap((hooks) => [...hooks]).filter((hook) => !own.has(hook));

  for (const hook of bare.slice(0, Math.ceil(mostPairs / spare.length))) {
    // `.tab-1` beside `.tab-2`, or `.tab` beside `.tab-on`, is a family and no slip.
    const stem = (text: string): string => text.slice(1).replace(/\d+/g, "");
    const isKin = (other: string): boolean =>
      other.slice(1) !== hook.slice(1) && (stem(other) === stem(hook) || other.startsWith(`${hook}-`));
    const meant = closest(
      hook,
      spare.filter((other) => !isKin(other) && (other[0] === hook[0] || other.slice(1) === hook.slice(1))),
    );
    if (!meant || !isUnworn(project, meant) || !isUnstyled(project, hook)) continue;
    if (meant[0] === hook[0] && queriedHooks(project).has(hook)) continue;
    const [element] = elementsWith(project, [file], hook);
    const attribute = element?.attributes.get(hook.startsWith(".") ? "class" : "name");
    if (!attribute) continue;
    const sheet = ownSheets(project, file).find((each) => hooksStyledBy(project, each).has(meant));
    const cure = `Write ${meant.startsWith(".") ? "class" : "name"}="${meant.slice(1)}" here, or "${hook}" there.`;
    report(
      "style/near-miss",
      valueSpan(attribute),
      `Nothing styles "${hook}", while "${meant}" in ${sheet} matches no element. ${cure}`,
      { target: sheet },
    );
  }
};

export const checkUnmatchedNames: Check = (project, file, report) => {
  const names = [...hooksStyledBy(project, file)].filter((hook) => hook.startsWith("#"));
  if (names.length === 0 || !withUsers(project, file).some((user) => kindOf(user) === "document")) return;
  const unworn = new Set(names.filter((hook) => isUnworn(project, hook)));
  for (const part of partsIn(project, file)) {
    if (part.kind !== "name" || !unworn.delete(`#${part.value}`)) continue;
    report(
      "style/unmatched-name",
      part,
      `No element is named "${part.value}". Give an element that name, or remove the rule.`,
    );
  }
};

export const checkUnityClasses: Check = (project, file, report) => {
  for (const part of partsIn(project, file)) {
    const { kind, value } = part;
    const meant = kind === "class" && value.startsWith("unity-") && everydayClassLike(value);
    if (!meant || documentsByHook(project).has(`.${value}`) || codeStrings(project).whole.has(value)) continue;
    const message = `Unity's controls have no class "${value}", so this rule selects nothing.${didYouMean(`.${meant}`)}`;
    report("style/unknown-unity-class", part, message);
  }
};

/** The everyday class that a name is a slip for. A control's parts often bear the name of its base class. */
function everydayClassLike(name: string): string | undefined {
  if (everydayClasses.includes(name)) return undefined;
  const ofBase = name.replace("unity-", "unity-base-");
  return name.includes("__") && everydayClasses.includes(ofBase) ? ofBase : closest(name, everydayClasses, 1);
}

function partsIn(project: CheckedProject, file: string): SelectorPart[] {
  return sheetOf(project, file).rules.flatMap(({ selectors }) =>
    selectors.flatMap(({ compounds }) => compounds.flatMap(({ parts }) => parts)),
  );
}
