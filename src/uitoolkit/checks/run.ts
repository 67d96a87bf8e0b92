import type { Diagnostic } from "../diagnostic.js";
import { positionAt } from "../text.js";
import type { Check, IsFull, Report } from "./check.js";
import { type FileKind, filesOf, kindOf } from "./knowledge/files.js";
import { uiScripts } from "./knowledge/scripts.js";
import { type CheckedProject, derive, type Fact } from "./project.js";
import { checkApi } from "./rules/csharp-api.js";
import { checkLifecycle } from "./rules/csharp-lifecycle.js";
import { checkLoads } from "./rules/csharp-loads.js";
import { checkAmbiguousNames } from "./rules/csharp-names.js";
import { checkQueries } from "./rules/csharp-queries.js";
import { checkScript } from "./rules/csharp-syntax.js";
import { checkUsing } from "./rules/csharp-using.js";
import { checkDocumentReferences, checkSheetReferences } from "./rules/references.js";
import { checkHosts, checkPanelSettings, sceneFiles } from "./rules/scene.js";
import { checkNearMisses, checkUnityClasses, checkUnmatchedNames } from "./rules/style-hooks.js";
import { checkControlSheets, checkUnlinkedSheets, checkUnusedSheet } from "./rules/style-links.js";
import { checkVariableValues } from "./rules/style-variable-values.js";
import { checkVariables } from "./rules/style-variables.js";
import { checkDeclarations } from "./rules/uss-declarations.js";
import { checkSelectors } from "./rules/uss-selectors.js";
import { checkSheet } from "./rules/uss-syntax.js";
import { checkAttributes } from "./rules/uxml-attributes.js";
import { checkBindings } from "./rules/uxml-bindings.js";
import { checkBlockedClicks } from "./rules/uxml-blocks-clicks.js";
import { checkElements } from "./rules/uxml-elements.js";
import { checkDocument } from "./rules/uxml-syntax.js";
import { checkTemplates } from "./rules/uxml-templates.js";
import { type RuleSettings, rules } from "./rules.js";
import { withoutSuppressed } from "./suppressions.js";

export interface CheckOptions {
  /** Files and folders to report on. The whole project is known either way. */
  paths?: readonly string[];
  rules?: RuleSettings;
  /** False to report even what a `panelwright-ignore` comment covers. */
  suppressions?: boolean;
}

const checks: Record<FileKind, Fact<Diagnostic[]>[]> = {
  document: [
    checkDocument,
    checkElements,
    checkAttributes,
    checkTemplates,
    checkBindings,
    checkDeclarations,
    checkDocumentReferences,
    checkUnlinkedSheets,
    checkControlSheets,
    checkNearMisses,
    checkVariables,
    checkVariableValues,
    checkBlockedClicks,
  ].map(remembered),
  sheet: [
    checkSheet,
    checkSelectors,
    checkDeclarations,
    checkSheetReferences,
    checkVariables,
    checkVariableValues,
    checkUnityClasses,
    checkUnmatchedNames,
    checkUnusedSheet,
  ].map(remembered),
  script: [checkScript, checkApi, checkUsing, checkAmbiguousNames, checkLoads, checkQueries, checkLifecycle].map(
    remembered,
  ),
  scene: [checkHosts].map(remembered),
  asset: [checkPanelSettings].map(remembered),
};

/** More findings of one rule in one file would help nobody, and a file of garbage would drown the rest. */
const mostPerRule = 200;

function remembered(check: Check): Fact<Diagnostic[]> {
  return derive((project, file) => {
    const found: Diagnostic[] = [];
    const counts = new Map<string, number>();
    const isFull: IsFull = (rule) => counts.get(rule) === mostPerRule;
    const report: Report = (rule, { start, end }, message, { certain, severity, target, fix } = {}) => {
      if (isFull(rule)) return;
      counts.set(rule, (counts.get(rule) ?? 0) + 1);
      const text = project.text(file) ?? "";
      const last = positionAt(text, end);
      const gravest = rules[rule][0];
      found.push({
        file,
        ...positionAt(text, start),
        endLine: last.line,
        endColumn: last.column,
        severity: severity ?? (certain === false && gravest === "error" ? "warning" : gravest),
        rule,
        message,
        ...(target !== undefined && { target }),
        ...(fix !== undefined && { fix: { start, end, text: fix } }),
      });
    };
    check(project, file, report, isFull);
    return found;
  });
}

const findingsIn = derive((project, file) => {
  const kind = kindOf(file);
  const found = (kind ? checks[kind] : []).flatMap((check) => check(project, file));
  // A helper's query is checked at each of its calls, which can say the same thing twice.
  const distinct = new Map(found.map((each) => [`${each.line}:${each.column} ${each.message}`, each]));
  return [...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column);
});

const unsuppressedIn = derive((project, file) => {
  const found = findingsIn(project, file);
  return found.length > 0 ? withoutSuppressed(found, project.text(file) ?? "") : found;
});

const uiFiles = derive((project) =>
  [...filesOf(project, "document"), ...filesOf(project, "sheet"), ...uiScripts(project), ...sceneFiles(project)].sort(),
);

/** The files that a run reports on: the UI's, and any script that `paths` names itself. */
export function checkedFiles(project: CheckedProject, paths?: readonly string[]): readonly string[] {
  if (!paths) return uiFiles(project);
  const isWanted = (file: string): boolean =>
    paths.some((path) => path === "" || file === path || file.startsWith(`${path}/`));
  const scripts = paths.filter((path) => kindOf(path) === "script" && project.text(path) !== undefined);
  return [...new Set([...uiFiles(project).filter(isWanted), ...scripts])].sort();
}

/** Sorted by file and position. */
export function runChecks(project: CheckedProject, options: CheckOptions = {}): Diagnostic[] {
  const findings = options.suppressions === false ? findingsIn : unsuppressedIn;
  const settings = options.rules ?? {};
  return checkedFiles(project, options.paths)
    .flatMap((file) => findings(project, file))
    .flatMap((found) => {
      const severity = settings[found.rule] ?? settings[found.rule.replace(/\/.*/, "/*")] ?? found.severity;
      return severity === "off" ? [] : { ...found, severity };
    });
}
