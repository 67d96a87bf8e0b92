import { basename, dirname } from "node:path";
import { messageOf } from "../errors.js";
import { fileOfSkill, readText } from "./files.js";
import { parseSkill } from "./parse.js";
import { risksIn } from "./risks.js";
import { problem, type Skill, type SkillSource, type SkillText } from "./skill.js";

/** Never throws: a skill that cannot be used comes back `refused`, so that it stops no other. */
export function loadSkill(file: string, path: string, source: SkillSource): Skill {
  const folder = dirname(file);
  try {
    const text = readText(fileOfSkill(folder, basename(file)));
    const { skill, problems } = parseSkill(text, basename(folder), path);
    const risks = risksIn(text, path);
    // Any other risk is there for a reader to judge. This one is made so that no reader sees it.
    const isUsable = skill && !risks.some(({ rule }) => rule === "skill/hidden-characters");
    return {
      ...(skill ?? blank(folder)),
      folder,
      path,
      source,
      status: isUsable ? "on" : "refused",
      problems: [...problems, ...risks],
    };
  } catch (error) {
    return unreadSkill(file, path, source, messageOf(error));
  }
}

export function unreadSkill(file: string, path: string, source: SkillSource, why: string): Skill {
  const folder = dirname(file);
  const problems = [problem(path, "error", "unreadable", why)];
  return { ...blank(folder), folder, path, source, status: "refused", problems };
}

function blank(folder: string): SkillText {
  return {
    name: basename(folder),
    description: "",
    body: "",
    specialist: undefined,
    tools: [],
    enabled: false,
    manual: false,
    requiredEditorVersion: undefined,
    requiredPackages: {},
  };
}
