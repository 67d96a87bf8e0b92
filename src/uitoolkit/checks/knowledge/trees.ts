import type { Origin, Query } from "../../csharp/script.js";
import { listOf } from "../../suggest.js";
import type { Span } from "../../text.js";
import { builtInElements } from "../../uxml/elements.js";
import type { UxmlElement } from "../../uxml/parse.js";
import { type CheckedProject, derive, type Fact } from "../project.js";
import { bind } from "./binding.js";
import { controlOf } from "./controls.js";
import { documentsByHook, includesOf, shownElements, withTemplates } from "./documents.js";
import { isEditorFile } from "./files.js";
import { codeMatches, scriptOf, textOf, typesNamed } from "./scripts.js";

/** A name or class that a query asks for. */
export interface Wanted extends Span {
  readonly hook: string;
  readonly isLiteral: boolean;
}

/** The tree that a query is judged against. */
export interface Tree {
  readonly label: string;
  readonly target: string | undefined;
  /** The documents, with their templates. */
  readonly files: readonly string[];
  readonly elements: readonly UxmlElement[];
  /** The query is known to search exactly these documents. */
  readonly isBound: boolean;
  /** Nothing can be in the tree that the documents do not show. */
  readonly isClosed: boolean;
  /** The script is for the Editor, whose own windows are trees too. */
  readonly isInEditor: boolean;
}

export const documentsWith: Fact<string[]> = derive((project, hook) => documentsByHook(project).get(hook) ?? [], {
  byValue: true,
});

/** The hooks that a query asks for. Absent when one is known only at run time. */
export function wantedBy(project: CheckedProject, { name, classes, owner }: Query): Wanted[] | undefined {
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

/** False only where the element is surely neither of the type that the query asks for, nor derived from it. */
export function isOfType(project: CheckedProject, element: UxmlElement, { type }: Query): boolean {
  const control = controlOf(project, element.type);
  if (!type || !control?.builtIn || control.lineage.includes(type.name)) return true;
  // Else it is a type parameter, an alias or a class out of sight.
  return !builtInElements.has(type.name) && typesNamed(project, type.name).length === 0;
}

export function treeOf(project: CheckedProject, file: string, query: Query): Tree {
  const tree = searchedTree(project, JSON.stringify([file, query.owner, query.origin]));
  return scriptOf(project, file).isCertain(query) ? tree : { ...tree, isClosed: false };
}

/** Most queries of a class start from the same root, so they share this. */
const searchedTree = derive((project, key): Tree => {
  const [file, owner, origin]: [string, string, Origin] = JSON.parse(key);
  const script = scriptOf(project, file);
  const binding = bind(project, file, owner, origin);
  const documents = binding.documents.length > 0 ? binding.documents : likeliestDocument(project, `${file}\n${owner}`);
  const files = withTemplates(project, documents);
  const elements = files.flatMap((each) => shownElements(project, each));
  const isClosed =
    binding.isCertain &&
    !files.some((each) => includesOf(project, each).opaque) &&
    elements.every(({ type }) => controlOf(project, type)?.isCustom === false) &&
    !/\.(Add|Insert|CloneTree)\(|\bname\s*=/.test(script.code) &&
    !codeMatches(project, "\\.visualTreeAsset\\s*=[^=]");
  return {
    label: listOf(documents, 3),
    target: documents[0],
    files,
    elements,
    isBound: binding.isCertain,
    isClosed,
    isInEditor: isEditorFile(file) || script.usings.includes("UnityEditor"),
  };
});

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
