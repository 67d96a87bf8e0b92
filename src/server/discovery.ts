import { once } from "node:events";
import { rmSync } from "node:fs";
import { WebSocket } from "ws";
import { PanelwrightError } from "../errors.js";
import { jsonFields, readIfPresent } from "../project/files.js";
import { locked } from "../project/journal/lock.js";
import { isAlive } from "../project/processes.js";
import type { Project } from "../project/project.js";
import { writeStored } from "../telemetry/stored.js";
import { PROTOCOL_VERSION } from "./protocol.js";

const FILE = "service.json";
const PROBE_TIMEOUT_MS = 5000;

export interface Address {
  port: number;
  token: string;
}

function published(project: Project): Record<string, unknown> {
  return jsonFields(readIfPresent(project.statePath(FILE))?.toString());
}

/** Makes this the project's one service, unless another answers. */
export async function publish(project: Project, address: Address): Promise<void> {
  for (let done = false; !done; ) {
    const rival = published(project);
    if (await answers(rival)) {
      throw new PanelwrightError(
        `This project's service is already running, as process ${rival.pid}. Use that one, or end it first.`,
      );
    }
    done = await locked(project, () => {
      if (published(project).token !== rival.token) return false;
      const service = { pid: process.pid, ...address };
      writeStored(project.statePath(FILE), PROTOCOL_VERSION, service, { readable: true, secret: true });
      return true;
    });
  }
}

export function isPublished(project: Project, { token }: Address): boolean {
  return published(project).token === token;
}

export function withdraw(project: Project, address: Address): void {
  if (isPublished(project, address)) rmSync(project.statePath(FILE), { force: true });
}

/** A live process id proves nothing: ids are used again. */
async function answers({ pid, port, token }: Record<string, unknown>): Promise<boolean> {
  if (!isAlive(Number(pid)) || !Number.isInteger(port)) return false;
  try {
    const headers = { authorization: `Bearer ${token}` };
    const socket = new WebSocket(`ws://127.0.0.1:${port}`, { headers, handshakeTimeout: PROBE_TIMEOUT_MS });
    await once(socket, "open");
    socket.on("error", () => {}).terminate();
    return true;
  } catch {
    return false;
  }
}
