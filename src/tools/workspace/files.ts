import { posix } from "node:path";
import { z } from "zod";
import { InputError } from "../../errors.js";
import { boundedLines } from "../bounded.js";
import { defineTool } from "../tool.js";
import type { Staging } from "./target.js";

const MAX_PATHS = 200;
const MAX_MATCHES = 60;
const MAX_READ_CHARACTERS = 60_000;
const MAX_MATCH_CHARACTERS = 200;
const SEARCHED_ENDINGS = [".uxml", ".uss", ".tss", ".cs"];

const path = z.string().describe("From the project root, such as Assets/UI/Menu.uxml");
const under = z.string().optional().describe("Only in this folder");
const extension = z.string().optional().describe("Only files of this kind, such as .uss");

export function pathsMatching({ workspace }: Staging, filter: { under?: string; extension?: string }): string[] {
  const folder = posix.normalize(`${filter.under || "."}/`.replaceAll("\\", "/")).replace(/^\.?\//, "");
  const ending = filter.extension ? `.${filter.extension.replace(/^\*?\./, "")}` : "";
  const [start, end] = [folder.toLowerCase(), ending.toLowerCase()];
  return workspace.paths().filter((path) => path.toLowerCase().startsWith(start) && path.toLowerCase().endsWith(end));
}

export function hasEnding(path: string, endings: readonly string[]): boolean {
  return endings.includes(posix.extname(path).toLowerCase());
}

/** What counts is the file that the path leads to, since a symlink may have another ending. */
export function requireOwnership(path: string, { owns, workspace }: Staging): void {
  if (!owns || hasEnding(workspace.locate(path), owns)) return;
  throw new InputError(`You may change only ${owns.join(" and ")} files. Say in your summary what ${path} needs.`);
}

export const listFiles = defineTool({
  name: "list_files",
  description: "Lists the project's assets.",
  effect: "reads",
  input: z.object({ under, extension }),
  run(filter, staging: Staging) {
    const paths = pathsMatching(staging, filter);
    return {
      text: boundedLines(paths, MAX_PATHS, "Narrow it with under or extension.") || "No such files.",
      data: { paths: paths.slice(0, MAX_PATHS), truncated: paths.length > MAX_PATHS },
    };
  },
});

export const readFile = defineTool({
  name: "read_file",
  description: "Reads a text file of the project.",
  effect: "reads",
  input: z.object({ path, startLine: z.int().min(1).optional().describe("To go on in a long file") }),
  run({ path, startLine = 1 }, { workspace }: Staging) {
    const lines = workspace.read(path).split("\n");
    const rest = lines.slice(startLine - 1).join("\n");
    const truncated = rest.length > MAX_READ_CHARACTERS;
    const lastLineEnd = rest.lastIndexOf("\n", MAX_READ_CHARACTERS);
    const text = truncated ? rest.slice(0, lastLineEnd > 0 ? lastLineEnd : MAX_READ_CHARACTERS) : rest;
    const note = `\n(Cut here. Go on with startLine ${startLine + text.split("\n").length}.)`;
    const nothing = startLine > 1 ? `(The file ends before line ${startLine}.)` : "(empty)";
    return { text: truncated ? text + note : text || nothing, data: { path, text, truncated } };
  },
});

export const searchText = defineTool({
  name: "search_text",
  description: "Finds the lines that hold a text, in any letter case, in UXML, USS and C# files.",
  effect: "reads",
  input: z.object({ text: z.string().min(1), under, extension }),
  run({ text, ...filter }, staging: Staging) {
    const sought = text.toLowerCase();
    const matches = pathsMatching(staging, filter)
      .filter((path) => hasEnding(path, SEARCHED_ENDINGS))
      .flatMap((path) =>
        (staging.workspace.text(path) ?? "")
          .split("\n")
          .flatMap((line, index) =>
            line.toLowerCase().includes(sought)
              ? [{ path, line: index + 1, text: line.trim().slice(0, MAX_MATCH_CHARACTERS) }]
              : [],
          ),
      );
    const lines = matches.map(({ path, line, text }) => `${path}:${line}: ${text}`);
    return {
      text: boundedLines(lines, MAX_MATCHES, "Narrow it with under or extension.") || "No matches.",
      data: { matches: matches.slice(0, MAX_MATCHES), truncated: matches.length > MAX_MATCHES },
    };
  },
});

export const writeFile = defineTool({
  name: "write_file",
  description: "Creates a text file, with its folders and .meta. To change a file that exists, use edit_file.",
  effect: "writes",
  input: z.object({
    path,
    content: z.string(),
    overwrite: z.boolean().optional().describe("Replace an existing file whole"),
  }),
  run({ path, content, overwrite }, staging: Staging) {
    const { workspace } = staging;
    requireOwnership(path, staging);
    const existed = workspace.base.exists(workspace.locate(path));
    if (existed && !overwrite) {
      throw new InputError(`${path} exists. Change it with edit_file, or pass overwrite if all of it has to go.`);
    }
    workspace.write(path, content);
    return { text: `Wrote ${path}.`, data: { path, created: !existed } };
  },
});

export const editFile = defineTool({
  name: "edit_file",
  description: "Replaces exact pieces of a text file and leaves the rest alone. All edits apply, or none.",
  effect: "writes",
  input: z.object({
    path,
    edits: z
      .array(z.object({ find: z.string().describe("Must occur exactly once; keep it short"), replace: z.string() }))
      .min(1),
  }),
  run({ path, edits }, staging: Staging) {
    requireOwnership(path, staging);
    staging.workspace.edit(path, edits);
    return { text: `Edited ${path}.`, data: { path, edits: edits.length } };
  },
});
