import type { Query } from "../../csharp/script.js";
import { closest, isSpelledLike, listOf } from "../../suggest.js";
import { isInstance, type UxmlElement } from "../../uxml/parse.js";
import type { Check, IsFull, Report } from "../check.js";
import { isSwitchedOff } from "../knowledge/binding.js";
import { controlOf } from "../knowledge/controls.js";
import { documentsByHook, elementsWith, hooksOn } from "../knowledge/documents.js";
import { hasUnseenOwnPackage } from "../knowledge/files.js";
import { loadedByCode } from "../knowledge/loading.js";
import { codeMatches, mayComeFromCode, scriptOf } from "../knowledge/scripts.js";
import { documentsWith, isOfType, type Tree, treeOf, type Wanted, wantedBy } from "../knowledge/trees.js";
import type { CheckedProject } from "../project.js";

export const checkQueries: Check = (project, file, report, isFull) => {
  const script = scriptOf(project, file);
  if (script.error) return;
  for (const query of script.queries) {
    const wanted = wantedBy(project, query);
    // Unity's controls name their inner parts with this prefix.
    if (!wanted || wanted.some(({ hook }) => /^.unity-/.test(hook))) continue;
    const tree = treeOf(project, file, query);
    if (wanted.length > 0) checkHooks(project, query, wanted, tree, report, isFull);
    else checkTypeAlone(project, query, tree, report);
  }
};

function checkHooks(
  project: CheckedProject,
  query: Query,
  wanted: Wanted[],
  tree: Tree,
  report: Report,
  isFull: IsFull,
): void {
  const wearersIn = (files: readonly string[]): UxmlElement[] =>
    elementsWith(project, files, wanted[0]?.hook ?? "").filter((element) =>
      wanted.every(({ hook }) => hooksOn(element).includes(hook)),
    );
  const found = wearersIn(tree.files);
  if (found.some((element) => isOfType(project, element, query))) {
    checkScope(query, found, tree, report);
    return;
  }
  const mayBeMade = wanted.some(({ hook }) => !isAsForCss(hook) && mayComeFromCode(project, hook.slice(1)));
  if (mayBeMade && (!query.name || (found.length === 0 && tree.isBound))) return;
  if (mayBeMade && !tree.isBound && mayMakeType(project, query)) return;

  // An element of another document will do if the query may search that one, or if code may bring it in.
  const others = documentsWith(project, wanted[0]?.hook)
    .filter((document) => !tree.isBound || (!tree.isClosed && loadedByCode(project).has(document)))
    .flatMap((document) => wearersIn([document]).map((element) => ({ document, element })));
  if (others.some(({ element }) => isOfType(project, element, query))) return;

  const namesake = found[0] ?? others[0]?.element;
  if (!namesake || !query.type) {
    if (!mayBeMade && !isFull("csharp/query-no-match")) reportMissing(project, query, wanted, tree, report);
    return;
  }
  const [target, place] = found[0] ? [tree.target, tree.label] : [others[0]?.document, others[0]?.document];
  const actual = isInstance(namesake) ? "TemplateContainer" : namesake.localName;
  const cure = isInstance(namesake)
    ? `Ask for the ${query.type.name} inside it, with a second Q.`
    : `Ask for <${actual}>, or change the element.`;
  const cause = `"${wanted.map(({ hook }) => hook).join("")}" in ${place} is a ${actual}, not a ${query.type.name}`;
  const certain = tree.isBound && found.length > 0 && !mayBeMade && isReliedOn(project, query);
  report("csharp/query-wrong-type", query.type, `${cause}, ${outcomeOf(query)}. ${cure}`, { certain, target });
}

function reportMissing(project: CheckedProject, query: Query, wanted: Wanted[], tree: Tree, report: Report): void {
  const worn = new Set(tree.elements.flatMap(hooksOn));
  const missing = wanted.find(({ hook }) => !worn.has(hook)) ?? wanted.at(-1);
  if (!missing) return;
  const isAlike = (hook: string): boolean => hook[0] === missing.hook[0];
  const pool = tree.target ? [...worn] : [...documentsByHook(project).keys()];
  const respellings = pool.filter((hook) => hook !== missing.hook && isSpelledLike(hook, missing.hook));
  const meant = closest(missing.hook, pool.filter(isAlike)) ?? respellings[0];
  // The query may be for a part of one of Unity's own windows, or of a package's control.
  const isForOthers = tree.target
    ? query.within !== undefined &&
      tree.elements.some(({ name, type }) => name === query.within && !controlOf(project, type))
    : hasUnseenOwnPackage(project) ||
      pool.length === 0 ||
      (query.origin.kind !== "document" && (tree.isInEditor || !query.name));
  if (isForOthers && respellings.length === 0) return;

  const [noun, otherNoun] = missing.hook.startsWith("#") ? ["name", "class"] : ["class", "name"];
  const cause = `${tree.target ? `${tree.label} has no` : "No document has an"} element with the ${noun} "${missing.hook.slice(1)}"`;
  const fitting = tree.elements
    .filter((element) => isOfType(project, element, query))
    .flatMap(hooksOn)
    .filter(isAlike);
  const offer =
    fitting.length > 0 ? `, or ask for one of: ${listOf([...new Set(fitting)].map((hook) => hook.slice(1)))}` : "";
  let cure = `Give an element that ${noun} in the UXML${offer}.`;
  if (meant && isAlike(meant)) cure = `Did you mean "${meant.slice(1)}"?`;
  else if (meant)
    cure = `It is a ${otherNoun}: write Q(${otherNoun === "class" ? "className" : "name"}: "${meant.slice(1)}").`;
  const isSafe = meant && tree.isBound && missing.isLiteral && respellings.filter(isAlike).join() === meant;
  report("csharp/query-no-match", missing, `${cause}, ${outcomeOf(query)}. ${cure}`, {
    certain: tree.isClosed && isReliedOn(project, query),
    target: tree.target,
    fix: isSafe ? JSON.stringify(meant.slice(1)) : undefined,
  });
}

/** Whether C# makes elements of the type that the query asks for. */
function mayMakeType(project: CheckedProject, { type }: Query): boolean {
  if (!type || /\W/.test(type.name)) return true;
  return codeMatches(project, `\\bnew\\s+(\\w+\\.)*${type.name}\\b|\\b${type.name}\\s+\\w+\\s*=\\s*new\\b`);
}

function outcomeOf({ single }: Query): string {
  return single ? "so this query returns null" : "so this query finds nothing";
}

function isReliedOn(project: CheckedProject, { single, guarded, owner }: Query): boolean {
  return single && !guarded && !isSwitchedOff(project, owner);
}

/** `Q("#play")`, written as for the web. */
function isAsForCss(hook: string): boolean {
  return /^.[#.]/.test(hook);
}

/** `panel.Q("x")` looks only below the panel. */
function checkScope(query: Query, found: readonly UxmlElement[], tree: Tree, report: Report): void {
  const scopes =
    query.within === undefined || !tree.isClosed ? [] : tree.elements.filter(({ name }) => name === query.within);
  const isInside = (element: UxmlElement | undefined): boolean =>
    element !== undefined && (scopes.includes(element) || isInside(element.parent));
  if (
    scopes.length === 0 ||
    found.some(isInside) ||
    tree.elements.some((element) => isInstance(element) && isInside(element))
  )
    return;
  const message = `In ${tree.label} this element is not inside "${query.within}", where the query looks. Query from the root instead.`;
  report("csharp/query-no-match", query.name ?? query, message, { certain: false, target: tree.target });
}

function checkTypeAlone(project: CheckedProject, query: Query, tree: Tree, report: Report): void {
  const { type } = query;
  if (!type || !tree.isClosed || tree.elements.some((element) => isOfType(project, element, query))) return;
  // Other controls are made of simpler ones.
  const isSimple = (element: UxmlElement): boolean =>
    /^(VisualElement|Label|Button|Instance|Image)$/.test(element.localName);
  const isOftenInner =
    /^(VisualElement|TextElement|Label|Toggle|Scroll\w+|Slider|\w*Button|\w+Field|Foldout|Image|TemplateContainer)$/.test(
      type.name,
    );
  if (isOftenInner && (!tree.elements.every(isSimple) || /Element|Container/.test(type.name))) return;
  const message = `${tree.label} has no ${type.name}, so this query finds nothing. Add one, or ask for another type.`;
  report("csharp/query-no-match", type, message, { certain: isReliedOn(project, query), target: tree.target });
}
