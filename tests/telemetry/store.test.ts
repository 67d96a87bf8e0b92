import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listTraces, readTrace, saveTrace, TRACES_KEPT } from "../../src/telemetry/store.js";
import { sequentialDepth } from "../../src/telemetry/tree.js";
import { tempDir, writeFiles } from "../support/files.js";

const span = (id, start, end, operation = "chat", parentId = undefined) => ({
  id,
  parentId,
  name: id,
  start,
  end,
  attributes: { "gen_ai.operation.name": operation },
});

function saveAt(directory, prefix, seconds) {
  const id = prefix.padEnd(32, "0");
  saveTrace(directory, { id, spans: [span("a", 0, 1)] });
  utimesSync(join(directory, `${id}.json`), seconds, seconds);
  return id;
}

test("a trace is found by the start of its id, or as the newest", () => {
  const directory = join(tempDir(), "traces");
  expect(() => readTrace(directory)).toThrow(/no trace yet/);
  const [newer, older] = [saveAt(directory, "ab1", 20), saveAt(directory, "ab2", 10)];
  expect([readTrace(directory).id, readTrace(directory, "AB2").id]).toEqual([newer, older]);
  expect(() => readTrace(directory, "ab")).toThrow(/2 trace ids start with/);
  expect(() => readTrace(directory, "../x")).toThrow(/No trace id starts with/);
});

test("only the oldest traces are pruned", () => {
  const directory = tempDir();
  writeFiles(directory, { "notes.json": "mine" });
  const ids = Array.from({ length: TRACES_KEPT + 2 }, (_, index) => saveAt(directory, `${index}f`, index + 1));
  expect(listTraces(directory).map(({ id }) => id)).toEqual(ids.slice(2).reverse());
  expect(readdirSync(directory)).toContain("notes.json");
});

test.each([
  ["nothing", [], 0],
  ["requests in turn", [span("a", 0, 1), span("b", 1, 2)], 2],
  ["a slow request beside two quick ones", [span("a", 0, 9), span("b", 1, 2), span("c", 3, 4)], 2],
  [
    "agents side by side whose requests do not overlap",
    [
      span("A", 0, 9, "invoke_agent"),
      span("B", 0, 9, "invoke_agent"),
      span("a", 1, 2, "chat", "A"),
      span("b", 3, 4, "chat", "B"),
    ],
    1,
  ],
  [
    "agents in turn",
    [
      span("A", 0, 2, "invoke_agent"),
      span("B", 2, 9, "invoke_agent"),
      span("a", 1, 2, "chat", "A"),
      span("b", 3, 4, "chat", "B"),
    ],
    2,
  ],
])("the sequential depth of %s", (_, spans, depth) => {
  expect(sequentialDepth(spans)).toBe(depth);
});
