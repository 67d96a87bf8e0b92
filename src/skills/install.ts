import { execFile } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { promisify } from "node:util";
import { InputError, messageOf } from "../errors.js";
import { renamePatiently } from "../rename.js";
import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import { auditSkill } from "./audit.js";
import { filesOf, skillFilesIn, whyTooLarge } from "./files.js";
import { loadSkill } from "./load.js";
import { RISK_RULES } from "./risks.js";
import type { Skill } from "./skill.js";

const CLONE_TIMEOUT_MS = 180_000;

interface InstallOptions {
  /** Only the skill of this name. */
  name?: string | undefined;
  /** Replaces a skill that is there, and installs in spite of risks. */
  force?: boolean | undefined;
}

/** With `blocked`, nothing was installed. */
export interface Installation {
  skills: Skill[];
  diagnostics: Diagnostic[];
  blocked: boolean;
}

/** Copies the skills in a folder or a git repository into `into`, if every one of them passes its check. */
export async function installSkills(source: string, into: string, options: InstallOptions = {}): Promise<Installation> {
  if (existsSync(source))
    return installFrom(statSync(source).isFile() ? dirname(resolve(source)) : resolve(source), into, options);
  if (!/^(https?|ssh|git|file):\/\/|^\w[\w.-]*@[\w.-]+:/.test(source)) {
    throw new InputError(`${source} is neither a folder nor a git URL. Give one that holds a SKILL.md.`);
  }
  const scratch = mkdtempSync(join(tmpdir(), "panelwright-skill-"));
  try {
    return installFrom(await clone(source, scratch), into, options);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Takes `?path=` and `#branch`, as Unity's Package Manager does. Returns the folder to look in. */
async function clone(source: string, scratch: string): Promise<string> {
  const [, url = source, path = "", branch] = /^(.*?)(?:\?path=([^#]*))?(?:#(.+))?$/.exec(source) ?? [];
  const checkout = join(scratch, /([\w-][\w.-]*?)(?:\.git)?\/?$/.exec(url)?.[1] ?? "skill");
  if (path.split(/[\\/]/).includes(".."))
    throw new InputError(`?path= must stay inside the repository, and ${path} does not.`);
  // Git for Windows would give shell scripts CRLF, which bash cannot run.
  const config = ["-c", "core.symlinks=false", "-c", "core.autocrlf=false"];
  const args = [...config, "clone", "--depth=1", ...(branch ? [`--branch=${branch}`] : []), "--", url, checkout];
  const env = { ...process.env, GIT_TERMINAL_PROMPT: "0", GIT_ALLOW_PROTOCOL: "https:http:ssh:git:file" };
  await promisify(execFile)("git", args, { env, timeout: CLONE_TIMEOUT_MS }).catch((error: unknown) => {
    const cause = messageOf(error).trim().split("\n").at(-1);
    throw new InputError(`git could not fetch the skill (${cause}). Check the URL, and that git is installed.`);
  });
  return join(checkout, path);
}

function installFrom(root: string, into: string, { name, force }: InstallOptions): Installation {
  const all = skillFilesIn(root).map((file) =>
    loadSkill(file, relative(dirname(root), file).replaceAll("\\", "/"), "project"),
  );
  const skills = all
    .filter((skill) => (name ? skill.name === name : !all.some((outer) => isInside(skill.folder, outer.folder))))
    .filter((skill, index, chosen) => chosen.findIndex((other) => other.name === skill.name) === index);
  if (skills.length === 0) {
    const cure =
      all.length > 0 ? `It has: ${all.map((skill) => skill.name).join(", ")}.` : "Give a folder that holds a SKILL.md.";
    throw new InputError(`The source has no skill${name ? ` named ${name}` : ""}. ${cure}`);
  }
  for (const skill of skills) requireRoom(skill, into, force);
  const diagnostics = skills.flatMap(auditSkill);
  const blocked =
    skills.some(({ status }) => status === "refused") ||
    diagnostics.some(({ rule }) => rule === "skill/link" || (!force && RISK_RULES.includes(rule)));
  return { skills: blocked ? [] : skills.map((skill) => copy(skill, into)), diagnostics, blocked };
}

function isInside(folder: string, outer: string): boolean {
  return folder !== outer && !relative(outer, folder).startsWith("..");
}

function requireRoom({ name, folder }: Skill, into: string, force: boolean | undefined): void {
  if (existsSync(join(into, name)) && !force)
    throw new InputError(`${join(into, name)} exists. Pass --force to replace it.`);
  const excess = whyTooLarge(folder);
  if (excess) throw new InputError(`${name} ${excess}. Give the skill's own folder.`);
}

/** Copied beside its place first, so that a failure leaves no half of a skill. */
function copy({ name, folder }: Skill, into: string): Skill {
  mkdirSync(into, { recursive: true });
  const waiting = mkdtempSync(join(into, ".installing-"));
  const target = join(into, name);
  try {
    for (const { path } of filesOf(folder)) {
      mkdirSync(dirname(join(waiting, "new", path)), { recursive: true });
      copyFileSync(join(folder, path), join(waiting, "new", path));
    }
    if (existsSync(target)) renamePatiently(target, join(waiting, "old"));
    renamePatiently(join(waiting, "new"), target);
  } finally {
    // On Windows a rename fails while a virus scanner reads the new files, and the old skill must then come back.
    if (existsSync(join(waiting, "old")) && !existsSync(target)) renamePatiently(join(waiting, "old"), target);
    rmSync(waiting, { recursive: true, force: true });
  }
  const file = skillFilesIn(target).find((each) => dirname(each) === target) ?? target;
  return loadSkill(file, file, "project");
}
