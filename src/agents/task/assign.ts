import { z } from "zod";
import { messageOf } from "../../errors.js";
import { unifiedDiff } from "../../project/diff.js";
import { teamNotes } from "../../project/knowledge/notes.js";
import type { StagedFile } from "../../project/overlay.js";
import { actionOf, type Change, changeOf, type Workspace } from "../../project/workspace.js";
import { boundedLines } from "../../tools/bounded.js";
import { hasEnding } from "../../tools/workspace/files.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { Agent } from "../runtime/agent.js";
import type { Validator } from "../runtime/run.js";
import type { RunContext } from "../runtime/tool.js";
import { type Assignment, type Specialist, WORKING_RULES } from "../specialist.js";
import { ownershipFacts } from "./ownership.js";
import { MISSING_SCRIPT, warningOnce } from "./proofs.js";
import { handOver, useSkill } from "./skills.js";
import type { TaskState } from "./state.js";
import { workspaceToolset } from "./toolset.js";

const MAX_SHOWN_CHARACTERS = 40_000;
const MAX_CHANGED_LINES = 20;
const MAX_LINE_LENGTH = 200;

export interface SpecialistResult {
  summary: string;
  /** Each file that it changed: what a new one holds, and of an edited one the lines that went and came. */
  files: Record<string, object>;
}

/** The context of the run, or of the task, that hands the work out. */
export type Assigner = Omit<RunContext<TaskState>, "model">;

const output = z.object({ summary: z.string().describe("One or two sentences: what you did, or what is in the way") });

/** Runs a specialist on one assignment. Its work is checked only once `turnToBeChecked` has come. */
export async function assign(
  specialist: Specialist,
  assignment: Assignment,
  context: Assigner,
  turnToBeChecked: Promise<unknown> = Promise.resolve(),
): Promise<SpecialistResult> {
  const { name, instructions, tools, owns } = specialist;
  const { staging, models } = context.deps;
  const skills = context.deps.skills.handedTo(name, assignment.skills);
  const agent = new Agent({
    name,
    instructions: `${instructions}\n${WORKING_RULES}`,
    tools: [workspaceToolset(name, tools, owns), ...(skills.length > 0 ? [useSkill] : [])],
    output,
    validators: [validator(specialist, assignment, turnToBeChecked)],
  });
  const prompt = [
    `Task: ${assignment.task}`,
    `Unity ${staging.workspace.unityVersion.text}.${describePlan(assignment)}`,
    ...(await Promise.all(skills.map(handOver))),
    ...teamNotes(staging.workspace.project, "specialist"),
    ...(await specialist.context(assignment, staging)),
    ...(await ownershipFacts(assignment, staging)),
    ...assignment.references.map((path) => showFile(path, staging.workspace, "for reference")),
    ...assignment.files.map((path) => showFile(path, staging.workspace, "yours to edit")),
  ];
  const stagedBefore = new Set(staging.workspace.stagedFiles().map(({ path }) => path));
  const result = await agent.run(prompt.join("\n\n"), { ...context, model: models.of(name) });

  const files: SpecialistResult["files"] = {};
  // UXML works alone, and its renames reach the other kinds of file too.
  const isItsWork = (file: StagedFile): boolean =>
    hasEnding(file.path, owns) || (name === "uxml" && actionOf(file) === "modify" && !stagedBefore.has(file.path));
  for (const file of staging.workspace.stagedFiles().filter(isItsWork)) {
    const isOutlined = !file.before || name === "scene";
    files[file.path] = isOutlined
      ? await specialist.outline(file.path, staging)
      : { diff: changedLines(changeOf(file)) };
  }
  return { summary: result.output.summary, files };
}

/** The old lines stay in the conversation this way, so that "put the colour back" can be done. */
function changedLines(change: Change): string {
  const lines = unifiedDiff([change]).split("\n").slice(2);
  const changed = lines
    .filter((line) => /^[+-]/.test(line))
    .map((line) => line.replace(/^(.)\s+/, "$1").slice(0, MAX_LINE_LENGTH));
  // What went cannot be read again, so it comes first.
  const ordered = [
    ...changed.filter((line) => line.startsWith("-")),
    ...changed.filter((line) => line.startsWith("+")),
  ];
  return boundedLines(ordered, MAX_CHANGED_LINES, "Read the file for the rest.");
}

function describePlan({ files, plan }: Assignment): string {
  const others = plan.filter((path) => !files.includes(path));
  return others.length > 0 ? ` The plan's other files: ${others.join(", ")}.` : "";
}

export function showFile(path: string, workspace: Workspace, role: string): string {
  if (!workspace.exists(path)) return `${path} does not exist yet: create it.`;
  if (hasEnding(path, [".unity", ".prefab", ".asset"])) return `${path} is ${role}.`;
  try {
    const text = workspace.read(path);
    if (text.length > MAX_SHOWN_CHARACTERS) return `${path} is ${role}, and too long to show. Read or search it.`;
    return `${path} is ${role}:\n<file>\n${text}\n</file>`;
  } catch (error) {
    return messageOf(error);
  }
}

/** A specialist answers for its own kind of file, but not for files that others have yet to write. */
function validator(
  specialist: Specialist,
  assignment: Assignment,
  turn: Promise<unknown>,
): Validator<TaskState, unknown> {
  const problemsIn = warningOnce();
  return async (_, { deps: { proofs, staging }, signal }) => {
    if (!proofs) return [];
    await turn;
    signal.throwIfAborted();
    const awaitsOthers = ({ target = "", rule }: Diagnostic): boolean =>
      rule === MISSING_SCRIPT ||
      (assignment.plan.includes(target) && !assignment.files.includes(target) && !staging.workspace.exists(target));
    const findings = [
      ...(await proofs.newFindings()).filter(
        (finding) => hasEnding(finding.file, specialist.owns) && !awaitsOthers(finding),
      ),
      ...(specialist.validate?.(assignment, staging) ?? []),
    ];
    return problemsIn(findings);
  };
}
