import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type WebSocket, WebSocketServer } from "ws";
import { z } from "zod";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import { jsonFields } from "../project/files.js";
import { ifPossible } from "../project/journal/durable.js";
import { isAlive } from "../project/processes.js";
import type { Project } from "../project/project.js";
import { createRedactor } from "../telemetry/redact.js";
import { Chat } from "./chat.js";
import { type Address, isPublished, publish, withdraw } from "./discovery.js";
import type { Log } from "./log.js";
import { type Command, commandSchema, MAX_MESSAGE_BYTES, type Message } from "./protocol.js";

const WATCH_INTERVAL_MS = 500;
/** How long a stopped task has to roll back. Past that, the journal recovers it at the next start. */
const CLOSING_PATIENCE_MS = 15_000;

export interface ServiceOptions {
  log: Log;
  /** The service ends when this process does. */
  editorPid?: number | undefined;
  env?: NodeJS.ProcessEnv;
}

export interface Service extends Address {
  /** Stops the running task, then the service. */
  stop(reason: string): void;
  stopped: Promise<void>;
}

/** Serves the project's chat to Editor panels, over a WebSocket on loopback. */
export async function startService(project: Project, options: ServiceOptions): Promise<Service> {
  const { log, editorPid, env = process.env } = options;
  const token = randomBytes(32).toString("base64url");
  const server = new WebSocketServer({
    host: "127.0.0.1",
    port: 0,
    maxPayload: MAX_MESSAGE_BYTES,
    verifyClient: ({ req }, answer) => {
      const refusal = refusalOf(req, token);
      answer(refusal === undefined, refusal);
    },
  });
  await once(server, "listening");
  const address = { port: (server.address() as AddressInfo).port, token };

  const stopping = new AbortController();
  const stop = (reason: string): void => stopping.abort(reason);
  const chat = new Chat(project, env, (message) => {
    if (message.type === "report") log(`A turn ended as ${message.status}. ${message.error ?? ""}`.trim());
    send(server.clients, message);
  });
  server.on("connection", (socket) => {
    socket.on("error", (error) => log(`A connection was dropped: ${error.message}`));
    socket.on("message", (data) => {
      let command: Command | undefined;
      try {
        command = parseCommand(String(data));
        if (stopping.signal.aborted) throw new InputError("The service is closing. Try again in a moment.");
        if (command.type === "quit") stop("a panel asked for it");
        else chat.handle(command);
      } catch (error) {
        log(`Refused: ${error instanceof Error && !(error instanceof PanelwrightError) ? error.stack : error}`);
        send([socket], { type: "refused", command: command?.type, text: messageOf(error) });
      }
    });
    for (const message of chat.snapshot()) send([socket], message);
  });

  await publish(project, address).catch((error: unknown) => {
    server.close();
    throw error;
  });
  log(`Panelwright ${version} listens on port ${address.port}, as process ${process.pid} on Node ${process.version}.`);
  const watch = setInterval(() => {
    if (editorPid !== undefined && !isAlive(editorPid)) stop("its Editor has closed");
    // A virus scanner may hold the file for a moment.
    ifPossible(() => {
      if (!isPublished(project, address)) stop("its discovery file was removed, so no panel could find it");
    });
  }, WATCH_INTERVAL_MS);

  async function close(): Promise<void> {
    clearInterval(watch);
    log(`Stopping: ${stopping.signal.reason}.`);
    await Promise.race([chat.close(), sleep(CLOSING_PATIENCE_MS, undefined, { ref: false })]);
    withdraw(project, address);
    for (const client of server.clients) client.terminate();
    await new Promise((closed) => server.close(closed));
  }
  const stopped = stopping.signal.aborted ? close() : once(stopping.signal, "abort").then(close);
  return { ...address, stop, stopped };
}

/** The HTTP status that refuses a handshake. Only browsers send an Origin, and no web page has business here. */
function refusalOf({ headers, socket }: IncomingMessage, token: string): number | undefined {
  if (headers.origin !== undefined || headers.host !== `127.0.0.1:${socket.localPort}`) return 403;
  const digest = (text = ""): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(headers.authorization), digest(`Bearer ${token}`)) ? undefined : 401;
}

function parseCommand(text: string): Command {
  const parsed = commandSchema.safeParse(jsonFields(text));
  if (parsed.success) return parsed.data;
  throw new InputError(`The service cannot use that message:\n${z.prettifyError(parsed.error)}`);
}

function send(sockets: Iterable<WebSocket>, message: Message): void {
  const redact = createRedactor();
  const text = JSON.stringify(message, (_, value: unknown) => (typeof value === "string" ? redact(value) : value));
  for (const socket of sockets) socket.send(text);
}
