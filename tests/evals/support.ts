import { join } from "node:path";
import { stringify } from "yaml";
import { loadDataset } from "../../src/evals/dataset.js";
import { repository, tempDir, writeFiles } from "../support/files.js";
import { type ChatRequest, type ScriptedReply, startModelServer } from "../support/model-server.js";
import { edit, finish, said } from "../support/team.js";

export const example = join(repository, "examples/unity-project");
export const starter = join(repository, "datasets/starter.yaml");
export const hud = { uxml: "Assets/UI/Hud/Hud.uxml", uss: "Assets/UI/Hud/Hud.uss" };

export function writeDataset(cases: object[], files: Record<string, string> = {}): string {
  const folder = tempDir();
  writeFiles(folder, { "cases.yaml": stringify({ version: 1, project: example, cases }), ...files });
  return join(folder, "cases.yaml");
}

export const casesOf = (cases: object[], files?: Record<string, string>) => loadDataset(writeDataset(cases, files));

export const redLives = (name: string, more: object = {}) => ({
  name,
  target: "uss",
  task: `Make the lives red (${name})`,
  assign: [hud.uss],
  evaluators: [{ style: { of: "#lives-label", is: { color: { looks: "red" } } } }],
  ...more,
});

export const paint = (color: string) => ({ calls: [edit(hud.uss, "#ffc247", color), finish()] });

/** A loopback model for `redLives` cases. `reply` gets the case's name, and how often it has been asked for that case. */
export async function startPainter(
  reply: (name: string, asked: number, request: ChatRequest) => ScriptedReply | Promise<ScriptedReply>,
) {
  const names: string[] = [];
  const server = await startModelServer((request) => {
    const name = /Make the lives red \((.*?)\)/.exec(said(request))?.[1] ?? "";
    names.push(name);
    return reply(name, names.filter((other) => other === name).length, request);
  });
  const model = "openai-chat:scripted";
  return {
    ...server,
    names,
    flags: ["--model", model],
    options: { env: server.env, variants: [{ design: "multi" as const, model }] },
  };
}
