import { posix } from "node:path";
import { bind } from "../../uitoolkit/checks/knowledge/binding.js";
import { hooksIn, hooksOn, shownElements, withTemplates } from "../../uitoolkit/checks/knowledge/documents.js";
import { filesOf } from "../../uitoolkit/checks/knowledge/files.js";
import { ancestryOf, scriptOf, uiScripts } from "../../uitoolkit/checks/knowledge/scripts.js";
import { documentsWith, isOfType, treeOf, wantedBy } from "../../uitoolkit/checks/knowledge/trees.js";
import { type CheckedProject, derive, type Fact } from "../../uitoolkit/checks/project.js";
import type { Query } from "../../uitoolkit/csharp/script.js";
import { builtInElements } from "../../uitoolkit/uxml/elements.js";
import type { UxmlElement } from "../../uitoolkit/uxml/parse.js";
import type { Knowledge } from "./knowledge.js";
import type { Access, Handle } from "./uses.js";

// Which C# reaches which element.

/** Two files with the same text share their parsed elements, so an element is known by its file too. */
export interface Placed {
  readonly file: string;
  readonly element: UxmlElement;
}

interface Reach {
  readonly file: string;
  readonly query: Query;
  readonly found: readonly Placed[];
  /** What ties the query to those documents: a scene or a load; the class's other dealings; or the names alone. */
  readonly tie: "bound" | "related" | "guessed";
}

export interface Use {
  readonly file: string;
  readonly access: Access;
}

export function isSame(a: Placed, b: Placed): boolean {
  return a.file === b.file && a.element.start === b.element.start;
}

export function elementsIn(project: CheckedProject, documents: readonly string[]): Placed[] {
  return documents.flatMap((file) => shownElements(project, file).map((element) => ({ file, element })));
}

/** Every query of a script, with the elements that it finds. */
export const reachesOf: Fact<Reach[]> = derive((project, file) => {
  const script = scriptOf(project, file);
  return script.queries.map((query): Reach => {
    const hooks = wantedBy(project, query)?.map(({ hook }) => hook);
    const matching = (documents: readonly string[]): Placed[] =>
      elementsIn(project, documents).filter(
        ({ element }) => hooks?.every((hook) => hooksOn(element).includes(hook)) && isOfType(project, element, query),
      );
    const { documents, isCertain } = bind(project, file, query.owner, query.origin);
    const mayTell = hooks?.length !== 0 || (isCertain && builtInElements.has(query.type?.name ?? ""));
    const found = mayTell ? narrowed(matching(withTemplates(project, documents)), query) : [];
    if (found.length > 0 || !hooks?.[0]) return { file, query, found, tie: isCertain ? "bound" : "related" };
    if (treeOf(project, file, query).isClosed) return { file, query, found, tie: "bound" };
    const anywhere = matching(documentsWith(project, hooks[0]));
    const scores = anywhere.map((placed) => likelihood(project, file, placed.file));
    const likeliest = anywhere.filter((_, index) => scores[index] === Math.max(...scores));
    return { file, query, found: narrowed(likeliest, query), tie: "guessed" };
  });
});

/** How many of a script's queries a document answers. Being named after it decides only between equals. */
function likelihood(project: CheckedProject, script: string, document: string): number {
  const answered = scriptOf(project, script).queries.filter((query) =>
    wantedBy(project, query)?.some(({ hook }) => hooksIn(project, document).has(hook)),
  );
  return answered.length + (posix.basename(script).startsWith(posix.parse(document).name) ? 0.5 : 0);
}

/** `panel.Q(…)` looks below the panel, and `Q` on a root stops at the first match. */
function narrowed(found: Placed[], { within, single, origin }: Query): Placed[] {
  const isInside = ({ parent }: UxmlElement): boolean => !!parent && (parent.name === within || isInside(parent));
  const inside = within === undefined ? [] : found.filter(({ element }) => isInside(element));
  const kept = inside.length > 0 ? inside : found;
  if (!single || origin.kind === "unknown") return kept;
  return kept.filter(({ file }, index) => kept[index - 1]?.file !== file);
}

const scriptsThatQuery = derive((project) =>
  uiScripts(project).filter((file) => /\bQ(uery)?\s*[<(]/.test(project.text(file) ?? "")),
);

export const allReaches: Fact<Reach[]> = derive((project) =>
  scriptsThatQuery(project).flatMap((file) => reachesOf(project, file)),
);

export function queriesOn(project: CheckedProject, placed: Placed): Reach[] {
  return allReaches(project).filter(({ found }) => found.some((other) => isSame(other, placed)));
}

/** What is done with a query's result: in its own script, and in any other through a field that holds it. */
export function usesOfQuery(known: Knowledge, { file, query }: Reach): Use[] {
  const { accesses, held } = known.usesIn(file);
  const isResult = (target: Handle): boolean => target.kind === "call" && target.start === query.start;
  const members = new Map(held.filter(({ start }) => start === query.start).map((each) => [each.name, each.holder]));
  return [
    ...accesses.filter(({ targets }) => targets.some(isResult)).map((access) => ({ file, access })),
    ...[...members]
      .flatMap(([name, holder]) => usesOfMember(known, holder, name))
      .filter((use) => use.file !== file || !use.access.targets.some(isResult)),
  ];
}

/** What is done with a class's field or property, also by its other parts, its kin and its users. */
export function usesOfMember(known: Knowledge, holder: string, name: string): Use[] {
  const lineage = ancestryOf(known, holder);
  const isMember = (target: Handle): boolean =>
    target.kind === "member" &&
    target.name === name &&
    (lineage.includes(target.holder) || ancestryOf(known, target.holder).includes(holder));
  const kin = lineage.filter((type) => !/^(MonoBehaviour|VisualElement|EditorWindow|Editor|I[A-Z]\w*)$/.test(type));
  return filesOf(known, "script")
    .filter((file) => {
      const text = known.text(file) ?? "";
      return text.includes(name) && kin.some((type) => text.includes(type));
    })
    .flatMap((file) =>
      known
        .usesIn(file)
        .accesses.filter(({ targets }) => targets.some(isMember))
        .map((access) => ({ file, access })),
    );
}

/** Each use once, with the query that it came through. */
export function usesOn(known: Knowledge, placed: Placed): (Use & { reach: Reach })[] {
  const uses = queriesOn(known, placed).flatMap((reach) => usesOfQuery(known, reach).map((use) => ({ ...use, reach })));
  return [...new Map(uses.map((use) => [`${use.file} ${use.access.start} ${use.access.property}`, use])).values()];
}

/** The documents in which a script finds elements. */
export function documentsReachedBy(project: CheckedProject, script: string): string[] {
  return [...new Set(reachesOf(project, script).flatMap(({ found }) => found.map(({ file }) => file)))];
}
