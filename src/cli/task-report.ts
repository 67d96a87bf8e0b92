import type { Proposal, TaskReport, TaskStatus } from "../agents/task/report.js";
import { formatDiagnostic } from "../uitoolkit/diagnostic.js";
import { colors, count, plain } from "./terminal.js";

const HEADINGS: Partial<Record<TaskStatus, string>> = {
  applied: "Applied (`panelwright undo` takes it back):",
  proposed: "Dry run, so nothing was written. It would:",
  rejected: "Not applied, so nothing was written. It would:",
};

export function formatDiff(diff: string): string {
  const colourOf = (line: string): ((text: string) => string) => {
    if (/^(---|\+\+\+) (a\/|b\/|\/dev\/null)/.test(line)) return colors.bold;
    if (line.startsWith("@@")) return colors.cyan;
    if (line.startsWith("+")) return colors.green;
    return line.startsWith("-") ? colors.red : String;
  };
  return plain(diff)
    .split("\n")
    .map((line) => colourOf(line)(line))
    .join("\n");
}

export function formatRisks({ risks }: Proposal): string[] {
  return risks.map((risk) => colors.yellow(`Take care: ${plain(risk)}`));
}

export function formatReport(report: TaskReport, { withDiff }: { withDiff: boolean }): string {
  const { status, changes, usage } = report;
  const list = (title: string | undefined, items: readonly string[]): string =>
    title && items.length > 0 ? [colors.bold(title), ...items.map((item) => `  ${plain(item)}`)].join("\n") : "";
  const files = changes.filter(({ path }) => !path.endsWith(".meta"));
  const metas = changes.length - files.length;
  const cost = usage.cost === null ? "cost unknown" : `$${usage.cost.toFixed(4)}`;
  const used = `${count(usage.requests, "request")}, ${count(usage.inputTokens, "token")} in, ${usage.outputTokens.toLocaleString("en-US")} out, ${cost}`;

  return [
    withDiff ? formatDiff(report.diff.trimEnd()) : "",
    report.error ? `${colors.red("Failed:")} ${plain(report.error)}` : "",
    (status === "cancelled" ? "Stopped. " : "") + plain(report.summary).trim(),
    list(HEADINGS[status], [
      ...files.map(({ action, path }) => `${action} ${path}`),
      ...(metas > 0 ? [`and ${count(metas, ".meta file")}`] : []),
    ]),
    list("Findings:", status === "failed" ? [] : report.diagnostics.map(formatDiagnostic)),
    list(
      "Preview:",
      report.pictures.map(({ file }) => file),
    ),
    list("Proved:", report.proved),
    list("Not proved, and the risk that remains:", report.notProved),
    list("Take care:", report.risks),
    colors.dim(
      `${report.replayed ? `Replayed. When recorded: ${used}` : used}. \`panelwright trace ${report.traceId.slice(0, 8)}\` shows the steps.`,
    ),
  ]
    .filter(Boolean)
    .map((block) => `\n${block}`)
    .join("\n");
}
