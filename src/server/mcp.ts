import { Readable } from "node:stream";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import {
  CallToolRequestSchema,
  ErrorCode,
  ListResourcesRequestSchema,
  ListResourceTemplatesRequestSchema,
  ListToolsRequestSchema,
  type Progress,
  ReadResourceRequestSchema,
} from "@modelcontextprotocol/sdk/types.js";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
import { boundedResult, failure } from "../tools/results.js";
import type { Toolbox } from "../tools/toolbox.js";
import { boundedInput, MAX_LINE_BYTES } from "./mcp-lines.js";
import { Offer } from "./mcp-offer.js";

const ANSWER_TIMEOUT_MS = 10 * 60_000;

const instructions =
  "Tools for one Unity project. Paths start at its root, as Assets/UI/Menu.uxml. Change assets through these tools: they keep .meta files, and an open Editor imports and compiles what they write. After changing UI, use check and preview.";

/** An MCP server that needs no Editor, and outlasts any. */
function createMcpServer(toolbox: Toolbox, groups: readonly string[]): Server {
  const capabilities = { tools: { listChanged: true }, resources: { listChanged: true } };
  const server = new Server({ name: "panelwright", version }, { capabilities, instructions });
  // A client that has gone needs no news.
  const tell = (news: Promise<void>): void => void news.catch(() => undefined);
  const offer = new Offer(toolbox, groups, () => tell(server.sendToolListChanged()));
  const { editor } = toolbox;

  server.oninitialized = () =>
    void editor.channel.watchLists(() => {
      tell(server.sendToolListChanged());
      tell(server.sendResourceListChanged());
    });

  server.setRequestHandler(ListToolsRequestSchema, async (_, { signal }) => ({ tools: await offer.list(signal) }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal, sendNotification }) => {
    const { progressToken, traceparent, tracestate } = params._meta ?? {};
    // A tool of the Editor starts over after a reload, but MCP wants progress only to grow.
    let reached = Number.NEGATIVE_INFINITY;
    const onProgress = (update: Progress): void => {
      if (progressToken === undefined || update.progress <= reached) return;
      reached = update.progress;
      tell(sendNotification({ method: "notifications/progress", params: { ...update, progressToken } }));
    };
    const confirm = async (message: string): Promise<boolean> => {
      const question = { message, requestedSchema: { type: "object" as const, properties: {} } };
      return (await server.elicitInput(question, { signal, timeout: ANSWER_TIMEOUT_MS })).action === "accept";
    };
    const canAsk = server.getClientCapabilities()?.elicitation?.form !== undefined;
    const options = { signal, onProgress, confirm: canAsk ? confirm : undefined, meta: { traceparent, tracestate } };
    try {
      return boundedResult(await offer.call(params.name, params.arguments ?? {}, options));
    } catch (error) {
      return boundedResult(failure(messageOf(error)));
    }
  });

  server.setRequestHandler(ListResourcesRequestSchema, ({ method }, { signal }) =>
    editor.isOpen ? editor.channel.request(method, {}, { signal }) : { resources: [] },
  );
  server.setRequestHandler(ListResourceTemplatesRequestSchema, ({ method }, { signal }) =>
    editor.isOpen ? editor.channel.request(method, {}, { signal }) : { resourceTemplates: [] },
  );
  server.setRequestHandler(ReadResourceRequestSchema, ({ method, params: { uri } }, { signal }) =>
    editor.channel.request(method, { uri }, { signal }),
  );
  return server;
}

/** Serves until the client closes our input or we are told to stop. Calls that still run are then cancelled. */
export async function serveOverStdio(toolbox: Toolbox, groups: readonly string[], stop: AbortSignal): Promise<void> {
  const server = createMcpServer(toolbox, groups);
  const message = `A message is at most ${MAX_LINE_BYTES / 2 ** 20} MB. Send less in one call.`;
  const input = Readable.from(
    boundedInput(process.stdin, (id) => {
      void transport.send({ jsonrpc: "2.0", id, error: { code: ErrorCode.InvalidRequest, message } });
    }),
  );
  const transport = new StdioServerTransport(input);
  const ended = new Promise((resolve) => {
    input.once("close", resolve).on("error", resolve);
    stop.addEventListener("abort", resolve);
  });
  await server.connect(transport);
  await ended;
  await server.close();
  process.stdin.destroy();
}
