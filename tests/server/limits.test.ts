import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createConnection } from "node:net";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../src/errors.js";
import { parseCommand } from "../../src/server/protocol.js";
import { writeFiles } from "../support/files.js";
import { settingsPanel, task } from "../support/settings-panel.js";
import { startTeam } from "../support/team.js";
import { connect, patiently, testService } from "./client.js";

const request = { type: "send", text: task, model: "openai-chat:scripted" };

/** Until the test ends, the service's seconds last as long as the test says. */
function holdTime() {
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
}

/** Sends a command and awaits the next message, with no timer. */
async function exchange({ socket, send }, command) {
  send(command);
  return JSON.parse((await once(socket, "message"))[0]);
}

async function closing({ socket }) {
  const [code, reason] = await once(socket, "close");
  return `${code} ${reason}`;
}

test("a client that floods is closed, and finds its task again", async () => {
  const service = await testService((await startTeam(settingsPanel())).env);
  const [panel, hasty] = [await connect(service), await connect(service)];
  const proposal = await panel.ask(request, "proposal");
  holdTime();
  for (let sent = 0; sent < 100; sent++) hasty.send("{}");
  hasty.send({ type: "stop" });
  expect(await closing(hasty)).toMatch(/^1008 .*100 messages a second.*send fewer/);
  expect(hasty.messages.at(-1)).toEqual({ type: "refused", text: expect.stringContaining("100 messages") });
  vi.useRealTimers();

  const again = await connect(service);
  expect((await again.next("conversation")).entries).toContainEqual(proposal);
  expect(await again.ask({ type: "decide", id: proposal.id, apply: true }, "report")).toMatchObject({
    status: "applied",
  });
});

test("each second has its own hundred messages", async () => {
  const panel = await connect(await testService());
  await panel.next("setup");
  holdTime();
  for (let sent = 1; sent <= 200; sent++) {
    expect((await exchange(panel, "{}")).text).toContain("cannot use that message");
    if (sent === 100) vi.advanceTimersByTime(1000);
  }
});

test("a client too many is told so, and a full service is still the project's one", async () => {
  const service = await testService();
  const [first] = await Promise.all(Array.from({ length: 32 }, () => connect(service)));
  expect((await (await connect(service)).next("refused")).text).toMatch(/32 clients at once\. Close one/);
  await expect(testService({}, service.root)).rejects.toThrow("already running");
  first.socket.terminate();
  const greeting = async () => {
    const { messages } = await connect(service);
    return vi.waitUntil(() => messages[0]?.type, patiently);
  };
  await expect.poll(greeting, patiently).toBe("conversation");
});

test("connections with no token neither lock the panel out nor keep the service from ending", async () => {
  const service = await testService();
  const panel = await connect(service);
  const idle = [];
  while (idle.length <= 128) {
    const socket = createConnection(service.port, "127.0.0.1").on("error", () => {});
    idle.push(socket.resume());
    await once(socket, "connect");
    socket.write("GET / HTTP/1.1\r\n");
  }
  await expect.poll(() => idle[0].closed, patiently).toBe(true);
  expect(await (await connect(service)).next("conversation")).toMatchObject({ entries: [] });
  expect(await panel.ask({ type: "open" }, "setup")).toHaveProperty("setup");
  service.stop("asked");
  await service.stopped;
});

test("a client that does not read is closed, and the oldest turns leave the replay", async () => {
  const service = await testService((await startTeam({})).env);
  const [panel, deaf] = [await connect(service), await connect(service)];
  deaf.socket.pause();
  const log = () => readFileSync(service.project.statePath("service.log"), "utf8");
  // How much the system's own buffers take first is not ours to know.
  for (let turn = 0; turn < 90 && !log().includes("has not read"); turn++) {
    await panel.ask({ ...request, text: "a".repeat(1e6) }, "report");
  }
  deaf.socket.resume();
  expect(await closing(deaf)).toMatch(/^1008 .*16 MiB.*keep reading/);
  const { entries } = await (await connect(service)).next("conversation");
  expect(entries.map(({ type }) => type)).toEqual(Array(16).fill(["request", "report"]).flat());
});

test("one message may be larger than all that a client may leave unread", async () => {
  const service = await testService();
  const turn = { at: "2026-01-01T00:00:00Z", request: "a", mode: "ask", status: "answered", changes: [], traceId: "0" };
  const saved = { version: 1, id: "long", turns: [{ ...turn, summary: "a ".repeat(15e6) }] };
  writeFiles(service.root, { "Library/Panelwright/conversations/long.json": JSON.stringify(saved) });
  const panel = await connect(service);
  await panel.next("setup");
  await panel.ask({ type: "open", conversation: "long" }, "setup");
  expect(panel.messages.map(({ type }) => type)).toEqual(["conversation", "setup", "conversation", "setup"]);
});

test("any message is a command, or is refused in a few lines", () => {
  const type = fc.constantFrom("send", "decide", "stop", "undo", "open", "key", "skills", "skill", "quit", "toString");
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.array(fc.nat(), { minLength: 200, size: "small" }));
  const item = fc.record({ kind: fc.constantFrom("asset", "image", "object"), path: value, components: value });
  const name = fc.constantFrom("text", "mode", "context", "id", "apply", "provider", "name", "on", "__proto__");
  const message = fc.tuple(type, fc.dictionary(name, fc.oneof(value, fc.array(item))));
  const text = message.map(([type, fields]) => JSON.stringify({ ...fields, type }));
  fc.assert(
    fc.property(fc.oneof(text, fc.json(), fc.string({ unit: "binary" })), (text) => {
      let command: unknown;
      try {
        command = parseCommand(text);
      } catch (error) {
        return error instanceof InputError && error.message.length < 2000;
      }
      expect(parseCommand(JSON.stringify(command))).toEqual(command);
    }),
    { numRuns: 500 },
  );
});
