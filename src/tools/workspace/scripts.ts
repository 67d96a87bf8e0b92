import { z } from "zod";
import { InputError } from "../../errors.js";
import { unifiedDiff } from "../../project/diff.js";
import { hashOf } from "../../project/journal/hash.js";
import { earlierVersion, locateScript, type ScriptParser, scriptParser } from "../../project/scripts.js";
import { withNewlines } from "../../project/text.js";
import type { Workspace } from "../../project/workspace.js";
import { indentAt } from "../../uitoolkit/csharp/edit/lines.js";
import { OPERATIONS, type Plan, planEdits, type ScriptEdit } from "../../uitoolkit/csharp/edit/plan.js";
import { select, signatureOf, whyAbsent } from "../../uitoolkit/csharp/edit/select.js";
import { type Diagnostic, formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { positionAt, type Span } from "../../uitoolkit/text.js";
import { boundedLines } from "../bounded.js";
import { defineTool } from "../tool.js";
import { requireOwnership } from "./files.js";
import type { Staging } from "./target.js";

const MAX_CHARACTERS = 60_000;
const MAX_MATCHES = 60;
const MAX_METHODS = 300;
const MAX_EDITS = 50;
const MAX_DIFF_LINES = 300;

export const readScript = defineTool({
  name: "read_script",
  description: "Reads a C# file, with its SHA-256 and syntax errors.",
  effect: "reads",
  input: z.object({
    path: z.string(),
    method: z.string().optional().describe("Only this method"),
    find: z.string().optional().describe("Only the ranges that hold this text"),
  }),
  async run(input, { workspace }: Staging) {
    const path = locateScript(workspace, input.path);
    const source = workspace.read(path);
    const sha256 = hashOf(workspace.bytes(path));
    const parser = await scriptParser(workspace.unityVersion);
    const { methods } = parser.members(source);
    const diagnostics = parser.faults(path, source);
    const heading = [`${path} sha256 ${sha256}`, ...diagnostics.map(formatDiagnostic)].join("\n");

    const method = input.method ? select(methods, input.method, source) : undefined;
    if (input.method && !method) throw new InputError(whyAbsent(methods, "method", input.method));
    const shown = method ?? { start: 0, end: source.length };
    if (input.find) {
      const matches = matchesIn(source, shown, withNewlines(input.find));
      const truncated = matches.length > MAX_MATCHES;
      const lines = matches.slice(0, MAX_MATCHES).map(({ range, text }) => `${range} ${text}`);
      return {
        text: [heading, lines.join("\n") || "No matches.", ...(truncated ? ["(Cut. Find a longer text.)"] : [])].join(
          "\n",
        ),
        data: { path, sha256, matches: matches.slice(0, MAX_MATCHES), diagnostics, truncated },
      };
    }
    const truncated = shown.end - shown.start > MAX_CHARACTERS;
    const indent = method ? indentAt(source, method.start) : "";
    const text = indent + source.slice(shown.start, Math.min(shown.end, shown.start + MAX_CHARACTERS));
    const listed = (method ? [method] : methods.slice(0, MAX_METHODS)).map((each) => ({
      signature: signatureOf(each),
      range: rangeOf(source, each),
    }));
    const note = truncated ? "\n(Cut here. Ask for one method, or use read_file with startLine.)" : "";
    return {
      text: `${heading}\n${method ? `${rangeOf(source, method)}\n` : ""}${text}${note}`,
      data: { path, sha256, text, methods: listed, diagnostics, truncated: truncated || methods.length > MAX_METHODS },
    };
  },
});

function rangeOf(source: string, { start, end }: Span): string {
  return [start, end]
    .map((offset) => positionAt(source, offset))
    .map(({ line, column }) => `${line}:${column}`)
    .join("-");
}

/** At most one more than can be shown. */
function matchesIn(source: string, within: Span, sought: string): { range: string; text: string }[] {
  const matches = [];
  for (let start = source.indexOf(sought, within.start); start >= 0 && matches.length <= MAX_MATCHES; ) {
    const end = start + sought.length;
    if (end > within.end) break;
    const [line = ""] = source.slice(source.lastIndexOf("\n", start) + 1).split("\n", 1);
    matches.push({ range: rangeOf(source, { start, end }), text: line.trim().slice(0, 200) });
    start = source.indexOf(sought, end);
  }
  return matches;
}

export const editScript = defineTool({
  name: "edit_script",
  description: "Edits a C# file: all edits or none, and never into a syntax error. Indents new code.",
  effect: "writes",
  input: z.object({
    path: z.string(),
    edits: z.array(
      z.object({
        op: z.enum(OPERATIONS),
        target: z
          .string()
          .optional()
          .describe(
            "A method, as Open or Menu.Open(int) (insert_method goes after it); a class; exact text; lines 3-5, or 3:9-5:2",
          ),
        text: z.string().optional(),
      }),
    ),
    sha256: z.string().optional().describe("From read_script. Ranges need it"),
    validateOnly: z.boolean().optional(),
  }),
  async run(input, staging: Staging) {
    const { workspace } = staging;
    const path = locateScript(workspace, input.path);
    requireOwnership(path, staging);
    const parser = await scriptParser(workspace.unityVersion);
    const before = workspace.read(path);
    const edits = input.edits.map((edit) => ({
      op: edit.op,
      target: edit.target && withNewlines(edit.target),
      text: edit.text && withNewlines(edit.text),
    }));
    let plan: Plan;
    let diagnostics: Diagnostic[];
    try {
      plan = planFor(workspace, path, edits, input.sha256?.toLowerCase(), parser);
      diagnostics = parser.faults(path, plan.text);
      refuseBreaking(parser.faults(path, before), diagnostics);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Nothing was changed in ${path}. ${error.message}`) : error;
    }

    const differs = plan.text !== before;
    const changed = differs && !input.validateOnly;
    if (changed) workspace.write(path, plan.text);
    const sha256 = hashOf(workspace.bytes(path));
    const diffLines =
      differs && !changed ? unifiedDiff([{ path, action: "modify", before, after: plan.text }]).split("\n") : [];
    const diff = boundedLines(diffLines, MAX_DIFF_LINES, "Validate fewer edits.");
    const outcome = changed ? "Edited" : differs ? "The edits would apply. Did not change" : "Nothing to change in";
    return {
      text: [`${outcome} ${path}. sha256 ${sha256}`, ...plan.skipped, ...diagnostics.map(formatDiagnostic), diff]
        .join("\n")
        .trimEnd(),
      data: { path, sha256, changed, skipped: plan.skipped, diagnostics, ...(diff && { diff }) },
    };
  },
});

function planFor(
  workspace: Workspace,
  path: string,
  edits: readonly ScriptEdit[],
  sha256: string | undefined,
  { members }: ScriptParser,
): Plan {
  if (edits.length > MAX_EDITS) throw new InputError(`At most ${MAX_EDITS} edits go in one call. Split them up.`);
  const [text, current] = [workspace.read(path), hashOf(workspace.bytes(path))];
  if (!sha256 && edits.some(({ op }) => op === "replace_range")) {
    throw new InputError(
      "A range means something only in the version that you read. Pass its sha256 from read_script.",
    );
  }
  if (!sha256 || sha256 === current) return planEdits(text, edits, members);
  const earlier = earlierVersion(workspace, path, sha256);
  if (earlier !== undefined && planEdits(earlier, edits, members).text === text) {
    return { text, skipped: ["These edits were made already."] };
  }
  throw new InputError(`It has changed since you read it: its sha256 is now ${current}. Read it again.`);
}

/** A script that is broken already may be mended a step at a time. */
function refuseBreaking(before: readonly Diagnostic[], after: readonly Diagnostic[]): void {
  const fault = after.find(({ severity }) => severity === "error");
  if (!fault || before.some(({ severity }) => severity === "error")) return;
  throw new InputError(`The edits would break it, at line ${fault.line} of the result: ${fault.message}`);
}
