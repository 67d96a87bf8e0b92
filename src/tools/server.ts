import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { CallToolRequestSchema, ErrorCode, ListToolsRequestSchema, McpError } from "@modelcontextprotocol/sdk/types.js";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
import { traceMcpTool } from "../telemetry/genai.js";
import { failure } from "./results.js";
import type { ServedTool } from "./tool.js";

const identity = { name: "panelwright", version };

/** An MCP server whose tools work on `target`. A tool's failure is its result, so that the caller can mend it. */
export function createToolServer<Target>(tools: readonly ServedTool<Target>[], target: Target): Server {
  const server = new Server(identity, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: tools.map(({ definition }) => definition) }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal }) => {
    const tool = tools.find(({ definition }) => definition.name === params.name);
    if (!tool) throw new McpError(ErrorCode.InvalidParams, `There is no tool "${params.name}".`);
    try {
      return await traceMcpTool(params.name, params._meta, () => tool.call(params.arguments ?? {}, target, signal));
    } catch (error) {
      return failure(messageOf(error));
    }
  });
  return server;
}

/** A client of a server in this process. Closing it closes the server too. */
export async function connectInProcess(server: Server): Promise<Client> {
  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  const client = new Client(identity);
  await server.connect(serverSide);
  await client.connect(clientSide);
  return client;
}
