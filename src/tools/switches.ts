import { join } from "node:path";
import { jsonFields, readIfPresent } from "../project/files.js";
import { decodeText } from "../project/text.js";

const SWITCHES_PATH = "UserSettings/Panelwright/switches.json";
const FORMAT_VERSION = 1;

export interface Switches {
  readOnly: boolean;
  groupsOff: string[];
}

/** What the user has switched in Window > Panelwright. As for the plugin, a file that cannot be read means read-only. */
export function readSwitches(project: { root: string }): Switches {
  const bytes = readIfPresent(join(project.root, SWITCHES_PATH));
  if (!bytes) return { readOnly: false, groupsOff: [] };
  const { version, readOnly = false, groups } = jsonFields(decodeText(bytes));
  const groupsOff = Object.entries(groups ?? {}).flatMap(([group, isOn]) => (isOn === true ? [] : group));
  return { readOnly: version !== FORMAT_VERSION || readOnly !== false, groupsOff };
}
