import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readStored, writeStored } from "../telemetry/stored.js";

const PATH = "UserSettings/Panelwright/skills.json";
const FORMAT = {
  kind: "list of skill switches",
  version: 1,
  schema: z.object({ skills: z.record(z.string(), z.boolean()) }),
};

/** The skills that this user has switched on or off in this project, over their own `enabled`. */
export function readSkillSwitches(project: { root: string }): Map<string, boolean> {
  const path = join(project.root, PATH);
  return new Map(existsSync(path) ? Object.entries(readStored(path, FORMAT).skills) : []);
}

export function switchSkill(project: { root: string }, name: string, on: boolean): void {
  const skills = Object.fromEntries(readSkillSwitches(project).set(name, on));
  writeStored(join(project.root, PATH), FORMAT.version, { skills }, { readable: true });
}
