import { type Agent, type IncomingMessage, request } from "node:http";
import { EditorError, type EditorInfo } from "./discovery.js";

/** A JSON-RPC message of any kind. */
export interface Message {
  jsonrpc: "2.0";
  id?: string | number;
  method?: string;
  params?: { _meta?: Record<string, unknown>; [name: string]: unknown };
  result?: Record<string, unknown>;
  error?: { code: number; message: string };
}

export interface Attempt {
  method: "POST" | "GET" | "DELETE";
  body?: string;
  session?: string;
  agent: Agent | false;
  /** The server shows life every second, so a silence this long means that its process is frozen. */
  silenceMs: number;
  signal?: AbortSignal;
  onNotification?: (notification: Message) => void;
}

export interface Answer {
  status: number;
  session?: string;
  /** How long to wait after a 429. */
  retryAfterSeconds: number;
  response?: Message;
}

/** One HTTP exchange with the Editor. Undefined if the connection failed, or what answered does not speak JSON. */
export async function attempt(editor: EditorInfo, options: Attempt): Promise<Answer | undefined> {
  let frozen = false;
  try {
    const incoming = await new Promise<IncomingMessage>((resolve, reject) => {
      const outgoing = request({
        host: "127.0.0.1",
        port: editor.port,
        path: "/mcp",
        method: options.method,
        agent: options.agent,
        signal: options.signal,
        timeout: options.silenceMs,
        headers: {
          authorization: `Bearer ${editor.token}`,
          accept: "application/json, text/event-stream",
          "content-type": "application/json",
          ...(options.session && { "mcp-session-id": options.session }),
        },
      });
      outgoing.on("timeout", () => {
        frozen = true;
        outgoing.destroy();
      });
      outgoing.on("response", resolve).on("error", reject).end(options.body);
    });
    const answer: Answer = {
      status: incoming.statusCode ?? 0,
      session: incoming.headersDistinct["mcp-session-id"]?.[0],
      retryAfterSeconds: Math.max(Number(incoming.headers["retry-after"]) || 1, 1),
    };
    for await (const message of messagesOf(incoming)) {
      if (message.method) options.onNotification?.(message);
      else answer.response = message;
    }
    return answer;
  } catch {
    options.signal?.throwIfAborted();
    if (!frozen) return undefined;
    throw new EditorError(
      `The Unity Editor (process ${editor.pid}) has sent nothing for ${Math.round(options.silenceMs / 1000)} s. ` +
        "It is frozen or paused in a debugger: resume or restart it, and check whether the last change was made.",
    );
  }
}

/** The messages in a JSON body, or in an event stream as the plugin writes it, with one message on a line. */
async function* messagesOf(incoming: IncomingMessage): AsyncGenerator<Message> {
  const isStream = incoming.headers["content-type"] === "text/event-stream";
  let pending = "";
  for await (const chunk of incoming.setEncoding("utf8")) {
    pending += chunk;
    if (!isStream || !chunk.includes("\n")) continue;
    const lines = pending.split("\n");
    pending = lines.pop() ?? "";
    for (const line of lines) if (line.startsWith("data: ")) yield JSON.parse(line.slice("data: ".length));
  }
  if (pending) yield JSON.parse(pending);
}
