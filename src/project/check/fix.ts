import { InputError } from "../../errors.js";
import type { Fix } from "../../uitoolkit/diagnostic.js";
import { commit } from "../transaction.js";
import { Workspace } from "../workspace.js";
import { checkProject } from "./index.js";
import type { CheckSession } from "./session.js";

/** Applies every safe fix as one task, which `undo` takes back. Gives how many findings that mends. */
export async function applyFixes(session: CheckSession): Promise<number> {
  if (!session.project)
    throw new InputError("--fix needs a Unity project, where its journal for undo is kept. Run without it.");
  const workspace = new Workspace(session.project);
  const fixes = new Map<string, Fix[]>();
  for (const { file, fix } of await checkProject(workspace, { paths: session.paths, rules: session.rules() })) {
    const earlier = fixes.get(file) ?? [];
    if (fix && fix.start >= (earlier.at(-1)?.end ?? 0)) fixes.set(file, [...earlier, fix]);
  }
  for (const [file, splices] of fixes) {
    const checked = workspace.text(file);
    workspace.splice(file, (text) => {
      if (text === checked) return splices;
      throw new InputError(`${file} changed while it was being checked. Run the command again.`);
    });
  }
  await commit(workspace, { task: "check --fix" });
  for (const file of fixes.keys()) session.changed(file);
  return [...fixes.values()].flat().length;
}
