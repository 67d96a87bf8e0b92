import type { WebSocket } from "ws";
import { createRedactor } from "../telemetry/redact.js";
import type { Log } from "./log.js";
import { LIMITS, type Message } from "./protocol.js";

const POLICY_VIOLATION = 1008;

/** The connected clients. One that passes a limit loses its connection, which costs neither a task nor an entry. */
export class Panels {
  /** Each with the size of the largest message that it was sent. */
  readonly #sockets = new Map<WebSocket, number>();

  constructor(private readonly log: Log) {}

  /** False if there is no room for it. */
  admit(socket: WebSocket, onMessage: (text: string) => void): boolean {
    socket.on("error", (error) => this.log(`A connection was dropped: ${error.message}`));
    if (this.#sockets.size >= LIMITS.clients) {
      this.#dismiss(socket, `The service takes ${LIMITS.clients} clients at once. Close one, and connect again.`);
      return false;
    }
    this.#sockets.set(socket, 0);
    socket.once("close", () => this.#sockets.delete(socket));

    // A timer ends the second, not the clock: slow commands would otherwise buy their own burst more time.
    let recent = 0;
    socket.on("message", (data) => {
      if (recent++ === 0) setTimeout(() => (recent = 0), 1000).unref();
      if (recent > LIMITS.messagesASecond) {
        const limit = `The service takes ${LIMITS.messagesASecond} messages a second from a client.`;
        this.#dismiss(socket, `${limit} Connect again, and send fewer.`);
      } else if (isOpen(socket)) onMessage(String(data));
    });
    return true;
  }

  /** To every client, unless some are named. */
  send(message: Message, sockets: Iterable<WebSocket> = this.#sockets.keys()): void {
    const bytes = encode(message);
    for (const socket of [...sockets].filter(isOpen)) {
      // One message may have any size, or a long conversation could never be shown.
      const largest = Math.max(this.#sockets.get(socket) ?? 0, bytes.length);
      this.#sockets.set(socket, largest);
      if (socket.bufferedAmount + bytes.length - largest > LIMITS.unreadBytes) {
        const limit = `The service holds ${LIMITS.unreadBytes / 2 ** 20} MiB that a client has not read.`;
        this.#dismiss(socket, `${limit} Connect again, and keep reading.`);
      } else socket.send(bytes, { binary: false });
    }
  }

  /** The panel shows a `refused`, and other clients the reason of a close, which holds 123 bytes. */
  #dismiss(socket: WebSocket, text: string): void {
    if (!isOpen(socket)) return;
    this.log(`A connection was closed: ${text}`);
    socket.send(encode({ type: "refused", command: undefined, text }), { binary: false });
    socket.close(POLICY_VIOLATION, text);
  }
}

function isOpen(socket: WebSocket): boolean {
  return socket.readyState === socket.OPEN;
}

function encode(message: Message): Buffer {
  const redact = createRedactor();
  return Buffer.from(
    JSON.stringify(message, (_, value: unknown) => (typeof value === "string" ? redact(value) : value)),
  );
}
