import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { runTask, type TaskOptions } from "../../src/agents/task/run-task.js";
import { openProject } from "../../src/project/project.js";
import { Toolbox } from "../../src/tools/toolbox.js";
import { call, finish, type Script, startTeam } from "../support/team.js";

export type Call = ReturnType<typeof call>;

const openings = {
  orchestrator: "You lead a team",
  uxml: "You write UXML",
  uss: "You write USS",
  csharp: "You write C#",
  scene: "You put UI into",
  editor: "You operate",
};

/** A task whose user approves everything that is not flagged. */
export async function task(
  project: string,
  scripts: Record<string, Script[]>,
  options: TaskOptions = {},
  request = "Do it.",
) {
  const team = await startTeam(scripts, openings);
  const approvals = { approve: ({ risks }) => risks.length === 0, approveCall: () => true };
  const report = await runTask(request, { project, model: team.model, ...approvals, ...options });
  return { team, report };
}

/** Has one agent make these calls in one reply, and gives their results. */
export async function asAgent(agent: string, project: string, calls: Call[]) {
  const groups = agent === "editor" ? { groups: ["files", "scripts", "scene", "assets", "proofs"] } : {};
  const scripts = {
    orchestrator: [{ calls: [call(agent, { task: "Do it.", ...groups })] }, { text: "Done." }],
    [agent]: [{ calls }, agent === "orchestrator" ? { text: "Done." } : { calls: [finish()] }],
  };
  const { team, report } = await task(project, scripts);
  const results = team.requestsOf[agent][1].messages.filter(({ role }) => role === "tool");
  return { report, requests: team.requests, results: results.map(({ content }) => JSON.stringify(content)) };
}

/** Makes calls as `panelwright call` and `panelwright mcp` do. */
export function asClient(project: string) {
  const toolbox = new Toolbox(openProject(project));
  onTestFinished(() => toolbox.close());
  return async (made: Call) => {
    const result = await toolbox.call(made.name, made.arguments);
    return { refused: result.isError === true, text: JSON.stringify(result) };
  };
}

/** The files below a folder that hold a text. */
export function filesHolding(folder: string, text: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => readFileSync(file, "utf8").includes(text));
}
