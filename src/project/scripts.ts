import { readFile } from "node:fs/promises";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../errors.js";
import { installedPath } from "../installation.js";
import type { MemberReader, Members } from "../uitoolkit/csharp/edit/members.js";
import { preprocess } from "../uitoolkit/csharp/preprocess.js";
import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import { positionAt } from "../uitoolkit/text.js";
import type { UnityVersion } from "../uitoolkit/version.js";
import { scriptReader } from "./check/sources.js";
import { JournalEntry } from "./journal/entry.js";
import { hashOf } from "./journal/hash.js";
import { extensionOf } from "./paths.js";
import { decodeText } from "./text.js";
import type { Workspace } from "./workspace.js";

export interface ScriptParser {
  members(text: string): Members;
  /** Syntax errors, and warnings for C# newer than Unity's. */
  faults(file: string, text: string): Diagnostic[];
}

let memberReader: Promise<MemberReader> | undefined;

export async function scriptParser(version: UnityVersion): Promise<ScriptParser> {
  const readScript = await scriptReader();
  memberReader ??= Promise.all([
    import("../uitoolkit/csharp/edit/members.js"),
    readFile(installedPath("assets/c-sharp.wasm")),
  ]).then(([{ createMemberReader }, grammar]) => createMemberReader(grammar));
  const readMembers = await memberReader;
  return {
    members: (text) => readMembers(text, version),
    faults(file, text) {
      const fault = (severity: Diagnostic["severity"], offset: number, message: string): Diagnostic[] => [
        { file, ...positionAt(text, offset), severity, rule: "csharp/syntax", message },
      ];
      const { error, newerSyntax } = readScript(preprocess(text, version).text);
      if (error) return fault("error", error.start, `${error.message}.`);
      const [opened, closed] = [/^[ \t]*#[ \t]*(if|region)\b/gm, /^[ \t]*#[ \t]*end(if|region)\b/gm];
      if (text.match(opened)?.length !== text.match(closed)?.length) {
        return fault(
          "error",
          Math.max(0, text.search(opened)),
          "An #if or #region lacks its end, or an end its start.",
        );
      }
      return newerSyntax.flatMap(({ start, advice }) => fault("warning", start, `Unity compiles C# 9, and ${advice}.`));
    },
  };
}

/** The script that a path, a `file://` URI or a `unity://` URI names. */
export function locateScript(workspace: Workspace, named: string): string {
  const given = pathOf(named);
  const path = workspace.locate(isAbsolute(given) ? workspace.project.relative(given) : given);
  if (extensionOf(path) === ".cs") return path;
  throw new InputError(`${named} is not a .cs file. Other files are for read_file and edit_file.`);
}

function pathOf(named: string): string {
  try {
    // These name a path within the project, which `fileURLToPath` would refuse on Windows for want of a drive.
    const inProject = /^(unity:\/\/(path)?\/?|file:\/\/\/?(?=(Assets|Packages)\/))/i;
    if (inProject.test(named)) return decodeURIComponent(named.replace(inProject, ""));
    return /^file:\/\//i.test(named) ? fileURLToPath(named) : named;
  } catch {
    throw new InputError(`${named} is not a usable URI. Give a path such as Assets/Scripts/Menu.cs.`);
  }
}

/** The text that a file had when its SHA-256 was this, if the staged task or the journal still has it. */
export function earlierVersion(workspace: Workspace, path: string, sha256: string): string | undefined {
  const unstaged = workspace.base.bytes(path);
  if (unstaged && hashOf(unstaged) === sha256) return decodeText(unstaged);
  for (const entry of JournalEntry.all(workspace.project).filter(({ state }) => state === "done")) {
    for (const [index, file] of entry.read().files.entries()) {
      if (file.path === path && file.before === sha256) return decodeText(entry.oldBytes(file, index));
    }
  }
  return undefined;
}
