// What one step of an agent costs (a streamed reply, one tool call, its result) against an instant loopback model:
// a bare SDK loop and our runtime on each API, and two other frameworks. Tracing is off in all.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
// The built library, as users run it: tsx wraps every closure to keep its name.
import { Agent, createModel, tool } from "panelwright";
import { z } from "zod";
import { bareChatCompletions, bareMessages, bareResponses } from "./agent-step/bare.js";
import {
  ANSWER,
  ANTHROPIC_MODEL,
  type Contender,
  description,
  instructions,
  OPENAI_MODEL,
  prompt,
  read,
  STEPS,
} from "./agent-step/conversation.js";
import { rivals } from "./agent-step/rivals.js";
import { inTurns } from "./measure.js";

function ours(model: string, url: string): Contender {
  const env = { OPENAI_BASE_URL: url, OPENAI_API_KEY: "none", ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: "none" };
  const agent = new Agent({
    name: "bench",
    model: createModel(model, { env }),
    instructions,
    tools: [tool({ name: "read", description, input: z.object({ path: z.string() }), run: read })],
    output: z.string(),
  });
  return async () => (await agent.run(prompt, { deps: undefined })).output;
}

async function compare(api: string, contenders: Record<string, Contender>): Promise<void> {
  for (const [name, run] of Object.entries(contenders)) {
    if ((await run()) !== ANSWER) throw new Error(`${name} did not finish the conversation.`);
  }
  console.log(`\n${api}`);
  await inTurns(contenders, { warmUp: 100, rounds: 300 });
}

const service = fork(new URL("agent-step/service.ts", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "panelwright-bench-"));
try {
  const url = `http://127.0.0.1:${(await once(service, "message"))[0]}`;
  console.log(`A run of ${STEPS} steps. The target is 1.15 times the bare loop, and ahead of the other two.`);
  await compare("Chat Completions", {
    "bare SDK loop": bareChatCompletions(url),
    Panelwright: ours(`openai-chat:${OPENAI_MODEL}`, url),
    ...(await rivals(url, folder)),
  });
  await compare("Responses", { "bare SDK loop": bareResponses(url), Panelwright: ours(`openai:${OPENAI_MODEL}`, url) });
  await compare("Messages", {
    "bare SDK loop": bareMessages(url),
    Panelwright: ours(`anthropic:${ANTHROPIC_MODEL}`, url),
  });
} finally {
  service.disconnect();
  rmSync(folder, { recursive: true, force: true });
}
