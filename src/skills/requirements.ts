import type { Assets } from "../uitoolkit/assets.js";
import type { SkillText } from "./skill.js";

type Installed = Pick<Assets, "unityVersion" | "packages">;

/** What a skill needs and this project lacks, a sentence each. */
export function unmetRequirements(
  { requiredEditorVersion, requiredPackages }: SkillText,
  project: Installed,
): string[] {
  const unmet: string[] = [];
  const { major, minor, patch, text } = project.unityVersion;
  if (requiredEditorVersion && !isInRange([major, minor, patch], requiredEditorVersion)) {
    unmet.push(`It needs Unity ${requiredEditorVersion}, and this project has ${text}.`);
  }
  for (const [name, range] of Object.entries(requiredPackages)) {
    const found = project.packages().find((each) => each.name === name);
    // A package from git or from a folder has no version that we can see, and gets the benefit of the doubt.
    const version = /^\d+(\.\d+)*/.exec(found?.version ?? "")?.[0];
    if (!found) unmet.push(`It needs the package ${name}.`);
    else if (version && !isInRange(version.split(".").map(Number), range)) {
      unmet.push(`It needs ${name} ${range}, and this project has ${version}.`);
    }
  }
  return unmet;
}

/** Every bound must hold, as in ">=2022.3 <6000". A bare version is a minimum, and parts left out match any. */
function isInRange(version: readonly number[], range: string): boolean {
  return [...range.matchAll(/(>=|<=|==|[<>=^~])?\s*(\d+(?:\.\d+)*)[\w.*+-]*/g)].every(([, operator, text = ""]) => {
    const bound = text.split(".").map(Number);
    const compare = (parts: number): number =>
      bound
        .slice(0, parts)
        .map((part, index) => Math.sign((version[index] ?? 0) - part))
        .find(Boolean) ?? 0;
    const order = compare(bound.length);
    switch (operator) {
      case ">":
        return order > 0;
      case "<":
        return order < 0;
      case "<=":
        return order <= 0;
      case "=":
      case "==":
        return order === 0;
      case "^":
        return order >= 0 && compare(1) === 0;
      case "~":
        return order >= 0 && compare(2) === 0;
      default:
        return order >= 0;
    }
  });
}
