import { posix } from "node:path";
import { changeOf, type Workspace } from "../../project/workspace.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { outlineUxml } from "../../uitoolkit/uxml/outline.js";

export const UNLINKED_SHEET = "style/unlinked-sheet";

export function unlinkedSheet(document: string, sheet: string): Diagnostic {
  const src = posix.relative(posix.dirname(document), sheet);
  return {
    file: document,
    line: 1,
    column: 1,
    severity: "error",
    rule: UNLINKED_SHEET,
    message: `Nothing links ${sheet}, so it would have no effect. Put <Style src="${src}" /> first in the root element.`,
    target: sheet,
  };
}

/**
 * A sheet that is made together with a document must be loaded by something, whatever its selectors are.
 * `check` covers the rest: a sheet that styles the classes of any document that does not load it.
 */
export function forgottenLinks(workspace: Workspace): Diagnostic[] {
  const changes = workspace
    .stagedFiles()
    .filter(({ path, after }) => after && /\.(uxml|[tu]ss|cs)$/i.test(path))
    .map(changeOf);
  const documents = changes.map(({ path }) => path).filter((path) => /\.uxml$/i.test(path));
  const [first] = documents;
  if (!first) return [];
  const linked = new Set(documents.flatMap((path) => outlineUxml(workspace, path).stylesheets));
  const isLoaded = (sheet: string): boolean =>
    linked.has(sheet) ||
    changes.some(({ path, after = "" }) => {
      if (/\.cs$/i.test(path)) return after.includes("styleSheets.Add") && after.includes(posix.parse(sheet).name);
      return /\.[tu]ss$/i.test(path) && after.split("\n").some((line) => importsSheet(line, sheet));
    });
  const twinOf = (sheet: string): string | undefined =>
    documents.find((path) => posix.parse(path).name === posix.parse(sheet).name);
  return changes
    .filter(({ path, action }) => action === "create" && /\.uss$/i.test(path) && !isLoaded(path))
    .map(({ path }) => unlinkedSheet(twinOf(path) ?? first, path));
}

function importsSheet(line: string, sheet: string): boolean {
  return /^\s*@import\b/.test(line) && line.replaceAll("%20", " ").includes(posix.basename(sheet));
}
