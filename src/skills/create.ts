import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { InputError } from "../errors.js";
import { isValidName } from "./parse.js";
import { SKILL_FILE } from "./skill.js";

const BODY = `Write here what an agent cannot know without you: your team's rules, and one short example.
Keep long material in references/, and link to it. It is read only when it is needed.
`;

/** Starts a skill, and returns the path of its SKILL.md. */
export function createSkill(into: string, about: { name: string; description?: string; specialist?: string }): string {
  const { name, description = "Say what this does, and when.", specialist } = about;
  if (!isValidName(name)) {
    throw new InputError(
      `"${name}" cannot name a skill. Use up to 64 lower-case letters, digits and hyphens, as in house-style.`,
    );
  }
  const folder = join(into, name);
  if (existsSync(folder)) throw new InputError(`${folder} exists. Choose another name.`);
  const fields = { name, description, ...(specialist && { metadata: { "panelwright-specialist": specialist } }) };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, SKILL_FILE), `---\n${stringify(fields, { lineWidth: 0 })}---\n\n${BODY}`);
  return join(folder, SKILL_FILE);
}
