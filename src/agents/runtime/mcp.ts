import type { Client } from "@modelcontextprotocol/sdk/client/index.js";
import type { RequestOptions } from "@modelcontextprotocol/sdk/shared/protocol.js";
import { type CallToolResult, CallToolResultSchema, type Tool as McpTool } from "@modelcontextprotocol/sdk/types.js";
import { z } from "zod";
import { messageOf, PanelwrightError } from "../../errors.js";
import { type ContentPart, textOf } from "../../models/messages.js";
import { mcpCallMeta } from "../../telemetry/genai.js";
import { ModelRetry } from "./errors.js";
import { parseInput, type Tool, type Toolset } from "./tool.js";

interface McpToolsetOptions {
  /** Goes before each tool's name, to keep several servers apart. */
  prefix?: string;
  include?: (tool: McpTool) => boolean;
  needsApproval?: (tool: McpTool) => boolean;
}

const CALL_TIMEOUT_MS = 10 * 60_000;

/** Stops a server whose cursor never ends. */
const MOST_PAGES = 100;

const argumentsSchema = z.record(z.string(), z.unknown());

/** The tools of a connected MCP client, as tools of an agent. */
export function mcpToolset(client: Pick<Client, "listTools" | "callTool">, options: McpToolsetOptions = {}): Toolset {
  const { prefix = "", include = () => true, needsApproval = () => false } = options;

  const toTool = (remote: McpTool): Tool => ({
    name: prefix + remote.name,
    description: remote.description ?? "",
    inputSchema: remote.inputSchema,
    needsApproval: needsApproval(remote),
    async run(input, { signal }) {
      const request = { name: remote.name, arguments: parseInput(argumentsSchema, input), _meta: mcpCallMeta() };
      const reply = await client.callTool(request, undefined, requestOptions(signal)).catch((error: unknown) => {
        signal.throwIfAborted();
        throw new ModelRetry(messageOf(error));
      });
      const result = CallToolResultSchema.parse(reply);
      const content = contentOf(result);
      if (result.isError) throw new ModelRetry(textOf(content));
      return content;
    },
  });

  return async ({ signal }) => {
    const tools: McpTool[] = [];
    let cursor: string | undefined;
    let pages = 0;
    do {
      if (++pages > MOST_PAGES) {
        throw new PanelwrightError(
          `An MCP server's list of tools goes on past ${MOST_PAGES} pages. Update or remove it.`,
        );
      }
      const page = await client.listTools({ cursor }, requestOptions(signal));
      tools.push(...page.tools);
      cursor = page.nextCursor;
    } while (cursor);
    return tools.filter(include).map(toTool);
  };
}

/** The SDK never takes its listener off a signal, so each request gets one of its own. */
function requestOptions(signal: AbortSignal): RequestOptions {
  return { signal: AbortSignal.any([signal]), timeout: CALL_TIMEOUT_MS };
}

function contentOf({ content, structuredContent }: CallToolResult): ContentPart[] {
  if (content.length === 0) return [{ type: "text", text: JSON.stringify(structuredContent ?? "Done.") }];
  return content.map((block): ContentPart => {
    if (block.type === "text") return { type: "text", text: block.text };
    if (block.type === "image") return { type: "image", mediaType: block.mimeType, base64: block.data };
    if (block.type === "resource" && "text" in block.resource) return { type: "text", text: block.resource.text };
    return { type: "text", text: block.type === "resource_link" ? block.uri : `(${block.type} content left out)` };
  });
}
