import { InputError } from "../errors.js";
import { boundedLines } from "../tools/bounded.js";
import { fileOfSkill, filesOf, readText } from "./files.js";
import { risksIn } from "./risks.js";
import type { Skill } from "./skill.js";

// What a model is told of a skill, in three steps: a line, its instructions, then its files one by one.

/** In bytes, since a token of prose is at least three of them in any script. */
const LINE_BYTES = 300;
const MOST_LISTED_FILES = 40;
const MOST_CHARACTERS = 60_000;

export function catalogLine({ name, description, specialist }: Skill): string {
  const line = Buffer.from(`- ${name}${specialist ? ` (for ${specialist})` : ""}: ${description}`);
  if (line.length < LINE_BYTES) return line.toString();
  return `${line
    .subarray(0, LINE_BYTES - 4)
    .toString()
    .replace(/\ufffd+$/, "")}…`;
}

export function instructionsOf({ name, body, folder }: Skill): string {
  const files = filesOf(folder)
    .map(({ path }) => path)
    .filter((path) => !/^SKILL\.md$|\.meta$|(^|\/)\./i.test(path));
  const listed =
    files.length > 0 ? `\n\nIts files, to read with use_skill:\n${boundedLines(files, MOST_LISTED_FILES, "")}` : "";
  return `<skill name="${name}">\n${clipped(body)}${listed}\n</skill>`;
}

export function readSkillFile({ folder }: Skill, path: string): string {
  const text = readText(fileOfSkill(folder, path));
  if (risksIn(text, path).some(({ rule }) => rule === "skill/hidden-characters")) {
    throw new InputError(`${path} holds hidden characters, so it is not read. "panelwright skills check" shows where.`);
  }
  return clipped(text);
}

function clipped(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n(The rest is cut.)` : text;
}
