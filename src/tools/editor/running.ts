import { execFile } from "node:child_process";
import { realpathSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { promisify } from "node:util";
import { InputError, messageOf, PanelwrightError } from "../../errors.js";
import { findEditor } from "./discovery.js";

export interface RunningEditor {
  name: string;
  project: string;
  pid: number;
  unityVersion: string;
  status: string;
}

const listUnityOnWindows =
  "[Console]::OutputEncoding = [Text.Encoding]::UTF8; (Get-CimInstance Win32_Process -Filter \"Name = 'Unity.exe'\").CommandLine";

/** This user's Editors that have the plugin. Each is found by the project that its command line names. */
export async function runningEditors(): Promise<RunningEditor[]> {
  const [program, ...options] =
    process.platform === "win32"
      ? ["powershell.exe", "-NoProfile", "-Command", listUnityOnWindows]
      : ["ps", "-xww", "-o", "args="];
  const { stdout } = await promisify(execFile)(program, options, { maxBuffer: 64 * 2 ** 20 }).catch((error) => {
    throw new PanelwrightError(`The running programs cannot be listed (${messageOf(error)}). Pass --project instead.`);
  });
  const editors = stdout.split(/\r?\n/).flatMap(projectsNamedIn).flatMap(editorOf);
  // Import workers name their Editor's project too.
  return [...new Map(editors.map((editor) => [editor.project, editor])).values()];
}

/** The project of the one running Editor with this name or process id. It never guesses among several. */
export async function chooseEditor(choice: string): Promise<string> {
  const editors = await runningEditors();
  const chosen = editors.filter(({ name, pid }) => name.toLowerCase() === choice.toLowerCase() || `${pid}` === choice);
  if (chosen[0] && chosen.length === 1) return chosen[0].project;
  const list = (chosen.length > 0 ? chosen : editors).map(({ project, pid }) => `\n  ${pid} ${project}`).join("");
  const fault =
    chosen.length > 0 ? `Several running Editors are named "${choice}"` : `No running Editor is "${choice}"`;
  throw new InputError(`${fault}. ${list ? `Give the process id of one:${list}` : "Open the project in Unity."}`);
}

/** `ps` drops quotes, so a path with spaces may end at any of them. */
function projectsNamedIn(commandLine: string): string[] {
  const [, rest = ""] = /\s"?-(?:projectpath|createproject)"?\s+"?([^"]*)/i.exec(commandLine) ?? [];
  return rest
    .split(" ", 20)
    .map((_, index, words) => words.slice(0, index + 1).join(" "))
    .filter((path) => isAbsolute(path));
}

function editorOf(path: string): RunningEditor[] {
  try {
    const editor = findEditor(path);
    if (!editor) return [];
    const project = realpathSync.native(path);
    return [
      { name: basename(project), project, pid: editor.pid, unityVersion: editor.unityVersion, status: editor.status },
    ];
  } catch {
    // One project's damaged discovery file must not hide the others.
    return [];
  }
}
