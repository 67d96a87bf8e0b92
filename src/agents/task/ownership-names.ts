import { allReaches, elementsIn, type Placed, reachesOf } from "../../project/knowledge/code.js";
import { allOverrides } from "../../project/knowledge/elements.js";
import { classUses, selectorsNaming } from "../../project/knowledge/hooks.js";
import type { Knowledge } from "../../project/knowledge/knowledge.js";
import { documentsByHook, hooksIn, hooksOn } from "../../uitoolkit/checks/knowledge/documents.js";
import { mayComeFromCode } from "../../uitoolkit/checks/knowledge/scripts.js";
import { hooksStyledBy, reachingSheets, sheetOf, sheetsByHook } from "../../uitoolkit/checks/knowledge/sheets.js";
import { documentsWith, wantedBy } from "../../uitoolkit/checks/knowledge/trees.js";
import { runChecks } from "../../uitoolkit/checks/run.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { positionAt } from "../../uitoolkit/text.js";
import type { UxmlElement } from "../../uitoolkit/uxml/parse.js";

// Names and classes that a change took away on one side and left on another.

/** The project before and after a task. */
export interface States {
  before: Knowledge;
  now: Knowledge;
}

/** An element that is still there, as it was and as it is. */
export type Pair = [was: UxmlElement, is: UxmlElement];

export function faultAt(
  now: Knowledge,
  file: string,
  offset: number,
  isCertain: boolean,
  rule: string,
  message: string,
): Diagnostic {
  return {
    file,
    ...positionAt(now.text(file) ?? "", offset),
    severity: isCertain ? "error" : "warning",
    rule: `ownership/${rule}`,
    message,
  };
}

/** What still names a hook that a document has lost. */
export function strandedByMarkup(states: States, path: string, pairs: readonly Pair[]): Diagnostic[] {
  const { before, now } = states;
  const lost = [...hooksIn(before, path)].filter((hook) => !hooksIn(now, path).has(hook) && !/^.unity-/.test(hook));
  return lost.flatMap((hook) => {
    const isNew = (other: string): boolean => other[0] === hook[0] && !hooksIn(before, path).has(other);
    // An element that changed in other ways too may be another one in its place.
    const restOf = ({ attributes }: UxmlElement): string =>
      [...attributes.values()]
        .flatMap(({ name, raw }) => (name === (hook[0] === "#" ? "name" : "class") ? [] : raw))
        .join();
    const successor = pairs
      .filter(([was, is]) => hooksOn(was).includes(hook) && restOf(was) === restOf(is))
      .flatMap(([, is]) => hooksOn(is).filter(isNew))[0];
    const cause = `${hook} ${successor ? `is now ${successor}` : "is gone"} in ${path}`;
    const cure = successor ? `Write ${successor.slice(1)} here.` : "Remove this too.";
    const reaches = (known: Knowledge, sheet: string, document: string): boolean =>
      reachingSheets(known, document).sheets.includes(sheet);

    const selectors = selectorsNaming(now, hook)
      .filter(({ file }) => reaches(before, file, path) && !mayComeFromCode(now, hook.slice(1)))
      .filter(
        ({ file }) =>
          !documentsWith(now, hook).some(
            (document) => reaches(now, file, document) || !hooksIn(before, document).has(hook),
          ),
      )
      .map(({ file, part }) => {
        const losesItsLook = successor !== undefined && !sheetsByHook(now).has(successor);
        return faultAt(
          now,
          file,
          part.start,
          losesItsLook,
          "stale-name",
          `${cause}, so this rule no longer applies. ${losesItsLook ? cure : "Remove it if it is not needed."}`,
        );
      });
    const overrides = allOverrides(now)
      .filter(
        ({ documents, targets, element }) =>
          successor &&
          targets.length === 0 &&
          documents.includes(path) &&
          `#${element.attributes.get("element-name")?.value}` === hook,
      )
      .map(({ file, element }) =>
        faultAt(now, file, element.start, true, "stale-name", `${cause}, so this override is lost. ${cure}`),
      );
    const queries = strandedQueries(states, path, hook).map(({ file, start, isCertain }) =>
      faultAt(
        now,
        file,
        start,
        isCertain || successor !== undefined,
        "stale-name",
        `${cause}, so this query finds nothing. ${cure}`,
      ),
    );
    return [...selectors, ...overrides, ...queries];
  });
}

function strandedQueries(
  { before, now }: States,
  path: string,
  hook: string,
): { file: string; start: number; isCertain: boolean }[] {
  const isHere = ({ file, element }: Placed): boolean => file === path && hooksOn(element).includes(hook);
  const earlier = allReaches(before).filter(
    ({ found, tie }) => found.some(isHere) && (tie !== "guessed" || documentsWith(before, hook).length === 1),
  );
  if (mayComeFromCode(now, hook.slice(1))) return [];
  return [...new Set(earlier.map(({ file }) => file))].flatMap((file) => {
    const checked = now.exists(file) ? runChecks(now, { paths: [file], suppressions: false }) : [];
    return reachesOf(now, file).flatMap(({ query, found, tie }) => {
      const wanted = wantedBy(now, query)?.find((each) => each.hook === hook);
      // A namesake in another screen is no help, unless the element has just moved there.
      const hasMoved = found.some((other) => tie !== "guessed" || !hooksIn(before, other.file).has(hook));
      if (!wanted || hasMoved) return [];
      const line = now.lineAt(file, wanted.start);
      if (checked.some((finding) => finding.line === line && finding.severity === "error")) return [];
      return { file, start: wanted.start, isCertain: query.single && !query.guarded };
    });
  });
}

/** What still wears or sets a hook for which a sheet has lost its last rule. */
export function strandedByRules({ before, now }: States, path: string): Diagnostic[] {
  const selectorsIn = (known: Knowledge): string[] =>
    sheetOf(known, path).rules.flatMap(({ selectors }) => selectors.map(({ text }) => text));
  const bodies = (known: Knowledge, hook: string): string =>
    sheetOf(known, path)
      .rules.filter(({ selectors }) =>
        selectorsNaming(known, hook).some(({ selector }) => selectors.includes(selector)),
      )
      .flatMap(({ declarations }) => declarations.map(({ property, value }) => `${property}:${value}`))
      .join();
  if (selectorsIn(before).join() === selectorsIn(now).join()) return [];
  const gained = [...hooksStyledBy(now, path)].filter((hook) => !hooksStyledBy(before, path).has(hook));
  return [...hooksStyledBy(before, path)]
    .filter((hook) => !sheetsByHook(now).has(hook) && !/^.unity-/.test(hook))
    .flatMap((hook) => {
      const successor = gained.find((other) => other[0] === hook[0] && bodies(now, other) === bodies(before, hook));
      const message = successor
        ? `The rules for ${hook} in ${path} are now for ${successor}. Write ${successor.slice(1)} here.`
        : `${path} no longer has a rule for ${hook}, so this has no effect.`;
      const toggles = classUses(now, hook).map(({ file, access }) =>
        faultAt(now, file, access.start, successor !== undefined, "stale-name", message),
      );
      const isUnworn =
        successor !== undefined && !documentsByHook(now).has(successor) && !mayComeFromCode(now, successor.slice(1));
      const wearers = elementsIn(now, isUnworn ? documentsWith(now, hook) : [])
        .filter(
          ({ file, element }) => hooksOn(element).includes(hook) && reachingSheets(now, file).sheets.includes(path),
        )
        .map(({ file, element }) => faultAt(now, file, element.start, true, "stale-name", message));
      return [...toggles, ...wearers];
    });
}
