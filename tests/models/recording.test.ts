import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { loadReplay, Recorder } from "../../src/models/recording.js";
import { createModel } from "../../src/models/registry.js";
import { tempDir } from "../support/files.js";
import { startModelServer } from "../support/model-server.js";
import { question, user } from "./wire.js";

const sample = readFileSync(new URL("fixtures/recording-v1.json", import.meta.url), "utf8");
const ask = (model, agent, more = {}) => model.request({ ...question, agent, ...more });

function fileWith(content) {
  const path = join(tempDir(), "run.json");
  writeFileSync(path, content);
  return path;
}

async function recording(reply) {
  const { env } = await startModelServer(reply);
  const recorder = new Recorder({ task: "a task", note: "scripted" });
  const path = join(tempDir(), "new folder", "run.json");
  const save = () => {
    recorder.save(path);
    return path;
  };
  return { model: recorder.wrap(createModel("openai-chat:test", { env })), save, env };
}

test("each agent gets its own replies in turn, in whatever order the agents ask", async () => {
  let count = 0;
  const calls = [
    { name: "read", arguments: { path: "a" } },
    { name: "read", arguments: '{"broken' },
  ];
  const { model, save } = await recording(() => ({ text: `reply ${++count}`, calls }));
  const live = [await ask(model, "uxml"), await ask(model, "uss"), await ask(model, "uxml")];

  const replay = loadReplay(save());
  expect(replay).toMatchObject({ name: "replay:run", task: "a task", note: "scripted", models: ["openai-chat:test"] });
  const deltas = [];
  const uss = await ask(replay, "uss", { onDelta: (delta) => deltas.push(delta) });
  const first = await ask(replay, "uxml");
  expect(deltas).toEqual([{ type: "text", text: "reply 2" }]);
  expect(replay.unused()).toEqual([{ agent: "uxml", step: 2 }]);
  expect([first, uss, await ask(replay, "uxml")]).toEqual(
    live.map(({ id, message: { role, content }, ...rest }) => ({
      ...rest,
      message: { role, content },
      replayed: true,
    })),
  );
  await expect(ask(replay, "uxml")).rejects.toThrow(/no reply 3 for the uxml agent.*made for "a task"/);
});

test("a reply keeps the place of its request, and so does a failure", async () => {
  let release: (value?: unknown) => void;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const { model, save } = await recording(async ({ messages }) => {
    const text = messages.at(-1).content;
    if (text === "slow") await released;
    return { text, status: text === "fail" ? 400 : 200 };
  });
  const say = (text) => ask(model, "uss", { messages: [user(text)] });
  await Promise.allSettled([say("slow"), say("fail"), say("quick").then(release)]);

  const replay = loadReplay(save());
  expect((await ask(replay, "uss")).message.content[0].text).toBe("slow");
  await expect(ask(replay, "uss")).rejects.toThrow(/recorded failure.*400/);
  expect((await ask(replay, "uss")).message.content[0].text).toBe("quick");
});

test("the file holds no prompt, and no key even if the model says it", async () => {
  const { model, save, env } = await recording(() => ({
    calls: [{ name: "write", arguments: { text: env.OPENAI_API_KEY } }],
  }));
  await ask(model, "uxml");
  const text = readFileSync(save(), "utf8");
  expect(text).toContain('"text": "[redacted]"');
  for (const secret of [env.OPENAI_API_KEY, question.instructions, "Hello", "native"])
    expect(text).not.toContain(secret);
});

test.each([
  ["UTF-8", Buffer.from(sample)],
  ["a BOM and CRLF", Buffer.from(`\ufeff${sample.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${sample}`, "utf16le")],
  ["UTF-16 with no BOM", Buffer.from(sample, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${sample}`, "utf16le").swap16()],
])("a version 1 recording opens as %s", async (_, bytes) => {
  const reply = await ask(loadReplay(fileWith(bytes)), "uxml");
  expect(reply.message.content[1].arguments).toBe('{"summary":"Zurück"}');
  expect(reply).toMatchObject({ usage: { inputTokens: 120 }, cost: null, replayed: true });
});

test.each([
  ["", /not a Panelwright recording/],
  ["[]", /no format version/],
  ['{"version": 2}', /version 2 recording.*Update Panelwright/],
  [sample.replace('"complete"', '"done"'), /at replies\.0\.stop/],
  [Buffer.from(sample, "latin1"), /not valid for encoding utf-8.*Restore/],
])("a bad recording is refused: %#", (text, message) => {
  expect(() => loadReplay(fileWith(text))).toThrow(InputError);
  expect(() => loadReplay(fileWith(text))).toThrow(message);
});

test("a path that cannot be read or written is refused", () => {
  expect(() => loadReplay(join(tempDir(), "missing.json"))).toThrow(/missing.json cannot be read/);
  expect(() => new Recorder({ task: "t" }).save(tempDir())).toThrow(/cannot be written/);
});
