import { existsSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import { positionAt } from "../uitoolkit/text.js";
import { filesOf, readText } from "./files.js";
import { risksIn } from "./risks.js";
import { problem, type Skill } from "./skill.js";

/** All that is wrong with a skill: what loading it found, and what reading its other files finds. */
export function auditSkill({ folder, path: skillFile, problems }: Skill): Diagnostic[] {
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
  return [...prose.matchAll(/\]\((?:<([^>\n]{1,400})>|([^)\s]{1,400}))/g)].flatMap(
    ({ 1: bracketed, 2: bare, index }) => {
      const target = (bracketed ?? bare ?? "").replace(/[#?].*/, "").replaceAll("%20", " ");
      if (target === "" || /^([a-z][\w+.-]*:|\/)/i.test(target) || existsSync(join(folder, target))) return [];
      return [
        problem(
          file,
          "warning",
          "dead-link",
          `${target} does not exist. Add it, or mend the link.`,
          positionAt(text, index + 2),
        ),
      ];
    },
  );
}
