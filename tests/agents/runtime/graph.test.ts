import { expect, test } from "vitest";
import { Graph } from "../../../src/agents/runtime/graph.js";

const countdown = new Graph({
  count: {
    edges: ["count", "lift off"],
    run: (n, log) => (log.push(n) && n > 1 ? { to: "count", input: n - 1 } : { to: "lift off" }),
  },
  "lift off": { edges: ["end"], run: async (_, log) => ({ result: log.join(" ") }) },
});

test("runs to its result", async () => {
  expect(await countdown.run({ to: "count", input: 3 }, [])).toBe("3 2 1");
});

test("can be stepped: a node has not run when its move is yielded", async () => {
  const log = [];
  const steps = [];
  for await (const step of countdown.iterate({ to: "count", input: 2 }, log))
    steps.push([step.to ?? step.result, log.length]);
  expect(steps).toEqual([
    ["count", 0],
    ["count", 1],
    ["lift off", 2],
    ["2 1", 2],
  ]);
});

test("prints as Mermaid, with names as text", () => {
  expect(countdown.toMermaid("count").split("\n  ")).toEqual([
    "stateDiagram-v2",
    'state "count" as n0',
    'state "lift off" as n1',
    "[*] --> n0",
    "n0 --> n0",
    "n0 --> n1",
    "n1 --> [*]",
  ]);
  expect(new Graph({ 'a"<b>': { edges: [], run() {} } }).toMermaid()).toContain('"a#34;#60;b#62;"');
});

test("refuses a move that is not drawn, an endless cycle, and going on after an abort", async () => {
  const stray = new Graph({ a: { edges: ["a"], run: () => ({ result: 1 }) } });
  await expect(stray.run({ to: "a" }, {})).rejects.toThrow(/"a" moved to "end"/);
  await expect(countdown.run({ to: "count", input: 9 }, [], { maxSteps: 4 })).rejects.toThrow(/4 steps/);
  await expect(countdown.run({ to: "count", input: 9 }, [], { signal: AbortSignal.abort() })).rejects.toThrow(
    /aborted/,
  );
});
