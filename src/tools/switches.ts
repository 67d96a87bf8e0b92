import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ifPresent, jsonFields } from "../project/files.js";
import { decodeText } from "../project/text.js";

const SWITCHES_PATH = "UserSettings/Panelwright/switches.json";
const FORMAT_VERSION = 1;
const MAX_BYTES = 1_000_000;

interface Switches {
  readOnly: boolean;
  groupsOff: string[];
}

/** What the user has switched in Window > Panelwright. As for the plugin, a file that cannot be read means read-only. */
export function readSwitches(project: { root: string }): Switches {
  const text = readText(join(project.root, SWITCHES_PATH));
  if (text === undefined) return { readOnly: false, groupsOff: [] };
  const { version, readOnly = false, groups } = jsonFields(text);
  const groupsOff = Object.entries(groups ?? {}).flatMap(([group, isOn]) => (isOn === true ? [] : group));
  return { readOnly: version !== FORMAT_VERSION || readOnly !== false, groupsOff };
}

function readText(file: string): string | undefined {
  try {
    return ifPresent(() => (statSync(file).size > MAX_BYTES ? "" : decodeText(readFileSync(file))));
  } catch {
    return "";
  }
}
