import { diffArrays } from "diff";
import { allReaches, elementsIn, type Placed, reachesOf, usesOn } from "../../project/knowledge/code.js";
import { allOverrides } from "../../project/knowledge/elements.js";
import { classUses, selectorsNaming } from "../../project/knowledge/hooks.js";
import { type Knowledge, knowledgeOf, quoted } from "../../project/knowledge/knowledge.js";
import { referrersOf } from "../../project/knowledge/referrers.js";
import { fixedWords, hasWords } from "../../project/knowledge/wording.js";
import type { Workspace } from "../../project/workspace.js";
import { hostsOfClass, isSwitchedOff } from "../../uitoolkit/checks/knowledge/binding.js";
import {
  documentOf,
  documentsByHook,
  hooksIn,
  hooksOn,
  hostsShowing,
  withParents,
} from "../../uitoolkit/checks/knowledge/documents.js";
import { kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { mayComeFromCode, scriptOf } from "../../uitoolkit/checks/knowledge/scripts.js";
import { hooksStyledBy, reachingSheets, sheetOf, sheetsByHook } from "../../uitoolkit/checks/knowledge/sheets.js";
import { documentsWith, wantedBy } from "../../uitoolkit/checks/knowledge/trees.js";
import { runChecks } from "../../uitoolkit/checks/run.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { positionAt } from "../../uitoolkit/text.js";
import type { UxmlElement } from "../../uitoolkit/uxml/parse.js";

/** The project before and after a task. */
interface States {
  before: Knowledge;
  now: Knowledge;
}

/** An element that is still there, as it was and as it is. */
type Pair = [was: UxmlElement, is: UxmlElement];

/**
 * What a change left half done, in the file that has to follow. An error is only for what certainly undoes the change
 * or breaks something that worked. What may be meant, such as a rule left with no element, is a warning.
 */
export async function ownershipFaults(workspace: Workspace): Promise<Diagnostic[]> {
  const changes = workspace.stagedFiles().filter(({ path, before }) => before && !path.endsWith(".meta"));
  if (changes.length === 0) return [];
  const states = { before: await knowledgeOf(workspace.base), now: await knowledgeOf(workspace) };
  const faults = changes.flatMap(({ path, after }) => {
    if (!after) return danglingReferences(states, path);
    if (kindOf(path) === "sheet") return strandedByRules(states, path);
    if (kindOf(path) !== "document" || !documentOf(states.now, path).root) return [];
    const pairs = pairsIn(states, path);
    return [
      ...pairs.flatMap((pair) => overwrittenTexts(states.now, path, pair)),
      ...strandedByMarkup(states, path, pairs),
    ];
  });
  return [
    ...new Map(faults.map((fault) => [`${fault.file}:${fault.line}:${fault.column} ${fault.rule}`, fault])).values(),
  ];
}

function faultAt(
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

/** By name, or else by place where a run of elements was edited and kept its length and types. */
function pairsIn({ before, now }: States, path: string): Pair[] {
  const [old = [], present = []] = [before, now].map((known) =>
    elementsIn(known, [path]).map(({ element }) => element),
  );
  const isSame = (a: UxmlElement, b: UxmlElement): boolean =>
    a.type === b.type && a.name === b.name && (a.name !== undefined || a.classes.join() === b.classes.join());
  const pairs: Pair[] = [];
  let [from, to] = [0, 0];
  const runs = diffArrays(old, present, { comparator: isSame });
  for (const [index, { added, removed, count }] of runs.entries()) {
    const isEdit = removed && runs[index + 1]?.added && runs[index + 1]?.count === count;
    for (let step = 0; step < count && (isEdit || (!added && !removed)); step++) {
      const [was, is] = [old[from + step], present[to + step]];
      if (was && is && was.type === is.type) pairs.push([was, is]);
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
  return pairs;
}

function overwrittenTexts(now: Knowledge, file: string, [was, element]: Pair): Diagnostic[] {
  return ["text", "label", "title", "tooltip"].flatMap((property) => {
    const [old, text] = [was, element].map(({ attributes }) => attributes.get(property)?.value ?? "");
    if (old === undefined || text === undefined || old === text) return [];
    const uses = usesOn(now, { file, element }).filter(({ access }) => access.property === property);
    // Code that reads the text may build on it, as a format or a key.
    if (uses.some(({ access }) => access.isRead)) return [];
    const always = uses.filter(({ access, reach, file: script }) => {
      const { owner, single } = reach.query;
      const ownHosts = hostsOfClass(now, owner);
      const isEverywhere =
        withParents(now, file).length === 1 && hostsShowing(now, file).every((host) => ownHosts.includes(host));
      const isOnlyTarget =
        single && reach.found.length === 1 && access.targets.filter(({ kind }) => kind === "call").length === 1;
      return (
        access.isAlways &&
        reach.tie === "bound" &&
        isOnlyTarget &&
        isEverywhere &&
        scriptOf(now, script).isCertain(access) &&
        !isSwitchedOff(now, owner)
      );
    });
    return always.flatMap(({ file: script, access }) => {
      const words = access.literals.flatMap((literal) =>
        fixedWords(literal).map((piece) => ({ piece: piece.trim(), literal })),
      );
      const stale = words.find(({ piece }) => hasWords(old, piece) && !text.includes(piece) && old.includes(piece));
      if (!stale && words.some(({ piece }) => hasWords(text, piece))) return [];
      const cause = `${file} now has ${property}=${quoted(text)}${element.name ? ` on #${element.name}` : ""}, but this line always overwrites it`;
      const message = stale
        ? `${cause} with ${quoted(stale.piece)}. Change the wording here too.`
        : `${cause}, so players will not see that.`;
      return faultAt(
        now,
        script,
        stale?.literal.start ?? access.start,
        stale !== undefined,
        "overwritten-text",
        message,
      );
    });
  });
}

/** What still names a hook that a document has lost. */
function strandedByMarkup(states: States, path: string, pairs: readonly Pair[]): Diagnostic[] {
  const { before, now } = states;
  const lost = [...hooksIn(before, path)].filter((hook) => !hooksIn(now, path).has(hook) && !/^.unity-/.test(hook));
  return lost.flatMap((hook) => {
    const isNew = (other: string): boolean => other[0] === hook[0] && !hooksIn(before, path).has(other);
    // An element whose text changed too may be another one in its place.
    const successor = pairs
      .filter(
        ([was, is]) =>
          hooksOn(was).includes(hook) && was.attributes.get("text")?.value === is.attributes.get("text")?.value,
      )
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
function strandedByRules({ before, now }: States, path: string): Diagnostic[] {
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

function danglingReferences({ before, now }: States, path: string): Diagnostic[] {
  const guid = before.guidOf(path);
  const hasMoved = guid !== undefined && now.pathOf(guid) !== undefined;
  // `check` reports the dead links of documents and sheets.
  const isChecked = (file: string, by: string): boolean =>
    /^(document|sheet)$/.test(kindOf(file) ?? "") && by !== "class name";
  return referrersOf(before, path, now)
    .filter(({ file, by }) => !isChecked(file, by) && !(hasMoved && by !== "path"))
    .map(({ file, line, by }) => ({
      file,
      line,
      column: 1,
      severity: by === "name" ? "warning" : "error",
      rule: "ownership/deleted-file",
      message: `This ${by === "name" ? "may refer" : "refers"} to ${path} by its ${by}, and that file is deleted. Remove the reference.`,
      target: path,
    }));
}
