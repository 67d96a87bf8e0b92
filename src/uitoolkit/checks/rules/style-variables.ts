import { urlTo } from "../../references.js";
import { closest, didYouMean } from "../../suggest.js";
import { allTerms, parseValue } from "../../uss/values.js";
import type { Check } from "../check.js";
import { hostsShowing } from "../knowledge/documents.js";
import { kindOf } from "../knowledge/files.js";
import { loadedByCode, loadsByBuiltPath } from "../knowledge/loading.js";
import {
  blocksOf,
  filesByVariable,
  importsOf,
  reachingSheets,
  variablesOf,
  withImports,
  withUsers,
} from "../knowledge/sheets.js";
import { type CheckedProject, derive } from "../project.js";

const definersOf = derive((project, name) => filesByVariable(project).get(name) ?? [], { byValue: true });

export const checkVariables: Check = (project, file, report, isFull) => {
  const verdicts = new Map<string, Verdict | undefined>();
  for (const { declarations, inFile } of blocksOf(project, file)) {
    for (const { value, valueStart } of declarations) {
      for (const term of value.includes("var(") ? allTerms(parseValue(value)) : []) {
        const variable = term.kind === "function" && term.name === "var" && !term.args[1] ? term.args[0] : undefined;
        // Unity's own themes define the --unity- ones.
        if (variable?.kind !== "keyword" || !/^--(?!unity-)./.test(variable.name)) continue;
        if (isFull("style/undefined-variable")) return;
        if (!verdicts.has(variable.name)) verdicts.set(variable.name, judge(project, file, variable.name));
        const verdict = verdicts.get(variable.name);
        const span = { start: valueStart + variable.start, end: valueStart + variable.end };
        if (verdict) report("style/undefined-variable", inFile(span), verdict.message, { target: verdict.target });
      }
    }
  }
};

interface Verdict {
  message: string;
  target?: string;
}

function judge(project: CheckedProject, file: string, name: string): Verdict | undefined {
  const isSheet = kindOf(file) === "sheet";
  const near = isSheet ? withImports(project, [file]) : [file];
  if (near.some((each) => variablesOf(project, each).has(name))) return undefined;
  const users = isSheet ? withUsers(project, file) : [file];
  const documents = users.filter((user) => kindOf(user) === "document");
  const reaches = documents.map((document) => reachingSheets(project, document));
  const beside = withImports(
    project,
    users.filter((user) => kindOf(user) === "sheet"),
  );
  if (
    reaches.some(({ unseenSheets }) => unseenSheets) ||
    beside.some((sheet) => importsOf(project, sheet).unseenSheets)
  )
    return undefined;

  const definers = definersOf(project, name);
  const [definer] = definers;
  if (!definer) {
    const cure =
      didYouMean(closest(name, filesByVariable(project).keys())) || ` Define it, as in :root { ${name}: …; }.`;
    return { message: `No sheet defines ${name}, so this declaration has no effect.${cure}` };
  }
  const visible = new Set([...beside, ...reaches.flatMap(({ sheets }) => sheets)]);
  if (documents.length === 0 || definers.some((each) => visible.has(each) || kindOf(each) === "document"))
    return undefined;

  const loaded = loadedByCode(project);
  const isPlacedByCode = (each: string): boolean =>
    loaded.has(each) && (kindOf(each) === "sheet" || hostsShowing(project, each).length === 0);
  const isBuilt = [".uss", ".uxml"].some((extension) => loadsByBuiltPath(project, extension));
  if (isBuilt || users.some(isPlacedByCode) || definers.some((each) => withUsers(project, each).some(isPlacedByCode)))
    return undefined;
  const url = urlTo(project, file, definer);
  const cure = isSheet ? `Add @import url("${url}"); at the top.` : `Add <Style src="${url}" />.`;
  return {
    message: `${name} is defined only in ${definer}, which nothing loads here, so this declaration has no effect. ${cure}`,
    target: definer,
  };
}
