import { elementsIn, type Placed, queriesOn, usesOn } from "../../project/knowledge/code.js";
import { isUnshown } from "../../project/knowledge/describe.js";
import { allOverrides, describeElement, writersOf } from "../../project/knowledge/elements.js";
import { allClassUses } from "../../project/knowledge/hooks.js";
import { clip, type Knowledge, knowledgeOf, type Link, placeOf, quoted } from "../../project/knowledge/knowledge.js";
import { matchesInScenes } from "../../project/knowledge/scene-search.js";
import { matchesInUi, ranked } from "../../project/knowledge/who.js";
import { boundedLines } from "../../tools/bounded.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { hooksOn, withParents, withTemplates } from "../../uitoolkit/checks/knowledge/documents.js";
import { kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { hooksStyledBy, withUsers } from "../../uitoolkit/checks/knowledge/sheets.js";
import { listOf } from "../../uitoolkit/suggest.js";
import type { Assignment } from "../specialist.js";

// What agents are told of who owns existing UI, so that they need not ask. Every list is bounded.

const LIMITS = { facts: 12, terms: 12, termsShown: 4, candidates: 3, linksOfARole: 2, users: 4 };

/** For the existing files of an assignment: what overrules them, and who else depends on them. A paragraph each. */
export async function ownershipFacts({ files }: Assignment, { workspace }: Staging): Promise<string[]> {
  const existing = files.filter((path) => workspace.base.exists(path) && /^(document|sheet)$/.test(kindOf(path) ?? ""));
  if (existing.length === 0) return [];
  const known = await knowledgeOf(workspace);
  return existing.flatMap((path) => {
    const facts = kindOf(path) === "document" ? factsOfDocument(known, path) : factsOfSheet(known, path);
    const lines = [...new Set(facts)].map((fact) => `- ${fact}`);
    return lines.length > 0
      ? `Who else has a say in ${path}:\n${boundedLines(lines, LIMITS.facts, "Use search_text.")}`
      : [];
  });
}

function labelOf({ element }: Placed): string {
  return element.name ? `#${element.name}` : describeElement(element);
}

function factsOfDocument(known: Knowledge, path: string): string[] {
  const elements = elementsIn(known, [path]);
  const parents = withParents(known, path).slice(1);
  const overwritten = elements.flatMap((placed) =>
    writersOf(known, placed)
      .filter(({ detail }) => !/ClassList|\.style\./.test(detail))
      .slice(0, LIMITS.linksOfARole)
      .map((link) => `${labelOf(placed)} is set at run time, at ${placeOf(link)}: ${link.detail}`),
  );
  const overridden = allOverrides(known).flatMap(({ file, targets }) =>
    targets.flatMap((target) =>
      target.file === path ? `${labelOf(target)} has AttributeOverrides in ${file}, which win there` : [],
    ),
  );
  const queried = new Map<string, Set<string>>();
  for (const placed of elements) {
    for (const { file } of queriesOn(known, placed))
      queried.set(file, (queried.get(file) ?? new Set()).add(labelOf(placed)));
  }
  return [
    ...(parents.length > 0
      ? [`It is a template: a change shows in every instance in ${listOf(parents, LIMITS.users)}`]
      : []),
    ...[...queried].map(([file, labels]) => `${file} queries ${listOf([...labels])}`),
    ...overwritten,
    ...overridden,
  ];
}

function factsOfSheet(known: Knowledge, path: string): string[] {
  const documents = withUsers(known, path).filter((file) => kindOf(file) === "document");
  const styled = hooksStyledBy(known, path);
  const elements = elementsIn(known, withTemplates(known, documents)).filter(({ element }) =>
    hooksOn(element).some((hook) => styled.has(hook)),
  );
  const classUses = allClassUses(known);
  const toggled = [...styled].flatMap((hook) => {
    const scripts = classUses.flatMap(({ file, name, access }) => {
      const isBuilt =
        name === undefined &&
        access.literals.some(({ text, isPiece }) => isPiece && text.length > 2 && hook.startsWith(`.${text}`));
      return hook === `.${name}` || isBuilt ? file : [];
    });
    return scripts.length > 0 ? `${hook} is put on by C#, in ${listOf([...new Set(scripts)], LIMITS.users)}` : [];
  });
  const beaten = elements.flatMap((placed) => {
    const inline = placed.element.attributes.get("style");
    const place = inline && placeOf(known.link("style", placed.file, inline.start, ""));
    return [
      ...usesOn(known, placed)
        .filter(({ access }) => access.property.startsWith("style."))
        .map(({ file, access }) => `${file} sets ${access.property} of ${labelOf(placed)}, which beats any rule`),
      ...(inline
        ? [`${labelOf(placed)} has an inline style at ${place}, which beats any rule: ${clip(inline.value, 80)}`]
        : []),
    ];
  });
  const users =
    documents.length > 1 ? [`It is shared: a changed rule shows in ${listOf(documents, LIMITS.users * 2)}`] : [];
  return [...users, ...toggled, ...beaten];
}

/** The words of a request that may name existing UI: quotations, identifiers, and words that are written as labels. */
function termsIn(request: string): string[] {
  const forms = [
    /"([^"\n]{2,80})"|“([^”\n]{2,80})”|`([^`\n]{2,80})`|「([^」\n]{1,80})」|(?<!\w)'([^'\n]{2,80})'(?!\w)/g,
    /(?<![\w/.#-])([#.][a-z_][\w-]*|[a-z][a-z\d]*(?:[-_]+[a-z\d]+)+|[a-z][a-z\d]*[A-Z]\w*|[A-Z][a-z\d]+[A-Z]\w*)(?![\w/-]|\.\w)/g,
    /(?<=[\p{L}\d,] )(\p{Lu}[\p{L}\d]+(?: \p{Lu}[\p{L}\d]+)*)(?![\p{L}\d/-]|\.\w)/gu,
    /\bthe ([\p{L}\d]{2,}(?: [\p{L}\d]+)?) (?:button|label|toggle|slider|field|tab|dropdown)\b/giu,
  ];
  const terms = forms.flatMap((form) =>
    [...request.matchAll(form)].flatMap((match) => match.slice(1).find(Boolean) ?? []),
  );
  return terms.filter(
    (term, index) => terms.findIndex((other) => other.toLowerCase() === term.toLowerCase()) === index,
  );
}

/** For the orchestrator: the chains of the names and texts that a request mentions. One paragraph, or none. */
export async function ownersOfRequest(request: string, assets: Assets): Promise<string[]> {
  const terms = termsIn(request.slice(0, 4000)).slice(0, LIMITS.terms);
  if (terms.length === 0) return [];
  const known = await knowledgeOf(assets);
  const told = new Set<string>();
  const blocks = terms.flatMap((term) => {
    const inUi = matchesInUi(known, term, { styles: false });
    // Reading every scene is worth it only for a quotation.
    const isQuoted = inUi.length === 0 && request.includes(`"${term}"`);
    const matches = isQuoted ? ranked(matchesInScenes(known, term)) : inUi;
    if (matches.every(({ key }) => told.has(key))) return [];
    for (const { key } of matches) told.add(key);
    const lines = matches.slice(0, LIMITS.candidates).map(({ title, links }) => `  - ${inOneLine(title, links())}`);
    const rest = matches.length > lines.length ? [`  - and ${matches.length - lines.length} more`] : [];
    return [
      [`${quoted(term)}${matches.length > 1 ? ` has ${matches.length} candidates` : ""}:`, ...lines, ...rest].join(
        "\n",
      ),
    ];
  });
  return blocks.length > 0
    ? [`Existing UI that the request may mean:\n${blocks.slice(0, LIMITS.termsShown).join("\n")}`]
    : [];
}

function inOneLine(title: string, links: readonly Link[]): string {
  const of = (...roles: Link["role"][]): Link[] => links.filter(({ role }) => roles.includes(role));
  const some = (lead: string, items: readonly string[]): string[] =>
    items.length > 0 ? [`${lead} ${listOf([...new Set(items)], LIMITS.linksOfARole + 1)}`] : [];
  const told = (link: Link): string => `${placeOf(link)} \`${link.detail}\``;
  const [element] = of("element");
  return [
    element && title.endsWith(element.file) ? `${title}:${element.line}` : title,
    ...(isUnshown(links)
      ? ["no scene or script shows it"]
      : some(
          "shown by",
          of("scene", "script").map(({ file }) => file),
        )),
    ...some(
      "styled in",
      of("style").map(({ file }) => file),
    ),
    ...some("overridden at", of("override").map(told)),
    ...some(
      "queried in",
      of("query").map(({ file }) => file),
    ),
    ...some("set at run time by", of("write", "binding").map(told)),
  ].join("; ");
}
