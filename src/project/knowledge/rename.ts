import { posix } from "node:path";
import { InputError } from "../../errors.js";
import {
  documentOf,
  documentsByHook,
  hooksOn,
  withParents,
  withTemplates,
} from "../../uitoolkit/checks/knowledge/documents.js";
import { filesOf } from "../../uitoolkit/checks/knowledge/files.js";
import { hooksStyledBy, reachingSheets, sheetsByHook } from "../../uitoolkit/checks/knowledge/sheets.js";
import { closest, didYouMean, listOf } from "../../uitoolkit/suggest.js";
import { type UxmlAttribute, valueSpan } from "../../uitoolkit/uxml/parse.js";
import type { Workspace } from "../workspace.js";
import { allOverrides } from "./elements.js";
import { classUses, selectorsNaming } from "./hooks.js";
import { escaped, type Knowledge, knowledgeOf, type Link, placeOf, quoted } from "./knowledge.js";
import { type Site, sitesInCode } from "./rename-code.js";

interface Renaming {
  /** `#name`, `.class`, or the bare word where it is only one of them. */
  from: string;
  to: string;
  /** The documents whose element is meant, where several have one. */
  documents?: readonly string[] | undefined;
}

export interface Renamed {
  changed: { file: string; line: number }[];
  /** Equal strings in C# that lead to no query, and were left. */
  left: Link[];
}

const mostListed = 8;

/** Stages the new name in UXML, USS and C# together, or refuses and changes nothing. */
export async function rename(workspace: Workspace, renaming: Renaming): Promise<Renamed> {
  const known = await knowledgeOf(workspace);
  const hook = hookMeantBy(known, renaming.from.trim());
  const to = renaming.to.trim().replace(/^[#.]/, "");
  if (!/^-?[\p{L}_][\p{L}\d_-]{0,199}$/u.test(to)) {
    throw new InputError(
      `${quoted(to)} cannot stand in a selector. Use letters, digits, "-" and "_", and start with a letter.`,
    );
  }
  if (/^.unity-/.test(hook)) throw new InputError(`${hook} belongs to Unity's own controls, which go on using it.`);

  const inMarkup = sitesInMarkup(known, hook);
  const wearers = [...new Set(inMarkup.map(({ file }) => file))];
  const chosen = renaming.documents?.map((path) => workspace.locate(path)) ?? [];
  const meant = documentsMeant(known, hook, wearers, chosen, inMarkup);
  const others = wearers.filter((file) => !meant.includes(file));
  refuseTaken(known, hook[0] + to, meant);

  const code = sitesInCode(known, hook);
  const verdictOn = (documents: readonly string[]): "change" | "keep" | "unsure" => {
    if (others.length === 0) return "change";
    const [here, elsewhere] = [meant, others].map((files) => files.some((file) => documents.includes(file)));
    return here === elsewhere ? "unsure" : here ? "change" : "keep";
  };
  const all = [...inMarkup, ...sitesInOverrides(known, hook), ...sitesInSheets(known, hook, wearers), ...code.sites];
  const isAt = (a: Site, b: Site): boolean => a.file === b.file && a.start === b.start;
  // One constant may serve several queries.
  const sites = all
    .filter((site, index) => all.findIndex((other) => isAt(site, other)) === index)
    .map((site) => ({
      ...site,
      verdict: verdictOn(all.flatMap((other) => (isAt(site, other) ? other.documents : []))),
    }));
  const shared = sites
    .filter(({ verdict }) => verdict === "unsure")
    .map(({ file, start }) => known.quote("user", file, start));
  if (shared.length > 0) {
    throw refusal(
      `these may also mean the ${hook} in ${listOf(others, 4)}`,
      shared,
      "Add those documents, or edit each file yourself.",
    );
  }
  const unreadable = filesOf(known, "document")
    .filter((file) => documentOf(known, file).error && known.text(file)?.includes(hook.slice(1)))
    .map((file) => known.link("user", file, 0, "does not parse"));
  const doubts = [
    ...unreadable,
    ...code.doubts.flatMap(({ link, documents }) => (verdictOn(documents) === "keep" ? [] : link)),
  ];
  if (doubts.length > 0)
    throw refusal(
      `not every use of ${hook} can be rewritten with certainty`,
      doubts,
      "Each file has to be edited on its own.",
    );

  const changing = sites.filter(({ verdict }) => verdict === "change").sort((a, b) => a.start - b.start);
  const files = [...new Set(changing.map(({ file }) => file))].sort();
  const changed = files.flatMap((file) =>
    changing.flatMap((site) => (site.file === file ? { file, line: known.lineAt(file, site.start) } : [])),
  );
  // A file that cannot be written is refused here, before any has changed.
  for (const file of files) workspace.splice(file, () => []);
  for (const file of files) {
    workspace.splice(file, () =>
      changing.filter((site) => site.file === file).map(({ start, end }) => ({ start, end, text: to })),
    );
  }
  return { changed, left: code.strays };
}

function refusal(cause: string, links: readonly Link[], cure: string): InputError {
  const lines = links.slice(0, mostListed).map((link) => `${placeOf(link)}  ${link.detail}`);
  const rest = links.length > mostListed ? [`and ${links.length - mostListed} more`] : [];
  return new InputError([`Nothing was renamed, as ${cause}:`, ...lines, ...rest, cure].join("\n"));
}

function hookMeantBy(known: Knowledge, from: string): string {
  const readings = /^[#.]/.test(from) ? [from] : [`#${from}`, `.${from}`];
  const [hook, other] = readings.filter(
    (each) => documentsByHook(known).has(each) || sheetsByHook(known).has(each) || classUses(known, each).length > 0,
  );
  if (other) throw new InputError(`"${from}" is both a name and a class. Write ${hook} or ${other}.`);
  if (hook) return hook;
  const near = readings.map((each) => closest(each, documentsByHook(known).keys())).find(Boolean);
  throw new InputError(`No element has the name or class ${quoted(from)}.${didYouMean(near)}`);
}

/** A class is one thing in all the documents that share a sheet for it. A name is one thing in each document. */
function documentsMeant(
  known: Knowledge,
  hook: string,
  wearers: string[],
  chosen: string[],
  sites: readonly Site[],
): string[] {
  const stray = chosen.find((file) => !wearers.includes(file));
  if (stray && wearers.length > 0)
    throw new InputError(`${stray} has no ${hook} of its own. It is in ${listOf(wearers, mostListed)}.`);
  if (chosen.length > 0 && !stray) return chosen;
  const isShared = (sheet: string): boolean =>
    wearers.every((file) => reachingSheets(known, file).sheets.includes(sheet));
  if (wearers.length < 2 || (hook.startsWith(".") && sheetsByHook(known).get(hook)?.some(isShared))) return wearers;
  const candidates = wearers.map((file) =>
    known.quote("element", file, sites.find((site) => site.file === file)?.start ?? 0),
  );
  throw refusal(
    `${wearers.length} documents have a ${hook}`,
    candidates,
    "Give the ones that are meant in documents, or ask which.",
  );
}

function refuseTaken(known: Knowledge, hook: string, documents: readonly string[]): void {
  const trees = withTemplates(
    known,
    documents.flatMap((file) => withParents(known, file)),
  );
  const sheets =
    documents.length > 0 ? documents.flatMap((file) => reachingSheets(known, file).sheets) : filesOf(known, "sheet");
  const taken =
    documentsByHook(known)
      .get(hook)
      ?.find((file) => trees.includes(file)) ?? sheets.find((file) => hooksStyledBy(known, file).has(hook));
  if (taken) throw new InputError(`Nothing was renamed, as ${taken} already uses ${hook}. Choose another name.`);
}

function wordsIn(attribute: UxmlAttribute | undefined, word: string): { start: number; end: number }[] {
  if (!attribute) return [];
  return [...attribute.value.matchAll(new RegExp(`(?<!\\S)${escaped(word)}(?!\\S)`, "g"))].map(({ index }) =>
    valueSpan(attribute, { start: index, end: index + word.length }),
  );
}

function sitesInMarkup(known: Knowledge, hook: string): Site[] {
  return filesOf(known, "document").flatMap((file) =>
    documentOf(known, file)
      .elements.filter(
        (element) =>
          element.localName !== "Template" && element.localName !== "Column" && hooksOn(element).includes(hook),
      )
      .flatMap(({ attributes }) => wordsIn(attributes.get(hook.startsWith("#") ? "name" : "class"), hook.slice(1)))
      .map((span) => ({ file, ...span, documents: [file] })),
  );
}

function sitesInOverrides(known: Knowledge, hook: string): Site[] {
  return (hook.startsWith("#") ? allOverrides(known) : []).flatMap(({ file, element, documents }) =>
    wordsIn(element.attributes.get("element-name"), hook.slice(1)).map((span) => ({
      file,
      ...span,
      documents,
    })),
  );
}

function sitesInSheets(known: Knowledge, hook: string, wearers: readonly string[]): Site[] {
  const stem = (path: string): string => posix.parse(path).name;
  return selectorsNaming(known, hook).map(({ file, part }) => {
    // A template's own sheet may also select by the name of an element around its instance.
    const linked = wearers.filter((document) =>
      withTemplates(known, [document]).some((each) => reachingSheets(known, each).sheets.includes(file)),
    );
    const documents = linked.length > 0 ? linked : wearers.filter((document) => stem(document) === stem(file));
    return { file, start: part.start + 1, end: part.end, documents };
  });
}
