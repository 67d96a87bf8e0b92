// What the Editor plugin adds to a call: the real sources on the Unity double, against a server that answers at once.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EditorChannel } from "../src/tools/editor/channel.js";
import { discoveryPath, readDiscovery } from "../src/tools/editor/discovery.js";
import { launchEditor } from "../tests/support/editor.js";
import { writeFiles } from "../tests/support/files.js";

const WARM_UP = 1000;
const CALLS = 3000;

// A tool that writes, so that each call also goes into the ledger.
const tool = `using Panelwright;
static class Bench
{
    [Tool("echo", ToolEffect.Writes, "Returns the text.")]
    static string Echo(string text) => text;
}`;

function serveInstantly(): void {
  const reply = JSON.stringify({ jsonrpc: "2.0", id: 1, result: { content: [{ type: "text", text: "hello" }] } });
  const server = createServer((request, response) => request.resume().on("end", () => response.end(reply)));
  server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
  process.on("disconnect", () => process.exit());
}

/** Takes the kinds of call in turn, so that the machine's load falls on each alike. Gives sorted milliseconds. */
async function time(calls: Record<string, () => Promise<Record<string, unknown>>>): Promise<Map<string, number[]>> {
  const times = new Map(Object.keys(calls).map((name): [string, number[]] => [name, []]));
  for (let round = -WARM_UP; round < CALLS; round++) {
    for (const [name, call] of Object.entries(calls)) {
      const start = performance.now();
      const result = await call();
      if (round >= 0) times.get(name)?.push(performance.now() - start);
      if (!JSON.stringify(result).includes('"hello"')) throw new Error(`${name} gave ${JSON.stringify(result)}`);
    }
  }
  for (const list of times.values()) list.sort((a, b) => a - b);
  return times;
}

async function measure(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "panelwright-bench-"));
  const [root, decoy] = [join(scratch, "project"), join(scratch, "decoy")];
  writeFiles(root, {
    "ProjectSettings/ProjectVersion.txt": "m_EditorVersion: 6000.0.25f1\n",
    "Assets/Editor/Bench.cs": tool,
  });
  const instant = fork(fileURLToPath(import.meta.url), ["serve"]);
  const [port] = await once(instant, "message");
  const editor = await launchEditor(root, { scene: "" });
  writeFiles(decoy, { [discoveryPath]: JSON.stringify({ ...readDiscovery(root), port, projectRoot: decoy }) });
  const [bare, channel] = [new EditorChannel(decoy), new EditorChannel(root)];
  try {
    const client = await editor.client();
    const params = { name: "echo", arguments: { text: "hello" } };
    const times = await time({
      "instant server": () => bare.request("tools/call", params),
      plugin: () => channel.request("tools/call", params),
      "plugin, SDK client": () => client.callTool(params.name, params.arguments),
    });
    const at = (name: string, share: number): number => times.get(name)?.[Math.floor(CALLS * share)] ?? Number.NaN;
    for (const name of times.keys()) {
      const ratio = at(name, 0.5) / at("instant server", 0.5);
      console.log(
        `${name.padEnd(20)} median ${at(name, 0.5).toFixed(2)} ms (${ratio.toFixed(2)}x), p95 ${at(name, 0.95).toFixed(2)} ms`,
      );
    }
  } finally {
    await Promise.all([bare.close(), channel.close(), editor.quit()]);
    instant.disconnect();
    rmSync(scratch, { recursive: true, force: true });
  }
}

if (process.argv[2] === "serve") serveInstantly();
else await measure();
