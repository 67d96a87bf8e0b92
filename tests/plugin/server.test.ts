import { statSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import {
  LoggingMessageNotificationSchema,
  ToolListChangedNotificationSchema,
} from "@modelcontextprotocol/sdk/types.js";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { discoveryPath, findEditor } from "../../src/tools/editor/discovery.js";
import { patiently, runtimes, testHost, textOf } from "./core-fixture.js";
import { buildCoreHost } from "./core-host.js";
import { needing } from "./dotnet.js";

const append = JSON.stringify({
  jsonrpc: "2.0",
  id: 1,
  method: "tools/call",
  params: { name: "append", arguments: { line: "ran" } },
});

/** A lone request, valid but for the given changes. */
function send(root: string, { headers = {}, body = append, method = "POST", path = "/mcp" } = {}) {
  const { port, token } = findEditor(root) ?? {};
  const all = { authorization: `Bearer ${token}`, "content-type": "application/json", ...headers };
  return new Promise<{ status?: number; body: string }>((resolve, reject) => {
    const defined = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
    request({ host: "127.0.0.1", port, method, path, headers: defined, agent: false }, async (response) =>
      resolve({ status: response.statusCode, body: await text(response) }),
    )
      .on("error", reject)
      .end(body);
  });
}

async function stockClient(root: string) {
  const { port, token } = findEditor(root) ?? {};
  const transport = new StreamableHTTPClientTransport(new URL(`http://127.0.0.1:${port}/mcp`), {
    requestInit: { headers: { authorization: `Bearer ${token}` } },
    reconnectionOptions: {
      initialReconnectionDelay: 50,
      maxReconnectionDelay: 50,
      reconnectionDelayGrowFactor: 1,
      maxRetries: 1000,
    },
  });
  const client = new Client({ name: "test", version: "1" });
  await client.connect(transport);
  onTestFinished(() => client.close());
  return { client, transport };
}

for (const { runtime, present } of runtimes) {
  describe.skipIf(!present)(needing(runtime, `the MCP server on ${runtime}`), () => {
    beforeAll(async () => void (await buildCoreHost(runtime)));

    test("refuses what it must, and then answers a lone call", async () => {
      const { root, effects, warnings } = await testHost(runtime);
      const { port, token } = findEditor(root) ?? {};
      const refusals = [
        [401, { headers: { authorization: undefined } }],
        [401, { headers: { authorization: `Bearer ${token?.slice(0, -1)}` } }],
        [401, { headers: { authorization: `Bearer ${token}0` } }],
        [403, { headers: { origin: "https://example.test" } }],
        [403, { headers: { origin: "null" } }],
        [403, { headers: { origin: "http://localhost:3000" } }],
        [403, { headers: { host: `example.test:${port}` } }],
        [413, { headers: { "content-length": String((16 << 20) + 1) } }],
        [415, { headers: { "content-type": "text/plain" } }],
        [400, { headers: { "mcp-protocol-version": "1999-01-01" } }],
        [400, { body: `[${append}]` }],
        [400, { body: `${append} and more` }],
        [404, { headers: { "mcp-session-id": "unknown" } }],
        [404, { path: "/" }],
        [405, { method: "PUT" }],
      ] as const;
      for (const [status, change] of refusals)
        expect((await send(root, change)).status, JSON.stringify(change)).toBe(status);
      expect(effects()).toEqual([]);

      const answer = await send(root, { headers: { "transfer-encoding": "chunked", expect: "100-continue" } });
      expect(textOf(JSON.parse(answer.body).result)).toBe("ran");
      expect(warnings()).toBe("");
    });

    test.skipIf(process.platform === "win32")("keeps its token from other users", async () => {
      const host = await testHost(runtime);
      await host.reload();
      expect(statSync(join(host.root, discoveryPath)).mode & 0o777).toBe(0o600);
    });

    test("keeps a stock client's session and log level through a reload, and tells it of new tools", async () => {
      const host = await testHost(runtime);
      const { client, transport } = await stockClient(host.root);
      const [onLog, onChange] = [vi.fn(), vi.fn()];
      client.setNotificationHandler(LoggingMessageNotificationSchema, onLog);
      client.setNotificationHandler(ToolListChangedNotificationSchema, onChange);
      await client.callTool({ name: "test_tool_with_logging" });
      await client.setLoggingLevel("error");
      writeFileSync(join(host.root, "late-tools"), "");
      await host.reload();
      await expect.poll(() => onChange.mock.calls.length, patiently).toBe(1);
      await client.callTool({ name: "test_tool_with_logging" });
      expect(onLog).toHaveBeenCalledTimes(3);

      // Having listed the tools, the SDK checks each result against its output schema.
      await client.listTools();
      expect(await client.callTool({ name: "measure" })).toHaveProperty("structuredContent.children");
      const headers = { "mcp-session-id": transport.sessionId };
      await transport.terminateSession();
      expect((await send(host.root, { headers })).status).toBe(404);
    });

    test("takes a stock client's cancellation", async () => {
      const host = await testHost(runtime);
      const { client } = await stockClient(host.root);
      const stop = new AbortController();
      const call = client.callTool({ name: "work_until_cancelled" }, undefined, { signal: stop.signal });
      await expect.poll(host.effects, patiently).toEqual(["began"]);
      stop.abort();
      await expect(call).rejects.toThrow();
      await expect.poll(host.effects, patiently).toEqual(["began", "cleaned up"]);
    });
  });
}
