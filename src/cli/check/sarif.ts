import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../installation.js";
import { rules } from "../../uitoolkit/checks/rules.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";

const levels = { error: "error", warning: "warning", info: "note" };

/** SARIF 2.1.0. Code hosts read its paths from the repository's root, which may lie above the project's. */
export function toSarif(diagnostics: readonly Diagnostic[], projectRoot: string): object {
  const base = repositoryOf(projectRoot) ?? projectRoot;
  const uriOf = (file: string): string =>
    relative(base, join(projectRoot, file)).split(sep).map(encodeURIComponent).join("/");
  const descriptors = Object.entries(rules).map(([id, [severity, text]]) => ({
    id,
    shortDescription: { text },
    defaultConfiguration: { level: levels[severity] },
  }));
  const results = diagnostics.map(({ file, line, column, endLine, endColumn, severity, rule, message }) => ({
    ruleId: rule,
    level: levels[severity],
    // Single braces mark placeholders in SARIF's messages.
    message: { text: message.replace(/[{}]/g, "$&$&") },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(file), uriBaseId: "%SRCROOT%" },
          region: { startLine: line, startColumn: column, endLine, endColumn },
        },
      },
    ],
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Panelwright", version, rules: descriptors } },
        originalUriBaseIds: { "%SRCROOT%": { uri: pathToFileURL(join(base, sep)).href } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return folder === dirname(folder) ? undefined : repositoryOf(dirname(folder));
}
