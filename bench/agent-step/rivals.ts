// Two other frameworks on Chat Completions, installed into a folder for this alone.
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Contender, description, instructions, OPENAI_MODEL, prompt, read, STEPS } from "./conversation.js";

export async function rivals(baseURL: string, folder: string): Promise<Record<string, Contender>> {
  writeFileSync(join(folder, "package.json"), "{}");
  execSync("npm install --silent --ignore-scripts ai@6 @ai-sdk/openai@3 @openai/agents@0.20 zod@4", { cwd: folder });
  const exports = { ai: "ai", provider: "@ai-sdk/openai", agents: "@openai/agents", zod: "zod" };
  const index = Object.entries(exports).map(([name, source]) => `export * as ${name} from "${source}";`);
  writeFileSync(join(folder, "index.mjs"), index.join("\n"));
  const { ai, provider, agents, zod } = await import(pathToFileURL(join(folder, "index.mjs")).href);
  const input = zod.object({ path: zod.string() });

  const vercel = {
    model: provider.createOpenAI({ baseURL, apiKey: "none" }).chat(OPENAI_MODEL),
    system: instructions,
    prompt,
    tools: { read: ai.tool({ description, inputSchema: input, execute: read }) },
    stopWhen: ai.stepCountIs(STEPS + 1),
  };
  agents.setTracingDisabled(true);
  const modelProvider = new agents.OpenAIProvider({ baseURL, apiKey: "none", useResponses: false });
  const runner = new agents.Runner({ modelProvider, tracingDisabled: true });
  const tools = [agents.tool({ name: "read", description, parameters: input, execute: read })];
  const agent = new agents.Agent({ name: "bench", model: OPENAI_MODEL, instructions, tools });
  return {
    "Vercel AI SDK": async () => ai.streamText(vercel).text,
    "OpenAI Agents SDK": async () => {
      const result = await runner.run(agent, prompt, { stream: true, maxTurns: STEPS + 1 });
      await result.completed;
      return result.finalOutput;
    },
  };
}
