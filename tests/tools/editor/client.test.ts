import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { callIdKey, EditorChannel } from "../../../src/tools/editor/channel.js";
import { connectEditor } from "../../../src/tools/editor/client.js";
import { EditorError } from "../../../src/tools/editor/discovery.js";
import { patiently, testClient, testHost, textOf } from "../../plugin/core-fixture.js";
import { buildCoreHost } from "../../plugin/core-host.js";
import { hasDotnet, needing } from "../../plugin/dotnet.js";

describe.skipIf(!hasDotnet)(needing("dotnet", "the Editor client"), () => {
  beforeAll(async () => void (await buildCoreHost()));

  test("lists and calls", async () => {
    const client = await testClient(await testHost());
    expect((await client.listTools()).map(({ name }) => name)).toContain("echo");
    const text = `2024-01-01T00:00:00Z "ü" 😀 \u2028\r\n${"x".repeat(3_000_000)}`;
    expect(textOf(await client.callTool("echo", { text })) === text).toBe(true);
  });

  test("a result with values that JSON lacks still fits its schema", async () => {
    const client = await testClient(await testHost());
    expect((await client.callTool("measure")).structuredContent).toEqual({ children: [{ name: "ü", width: 1.5 }] });
  });

  test("a failed tool is a result, and a bad request an error", async () => {
    const client = await testClient(await testHost());
    expect(await client.callTool("test_error_handling")).toMatchObject({ isError: true });
    await expect(client.callTool("nothing")).rejects.toThrow(
      new EditorError("The Editor has no tool 'nothing'. List the tools to see their names."),
    );
    await expect(client.callTool("echo", { text: "x".repeat(17 << 20) })).rejects.toThrow("16 MiB");
  });

  test("a channel calls a tool with no handshake", async () => {
    const channel = new EditorChannel((await testHost()).root);
    onTestFinished(() => channel.close());
    expect(textOf(await channel.request("tools/call", { name: "echo", arguments: { text: "hi" } }))).toBe("hi");
  });

  test("a channel lists and reads resources", async () => {
    const channel = new EditorChannel((await testHost()).root);
    onTestFinished(() => channel.close());
    expect((await channel.request("resources/list")).resources.map(({ uri }) => uri)).toContain("test://static-text");
    expect((await channel.request("resources/templates/list")).resourceTemplates).toMatchObject([
      { uriTemplate: "test://template/{id}/data" },
    ]);
    const uri = "test://template/a%20b/data";
    expect((await channel.request("resources/read", { uri })).contents).toEqual([
      { uri, mimeType: "application/json", text: '{"id":"a b"}' },
    ]);
    await expect(channel.request("resources/read", { uri: "test://nothing" })).rejects.toThrow("no resource");
  });

  test("each project reaches its own Editor", async () => {
    const hosts = await Promise.all([testHost(), testHost()]);
    for (const host of hosts) await (await testClient(host)).callTool("append", { line: host.root });
    expect(hosts.map((host) => host.effects())).toEqual(hosts.map((host) => [host.root]));
  });

  test("a call that causes a reload completes after it, and progress still arrives", async () => {
    const host = await testHost();
    const onProgress = vi.fn();
    const client = await testClient(host);
    expect((await client.callTool("compile")).structuredContent).toEqual({ reloads: 1 });
    expect(host.effects()).toEqual(["compile"]);
    await client.callTool("test_tool_with_progress", {}, { onProgress });
    expect(onProgress.mock.calls.map(([{ progress }]) => progress)).toEqual([0, 50, 100]);
  });

  test("a call id names one call, also after a reload", async () => {
    const host = await testHost();
    const client = await testClient(host);
    const options = { meta: { [callIdKey]: "mine" } };
    const first = await client.callTool("append", { line: "a" }, options);
    await host.reload();
    expect(await client.callTool("append", { line: "a" }, options)).toEqual(first);
    await expect(client.callTool("append", { line: "b" }, options)).rejects.toThrow("belongs to another call");
    expect(host.effects()).toEqual(["a"]);
  });

  test("a call past a limit waits and runs once, and fails with the limit if that lasts", async () => {
    const host = await testHost();
    const busy = await Promise.all([0, 1, 2, 3].map(() => testClient(host)));
    for (const client of busy) {
      for (let count = 0; count < 25; count++) client.callTool("work_until_cancelled").catch(String);
    }
    await expect.poll(() => host.effects().length, patiently).toBe(100);
    const waiting = (await testClient(host, { blockedAfterMs: 600_000 })).callTool("append", { line: "waited" });
    const impatient = await testClient(host, { blockedAfterMs: 1500 });
    await expect(impatient.callTool("append", { line: "gave up" })).rejects.toThrow("100 calls waiting or running");
    await busy[0]?.close();
    expect(textOf(await waiting)).toBe("waited");
    expect(host.effects().filter((line) => !["began", "cleaned up"].includes(line))).toEqual(["waited"]);
  });

  test("connecting waits out a reload, and gives up on one that never ends", async () => {
    const host = await testHost();
    const endReload = await host.beginReload();
    await expect(connectEditor(host, { reloadTimeoutMs: 200 })).rejects.toThrow("the plugin has not come back");
    await expect(connectEditor(host, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    const connecting = testClient(host);
    endReload();
    expect(textOf(await (await connecting).callTool("echo", { text: "back" }))).toBe("back");
  });

  test("a change that cannot resume fails at a reload and is not repeated", async () => {
    const host = await testHost();
    const call = (await testClient(host)).callTool("work_until_cancelled", { resumable: false });
    await expect.poll(host.effects, patiently).toEqual(["began"]);
    await host.reload();
    expect(textOf(await call)).toContain("was not run again");
    expect(host.effects()).toEqual(["began"]);
  });

  test.each(["while it runs", "during a reload", "by closing"])("a call is cancelled %s", async (when) => {
    const host = await testHost();
    const client = await testClient(host);
    const stop = new AbortController();
    const failure = client
      .callTool("work_until_cancelled", {}, { signal: stop.signal })
      .catch((error) => error.message);
    await expect.poll(host.effects, patiently).toEqual(["began"]);
    const endReload = when === "during a reload" ? await host.beginReload() : undefined;
    if (when === "by closing") await client.close();
    else stop.abort(new Error("Stopped."));
    expect(await failure).toMatch(when === "by closing" ? /was closed/ : /^Stopped\.$/);
    endReload?.();
    await expect.poll(host.effects, patiently).toEqual(["began", "cleaned up"]);
  });

  test("a modal dialog is named, and the call does not run when it closes", async () => {
    const host = await testHost();
    const client = await testClient(host, { blockedAfterMs: 2000 });
    await client.callTool("echo", { text: "" });
    const closeDialog = await host.openDialog();
    expect(await client.listTools()).not.toEqual([]);
    await expect(client.callTool("append", { line: "late" })).rejects.toThrow(/modal dialog.*'append' did not run/);
    closeDialog();
    await (await testClient(host)).callTool("append", { line: "next" });
    expect(host.effects()).toEqual(["next"]);
  });

  test("a running call behind a modal dialog is told to stop", async () => {
    const host = await testHost();
    const failure = (await testClient(host, { blockedAfterMs: 2000 })).callTool("work_until_cancelled").catch(String);
    await expect.poll(host.effects, patiently).toEqual(["began"]);
    const closeDialog = await host.openDialog();
    expect(await failure).toMatch(/modal dialog.*may have done part/);
    closeDialog();
    await expect.poll(host.effects, patiently).toEqual(["began", "cleaned up"]);
  });

  test.each(["kill", "quit"] as const)(
    "an Editor that ends (%s) fails the call, and the next one is found",
    async (end) => {
      const host = await testHost();
      const client = await testClient(host);
      const failure = client.callTool("work_until_cancelled").catch(String);
      await expect.poll(host.effects, patiently).toEqual(["began"]);
      await host[end]();
      expect(await failure).toMatch(/EditorError: The Unity Editor closed/);
      expect(await connectEditor(host)).toBeUndefined();
      await testHost("dotnet", host.root);
      await client.callTool("append", { line: "again" });
      expect(host.effects()).toEqual(["began", "again"]);
    },
  );

  test("a call is never sent on to a restarted Editor", async () => {
    const host = await testHost();
    const failure = (await testClient(host)).callTool("work_until_cancelled").catch(String);
    await expect.poll(host.effects, patiently).toEqual(["began"]);
    const endReload = await host.beginReload();
    host.child.kill("SIGSTOP");
    endReload();
    await testHost("dotnet", host.root);
    expect(await failure).toContain("restarted before it answered");
    expect(host.effects()).toEqual(["began"]);
  });

  test("a frozen process is named", async () => {
    const host = await testHost();
    const client = await testClient(host, { blockedAfterMs: 1500 });
    host.child.kill("SIGSTOP");
    await sleep(100);
    await expect(client.callTool("echo", { text: "" })).rejects.toThrow("frozen or paused");
    host.child.kill("SIGCONT");
  });

  test("hears of a switched group, of a tool that a recompile adds, and of a new Editor", async () => {
    const host = await testHost();
    const onListChanged = vi.fn();
    const client = await testClient(host);
    const channel = new EditorChannel(host.root);
    onTestFinished(() => channel.close());
    await channel.request("initialize", {
      protocolVersion: "2025-11-25",
      capabilities: {},
      clientInfo: { name: "a", version: "1" },
    });
    void channel.watchLists(onListChanged);
    const changes = () => onListChanged.mock.calls.length;
    await client.callTool("switch_group", { group: "files", on: false });
    await expect.poll(changes, patiently).toBe(1);
    writeFileSync(join(host.root, "late-tools"), "");
    await host.reload();
    await expect.poll(changes, patiently).toBe(2);
    const names = (await client.listTools()).map(({ name }) => name);
    expect([names.includes("late"), names.includes("append")]).toEqual([true, false]);
    await host.kill();
    const next = await testHost("dotnet", host.root);
    await expect.poll(changes, patiently).toBe(3);
    rmSync(join(host.root, "late-tools"));
    await next.reload();
    await expect.poll(changes, patiently).toBe(4);
  });
});
