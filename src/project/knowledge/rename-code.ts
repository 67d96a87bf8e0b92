import { filesOf } from "../../uitoolkit/checks/knowledge/files.js";
import { scriptOf, uiScripts } from "../../uitoolkit/checks/knowledge/scripts.js";
import { wantedBy } from "../../uitoolkit/checks/knowledge/trees.js";
import { preprocess } from "../../uitoolkit/csharp/preprocess.js";
import type { Span } from "../../uitoolkit/text.js";
import { allReaches, documentsReachedBy } from "./code.js";
import { yamlOf } from "./components.js";
import { allClassUses } from "./hooks.js";
import { escaped, type Knowledge, type Link } from "./knowledge.js";
import { textProperties } from "./uses.js";

/** A place that names the hook. Its span is the bare name. */
export interface Site extends Span {
  readonly file: string;
  /** The documents whose element it means; none where that cannot be told. */
  readonly documents: readonly string[];
}

/** Something that may mean the hook, and cannot be rewritten with certainty. */
interface Doubt {
  readonly link: Link;
  readonly documents: readonly string[];
}

interface CodeSites {
  sites: Site[];
  doubts: Doubt[];
  /** Equal strings that lead to no query. */
  strays: Link[];
}

/** Where C# names a hook: in queries and class list calls, directly or through a constant. */
export function sitesInCode(known: Knowledge, hook: string): CodeSites {
  const name = hook.slice(1);
  const classUses = hook.startsWith(".") ? allClassUses(known) : [];
  const given: Site[] = [
    ...allReaches(known).flatMap(({ file, query, found }) =>
      (wantedBy(known, query) ?? [])
        .filter((wanted) => wanted.hook === hook)
        .map(({ start, end }) => ({ file, start, end, documents: found.map((each) => each.file) })),
    ),
    ...classUses.flatMap(({ file, access: { value }, name: used }) =>
      value && used === name
        ? { file, start: value.start, end: value.end, documents: documentsReachedBy(known, file) }
        : [],
    ),
  ];
  const result: CodeSites = { sites: [], doubts: [], strays: [] };
  const doubt = (file: string, offset: number, why: string): void => {
    result.doubts.push({ link: known.quote("script", file, offset, why), documents: documentsReachedBy(known, file) });
  };
  for (const argument of given) {
    const site = literalBehind(known, argument, name, given);
    if (typeof site === "string") doubt(argument.file, argument.start, site);
    else result.sites.push(site);
  }

  const isOpenQuery = (file: string): boolean =>
    scriptOf(known, file).queries.some(
      (query) => (hook.startsWith("#") ? query.name : query.classes[0]) && !wantedBy(known, query),
    );
  const open = [
    ...uiScripts(known).filter(isOpenQuery),
    ...classUses.flatMap((use) => (use.name === undefined ? use.file : [])),
  ];
  const mentioning = filesOf(known, "script").filter((file) => known.text(file)?.includes(`"${name}"`));
  for (const file of new Set([...mentioning, ...open])) {
    const text = known.text(file) ?? "";
    const { literals, accesses } = known.usesIn(file);
    const { queries, error } = scriptOf(known, file);
    const otherwiseUsed = [
      ...result.sites.filter((site) => site.file === file),
      ...accesses.flatMap(({ property, literals }) => (textProperties.includes(property) ? literals : [])),
      ...queries.flatMap((query) => wantedBy(known, query) ?? []),
    ];
    for (const { text: value, isPiece, isDeclared, start, end } of literals) {
      if (otherwiseUsed.some((span) => start <= span.start && span.end <= end)) continue;
      const pieces = isPiece ? value.split(/\{\d[^}]*\}/).filter((piece) => piece.length > 1) : [];
      const isNameOfElement =
        hook.startsWith("#") &&
        uiScripts(known).includes(file) &&
        /\bname\s*[!=]?=\s*$|\bcase\s+$/.test(text.slice(Math.max(0, start - 20), start));
      if (open.includes(file) && pieces.some((piece) => name.startsWith(piece) || name.endsWith(piece)))
        doubt(file, start, "built at run time");
      else if (value !== name) continue;
      else if (open.length > 0 || isNameOfElement || isDeclared) doubt(file, start, "may name it at run time");
      else result.strays.push(known.quote("script", file, start));
    }
    const compiled = preprocess(text, known.unityVersion).text;
    for (const { index } of text.matchAll(new RegExp(`"${escaped(name)}"`, "g"))) {
      if (error) doubt(file, index, "the file does not parse");
      else if (compiled[index] !== '"') doubt(file, index, "in code that #if leaves out");
    }
  }
  if (open.length > 0) result.doubts.push(...serializedNames(known, name, open));
  return result;
}

/** The literal that gives an argument its value, or why there is none to change. */
function literalBehind(known: Knowledge, argument: Site, name: string, given: readonly Site[]): Site | string {
  const written = (site: Site): string => (known.text(site.file) ?? "").slice(site.start, site.end);
  const inside = (file: string, { end }: Span): Site => ({
    ...argument,
    file,
    start: end - 1 - name.length,
    end: end - 1,
  });
  if (written(argument).replace(/^[@$]/, "") === `"${name}"`) return inside(argument.file, argument);

  const variable = /^(?:\w+\.)*(\w+)$/.exec(written(argument))?.[1];
  const declaredIn = (files: readonly string[]): Site[] =>
    files
      .filter((file) => known.text(file)?.includes(`"${name}"`))
      .flatMap((file) =>
        known
          .usesIn(file)
          .literals.flatMap((each) =>
            variable && each.variable === variable && each.text === name ? inside(file, each) : [],
          ),
      );
  const own = written(argument).includes(".") ? [] : declaredIn([argument.file]);
  const holder = written(argument).split(".").at(-2);
  const holders = filesOf(known, "script").filter(
    (file) => !holder || holder === "this" || known.text(file)?.includes(`class ${holder}`),
  );
  const [constant, ...others] = own.length > 0 ? own : declaredIn(holders);
  if (!constant || others.length > 0) return "built from parts";

  // A constant that is also a save key or the stem of other names must keep its value.
  const classes = scriptOf(known, constant.file).types.map((type) => type.name);
  const isUsedOtherwise = filesOf(known, "script")
    .filter((file) => known.text(file)?.includes(variable ?? ""))
    .some((file) => {
      const pattern =
        file === constant.file ? `\\b${variable}\\b(?!\\s*=[^=])` : `\\b(?:${classes.join("|")})\\.${variable}\\b`;
      return [...scriptOf(known, file).code.matchAll(new RegExp(pattern, "g"))].some(
        ({ index }) => !given.some((site) => site.file === file && site.start <= index && index < site.end),
      );
    });
  return isUsedOtherwise ? `${variable} has other uses too` : constant;
}

/** A name typed into the Inspector, for a script whose queries take theirs from a field. */
function serializedNames(known: Knowledge, name: string, scripts: readonly string[]): Doubt[] {
  const guids = scripts.flatMap((script) => known.guidOf(script) ?? []);
  const pattern = new RegExp(`\\n +(?!m_Name:)(?:- |[\\w<>]+: )${escaped(name)}\\n`);
  return filesOf(known, "scene").flatMap((file) => {
    const text = yamlOf(known, file);
    const at = guids.some((guid) => text.includes(guid)) ? text.search(pattern) : -1;
    return at < 0 ? [] : { link: known.quote("scene", file, at + 1, "may name it at run time"), documents: [] };
  });
}
