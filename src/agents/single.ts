import { z } from "zod";
import { checkTool, previewTool } from "../tools/workspace/proofs.js";
import { whoTool } from "../tools/workspace/who.js";
import { ANSWERING_RULES } from "./orchestrator.js";
import { Agent } from "./runtime/agent.js";
import { ModelRetry } from "./runtime/errors.js";
import type { Validator } from "./runtime/run.js";
import type { Tool, Toolset } from "./runtime/tool.js";
import { WORKING_RULES } from "./specialist.js";
import { specialists } from "./specialists.js";
import { showFile } from "./task/assign.js";
import { scriptConventions } from "./task/conventions.js";
import type { Lead } from "./task/lead.js";
import { ownershipFacts } from "./task/ownership.js";
import { warningOnce } from "./task/proofs.js";
import { useSkill } from "./task/skills.js";
import type { TaskState } from "./task/state.js";
import { workspaceToolset } from "./task/toolset.js";

// The baseline that evals compare the team with. It is built from the specialists' own instructions, tools and
// proofs, so that it improves whenever they do.

/** A specialist's three retries, and the team's two rounds of mending. */
const RETRIES = 5;

const ownRules = WORKING_RULES.split("\n").filter((line) => !/You are given|Other specialists/.test(line));

const instructions = [
  `You build and change Unity UI Toolkit UI in a game developer's project, by yourself: the UXML, the USS, the C# and the scene.

# Planning
- The project brief is normally all you need for new files. Read the existing files that you will change or call, all in one reply. Then make every change and call finish in ONE reply; write a document before you attach it.
- Make only what is needed. A new screen needs a document, a sheet, a controller and its place in the scene. A colour or size needs only the sheet. A new sheet must be linked. An Editor window, a template or a list row needs no scene. If the user asks for one file, make only that.
- Change existing UI where it is owned: a text that C# sets at run time in that script (and its placeholder in the UXML), an overridden one in the AttributeOverrides, an inline style in the UXML. The request may come with the owners of names and texts that it quotes. They are hints: if none is what it means, call who.
- Use the user's paths if given; else follow the project's folders and naming; else Assets/UI/<Name>/<Name>.uxml, <Name>.uss and <Name>Controller.cs. Never reuse an existing path for a new file. A controller for a scene must not be in an Editor folder.
- Do what was asked, whole, and no more. Choose sensible defaults rather than asking. Ask only if the request could mean two different existing things.
- The brief lists skills: instructions for one kind of work each. If one's description fits the request, read it with use_skill first. Use none that does not fit.
- Your answer is the summary that you give to finish. Where the rules below speak of delegating, read "changing files".`,
  ...specialists.map(({ instructions }) => instructions),
  ownRules.join("\n").trim(),
  ANSWERING_RULES,
].join("\n\n");

const served = [...new Set([...specialists.flatMap(({ tools }) => tools), whoTool, checkTool, previewTool])];

const tools: Toolset<TaskState> = async (context) => {
  const owns = specialists.flatMap((specialist) => specialist.owns);
  const all = await workspaceToolset("orchestrator", served, owns)(context);
  const { mode } = context.deps;
  const refuse = (tool: Tool<TaskState>): Tool<TaskState> => ({
    ...tool,
    run: () => Promise.reject(new ModelRetry(`Nothing is changed in ${mode} mode. Answer in words.`)),
  });
  const writes = ({ name }: Tool<TaskState>): boolean =>
    served.some((tool) => tool.definition.name === name && tool.effect !== "reads");
  return all.map((tool) => (mode !== "agent" && writes(tool) ? refuse(tool) : tool));
};

/** It has no team to mend the whole change afterwards, so it answers for all of it. */
function validator(): Validator<TaskState, unknown> {
  const problemsIn = warningOnce();
  return async (_, { deps: { proofs, staging }, signal }) => {
    if (!proofs || staging.workspace.stagedFiles().length === 0) return [];
    return problemsIn((await proofs.withCompiler(signal)).findings);
  };
}

/** `files` are shown to it, as they would be to the specialist of a case that names them. */
export function singleAgentLead(files: readonly string[] = [], references: readonly string[] = []): Lead {
  return {
    mendsWithSpecialists: false,
    async run({ request, prompt, history, conversationId }, context) {
      const { staging, models } = context.deps;
      const { workspace } = staging;
      const assignment = { task: request, files, references, plan: files };
      const known = await Promise.all(specialists.map((specialist) => specialist.context(assignment, staging)));
      const facts = new Set([
        ...known.flat(),
        ...(files.length === 0 ? await scriptConventions(workspace, "Assets/UI/New.cs") : []),
        ...(await ownershipFacts(assignment, staging)),
        ...references.map((path) => showFile(path, workspace, "for reference")),
        ...files.map((path) => showFile(path, workspace, "yours to edit")),
      ]);
      const agent = new Agent({
        name: "single",
        instructions,
        tools: [tools, useSkill],
        output: z.object({ summary: z.string().describe("Your answer to the user") }),
        validators: [validator()],
        retries: RETRIES,
      });
      const opening = history ? prompt : [{ type: "text" as const, text: [...facts].join("\n\n") }, ...prompt];
      const result = await agent.run(opening, {
        ...context,
        model: models.of("orchestrator"),
        history,
        conversationId,
      });
      return { summary: result.output.summary, history: result.history };
    },
  };
}
