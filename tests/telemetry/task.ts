import { createModel } from "../../src/models/registry.js";
import { tracedRequest } from "../../src/models/traced.js";
import {
  recordToolResult,
  recordValidation,
  traceAgent,
  traceTool,
  traceValidation,
} from "../../src/telemetry/genai.js";
import { question, user } from "../models/wire.js";
import { startModelServer } from "../support/model-server.js";

/** A task shaped like a real one: the orchestrator, then UXML, then USS and C# side by side, then the orchestrator. */
export async function sampleTask(prompt = "a private prompt") {
  const { env } = await startModelServer(() => ({ text: "a private reply" }));
  const prices = { "openai-chat:strong": { input: 10, output: 100 } };
  const [strong, cheap] = ["strong", "cheap"].map((id) => createModel(`openai-chat:${id}`, { env, prices }));
  const ask = (agent, model) => tracedRequest(model, { ...question, agent, messages: [user(prompt)] });

  const delegate = (name, after?: Promise<unknown>) =>
    traceTool({ name, callId: `call_${name}`, arguments: { task: prompt } }, async (span) => {
      await after;
      await traceAgent({ name, model: cheap.name }, async () => {
        await ask(name, cheap);
        await traceValidation(name, async (span) =>
          recordValidation(span, name === "uss" ? ["Menu.uss:3: no gap"] : []),
        );
      });
      recordToolResult(span, { text: "a private result", isError: false });
    });

  return () =>
    traceAgent({ name: "orchestrator", model: strong.name }, async () => {
      await ask("orchestrator", strong);
      const uxml = delegate("uxml");
      await Promise.all([uxml, delegate("uss", uxml), delegate("csharp", uxml)]);
      await ask("orchestrator", strong);
    });
}
