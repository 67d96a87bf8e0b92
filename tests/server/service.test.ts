import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cli, startCli } from "../support/cli.js";
import { copyProject, repository, tempDir, writeFiles } from "../support/files.js";
import { connect, patiently, testService } from "./client.js";

const discovery = "Library/Panelwright/service.json";

test("publishes its address for its owner alone, and withdraws it", async () => {
  const { root, port, token, stop, stopped } = await testService();
  const file = join(root, discovery);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ version: 1, pid: process.pid, port, token });
  if (process.platform !== "win32") expect(statSync(file).mode & 0o777).toBe(0o600);
  stop("asked");
  await stopped;
  expect(existsSync(file)).toBe(false);
  expect(readFileSync(join(root, "Library/Panelwright/service.log"), "utf8")).not.toContain(token);
});

test("refuses a missing or wrong token, any Origin and a foreign Host", async () => {
  const service = await testService();
  const authorization = `Bearer ${service.token}`;
  await expect(connect(service, {})).rejects.toThrow("401");
  await expect(connect(service, { authorization: "Bearer guess" })).rejects.toThrow("401");
  await expect(connect(service, { authorization, origin: `http://127.0.0.1:${service.port}` })).rejects.toThrow("403");
  await expect(connect(service, { authorization, host: "example.test" })).rejects.toThrow("403");
});

test("refuses bad messages, drops an oversized one, and serves on", async () => {
  const service = await testService();
  const panel = await connect(service);
  for (const bad of [
    "{",
    "null",
    { type: "dance" },
    { type: "send", text: 1 },
    { type: "send", text: "a", mode: "x" },
  ]) {
    expect((await panel.ask(bad, "refused")).text).toContain("cannot use that message");
  }
  expect((await panel.ask({ type: "open", conversation: "../x" }, "refused")).text).toContain("no conversation");
  panel.send("x".repeat(1024 * 1024 + 1));
  expect((await once(panel.socket, "close"))[0]).toBe(1009);
  expect(await (await connect(service)).next("conversation")).toEqual({ type: "conversation", entries: [] });
});

test("a project has one service, however many start at once", async () => {
  const root = copyProject();
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => testService({}, root)));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected", "rejected"]);
  const { code, stderr } = await cli(["serve", "--project", root]);
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining("already running") });
});

test("takes the place of a stale or damaged discovery file, even if its process id is in use again", async () => {
  const gone = await testService();
  gone.stop("to free its port");
  await gone.stopped;
  for (const content of [JSON.stringify({ version: 1, pid: process.pid, port: gone.port, token: "old" }), "{"]) {
    const root = copyProject();
    writeFiles(root, { [discovery]: content });
    const { token } = await testService({}, root);
    expect(readFileSync(join(root, discovery), "utf8")).toContain(token);
  }
});

test("ends when a panel asks, or when no panel could find it", async () => {
  const asked = await testService();
  (await connect(asked)).send({ type: "quit" });
  await asked.stopped;
  const lost = await testService();
  rmSync(join(lost.root, discovery));
  await lost.stopped;
  await expect(connect(lost)).rejects.toThrow("ECONNREFUSED");
});

test("`serve` answers the documented commands, and ends with its Editor", async () => {
  const root = copyProject();
  const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  const args = ["serve", "--project", root, "--json", "--editor-pid", String(editor.pid)];
  const { child, finished } = startCli(args, { env: { XDG_CONFIG_HOME: tempDir() } });
  onTestFinished(() => void [editor.kill(), child.kill()]);
  await expect.poll(() => existsSync(join(root, discovery)), patiently).toBe(true);

  const panel = await connect(JSON.parse(readFileSync(join(root, discovery), "utf8")));
  const example = /```json\n(.*?)```/s.exec(readFileSync(join(repository, "docs/panel.md"), "utf8"))?.[1];
  expect(await panel.ask(example, "refused")).toMatchObject({
    command: "send",
    text: expect.stringContaining("no key yet"),
  });

  editor.kill();
  const { code, json } = await finished;
  expect(code).toBe(0);
  expect(readFileSync(json().log, "utf8")).toContain("Stopping: its Editor has closed.");
  expect(existsSync(join(root, discovery))).toBe(false);
});

test("`serve` refuses a process id that is none", async () => {
  expect((await cli(["serve", "--editor-pid", "-1"])).code).toBe(2);
});
