import { createModel } from "../../src/models/registry.js";
import { type ChatRequest, type ScriptedReply, startModelServer } from "./model-server.js";

export type Script = ScriptedReply | ((request: ChatRequest) => ScriptedReply | Promise<ScriptedReply>);

export const call = (name: string, input: unknown = {}) => ({ name, arguments: input });
export const finish = (summary = "Done.") => call("finish", { summary });
export const write = (path: string, content: string) => call("write_file", { path, content });
export const edit = (path: string, find: string, replace: string) =>
  call("edit_file", { path, edits: [{ find, replace }] });

/** All the text of a request's messages, or of those from `start` on. */
export const said = ({ messages }: ChatRequest, start = 0) =>
  messages
    .slice(start)
    .flatMap(({ content }) =>
      Array.isArray(content) ? content.map((part) => ("text" in part ? part.text : "")) : content,
    )
    .join("\n");

const openings = {
  orchestrator: "You lead a team",
  uxml: "You write UXML",
  uss: "You write USS",
  csharp: "You write C#",
  scene: "You put UI into",
};

/** A loopback model that gives each agent its own scripted replies, in turn. */
export async function startTeam(scripts: Record<string, Script[]>, agents: Record<string, string> = openings) {
  const requestsOf: Record<string, ChatRequest[]> = {};
  const server = await startModelServer((request) => {
    const agent = Object.keys(agents).find((name) => said(request).startsWith(agents[name])) ?? "unknown";
    requestsOf[agent] ??= [];
    const script = scripts[agent]?.[requestsOf[agent].push(request) - 1];
    if (!script) throw new Error(`nothing is scripted for ${agent} after: ${said(request, -2).slice(-1500)}`);
    return typeof script === "function" ? script(request) : script;
  });
  const name = "openai-chat:scripted";
  return { ...server, requestsOf, name, model: createModel(name, { env: server.env }), flags: ["--model", name] };
}
