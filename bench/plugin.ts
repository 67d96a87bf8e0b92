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
import { median, timeInTurns } from "./measure.js";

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

function requireEcho(result: unknown, name: string): void {
  if (!JSON.stringify(result).includes('"hello"')) throw new Error(`${name} gave ${JSON.stringify(result)}`);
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
    const calls: Record<string, () => Promise<unknown>> = {
      "instant server": () => bare.request("tools/call", params),
      plugin: () => channel.request("tools/call", params),
      "plugin, SDK client": () => client.callTool(params.name, params.arguments),
    };
    const entries = await timeInTurns(calls, { warmUp: WARM_UP, rounds: CALLS, verify: requireEcho });
    const base = median(entries[0]?.times ?? []);
    for (const { name, times } of entries) {
      const [middle, p95] = [median(times), times[Math.floor(CALLS * 0.95)] ?? Number.NaN];
      console.log(
        `${name.padEnd(20)} median ${middle.toFixed(2)} ms (${(middle / base).toFixed(2)}x), p95 ${p95.toFixed(2)} ms`,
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
