import { existsSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import { positionAt } from "../uitoolkit/text.js";
import { filesOf, readText, whyTooLarge } from "./files.js";
import { risksIn } from "./risks.js";
import { problem, type Skill } from "./skill.js";

const MOST_DEAD_LINKS = 20;

/** All that is wrong with a skill: what loading it found, and what reading its other files finds. */
export function auditSkill({ folder, path: skillFile, problems }: Skill): Diagnostic[] {
  const excess = whyTooLarge(folder);
  if (excess) {
    const message = `The skill's folder ${excess}, so it was not checked. Give the skill a folder of its own.`;
    return [...problems, problem(skillFile, "error", "too-large", message)];
  }
  const found = filesOf(folder).flatMap(({ path, isLink }) => {
    const shown = posix.join(dirname(skillFile), path);
    if (isLink) return [problem(shown, "error", "link", "A link can lead out of the skill. Put the file itself here.")];
    let text: string;
    try {
      text = readText(join(folder, path));
    } catch {
      return [problem(shown, "info", "not-read", "This file is binary or large, so it was not checked.")];
    }
    return [
      ...(path === basename(skillFile) ? [] : risksIn(text, shown)),
      ...(/\.md$/i.test(path) ? deadLinks(text, join(folder, dirname(path)), shown) : []),
    ];
  });
  return [...problems, ...found];
}

function deadLinks(text: string, folder: string, file: string): Diagnostic[] {
  const prose = text.replace(/^ *(```|~~~).*?^ *\1|`[^`\n]*`/gms, (code) => code.replace(/[^\n]/g, " "));
  const dead: Diagnostic[] = [];
  for (const { 1: bracketed, 2: bare, index } of prose.matchAll(/\]\((?:<([^>\n]{1,400})>|([^)\s]{1,400}))/g)) {
    const target = percentDecoded((bracketed ?? bare ?? "").replace(/[#?].*/, ""));
    if (target === "" || /^([a-z][\w+.-]*:|\/)/i.test(target) || existsSync(join(folder, target))) continue;
    const message = `${target} does not exist. Add it, or mend the link.`;
    if (dead.push(problem(file, "warning", "dead-link", message, positionAt(text, index + 2))) >= MOST_DEAD_LINKS)
      break;
  }
  return dead;
}
