import { resolveUrl } from "../../references.js";
import type { Span } from "../../text.js";
import { parseInlineStyle, parseUss, type UssDeclaration, type UssSheet } from "../../uss/parse.js";
import { valueSpan } from "../../uxml/parse.js";
import { type CheckedProject, derive, type Fact, panelSettingsOf } from "../project.js";
import { documentOf, hostsShowing, includesOf, withParents } from "./documents.js";
import { closure, filesOf, invert, kindOf } from "./files.js";

export const sheetOf: Fact<UssSheet> = derive((project, file) => parseUss(project.text(file) ?? ""));

/** Declarations that stand together, and where a part of them is in the file. */
interface Block {
  readonly declarations: readonly UssDeclaration[];
  readonly inFile: (span: Span) => Span;
}

/** A sheet's declarations, or a document's inline styles. */
export const blocksOf: Fact<Block[]> = derive((project, file): Block[] => {
  if (kindOf(file) === "sheet") {
    return [
      { declarations: sheetOf(project, file).rules.flatMap((rule) => rule.declarations), inFile: (span) => span },
    ];
  }
  return documentOf(project, file).elements.flatMap(({ attributes }) => {
    const style = attributes.get("style");
    return style
      ? { declarations: parseInlineStyle(style.value).declarations, inFile: (span: Span) => valueSpan(style, span) }
      : [];
  });
});

export const importsOf: Fact<{ sheets: string[]; unseenSheets: boolean }> = derive(
  (project, file) => {
    const resolutions = sheetOf(project, file).imports.map(({ url }) => resolveUrl(project, file, url));
    return {
      sheets: [
        ...new Set(
          resolutions.flatMap((each) => (each.status === "found" && kindOf(each.path) === "sheet" ? each.path : [])),
        ),
      ],
      unseenSheets:
        project.text(file) === undefined ||
        resolutions.some((each) => each.status === "unknowable" || (each.status === "missing" && each.guid)),
    };
  },
  { byValue: true },
);

export function withImports(project: CheckedProject, sheets: Iterable<string>): string[] {
  return closure(sheets, (sheet) => importsOf(project, sheet).sheets);
}

/** The hooks (`.class`, `#name`) that a sheet's selectors name. */
export const hooksStyledBy: Fact<Set<string>> = derive(
  (project, file) => {
    const hooks = new Set<string>();
    for (const rule of sheetOf(project, file).rules) {
      for (const { parts } of rule.selectors.flatMap(({ compounds }) => compounds)) {
        for (const { kind, value } of parts) {
          if (kind === "class" || kind === "name") hooks.add((kind === "class" ? "." : "#") + value);
        }
      }
    }
    return hooks;
  },
  { byValue: true },
);

export const sheetsByHook: Fact<Map<string, string[]>> = derive((project) =>
  invert(filesOf(project, "sheet"), (file) => hooksStyledBy(project, file)),
);

/** The variables that a sheet, or a document's inline styles, define. */
export const variablesOf: Fact<Set<string>> = derive(
  (project, file) => {
    const declarations = blocksOf(project, file).flatMap((block) => block.declarations);
    return new Set(declarations.map(({ property }) => property).filter((property) => property.startsWith("--")));
  },
  { byValue: true },
);

export const filesByVariable: Fact<Map<string, string[]>> = derive((project) =>
  invert([...filesOf(project, "sheet"), ...filesOf(project, "document")], (file) => variablesOf(project, file)),
);

const userIndex = derive(
  (project) =>
    invert([...filesOf(project, "document"), ...filesOf(project, "sheet")], (file) =>
      kindOf(file) === "sheet" ? importsOf(project, file).sheets : includesOf(project, file).sheets,
    ),
  { byValue: true },
);

/** The sheet, and every sheet and document that imports or links it, directly or not. */
export const withUsers: Fact<string[]> = derive(
  (project, sheet) => closure([sheet], (file) => userIndex(project).get(file) ?? []),
  { byValue: true },
);

/** The sheets that a document links itself, with their imports. */
export const ownSheets: Fact<string[]> = derive(
  (project, file) => withImports(project, includesOf(project, file).sheets),
  {
    byValue: true,
  },
);

const allThemes = derive((project) => filesOf(project, "sheet").filter((file) => /\.tss$/i.test(file)), {
  byValue: true,
});

/**
 * The sheets that reach a document without C#: its own, its parents' and the themes.
 * Code may switch a panel to any theme, so all of them count.
 */
export const reachingSheets: Fact<{ sheets: string[]; unseenSheets: boolean }> = derive(
  (project, file) => {
    const around = withParents(project, file).map((each) => includesOf(project, each));
    const sheets = withImports(project, [...around.flatMap((includes) => includes.sheets), ...allThemes(project)]);
    const hasUnseenTheme = hostsShowing(project, file).some(({ panelSettings: { guid } }) => {
      const path = guid && project.pathOf(guid);
      const theme = path ? panelSettingsOf(project, path)?.theme.guid : guid;
      return theme !== undefined && !project.pathOf(theme);
    });
    const parts = [...around, ...sheets.map((sheet) => importsOf(project, sheet))];
    return { sheets, unseenSheets: hasUnseenTheme || parts.some(({ unseenSheets }) => unseenSheets) };
  },
  { byValue: true },
);
