import { execFile } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { condaNode, hasMicromamba } from "../../scripts/conda-node.mjs";
import { findEditor } from "../../src/tools/editor/discovery.js";
import { repository, tempDir } from "../support/files.js";
import { testHost } from "./core-fixture.js";
import { buildCoreHost } from "./core-host.js";
import { exclusively, hasDotnet, needing } from "./dotnet.js";

const run = promisify(execFile);
const tools = join(repository, "tests/plugin/conformance");
const suite = join(tools, "node_modules/@modelcontextprotocol/conformance/dist/index.js");

/** Scenarios for what the server does not declare: prompts, completions, subscriptions, and requests to the client. */
const undeclared = /^(prompts-|completion-|resources-(un)?subscribe|elicitation-|tools-call-(sampling|elicitation))/;

const isNodeNewEnough = Number.parseInt(process.versions.node, 10) >= 22;
const hasNode = isNodeNewEnough || hasMicromamba;
if (!hasNode) process.stderr.write("MCP conformance: SKIPPED, it needs Node 22, or micromamba to install that\n");

/** Returns the Node to run the suite with. */
async function install() {
  const installed = statSync(join(tools, "node_modules/.package-lock.json"), { throwIfNoEntry: false });
  if (!installed || installed.mtimeMs < statSync(join(tools, "package-lock.json")).mtimeMs) {
    await run("npm", ["ci", "--no-audit", "--no-fund"], { cwd: tools, shell: process.platform === "win32" });
  }
  return isNodeNewEnough ? process.execPath : condaNode(22, join(tools, "node_modules/.node"));
}

/** The suite sends no token. This adds it, and passes on a foreign Host or Origin untouched. */
async function proxyWithToken(editor) {
  const proxy = createServer((incoming, outgoing) => {
    const headers = { ...incoming.headers, authorization: `Bearer ${editor.token}` };
    for (const name of ["host", "origin"]) {
      if (headers[name]) headers[name] = headers[name].replace(`:${incoming.socket.localPort}`, `:${editor.port}`);
    }
    const forwarded = request({
      host: "127.0.0.1",
      port: editor.port,
      method: incoming.method,
      path: incoming.url,
      headers,
    });
    forwarded.on("response", (answer) => answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)));
    forwarded.on("error", () => outgoing.destroy());
    outgoing.on("close", () => forwarded.destroy());
    incoming.pipe(forwarded);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/mcp`;
}

describe.skipIf(!hasDotnet || !hasNode)(needing("dotnet", "the official MCP conformance suite"), () => {
  let node: string;
  beforeAll(async () => {
    [node] = await Promise.all([exclusively("conformance", install), buildCoreHost()]);
  });

  test("passes every server scenario for the capabilities that we declare", async () => {
    const host = await testHost();
    const url = await proxyWithToken(findEditor(host.root));
    // It exits with 1, because of the undeclared scenarios.
    const { stdout } = await run(node, [suite, "server", "--url", url], { cwd: tempDir() }).catch((error) => error);
    const scenarios = [...stdout.matchAll(/^[✓✗] ([\w-]+): (\d+) passed, (\d+) failed/gm)]
      .map(([, name, passed, failed]) => ({ name, passed: passed !== "0" && failed === "0" }))
      .filter(({ name }) => !undeclared.test(name));
    expect(
      scenarios.filter(({ passed }) => !passed),
      stdout,
    ).toEqual([]);
    expect(scenarios, stdout).toHaveLength(18);
    expect(host.warnings()).toBe("");
  });
});
