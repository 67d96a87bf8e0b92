import { basename, dirname } from "node:path";
import { messageOf } from "../errors.js";
import { fileOfSkill, readText } from "./files.js";
import { parseSkill } from "./parse.js";
import { risksIn } from "./risks.js";
import { problem, type Skill, type SkillSource, type SkillText } from "./skill.js";

/** Never throws: a skill that cannot be used comes back `refused`, so that it stops no other. */
export function loadSkill(file: string, path: string, source: SkillSource): Skill {
  const folder = dirname(file);
  const place = { folder, path, source };
  const blank: SkillText = {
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
  try {
    const text = readText(fileOfSkill(folder, basename(file)));
    const { skill, problems } = parseSkill(text, basename(folder), path);
    const risks = risksIn(text, path);
    // Any other risk is there for a reader to judge. This one is made so that no reader sees it.
    const isUsable = skill && !risks.some(({ rule }) => rule === "skill/hidden-characters");
    return { ...(skill ?? blank), ...place, status: isUsable ? "on" : "refused", problems: [...problems, ...risks] };
  } catch (error) {
    return {
      ...blank,
      ...place,
      status: "refused",
      problems: [problem(path, "error", "unreadable", messageOf(error))],
    };
  }
}
