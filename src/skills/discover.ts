import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { installedPath } from "../installation.js";
import { DiskAssets } from "../project/disk-assets.js";
import { ifPresent, pathFrom } from "../project/files.js";
import type { Project } from "../project/project.js";
import { skillFilesIn } from "./files.js";
import { loadSkill, unreadSkill } from "./load.js";
import { unmetRequirements } from "./requirements.js";
import { problem, type Skill, type SkillSource } from "./skill.js";
import { readSkillSwitches } from "./switches.js";

const PROJECT_FOLDERS = [".agents/skills", ".claude/skills", ".codex/skills", ".github/skills", "Assets", "Packages"];
const USER_FOLDERS = [".agents/skills", ".claude/skills", ".codex/skills", ".copilot/skills"];

/** For the skills of one source together, as every one is held in memory. */
const MOST_CHARACTERS = 20_000_000;
const NO_ROOM = `The skills before this one hold over ${MOST_CHARACTERS / 1e6} million characters. Remove or shorten some.`;

const ALL_SOURCES: readonly SkillSource[] = ["project", "user", "built-in"];

/** Every skill, usable or not, in the order that settles clashes of name: the first usable one wins. */
export function discoverSkills(project: Project, sources: readonly SkillSource[] = ALL_SOURCES): Skill[] {
  const folders: Record<SkillSource, string[]> = {
    project: PROJECT_FOLDERS.map((folder) => join(project.root, folder)),
    user: USER_FOLDERS.map((folder) => join(homedir(), folder)),
    "built-in": [installedPath("skills")],
  };
  const assets = new DiskAssets(project);
  const switches = readSkillSwitches(project);
  const seenFiles = new Set<string>();
  const winners = new Map<string, Skill>();
  const skills: Skill[] = [];

  for (const source of sources) {
    let characters = 0;
    for (const file of folders[source].flatMap((folder) => skillFilesIn(folder))) {
      // Teams link one skill into each agent's folder. That is one skill, and no clash.
      const real = ifPresent(() => realpathSync(file)) ?? file;
      if (seenFiles.has(real)) continue;
      seenFiles.add(real);
      const path = source === "project" ? pathFrom(project.root, file) : file;
      const skill =
        characters > MOST_CHARACTERS ? unreadSkill(file, path, source, NO_ROOM) : loadSkill(file, path, source);
      characters += skill.body.length;
      skills.push(skill);
      if (skill.status === "refused") continue;

      const unmet = unmetRequirements(skill, assets);
      const winner = winners.get(skill.name);
      if (unmet.length > 0) {
        skill.status = "unavailable";
        skill.problems.push(...unmet.map((message) => problem(skill.path, "info", "requirement", message)));
      } else if (winner) {
        skill.status = "shadowed";
        skill.problems.push(
          problem(
            skill.path,
            "warning",
            "clash",
            `${winner.path} has the same name, and comes first. Rename one to use both.`,
          ),
        );
      } else {
        winners.set(skill.name, skill);
        skill.status = (switches.get(skill.name) ?? skill.enabled) ? "on" : "off";
      }
    }
  }
  return skills;
}
