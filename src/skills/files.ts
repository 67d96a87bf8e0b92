import { type Dirent, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.js";
import { ifPresent, pathFrom } from "../project/files.js";
import { tidyPath, whyUnreadable } from "../project/paths.js";
import { decodeText } from "../project/text.js";
import { SKILL_FILE } from "./skill.js";

const LARGEST_TEXT = 1_000_000;
const DEEPEST = 24;
const MOST_FILES = 2000;
const MOST_BYTES = 50e6;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => name !== ".git" && name !== "node_modules")
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    // A folder that cannot be read hides its own skills, and no others.
    return [];
  }
}

/** The SKILL.md files at or below a folder. A linked folder counts as a skill, as installers make, but is not searched. */
export function skillFilesIn(folder: string, depth = 0): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const isSkillFile = entry.name.toLowerCase() === SKILL_FILE.toLowerCase();
    if (isSkillFile && !entry.isDirectory()) return [join(folder, entry.name)];
    if (depth >= DEEPEST || entry.isFile()) return [];
    return skillFilesIn(join(folder, entry.name), entry.isDirectory() ? depth + 1 : DEEPEST);
  });
}

interface SkillFile {
  path: string;
  isLink: boolean;
}

/** A skill's files, from its folder and with `/`, up to one past the limit. Links are listed, never followed. */
export function filesOf(folder: string, prefix = "", found: SkillFile[] = []): SkillFile[] {
  for (const entry of entriesOf(join(folder, prefix))) {
    if (found.length > MOST_FILES) break;
    if (entry.isDirectory()) filesOf(folder, `${prefix}${entry.name}/`, found);
    else found.push({ path: prefix + entry.name, isLink: !entry.isFile() });
  }
  return found;
}

export function whyTooLarge(folder: string): string | undefined {
  const files = filesOf(folder);
  const sizeOf = ({ path }: SkillFile): number => ifPresent(() => lstatSync(join(folder, path)))?.size ?? 0;
  if (files.length <= MOST_FILES && files.reduce((sum, file) => sum + sizeOf(file), 0) <= MOST_BYTES) return undefined;
  return `has over ${MOST_FILES} files or ${MOST_BYTES / 1e6} MB`;
}

/** The absolute path of a skill's file that a model named. It must be inside the skill, and hold no keys. */
export function fileOfSkill(folder: string, path: string): string {
  const real = ifPresent(() => realpathSync(join(folder, tidyPath(path))));
  const inside = real && pathFrom(realpathSync(folder), real);
  if (!real || !inside || /^\.\.(\/|$)|^[a-z]:/i.test(inside) || !statSync(real).isFile()) {
    throw new InputError(`The skill has no file ${path}. Give a path from the skill's own folder.`);
  }
  const reason = whyUnreadable(`Assets/${inside}`);
  if (reason) throw new InputError(`${path} is out of reach: ${reason}.`);
  return real;
}

export function readText(file: string): string {
  if (statSync(file).size > LARGEST_TEXT)
    throw new InputError(`The file is larger than ${LARGEST_TEXT / 1e6} MB. Split it.`);
  const text = decodeText(readFileSync(file));
  if (text.includes("\0")) throw new InputError("The file is binary, and only text can be read.");
  return text;
}
