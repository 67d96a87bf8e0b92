import { type Command, Option } from "commander";
import { addCommand } from "../command.js";
import type { SkillFlags } from "../skills.js";

const actions = (): Promise<typeof import("../skills.js")> => import("../skills.js");

export function register(program: Command): void {
  const skills = program.command("skills").description("list, check, start and install Agent Skills");
  const into = new Option("--into <dir>", "the folder of skills (default: .agents/skills in the project)");

  addCommand(skills, "list", "show every skill that is found, and whether agents get it").action(
    async (flags: SkillFlags) => (await actions()).list(flags),
  );
  addCommand(
    skills,
    "check [skills...]",
    "find faults and risks in skills, given by name or folder (default: all)",
  ).action(async (names: string[], flags: SkillFlags) => (await actions()).check(names, flags));
  addCommand(skills, "new <name>", "start a skill")
    .addOption(into)
    .option("--description <text>", "what it does, and when to use it")
    .addOption(
      new Option("--specialist <name>", "aim it at one specialist").choices(["uxml", "uss", "csharp", "scene"]),
    )
    .action(async (name: string, flags: SkillFlags) => (await actions()).create(name, flags));
  addCommand(skills, "install [source]", "check the skills in a folder or at a git URL, then copy them")
    .addOption(into)
    .option("--name <name>", "only this skill of several")
    .option("--self", "install the skill that teaches other coding agents this command line")
    .option("--force", "replace a skill of the same name, and install in spite of risks")
    .action(async (source: string | undefined, flags: SkillFlags) => (await actions()).install(source, flags));
  for (const state of ["on", "off"]) {
    addCommand(skills, `${state} <name>`, `switch a skill ${state}, for you in this project`).action(
      async (name: string, flags: SkillFlags) => (await actions()).flip(name, state === "on", flags),
    );
  }
}
