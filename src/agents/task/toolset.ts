import { connectInProcess, createToolServer } from "../../tools/server.js";
import type { ServedTool } from "../../tools/tool.js";
import type { Staging } from "../../tools/workspace/target.js";
import { mcpToolset } from "../runtime/mcp.js";
import type { Tool, Toolset } from "../runtime/tool.js";
import type { AgentName, TaskState } from "./state.js";

/** An agent's own few tools, over MCP. It can change only the kinds of file that it `owns`. */
export function workspaceToolset(
  agent: AgentName,
  tools: readonly ServedTool<Staging>[],
  owns: readonly string[] = [],
): Toolset<TaskState> {
  return async (context) => {
    const { staging, models, cleanUps } = context.deps;
    const client = await connectInProcess(createToolServer(tools, { ...staging, owns }));
    cleanUps.push(() => client.close());
    const served = await mcpToolset(client)(context);
    return models.seesImages(agent) ? served : served.map(withoutImages);
  };
}

function withoutImages(tool: Tool): Tool {
  return {
    ...tool,
    async run(input, context) {
      const output = await tool.run(input, context);
      return typeof output === "string" ? output : output.filter(({ type }) => type === "text");
    },
  };
}
