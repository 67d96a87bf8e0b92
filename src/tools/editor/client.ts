import type { RequestOptions } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type { CallToolResult, Progress, Tool } from "@modelcontextprotocol/sdk/types.js";
import { version } from "../../installation.js";
import { type ChannelOptions, EditorChannel } from "./channel.js";
import { findEditor } from "./discovery.js";

export interface ConnectOptions extends ChannelOptions {
  /** Gives up connecting, which waits out a reload that is under way. */
  signal?: AbortSignal;
}

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Sent as `_meta`: a trace context, say, or a call id of your own under `callIdKey`. */
  meta?: Record<string, unknown>;
}

/** An MCP client of a running Editor. Requests wait through domain reloads, and throw `EditorError` if it is lost. */
export interface EditorClient {
  listTools(): Promise<Tool[]>;
  /** Runs the tool exactly once. If the tool fails, the result has `isError`. */
  callTool(name: string, args?: Record<string, unknown>, options?: CallOptions): Promise<CallToolResult>;
  close(): Promise<void>;
}

/** The longest that a timer can wait. The channel decides when an Editor is lost, so the SDK must not. */
const noTimeout: RequestOptions = { timeout: 2 ** 31 - 1 };

/** Undefined when no running Editor has the project open with the plugin. */
export async function connectEditor(
  project: { root: string },
  options: ConnectOptions = {},
): Promise<EditorClient | undefined> {
  if (!findEditor(project.root)) return undefined;

  const [{ Client }, types, { ChannelTransport }] = await Promise.all([
    import("@modelcontextprotocol/sdk/client/index.js"),
    import("@modelcontextprotocol/sdk/types.js"),
    import("./transport.js"),
  ]);
  const channel = new EditorChannel(project.root, options);
  const client = new Client({ name: "panelwright", version });
  await abortable(options.signal, (request) => client.connect(new ChannelTransport(channel), request));

  return {
    listTools: async () => (await client.listTools({}, noTimeout)).tools,
    callTool: (name, args = {}, { signal, onProgress, meta } = {}) =>
      abortable(signal, (request) =>
        client.request(
          { method: "tools/call", params: { name, arguments: args, _meta: meta } },
          types.CallToolResultSchema,
          {
            ...request,
            onprogress: onProgress,
          },
        ),
      ),
    close: () => client.close(),
  };
}

/** The SDK reports an abort as a timeout, and leaves its listener on the signal for good. */
async function abortable<T>(
  signal: AbortSignal | undefined,
  send: (options: RequestOptions) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const own = new AbortController();
  const abort = (): void => own.abort();
  signal?.addEventListener("abort", abort);
  try {
    return await send({ ...noTimeout, signal: own.signal });
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
