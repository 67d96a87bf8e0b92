import type { Diagnostic } from "../uitoolkit/diagnostic.js";

export const SKILL_FILE = "SKILL.md";

/** Where a skill was found. A name belongs to the first place that has it. */
export type SkillSource = "project" | "user" | "built-in";

/** A SKILL.md as it is written. */
export interface SkillText {
  name: string;
  description: string;
  body: string;
  /** The one specialist that it is meant for. */
  specialist: string | undefined;
  /** The Editor tools that it names, in `tools` or `allowed-tools`. Naming one approves nothing. */
  tools: string[];
  enabled: boolean;
  /** Used only when the user calls it by name. */
  manual: boolean;
  requiredEditorVersion: string | undefined;
  /** Version ranges by package name. */
  requiredPackages: Record<string, string>;
}

export interface Skill extends SkillText {
  /** Absolute. */
  folder: string;
  /** Its SKILL.md: project-relative if it is in the project. */
  path: string;
  source: SkillSource;
  /** Agents get only those that are `on`. For the last three, `problems` says why. */
  status: "on" | "off" | "unavailable" | "shadowed" | "refused";
  problems: Diagnostic[];
}

export function problem(
  file: string,
  severity: Diagnostic["severity"],
  rule: string,
  message: string,
  { line, column }: { line: number; column: number } = { line: 1, column: 1 },
): Diagnostic {
  return { file, line, column, severity, rule: `skill/${rule}`, message };
}
