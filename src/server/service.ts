import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { WebSocket } from "ws";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import { ifPossible } from "../project/journal/durable.js";
import { isAlive } from "../project/processes.js";
import type { Project } from "../project/project.js";
import { Chat } from "./chat.js";
import { type Address, isPublished, publish, withdraw } from "./discovery.js";
import { listen } from "./listener.js";
import type { Log } from "./log.js";
import { Panels } from "./panels.js";
import { type Command, parseCommand } from "./protocol.js";

const WATCH_INTERVAL_MS = 500;
/** How long a stopped task has to roll back. Past that, the journal recovers it at the next start. */
const CLOSING_PATIENCE_MS = 15_000;

interface ServiceOptions {
  log: Log;
  /** The service ends when this process does. */
  editorPid?: number | undefined;
  env?: NodeJS.ProcessEnv;
}

interface Service extends Address {
  /** Stops the running task, then the service. */
  stop(reason: string): void;
  stopped: Promise<void>;
}

/** Serves the project's chat to Editor panels, over a WebSocket on loopback. */
export async function startService(project: Project, options: ServiceOptions): Promise<Service> {
  const { log, editorPid, env = process.env } = options;
  const stopping = new AbortController();
  const stop = (reason: string): void => stopping.abort(reason);
  const panels = new Panels(log);
  const chat = new Chat(project, env, (message) => {
    if (message.type === "report") log(`A turn ended as ${message.status}. ${message.error ?? ""}`.trim());
    panels.send(message);
  });

  function obey(socket: WebSocket, text: string): void {
    let command: Command | undefined;
    try {
      command = parseCommand(text);
      if (stopping.signal.aborted) throw new InputError("The service is closing. Try again in a moment.");
      if (command.type === "quit") stop("a panel asked for it");
      else chat.handle(command);
    } catch (error) {
      log(`Refused: ${error instanceof Error && !(error instanceof PanelwrightError) ? error.stack : error}`);
      panels.send({ type: "refused", command: command?.type, text: messageOf(error) }, [socket]);
    }
  }

  const token = randomBytes(32).toString("base64url");
  const listener = await listen(token, (socket) => {
    if (!panels.admit(socket, (text) => obey(socket, text))) return false;
    for (const message of chat.snapshot()) panels.send(message, [socket]);
    return true;
  });
  const address = { port: listener.port, token };
  await publish(project, address).catch(async (error: unknown) => {
    await listener.close();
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
    // On Windows a panel that is reading the file holds it. The next service takes a stale one's place.
    ifPossible(() => withdraw(project, address));
    await listener.close();
  }
  const stopped = stopping.signal.aborted ? close() : once(stopping.signal, "abort").then(close);
  return { ...address, stop, stopped };
}
