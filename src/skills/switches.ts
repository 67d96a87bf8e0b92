import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { readStored } from "../telemetry/stored.js";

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
  const path = join(project.root, PATH);
  const skills = Object.fromEntries(readSkillSwitches(project).set(name, on));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, `${JSON.stringify({ version: FORMAT.version, skills }, null, 2)}\n`);
  renameSync(`${path}.part`, path);
}
