import { onTestFinished } from "vitest";
import { type ConnectOptions, connectEditor } from "../../src/tools/editor/client.js";
import { tempProject } from "../support/files.js";
import { type Runtime, startCoreHost } from "./core-host.js";
import { hasDotnet, hasMono } from "./dotnet.js";

export const runtimes: { runtime: Runtime; present: boolean }[] = [
  { runtime: "dotnet", present: hasDotnet },
  { runtime: "mono", present: hasMono },
];

/** For `expect.poll`: long, because it only catches hangs. */
export const patiently = { timeout: 60_000, interval: 20 };

/** A host on a new project, which ends with the running test. */
export async function testHost(runtime: Runtime = "dotnet", root = tempProject()) {
  const host = await startCoreHost(root, runtime);
  onTestFinished(host.kill);
  return host;
}

export async function testClient(host: { root: string }, options?: ConnectOptions) {
  const client = await connectEditor(host, options);
  if (!client) throw new Error("The host was not found.");
  onTestFinished(client.close);
  return client;
}

export const textOf = (result) => result.content[0].text;
