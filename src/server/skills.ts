import { InputError } from "../errors.js";
import type { Project } from "../project/project.js";
import { auditSkill } from "../skills/audit.js";
import { discoverSkills } from "../skills/discover.js";
import { switchSkill } from "../skills/switches.js";
import { formatDiagnostic } from "../uitoolkit/diagnostic.js";
import { clip } from "./entries.js";
import type { Message } from "./protocol.js";

/** Auditing reads every skill's files, so this is sent only on request. */
export function describeSkills(project: Project): Message {
  const skills = discoverSkills(project).map((skill) => {
    const { name, description, path, source, status } = skill;
    const problems = auditSkill(skill).map(formatDiagnostic);
    return { name, description: clip(description), path, source, status, problems };
  });
  return { type: "skills", skills };
}

export function setSkill(project: Project, name: string, on: boolean): void {
  if (!discoverSkills(project).some((skill) => skill.name === name && ["on", "off"].includes(skill.status))) {
    throw new InputError(`There is no usable skill "${clip(name, 64)}" to switch. Look for skills again.`);
  }
  switchSkill(project, name, on);
}
