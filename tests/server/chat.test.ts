import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyProposal } from "../../src/agents/task/report.js";
import { unifiedDiff } from "../../src/project/diff.js";
import { proposalEntry } from "../../src/server/entries.js";
import { snapshot, tempDir, writeFiles } from "../support/files.js";
import { startJsonServer } from "../support/model-server.js";
import { paths, settingsPanel, task } from "../support/settings-panel.js";
import { startTeam } from "../support/team.js";
import { connect, testService } from "./client.js";

const model = "openai-chat:scripted";
const request = { type: "send", text: task, model };

test("a panel that comes back gets the whole task, and can decide on it", async () => {
  const service = await testService((await startTeam(settingsPanel())).env);
  const before = snapshot(service.root);
  const first = await connect(service);
  const proposal = await first.ask(request, "proposal");
  expect(first.messages.filter(({ type }) => type === "text").length).toBeGreaterThan(1);
  first.socket.terminate();

  const second = await connect(service);
  const { entries } = await second.next("conversation");
  const notText = ({ type }) => !["text", "setup", "conversation"].includes(type);
  expect(entries.filter(notText)).toEqual(first.messages.filter(notText));
  expect(entries).toContainEqual({ type: "text", agent: "orchestrator", text: "The settings panel is ready." });
  for (const command of [request, { type: "undo" }, { type: "open" }]) {
    expect((await second.ask(command, "refused")).text).toContain("A task is running");
  }
  await second.ask({ type: "decide", id: "an earlier one", apply: true }, "refused");
  expect(snapshot(service.root)).toEqual(before);

  const { setup } = await second.ask({ type: "decide", id: proposal.id, apply: true }, "setup");
  expect(setup).toMatchObject({ undoable: task, conversations: [{ title: task }] });
  const report = await second.next("report");
  expect(report).toMatchObject({ status: "applied", usage: { requests: 6 } });
  expect(snapshot(service.root)).toHaveProperty([paths.uxml]);

  expect(await second.ask({ type: "undo" }, "report")).toMatchObject({ status: "undone" });
  expect(snapshot(service.root)).toEqual(before);
  expect(await second.ask({ type: "undo" }, "report")).toMatchObject({ status: "failed", canForce: false });

  const saved = await second.ask({ type: "open", conversation: report.conversation }, "conversation");
  expect(saved.entries).toMatchObject([{ text: task }, { status: "applied", usage: report.usage }]);
});

test("a service that stops while a change waits writes nothing", async () => {
  const service = await testService((await startTeam(settingsPanel())).env);
  const before = snapshot(service.root);
  await (await connect(service)).ask(request, "proposal");
  service.stop("its Editor has closed");
  await service.stopped;
  expect(readFileSync(service.project.statePath("service.log"), "utf8")).toContain("ended as cancelled");
  expect(snapshot(service.root)).toEqual(before);
});

test("a saved key reaches its provider, and no message, log or project file", async () => {
  const key = "sk-entered-in-the-panel";
  const provider = await startJsonServer((_, response) => {
    response.writeHead(401, { "content-type": "application/json" });
    response.end(JSON.stringify({ error: { message: `Incorrect key: ${key}` } }));
  });
  const service = await testService({ OPENAI_BASE_URL: provider.origin, GOOGLE_API_KEY: "from-the-shell" });
  const panel = await connect(service);
  await panel.next("setup");
  const sources = ({ setup }) => Object.fromEntries(setup.keys.map(({ provider, source }) => [provider, source]));

  expect((await panel.ask({ type: "key", provider: "openai", key: "two words" }, "refused")).text).toContain(
    "not a key",
  );
  await panel.ask({ type: "key", provider: "__proto__", key }, "refused");
  const saved = await panel.ask({ type: "key", provider: "openai", key: ` ${key}\n` }, "setup");
  expect(sources(saved)).toEqual({ anthropic: "none", openai: "saved", google: "environment", openrouter: "none" });

  expect(await panel.ask(request, "report")).toMatchObject({ status: "failed" });
  expect(provider.received[0].headers.authorization).toBe(`Bearer ${key}`);
  const files = readdirSync(service.root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const written = files.map((file) => readFileSync(join(file.parentPath, file.name), "utf8"));
  expect([...written, JSON.stringify(panel.messages)].filter((text) => text.includes(key))).toEqual([]);

  expect(sources(await panel.ask({ type: "key", provider: "openai" }, "setup")).openai).toBe("none");
  expect(readFileSync(join(service.config, "panelwright/keys.json"), "utf8")).not.toContain(key);
});

test.each([
  ["of the first format", readFileSync(new URL("fixtures/keys-v1.json", import.meta.url), "utf8"), undefined],
  ["of a newer format", `{"version":2}`, "Update Panelwright"],
  ["that is damaged", `{"version":1,"keys":{"openai":sk-secret}}`, "enter your keys again"],
])("a key file %s is read, or refused without a word of it", async (_, content, problem) => {
  const config = tempDir();
  writeFiles(config, { "panelwright/keys.json": content });
  const { setup } = await (await connect(await testService({ XDG_CONFIG_HOME: config }))).next("setup");
  expect(setup.problems).toEqual(problem ? [expect.stringContaining(problem)] : []);
  expect(setup.defaultModel).toEqual(problem ? undefined : expect.stringMatching(/^anthropic:/));
  expect(JSON.stringify(setup)).not.toContain("sk-secret");
});

test("an image that cannot be sent is refused before anything is spent", async () => {
  const team = await startTeam({});
  const service = await testService(team.env);
  const png = Buffer.from("\x89PNG", "latin1");
  writeFiles(service.root, { "text.png": "a secret", "huge.png": Buffer.concat([png], 4e6), "fine.png": png });
  const panel = await connect(service);
  const refusals = { "gone.png": "not there", Assets: "not there", "text.png": "not a PNG", "huge.png": "larger than" };
  for (const [path, why] of Object.entries({ ...refusals, "fine.png": "not known to take images" })) {
    expect((await panel.ask({ ...request, context: [{ kind: "image", path }] }, "refused")).text).toContain(why);
  }
  expect(team.requests).toEqual([]);
});

test("each file gets its own hunks, though its lines look like a diff's headers", () => {
  const changes = [
    { path: "a.uss", action: "modify", before: "-- a/b.uss\nx", after: "++ b/c.uss\n@@ -1,1 +1,1 @@\n" },
    { path: "b.uss", action: "delete", before: "gone\n" },
    { path: "c.uss", action: "create", after: "new\n" },
  ] as const;
  const { files } = proposalEntry({ ...emptyProposal(), changes: [...changes], diff: unifiedDiff(changes) });
  expect(files.map(({ diff }) => diff)).toEqual([
    "@@ -1,2 +1,2 @@\n--- a/b.uss\n-x\n\\ No newline at end of file\n+++ b/c.uss\n+@@ -1,1 +1,1 @@",
    "@@ -1,1 +0,0 @@\n-gone",
    "@@ -0,0 +1,1 @@\n+new",
  ]);
});
