import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import {
  type CallToolResult,
  ElicitRequestSchema,
  ToolListChangedNotificationSchema,
} from "@modelcontextprotocol/sdk/types.js";
import { onTestFinished } from "vitest";
import { cliArguments } from "../support/cli.js";
import { tempDir } from "../support/files.js";

/** The SDK's client, on a real `panelwright mcp` process. */
export async function startMcp(
  root: string,
  flags: string[] = [],
  env: Record<string, string> = {},
  answer?: (question: string) => boolean,
) {
  const client = new Client({ name: "test", version: "1" }, { capabilities: answer ? { elicitation: {} } : {} });
  if (answer) {
    client.setRequestHandler(ElicitRequestSchema, ({ params }) => ({
      action: answer(params.message) ? "accept" : "decline",
    }));
  }
  const news = { listChanged: 0 };
  client.setNotificationHandler(ToolListChangedNotificationSchema, () => void news.listChanged++);
  const args = [...cliArguments, "mcp", "--project", root, ...flags];
  const transport = new StdioClientTransport({
    command: process.execPath,
    args,
    env: { XDG_CONFIG_HOME: tempDir(), ...env },
  });
  await client.connect(transport);
  onTestFinished(() => client.close());
  return {
    client,
    news,
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    call: (name: string, input = {}, options = {}) =>
      client.callTool({ name, arguments: input }, undefined, {
        timeout: 300_000,
        ...options,
      }) as Promise<CallToolResult>,
  };
}
