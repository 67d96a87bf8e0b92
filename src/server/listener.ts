import { createHash, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { LIMITS } from "./protocol.js";

export interface Listener {
  port: number;
  /** Ends every connection too. */
  close(): Promise<void>;
}

/** Listens on loopback, and hands each client that has the token to `admit`, which says whether it stays. */
export async function listen(token: string, admit: (socket: WebSocket) => boolean): Promise<Listener> {
  const server = createServer((_, response) => response.writeHead(426, { connection: "close" }).end());
  const sockets = new WebSocketServer({
    server,
    maxPayload: LIMITS.messageBytes,
    verifyClient: ({ req }, answer) => {
      const refusal = refusalOf(req, token);
      answer(refusal === undefined, refusal);
    },
  });

  // The oldest gives way. Were the newest refused, a program with no token could lock the panel out.
  const strangers = new Set<Socket>();
  server.on("connection", (socket) => {
    strangers.add(socket.once("close", () => strangers.delete(socket)));
    const [oldest] = strangers;
    if (oldest && strangers.size > LIMITS.strangers) strangers.delete(oldest.destroy());
  });
  sockets.on("connection", (socket, request) => {
    if (admit(socket)) strangers.delete(request.socket);
  });

  server.listen(0, "127.0.0.1");
  await once(sockets, "listening");
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      for (const client of sockets.clients) client.terminate();
      for (const stranger of strangers) stranger.destroy();
      await new Promise((closed) => server.close(closed));
    },
  };
}

/** The HTTP status that refuses a handshake. Only browsers send an Origin, and no web page has business here. */
function refusalOf({ headers, socket }: IncomingMessage, token: string): number | undefined {
  if (headers.origin !== undefined || headers.host !== `127.0.0.1:${socket.localPort}`) return 403;
  const digest = (text = ""): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(headers.authorization), digest(`Bearer ${token}`)) ? undefined : 401;
}
