import type { CheckResult } from "../../project/check/session.js";
import type { Assets } from "../../uitoolkit/assets.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { offsetAt } from "../../uitoolkit/text.js";
import { colors, count, plain } from "../terminal.js";

const paint = { error: colors.red, warning: colors.yellow, info: colors.cyan };
/** UI Builder writes a whole element, with its styles, on one line. */
const frameWidth = 100;

export function formatFindings({ diagnostics, files }: CheckResult, assets: Assets, fixed?: number): string {
  const total = (severity: Diagnostic["severity"]): number =>
    diagnostics.filter((each) => each.severity === severity).length;
  const totals = [
    count(total("error"), "error"),
    count(total("warning"), "warning"),
    ...(total("info") > 0 ? [count(total("info"), "note")] : []),
  ];
  const fixable = diagnostics.filter(({ fix }) => fix).length;
  const lines = [
    ...diagnostics.map((each) => formatFinding(each, assets.text(each.file) ?? "")),
    `${diagnostics.length > 0 ? totals.join(", ") : colors.green("No findings")} in ${count(files, "file")}, for Unity ${assets.unityVersion.text}.`,
    fixable > 0 && !assets.loose && `${count(fixable, "finding")} can be mended with --fix.`,
    fixed !== undefined &&
      (fixed > 0
        ? `Mended ${count(fixed, "finding")}; "panelwright undo" takes that back.`
        : "Nothing could be mended safely."),
    assets.loose &&
      "These files are in no Unity project, so links that lead out of their folder are not checked. --unity-version sets the version.",
  ];
  return lines.filter(Boolean).join("\n");
}

function formatFinding(finding: Diagnostic, text: string): string {
  const { file, line, column, endLine, endColumn = column, severity, rule, message } = finding;
  const source = text
    .slice(offsetAt(text, line), offsetAt(text, line + 1))
    .trimEnd()
    .replaceAll("\t", " ");
  const from = source.length > frameWidth && column > frameWidth / 2 ? column - frameWidth / 4 : 0;
  const lead = from > 0 ? "…" : "";
  const shown = lead + source.slice(from, from + frameWidth) + (source.length > from + frameWidth ? "…" : "");
  const indent = lead.length + column - 1 - from;
  const width = Math.max(1, Math.min(endLine === line ? endColumn - column : source.length, shown.length - indent));
  const gutter = (label: string): string => colors.dim(`  ${label.padStart(String(line).length)} | `);
  return [
    `${colors.bold(`${plain(file)}:${line}:${column}`)} ${paint[severity](severity)} ${colors.dim(rule)}`,
    `  ${plain(message)}`,
    gutter(String(line)) + plain(shown),
    gutter("") + " ".repeat(indent) + paint[severity]("^".repeat(width)),
    "",
  ].join("\n");
}
