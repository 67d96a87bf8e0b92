import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { openProject } from "../../src/project/project.js";
import { openLog } from "../../src/server/log.js";
import { startService } from "../../src/server/service.js";
import { copyProject, tempDir } from "../support/files.js";

export const patiently = { timeout: 60_000, interval: 10 };

/** A service in this process, with a user folder of its own. It stops with the running test. */
export async function testService(env: Record<string, string> = {}, root = copyProject()) {
  const project = openProject(root);
  const config = env.XDG_CONFIG_HOME ?? tempDir();
  const log = openLog(project.statePath("service.log"));
  const service = await startService(project, { log, env: { XDG_CONFIG_HOME: config, ...env } });
  onTestFinished(() => {
    service.stop("the test is over");
    return service.stopped;
  });
  return { ...service, root, project, config };
}

export async function connect({ port, token }, headers: Record<string, string> = { authorization: `Bearer ${token}` }) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`, { headers });
  // biome-ignore lint/suspicious/noExplicitAny: tests reach into messages of every shape
  const messages: any[] = [];
  let read = 0;
  socket.on("message", (data) => messages.push(JSON.parse(String(data))));
  await once(socket, "open");
  onTestFinished(() => socket.terminate());

  /** The next message of this type, passing over those before it. */
  async function next(type: string) {
    const find = () => messages.findIndex((message, index) => index >= read && message.type === type);
    await expect.poll(find, { ...patiently, message: `no ${type} came` }).not.toBe(-1);
    read = find() + 1;
    return messages[read - 1];
  }
  const send = (command: unknown) => socket.send(typeof command === "string" ? command : JSON.stringify(command));
  const ask = (command: unknown, answer: string) => {
    send(command);
    return next(answer);
  };
  return { socket, messages, next, send, ask };
}
