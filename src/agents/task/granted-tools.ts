import type { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { CallToolResultSchema, type Tool as McpTool } from "@modelcontextprotocol/sdk/types.js";
import { readSettings } from "../../project/settings.js";
import { isAllowed, needsApproval, type Policy } from "../../tools/policy.js";
import { boundedResult } from "../../tools/results.js";
import { Toolbox } from "../../tools/toolbox.js";
import { UserServer } from "../../tools/user-servers.js";
import { ModelRetry } from "../runtime/errors.js";
import { mcpToolset } from "../runtime/mcp.js";
import type { RunContext, Tool } from "../runtime/tool.js";
import type { TaskState } from "./state.js";

/** The longest name that every provider takes for a tool. */
const MAX_NAME_LENGTH = 64;

/** Whole groups, and single tools by name. A user's MCP server is a group. */
interface Grant {
  groups: readonly string[];
  names: readonly string[];
}

/** The granted tools that the policy allows. They act at once, so those that change something need approval. */
export async function grantedTools(
  { groups, names }: Grant,
  policy: Policy,
  context: RunContext<TaskState>,
): Promise<Tool[]> {
  const { signal, deps } = context;
  const { project } = deps.staging.workspace;
  const toolbox = new Toolbox(project, policy);
  deps.cleanUps.push(() => toolbox.close());
  const listed = await toolbox.list(signal);
  const own = new Set(listed.map(({ group }) => group));
  const known = [...own, ...Object.keys(readSettings(project).mcpServers)];
  const unknown = groups.filter((group) => !known.includes(group));
  if (unknown.length > 0) {
    const why = toolbox.editor.isOpen ? "it may be switched off, which only the user can change" : "Unity is not open";
    throw new ModelRetry(`There is no group ${unknown.join(" or ")}: ${why}. There are: ${known.join(", ")}.`);
  }

  const toolset = (client: Pick<Client, "listTools" | "callTool">, prefix = ""): Promise<readonly Tool[]> => {
    const include = (each: McpTool): boolean => isAllowed(each, policy);
    return mcpToolset(fitFor(client, deps.models.seesImages("orchestrator")), { prefix, include, needsApproval })(
      context,
    );
  };
  const tools = [
    ...(await toolset({
      listTools: async () => ({
        tools: listed.flatMap(({ group, definition }) =>
          groups.includes(group) || names.includes(definition.name) ? definition : [],
        ),
      }),
      callTool: ({ name, arguments: input, _meta }, _, options) =>
        toolbox.call(name, input, { signal: options?.signal, meta: _meta }),
    })),
  ];
  for (const name of groups.filter((group) => !own.has(group))) {
    const client = await new UserServer(project, name).connect(signal);
    deps.cleanUps.push(() => client.close());
    for (const each of await toolset(client, `${name}__`)) {
      tools.push({ ...each, name: each.name.replace(/[^\w-]/g, "_").slice(0, MAX_NAME_LENGTH) });
    }
  }
  return tools.filter((each, index) => tools.findIndex(({ name }) => name === each.name) === index);
}

/** The same tools, with results that the model can take. */
function fitFor(client: Pick<Client, "listTools" | "callTool">, seesImages: boolean): typeof client {
  return {
    listTools: (...given) => client.listTools(...given),
    async callTool(...given) {
      const result = boundedResult(CallToolResultSchema.parse(await client.callTool(...given)));
      return { ...result, content: result.content.filter(({ type }) => seesImages || type !== "image") };
    },
  };
}
