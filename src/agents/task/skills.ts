import { z } from "zod";
import { InputError } from "../../errors.js";
import { catalogLine, instructionsOf, readSkillFile } from "../../skills/disclose.js";
import { runSkillScript } from "../../skills/scripts.js";
import type { Skill } from "../../skills/skill.js";
import { traceSkill } from "../../telemetry/genai.js";
import { redact } from "../../telemetry/redact.js";
import { ModelRetry } from "../runtime/errors.js";
import { type RunContext, type Tool, tool } from "../runtime/tool.js";
import type { TaskState } from "./state.js";

/** The skills that one task may use, and those that it has used so far. */
export class TaskSkills {
  readonly #usable: readonly Skill[];
  readonly #active = new Set<Skill>();
  /** The one that the request calls, as in `/name do this`. */
  readonly called: Skill | undefined;

  constructor(skills: readonly Skill[], request: string) {
    const name = /^\s*\/([\p{L}\p{N}-]+)(\s|$)/u.exec(request)?.[1]?.toLowerCase();
    const named = skills.filter((skill) => skill.name === name);
    this.called = named.find(({ status }) => status === "on");
    if (name && !this.called) {
      const why = named[0] ? `is ${named[0].status}` : "does not exist";
      throw new InputError(
        `The skill "${name}" ${why}. "panelwright skills list" shows the skills and their problems.`,
      );
    }
    this.#usable = skills.filter((skill) => skill.status === "on" && (!skill.manual || skill === this.called));
  }

  /** For the orchestrator alone. */
  catalog(): string[] {
    const lines = this.#usable.filter(({ manual }) => !manual).map(catalogLine);
    return lines.length > 0 ? [`Skills:\n${lines.join("\n")}`] : [];
  }

  find(name: string): Skill {
    const skill = this.#usable.find((each) => each.name === name);
    if (!skill) throw new ModelRetry(`There is no skill "${name}". Use a name from the list.`);
    return skill;
  }

  /** A skill's instructions. From now on the specialists get them too. */
  activate(skill: Skill): Promise<string> {
    this.#active.add(skill);
    return handOver(skill);
  }

  /** What an agent is handed: the skills named for it, and the active ones that are not aimed at another. */
  handedTo(agent: string, named: readonly string[] = []): Skill[] {
    const active = [...this.#active].filter(({ specialist = agent }) => specialist === agent);
    return [...new Set([...named.map((name) => this.find(name)), ...active])];
  }
}

/** Evals read this span, to tell whether a skill triggered. */
export function handOver(skill: Skill): Promise<string> {
  return traceSkill(skill.name, async () => instructionsOf(skill));
}

async function orRetry(work: () => string | Promise<string>): Promise<string> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new ModelRetry(error.message) : error;
  }
}

export const useSkill: Tool<TaskState> = tool({
  name: "use_skill",
  description: "Reads a skill's instructions, or one of its files.",
  input: z.object({ name: z.string(), file: z.string().nullish() }),
  run({ name, file }, { deps: { skills } }: RunContext<TaskState>) {
    const skill = skills.find(name);
    return orRetry(() => (file ? readSkillFile(skill, file) : skills.activate(skill)));
  },
});

const scriptTool: Tool<TaskState> = tool({
  name: "run_skill_script",
  description: "Runs a script of a skill, if the user approves.",
  input: z.object({ name: z.string(), script: z.string(), args: z.array(z.string()).nullish() }),
  needsApproval: true,
  run({ name, script, args }, { deps, signal }: RunContext<TaskState>) {
    if (deps.mode !== "agent" || deps.dryRun)
      throw new ModelRetry("A script may write, so none runs in this mode or in a dry run.");
    const place = { cwd: deps.staging.workspace.project.root, signal };
    return orRetry(async () => redact(await runSkillScript(deps.skills.find(name), script, args ?? [], place)));
  },
});

export const skillTools: readonly Tool<TaskState>[] = [useSkill, scriptTool];
