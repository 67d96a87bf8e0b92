import { documentsUsing, isDocument } from "../../agents/task/documents.js";
import { InputError } from "../../errors.js";
import type { VisualElement } from "../../uitoolkit/layout/element.js";
import { listOf, matches, matchesGlob } from "../patterns.js";
import type { ElementQuery, Query } from "../specs.js";
import type { Evidence } from "./evaluator.js";

export const NO_DOCUMENT = "There is no such document, or the task changed none.";

/** Judges each document that `file` names; by default, those that the task touched. One that is unreadable fails. */
export function eachDocument(
  file: string | undefined,
  { after, changes }: Evidence,
  problemsOf: (path: string) => string[] | Promise<string[]>,
): Promise<string[][]> {
  const changed = changes.map(({ path }) => path);
  const paths = file
    ? after.paths().filter((path) => isDocument(path) && matchesGlob(file, path))
    : documentsUsing(changed, after);
  return Promise.all(
    paths.map(async (path) => {
      try {
        return await problemsOf(path);
      } catch (error) {
        if (error instanceof InputError) return [error.message];
        throw error;
      }
    }),
  );
}

function expanded(query: Query): ElementQuery {
  if (typeof query !== "string") return query;
  const [head = "", ...classes] = query.split(".");
  const [type, name] = head.split("#");
  return { type: type || undefined, name, class: classes };
}

function textsOf({ attributes }: VisualElement): string[] {
  return ["text", "label", "title"].flatMap(
    (name) =>
      attributes
        .get(name)
        ?.replace(/<[^<>]*>/g, "")
        .trim() ?? [],
  );
}

/** The elements that a query finds. `all` is in document order. */
export function select(query: Query, all: readonly VisualElement[]): VisualElement[] {
  const wanted = expanded(query);
  const classes = listOf(wanted.class);
  const seeksParts = classes.some((name) => /^(\/\^?)?unity-/.test(name));
  const anyMatches = (pattern: string | undefined, values: readonly string[]): boolean =>
    pattern === undefined || values.some((value) => matches(pattern, value));
  const isLike = (element: VisualElement): boolean =>
    (seeksParts || !element.isPart) &&
    anyMatches(wanted.type, [element.type]) &&
    anyMatches(wanted.name, [element.name]) &&
    anyMatches(wanted.text, textsOf(element)) &&
    anyMatches(wanted.like, [element.name, ...textsOf(element), ...element.classes.filter(isOwnClass)]) &&
    classes.every((pattern) => anyMatches(pattern, element.classes)) &&
    Object.entries(wanted.attributes ?? {}).every(([name, value]) => hasValue(element.attributes.get(name), value));

  const isInside = (inner: VisualElement, outer: VisualElement): boolean => inner.ancestors().includes(outer);
  const follows = (later: VisualElement, earlier: VisualElement): boolean =>
    all.indexOf(later) > all.indexOf(earlier) && !isInside(later, earlier);
  const relations: [Query | undefined, (element: VisualElement, other: VisualElement) => boolean][] = [
    [wanted.in, isInside],
    [wanted.parent, (element, other) => element.logicalParent === other],
    [wanted.has, (element, other) => isInside(other, element)],
    [wanted.after, follows],
    [wanted.before, (element, other) => follows(other, element)],
  ];
  let found = all.filter(isLike);
  for (const [related, holds] of relations) {
    if (related === undefined) continue;
    const others = select(related, all);
    found = found.filter((element) => others.some((other) => holds(element, other)));
  }
  const excluded = wanted.not === undefined ? [] : select(wanted.not, all);
  const isPlaced = (element: VisualElement): boolean =>
    !wanted.position ||
    all
      .filter(({ isPart, logicalParent }) => !isPart && logicalParent === element.logicalParent)
      .at(wanted.position === "first" ? 0 : -1) === element;
  return found.filter((element) => !excluded.includes(element) && isPlaced(element));
}

function isOwnClass(name: string): boolean {
  return !name.startsWith("unity-");
}

/** Unity reads `True` and `true` alike, and `1` and `1.0`. */
function hasValue(actual: string | undefined, expected: string | number | boolean | null): boolean {
  if (actual === undefined || expected === null) return actual === undefined && expected === null;
  if (typeof expected === "string") return matches(expected, actual);
  return typeof expected === "number" ? Number.parseFloat(actual) === expected : actual.toLowerCase() === `${expected}`;
}
