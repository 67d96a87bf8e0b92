import type { RequestOptions } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type {
  CallToolResult,
  LoggingMessageNotification,
  Progress,
  ReadResourceResult,
  Resource,
  ResourceTemplate,
  Tool,
} from "@modelcontextprotocol/sdk/types.js";
import { version } from "../../installation.js";
import { type ChannelOptions, EditorChannel } from "./channel.js";
import { findEditor } from "./discovery.js";

export interface ConnectOptions extends ChannelOptions {
  /** Gives up connecting, which waits out a reload that is under way. */
  signal?: AbortSignal;
  onLog?: (message: LoggingMessageNotification["params"]) => void;
  /** Called when the tools or resources may have changed, as after a recompile or a flipped switch. */
  onListChanged?: () => void;
}

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Sent as `_meta`: a trace context, say, or a call id of your own under `callIdKey`. */
  meta?: Record<string, unknown>;
}

/** An MCP client of a running Editor. Requests wait through domain reloads, and throw `EditorError` if it is lost. */
export interface EditorClient {
  readonly unityVersion: string;
  readonly pluginVersion: string;
  listTools(): Promise<Tool[]>;
  /** Runs the tool exactly once. If the tool fails, the result has `isError`. */
  callTool(name: string, args?: Record<string, unknown>, options?: CallOptions): Promise<CallToolResult>;
  listResources(): Promise<Resource[]>;
  listResourceTemplates(): Promise<ResourceTemplate[]>;
  readResource(uri: string, options?: Pick<CallOptions, "signal">): Promise<ReadResourceResult>;
  close(): Promise<void>;
}

/** The longest that a timer can wait. The channel decides when an Editor is lost, so the SDK must not. */
const noTimeout: RequestOptions = { timeout: 2 ** 31 - 1 };

/** Undefined when no running Editor has the project open with the plugin. */
export async function connectEditor(
  project: { root: string },
  options: ConnectOptions = {},
): Promise<EditorClient | undefined> {
  const editor = findEditor(project.root);
  if (!editor) return undefined;

  const [{ Client }, types, { ChannelTransport }] = await Promise.all([
    import("@modelcontextprotocol/sdk/client/index.js"),
    import("@modelcontextprotocol/sdk/types.js"),
    import("./transport.js"),
  ]);
  const channel = new EditorChannel(project.root, options);
  const client = new Client({ name: "panelwright", version });
  client.setNotificationHandler(types.LoggingMessageNotificationSchema, ({ params }) => options.onLog?.(params));
  await abortable(options.signal, (request) => client.connect(new ChannelTransport(channel), request));
  if (options.onListChanged) void channel.watchLists(options.onListChanged);

  return {
    unityVersion: editor.unityVersion,
    pluginVersion: editor.pluginVersion,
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
    listResources: async () => (await client.listResources({}, noTimeout)).resources,
    listResourceTemplates: async () => (await client.listResourceTemplates({}, noTimeout)).resourceTemplates,
    readResource: (uri, { signal } = {}) => abortable(signal, (request) => client.readResource({ uri }, request)),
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
