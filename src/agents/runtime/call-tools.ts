import { type ToolCall, type ToolResult, textOf } from "../../models/messages.js";
import { recordToolResult, traceTool } from "../../telemetry/genai.js";
import { ModelRetry } from "./errors.js";
import { argumentsOf, type RunContext, type Tool, type ToolContext, type ToolOutput } from "./tool.js";

export function resultOf(call: ToolCall, output: ToolOutput, isError = false): ToolResult {
  const content: ToolResult["content"] = typeof output === "string" ? [{ type: "text", text: output }] : output;
  return { callId: call.id, name: call.name, content, isError };
}

/** Runs one reply's calls side by side. If one fails for good the others are stopped, and none outlives this call. */
export async function callTools<Deps>(
  agent: string,
  tools: readonly Tool<Deps>[],
  calls: readonly ToolCall[],
  context: RunContext<Deps>,
): Promise<ToolResult[]> {
  const [only] = calls;
  // Signals are dear to make, and a lone call has nobody to stop.
  if (only && calls.length === 1) return [await callTool(agent, tools, { ...context, call: only, calls })];
  const failure = new AbortController();
  const signal = AbortSignal.any([context.signal, failure.signal]);
  const settled = await Promise.allSettled(
    calls.map((call) =>
      callTool(agent, tools, { ...context, signal, call, calls }).catch((error: unknown) => {
        failure.abort(error);
        throw error;
      }),
    ),
  );
  failure.signal.throwIfAborted();
  return settled.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
}

function callTool<Deps>(agent: string, tools: readonly Tool<Deps>[], context: ToolContext<Deps>): Promise<ToolResult> {
  const { call, onEvent } = context;
  const tool = tools.find(({ name }) => name === call.name);
  const about = { name: call.name, callId: call.id, description: tool?.description ?? "", arguments: call.arguments };
  return traceTool(about, async (span) => {
    onEvent?.({ type: "tool-call", agent, call });
    let result: ToolResult;
    try {
      if (!tool)
        throw new ModelRetry(`There is no tool "${call.name}". Yours: ${tools.map((t) => t.name).join(", ")}.`);
      const input = argumentsOf(call);
      if (tool.needsApproval) await requireApproval(agent, context);
      result = resultOf(call, await tool.run(input, context));
    } catch (error) {
      if (!(error instanceof ModelRetry)) throw error;
      result = resultOf(call, error.message, true);
    }
    recordToolResult(span, { text: textOf(result.content), isError: result.isError });
    onEvent?.({ type: "tool-result", agent, result });
    return result;
  });
}

async function requireApproval(agent: string, { approve, call, signal }: ToolContext<unknown>): Promise<void> {
  const verdict = (await approve?.(call, agent)) ?? false;
  signal.throwIfAborted();
  if (verdict !== true) throw new ModelRetry(`The user did not approve this call. ${verdict || "Do not repeat it."}`);
}
