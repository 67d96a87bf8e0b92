import type { Query } from "../../csharp/script.js";
import type { Span } from "../../text.js";
import { builtInElements } from "../../uxml/elements.js";
import { isInstance, type UxmlElement } from "../../uxml/parse.js";
import type { Check, Report } from "../check.js";
import { bind } from "../knowledge/binding.js";
import { controlOf } from "../knowledge/controls.js";
import { documentsByHook, hooksOn, includesOf, shownElements, withTemplates } from "../knowledge/documents.js";
import { hasUnseenCode } from "../knowledge/files.js";
import { loadedByCode } from "../knowledge/loading.js";
import {
  codeMatches,
  mayComeFromCode,
  type ProjectScript,
  scriptOf,
  textOf,
  typesNamed,
} from "../knowledge/scripts.js";
import { type CheckedProject, derive } from "../project.js";
import { closest, isSpelledLike, listOf } from "../suggest.js";

/** A name or class that a query asks for. */
interface Wanted extends Span {
  readonly hook: string;
  readonly isLiteral: boolean;
}

/** The tree that a query is judged against. */
interface Tree {
  readonly label: string;
  readonly target: string | undefined;
  readonly elements: readonly UxmlElement[];
  /** The query is known to search exactly these documents. */
  readonly isBound: boolean;
  /** Nothing can be in the tree that the documents do not show. */
  readonly isClosed: boolean;
}

const documentsWith = derive((project, hook) => documentsByHook(project).get(hook) ?? [], { byValue: true });

export const checkQueries: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  if (script.error) return;
  for (const query of script.queries) {
    const wanted = wantedBy(project, query);
    // Unity's controls name their inner parts with this prefix.
    if (!wanted || wanted.some(({ hook }) => /^.unity-/.test(hook))) continue;
    const tree = treeOf(project, file, script, query);
    if (wanted.length > 0) checkHooks(project, query, wanted, tree, report);
    else checkTypeAlone(project, query, tree, report);
  }
};

/** Absent when a part is known only at run time. */
function wantedBy(project: CheckedProject, { name, classes, owner }: Query): Wanted[] | undefined {
  const wanted: Wanted[] = [];
  for (const argument of name ? [name, ...classes] : classes) {
    const text = textOf(project, argument, owner);
    if (text === undefined) return undefined;
    const isLiteral = argument.end - argument.start === text.length + 2 && !argument.constant;
    if (text !== "")
      wanted.push({
        hook: (argument === name ? "#" : ".") + text,
        isLiteral,
        start: argument.start,
        end: argument.end,
      });
  }
  return wanted;
}

function treeOf(project: CheckedProject, file: string, script: ProjectScript, query: Query): Tree {
  const binding = bind(project, file, query.owner, query.origin);
  const documents =
    binding.documents.length > 0 ? binding.documents : likeliestDocument(project, `${file}\n${query.owner}`);
  const files = withTemplates(project, documents);
  const elements = files.flatMap((each) => shownElements(project, each));
  const isClosed =
    binding.isCertain &&
    script.isCertain(query) &&
    !files.some((each) => includesOf(project, each).opaque) &&
    elements.every(({ type }) => controlOf(project, type)?.isCustom === false) &&
    !/\.(Add|Insert|CloneTree)\(|\bname\s*=/.test(script.code) &&
    !codeMatches(project, "\\.visualTreeAsset\\s*=[^=]");
  return { label: listOf(documents, 3), target: documents[0], elements, isBound: binding.isCertain, isClosed };
}

/** For a class that nothing ties to a document: the one that has at least half of the names that it asks for. */
const likeliestDocument = derive(
  (project, key): string[] => {
    const [file, owner] = key.split("\n");
    const queries = scriptOf(project, file).queries.filter((query) => query.owner === owner);
    const hooks = new Set(queries.flatMap((query) => wantedBy(project, query)?.map(({ hook }) => hook) ?? []));
    const votes = new Map<string, number>();
    for (const document of [...hooks].flatMap((hook) => documentsWith(project, hook)))
      votes.set(document, (votes.get(document) ?? 0) + 1);
    const [best] = [...votes].sort((a, b) => b[1] - a[1]);
    return best && best[1] * 2 >= hooks.size ? [best[0]] : [];
  },
  { byValue: true },
);

function checkHooks(project: CheckedProject, query: Query, wanted: Wanted[], tree: Tree, report: Report): void {
  const wears = (element: UxmlElement): boolean => wanted.every(({ hook }) => hooksOn(element).includes(hook));
  const found = tree.elements.filter(wears);
  if (found.some((element) => isOfType(project, element, query))) {
    checkScope(query, found, tree, report);
    return;
  }
  if (
    wanted.some(({ hook }) => mayComeFromCode(project, hook.slice(1))) &&
    !wanted.some(({ hook }) => isAsForCss(hook))
  )
    return;

  // An element of another document will do if the query may search that one, or if code may bring it in.
  const others = documentsWith(project, wanted[0]?.hook)
    .filter((document) => !tree.isBound || (!tree.isClosed && loadedByCode(project).has(document)))
    .flatMap((document) =>
      shownElements(project, document)
        .filter(wears)
        .map((element) => ({ document, element })),
    );
  if (others.some(({ element }) => isOfType(project, element, query))) return;

  const outcome = query.single ? "so this query returns null" : "so this query finds nothing";
  const certain = tree.isClosed && query.single && !query.guarded;
  const namesake = found[0] ?? others[0]?.element;
  if (namesake && query.type) {
    const target = found[0] ? tree.target : others[0]?.document;
    const actual = isInstance(namesake) ? "TemplateContainer" : namesake.localName;
    const cure = isInstance(namesake)
      ? `Ask for the ${query.type.name} inside it, with a second Q.`
      : `Ask for <${actual}>, or change the element.`;
    const message = `"${wanted.map(({ hook }) => hook).join("")}" in ${found[0] ? tree.label : target} is a ${actual}, not a ${query.type.name}, ${outcome}. ${cure}`;
    report("csharp/query-wrong-type", query.type, message, {
      certain: tree.isBound && found.length > 0 && query.single && !query.guarded,
      target,
    });
    return;
  }

  const worn = new Set(tree.elements.flatMap(hooksOn));
  const missing = wanted.find(({ hook }) => !worn.has(hook)) ?? wanted.at(-1);
  if (!missing) return;
  const pool = tree.target ? [...worn] : [...documentsByHook(project).keys()];
  const meant =
    closest(
      missing.hook,
      pool.filter((hook) => hook[0] === missing.hook[0]),
    ) ?? pool.find((hook) => isSpelledLike(hook, missing.hook));
  // With no document to go by, the query may be for Unity's own windows or for a package's controls.
  if (
    !tree.target &&
    !(meant && isSpelledLike(meant, missing.hook)) &&
    (query.origin.kind !== "document" || (hasUnseenCode(project) && !meant))
  )
    return;
  const hasUnseenElements = tree.elements.some(({ type }) => !controlOf(project, type));
  if (hasUnseenElements && !meant) return;

  const isName = missing.hook.startsWith("#");
  const cause = `${tree.target ? `${tree.label} has no` : "No document has an"} element ${isName ? "named" : "with the class"} "${missing.hook.slice(1)}"`;
  const fitting = tree.elements
    .filter((element) => isOfType(project, element, query))
    .flatMap(hooksOn)
    .filter((hook) => hook[0] === missing.hook[0]);
  const offer =
    fitting.length > 0 ? `, or ask for one of: ${listOf([...new Set(fitting)].map((hook) => hook.slice(1)))}` : "";
  let cure = `Give an element that ${isName ? "name" : "class"} in the UXML${offer}.`;
  if (meant)
    cure =
      meant[0] === missing.hook[0]
        ? `Did you mean "${meant.slice(1)}"?`
        : `It is a ${isName ? "class" : "name"}: write Q(${isName ? "className" : "name"}: "${meant.slice(1)}").`;
  const isSafe =
    meant &&
    tree.isBound &&
    missing.isLiteral &&
    meant[0] === missing.hook[0] &&
    pool.filter((hook) => hook[0] === meant[0] && isSpelledLike(hook, missing.hook)).join() === meant;
  report("csharp/query-no-match", missing, `${cause}, ${outcome}. ${cure}`, {
    certain,
    target: tree.target,
    fix: isSafe ? JSON.stringify(meant.slice(1)) : undefined,
  });
}

/** `Q("#play")`, written as for the web. */
function isAsForCss(hook: string): boolean {
  return /^.[#.]/.test(hook);
}

function isOfType(project: CheckedProject, element: UxmlElement, { type }: Query): boolean {
  const control = controlOf(project, element.type);
  if (!type || !control?.builtIn || control.lineage.includes(type.name)) return true;
  // Else it is a type parameter, an alias or a class out of sight.
  return !builtInElements.has(type.name) && typesNamed(project, type.name).length === 0;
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
  report("csharp/query-no-match", type, message, { certain: query.single && !query.guarded, target: tree.target });
}
