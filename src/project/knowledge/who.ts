import { posix } from "node:path";
import { InputError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { hooksOn, hostsShowing } from "../../uitoolkit/checks/knowledge/documents.js";
import { filesOf, kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { filesDeclaring } from "../../uitoolkit/checks/knowledge/scripts.js";
import { withUsers } from "../../uitoolkit/checks/knowledge/sheets.js";
import { fold } from "../paths.js";
import { allReaches, elementsIn, type Placed, reachesOf, type Use, usesOfQuery } from "./code.js";
import { chainOfPart } from "./components.js";
import {
  allOverrides,
  chainOf,
  describeElement,
  hostLink,
  loadersOf,
  textAttributes,
  useLink,
  winningStyles,
} from "./elements.js";
import { classUses, selectorsNaming } from "./hooks.js";
import { type Candidate, distinct, type Knowledge, knowledgeOf, type Link, placeOf, quoted } from "./knowledge.js";
import { referrersOf } from "./referrers.js";
import { componentsOf, type Match, matchesInScenes, matchesWrittenBy } from "./scene-search.js";
import { textProperties } from "./uses.js";
import { type Fit, fitOf, fitOfLiteral, mayHold } from "./wording.js";

export interface Owners {
  /** Exact matches first, and among equals those that a scene shows. */
  candidates: Candidate[];
  /** With those that the limit left out. */
  total: number;
}

const longestQuestion = 400;
const order: readonly Link["role"][] = ["scene", "script", "instance", "element", "override"];

/** The owner chain of everything that a name, `#name`, `.class`, visible text, class or asset path may mean. */
export async function who(assets: Assets, question: string, limit = 20): Promise<Owners> {
  const sought = question.trim();
  if (sought === "" || sought.length > longestQuestion) {
    throw new InputError(`Give an element's name, a class, a text or an asset, in 1 to ${longestQuestion} characters.`);
  }
  const known = await knowledgeOf(assets);
  const asAsset = matchesInAssets(known, sought);
  const isPath = asAsset.length > 0 && /\.\w+$/.test(sought);
  const found = isPath
    ? asAsset
    : ranked([...matchesInUi(known, sought), ...asAsset, ...matchesInScenes(known, sought)]);
  const matches = found.length > 0 ? found : matchesInStrings(known, sought);
  return {
    candidates: matches.slice(0, limit).map(({ title, exact, links }) => ({ title, exact, links: links() })),
    total: matches.length,
  };
}

export function ranked(matches: readonly Match[]): Match[] {
  const sorted = [...matches].sort((a, b) => Number(b.exact) - Number(a.exact));
  const seen = new Set<string>();
  return sorted.filter(({ key }) => !seen.has(key) && seen.add(key));
}

/** UI Toolkit's elements by name, class or text, and the text that C# sets. */
export function matchesInUi(known: Knowledge, sought: string, { styles = true } = {}): Match[] {
  const matchOf = (placed: Placed, fit: Fit, through?: Placed): Match => ({
    key: [placed, ...(through ? [through] : [])].map(({ file, element }) => `${file} ${element.start}`).join(),
    title: `${describeElement(placed.element)} in ${placed.file}${through ? `, as overridden in ${through.file}` : ""}`,
    exact: fit === "exact",
    links() {
      const chain = chainOf(known, placed, through);
      const above = chain.filter(({ role }) => order.includes(role));
      return [...above, ...(styles ? winningStyles(known, placed, through) : []), ...chain.slice(above.length)];
    },
  });
  const hooks = /^[#.]/.test(sought) ? [sought] : [`#${sought}`, `.${sought}`];
  const textFit = ({ element }: Placed): Fit => {
    const texts = textAttributes.map((name) => element.attributes.get(name)?.value ?? "");
    const fits = [...texts, ...(element.attributes.get("choices")?.value.split(",") ?? [])].map((text) =>
      fitOf(text, sought),
    );
    return fits.includes("exact") ? "exact" : fits.find(Boolean);
  };

  const isShown = (file: string): number => Number(hostsShowing(known, file).length > 0);
  const inMarkup = elementsIn(known, filesOf(known, "document"))
    .map(
      (placed) =>
        ({
          placed,
          fit: hooksOn(placed.element).some((hook) => hooks.includes(hook)) ? "exact" : textFit(placed),
        }) as const,
    )
    .filter(({ fit }) => fit)
    .sort((a, b) => isShown(b.placed.file) - isShown(a.placed.file))
    .map(({ placed, fit }) => matchOf(placed, fit));
  const overridden = allOverrides(known).flatMap((override) => {
    const fit = textFit(override);
    return fit ? override.targets.map((target) => matchOf(target, fit, override)) : [];
  });
  const inCode = textsSetByCode(known, sought).flatMap(({ use, fit }) => {
    const targets = elementsBehind(known, use);
    if (targets.length > 0) return targets.map((target) => matchOf(target, fit));
    const components = matchesWrittenBy(known, use, fit);
    if (components.length > 0) return components;
    const link = useLink(known, use);
    const links = (): Link[] => [...componentsOf(known, use.file).flatMap((part) => chainOfPart(known, part)), link];
    return [{ key: placeOf(link), title: `Text that ${use.file} sets`, exact: fit === "exact", links }];
  });
  return ranked([...inMarkup, ...overridden, ...inCode, ...hooks.flatMap((hook) => matchOfHook(known, hook))]);
}

/** A class or name as the sheets and the code know it, where no markup has it or code moves it about. */
function matchOfHook(known: Knowledge, hook: string): Match[] {
  const toggles = classUses(known, hook).map((use) => useLink(known, use));
  const isWorn = elementsIn(known, filesOf(known, "document")).some(({ element }) => hooksOn(element).includes(hook));
  const rules = selectorsNaming(known, hook).map(({ file, part, selector }) =>
    known.link("style", file, part.start, selector.text),
  );
  if (toggles.length === 0 && (isWorn || rules.length === 0)) return [];
  const title = toggles.length > 0 ? `The class ${hook}, which C# sets` : `${hook}, which no UXML has`;
  return [{ key: hook, title, exact: true, links: () => distinct([...rules, ...toggles]) }];
}

function textsSetByCode(known: Knowledge, sought: string): { use: Use; fit: Fit }[] {
  const isWorthParsing = mayHold(sought);
  return filesOf(known, "script")
    .filter(
      (file) =>
        /\b(text|label|title|tooltip|value)\s*\+?=|SetText|SetValueW/.test(known.text(file) ?? "") &&
        isWorthParsing(known.text(file) ?? ""),
    )
    .flatMap((file) =>
      known.usesIn(file).accesses.flatMap((access) => {
        const fits = textProperties.includes(access.property)
          ? access.literals.map((each) => fitOfLiteral(each, sought))
          : [];
        const fit = fits.includes("exact") ? "exact" : fits.find(Boolean);
        return fit ? { use: { file, access }, fit } : [];
      }),
    );
}

function elementsBehind(known: Knowledge, { file, access }: Use): Placed[] {
  const members = access.targets.flatMap((target) => (target.kind === "member" ? target.name : []));
  return allReaches(known)
    .filter((reach) => reach.file === file || members.some((name) => known.text(reach.file)?.includes(name)))
    .filter((reach) => usesOfQuery(known, reach).some((use) => use.file === file && use.access.start === access.start))
    .flatMap(({ found }) => found);
}

/** The last resort: any string, such as the argument of `new Label(…)` or an entry in a table of texts. */
function matchesInStrings(known: Knowledge, sought: string): Match[] {
  const isWorthParsing = mayHold(sought);
  return ranked(
    filesOf(known, "script")
      .filter((file) => isWorthParsing(known.text(file) ?? ""))
      .flatMap((file) =>
        known.usesIn(file).literals.flatMap((literal) => {
          const fit = fitOfLiteral(literal, sought.replace(/^[#.]/, ""));
          const title = `The string ${quoted(literal.text)} in ${file}`;
          const links = (): Link[] => [known.quote("script", file, literal.start)];
          return fit ? { key: `${file} ${literal.start}`, title, exact: fit === "exact", links } : [];
        }),
      ),
  );
}

function matchesInAssets(known: Knowledge, sought: string): Match[] {
  const end = fold(`/${sought.replaceAll("\\", "/").replace(/^\.?\//, "")}`);
  const paths = [
    ...known.paths().filter((path) => fold(`/${path}`).endsWith(end)),
    ...(known.exists(sought) && posix.extname(sought) ? [sought] : []),
    ...(/^[\da-f]{32}$/i.test(sought) ? [known.pathOf(sought) ?? []].flat() : []),
    ...(filesDeclaring(known).get(sought) ?? []).filter((file) => posix.parse(file).name === sought),
  ];
  return [...new Set(paths)].map((path) => ({
    key: path,
    title: path,
    exact: true,
    links: () => chainOfAsset(known, path),
  }));
}

function chainOfAsset(known: Knowledge, path: string): Link[] {
  const kind = kindOf(path);
  const documents = kind === "sheet" ? withUsers(known, path).filter((file) => kindOf(file) === "document") : [path];
  const reaches = kind === "script" ? reachesOf(known, path) : kind === "document" ? allReaches(known) : [];
  const told = distinct([
    ...documents
      .flatMap((file) => (kindOf(file) === "document" ? hostsShowing(known, file) : []))
      .map((host) => hostLink(known, host)),
    ...(kind === "document" || kind === "sheet" ? loadersOf(known, path) : []),
    ...(kind === "script" ? componentsOf(known, path).flatMap((part) => chainOfPart(known, part)) : []),
  ]);
  const queries = reaches.flatMap(({ file, query, found }) =>
    found
      .filter((placed) => kind === "script" || placed.file === path)
      .map((placed) =>
        known.link(
          "query",
          file,
          query.start,
          `${describeElement(placed.element)} at ${placed.file}:${known.lineAt(placed.file, placed.element.start)}`,
        ),
      ),
  );
  const users = referrersOf(known, path)
    .filter(({ file }) => !told.some((link) => link.file === file))
    .map(({ by, ...link }) => link);
  return [...told, ...users, ...queries];
}
