import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { ifPresent } from "../project/files.js";
import { openProject } from "../project/project.js";
import { auditSkill } from "../skills/audit.js";
import { createSkill } from "../skills/create.js";
import { discoverSkills } from "../skills/discover.js";
import { filesOf, skillFilesIn } from "../skills/files.js";
import { type Installation, installSkills } from "../skills/install.js";
import { loadSkill } from "../skills/load.js";
import type { Skill } from "../skills/skill.js";
import { switchSkill } from "../skills/switches.js";
import { type Diagnostic, formatDiagnostic } from "../uitoolkit/diagnostic.js";
import { type CommonOptions, printResult } from "./command.js";
import { colors, count, plain } from "./terminal.js";

export interface SkillFlags extends CommonOptions {
  into?: string;
  description?: string;
  specialist?: string;
  name?: string;
  self?: boolean;
  force?: boolean;
}

function print(flags: SkillFlags, skills: readonly Skill[], diagnostics: readonly Diagnostic[], lines: string[]): void {
  const listed = skills.map(({ name, description, path, source, status, specialist }) => ({
    name,
    description,
    path,
    source,
    status,
    specialist,
  }));
  printResult(flags, { skills: listed, diagnostics }, () =>
    [...diagnostics.map((each) => plain(formatDiagnostic(each))), ...lines].join("\n"),
  );
}

function folderFor({ into, project }: SkillFlags): string {
  return into ? resolve(into) : join(openProject(project).root, ".agents/skills");
}

export function list(flags: SkillFlags): void {
  const skills = discoverSkills(openProject(flags.project));
  const lines = skills.map(({ name, status, source, path, description }) => {
    const heading = `${colors.bold(plain(name))} ${status} ${colors.dim(source === "built-in" ? "(built in)" : plain(path))}`;
    return description ? `${heading}\n  ${plain(description)}` : heading;
  });
  print(
    flags,
    skills,
    skills.flatMap(({ problems }) => problems),
    lines,
  );
}

export function check(names: readonly string[], flags: SkillFlags): void {
  const skills =
    names.length > 0 ? names.flatMap((name) => skillsAt(name, flags)) : discoverSkills(openProject(flags.project));
  const diagnostics = skills.flatMap(auditSkill);
  const amount = (severity: string): number => diagnostics.filter((each) => each.severity === severity).length;
  print(flags, skills, diagnostics, [
    `${count(skills.length, "skill")}: ${count(amount("error"), "error")}, ${count(amount("warning"), "warning")}.`,
  ]);
  if (amount("error") > 0) process.exitCode = 1;
}

function skillsAt(nameOrPath: string, flags: SkillFlags): Skill[] {
  const isFile = ifPresent(() => statSync(nameOrPath))?.isFile();
  const files = skillFilesIn(isFile ? dirname(nameOrPath) : nameOrPath);
  const skills =
    files.length > 0
      ? files.map((file) => loadSkill(resolve(file), file.replaceAll("\\", "/"), "project"))
      : discoverSkills(openProject(flags.project)).filter(({ name }) => name === nameOrPath);
  if (skills.length > 0) return skills;
  throw new InputError(
    `${nameOrPath} is neither a skill's name nor a folder with a SKILL.md. "panelwright skills list" shows the names.`,
  );
}

export function create(name: string, flags: SkillFlags): void {
  const file = createSkill(folderFor(flags), { ...flags, name });
  print(
    flags,
    [loadSkill(file, file, "project")],
    [],
    [`Made ${file}. Fill it in, then run "panelwright skills check ${name}".`],
  );
}

export async function install(source: string | undefined, flags: SkillFlags): Promise<void> {
  if (Boolean(source) === Boolean(flags.self)) throw new InputError("Give either a folder or git URL, or --self.");
  const { skills, diagnostics, blocked } = source
    ? await installSkills(source, folderFor(flags), flags)
    : await installSelf(flags);
  const lines = skills.map(({ name, folder }) => {
    const idle =
      filesOf(folder).some(({ path }) => path.endsWith(".cs")) && !/[\\/](Assets|Packages)[\\/]/.test(folder);
    return `Installed ${name} in ${folder}.${idle ? " Unity compiles its C# only under Assets/: read it, then use --into Assets/Skills." : ""}`;
  });
  print(
    flags,
    skills,
    diagnostics,
    blocked ? ["Nothing was installed. Mend the errors; --force overrides a risk that you have read."] : lines,
  );
  if (blocked) process.exitCode = 1;
}

async function installSelf(flags: SkillFlags): Promise<Installation> {
  const [{ SELF, writeSelfSkill }, { Toolbox }] = await Promise.all([
    import("../skills/self.js"),
    import("../tools/toolbox.js"),
  ]);
  const toolbox = new Toolbox(openProject(flags.project), {});
  const scratch = mkdtempSync(join(tmpdir(), "panelwright-skill-"));
  try {
    writeSelfSkill(join(scratch, SELF), await toolbox.list());
    return await installSkills(join(scratch, SELF), folderFor(flags), flags);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
    await toolbox.close();
  }
}

export function flip(name: string, on: boolean, flags: SkillFlags): void {
  const project = openProject(flags.project);
  const skill = discoverSkills(project).find((each) => each.name === name && ["on", "off"].includes(each.status));
  if (!skill)
    throw new InputError(`No usable skill is named "${name}". "panelwright skills list" shows the names and problems.`);
  switchSkill(project, name, on);
  const status = on ? "on" : "off";
  print(flags, [{ ...skill, status }], [], [`${name} is ${status}.`]);
}
