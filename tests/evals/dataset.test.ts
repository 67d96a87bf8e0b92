import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset } from "../../src/evals/dataset.js";
import { inSandbox } from "../../src/evals/sandbox.js";
import { selectCases, shardOf } from "../../src/evals/selection.js";
import { verifyCase } from "../../src/evals/verify.js";
import { repository, snapshot, tempDir, writeFiles } from "../support/files.js";
import { casesOf, example, hud, redLives, writeDataset } from "./support.js";

function load(content: string | Uint8Array) {
  const folder = tempDir();
  writeFiles(folder, { "cases.yaml": content });
  return loadDataset(folder).map(({ source: _, ...rest }) => rest);
}

const smallest = "version: 1\ncases:\n  - name: a\n    task: Größe ändern\n    evaluators:\n      - answer: {}\n";

test("the example in the docs is a sound case", async () => {
  const [, yaml] = /```yaml\n(.*?)```/s.exec(readFileSync(join(repository, "docs/evals.md"), "utf8"));
  const [own] = load(yaml.replace("../examples/unity-project", JSON.stringify(example)));
  expect(await verifyCase(own)).toMatchObject({ sound: true });
});

test("a dataset reads the same as UTF-16 with CRLF", () => {
  expect(load(Buffer.from(`\ufeff${smallest.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(load(smallest));
});

test.each([
  ["answer: {}", "element: { in: { typ: Button } }", /cases.yaml:6 cases\[0\].evaluators\[0\].element.in: .*"typ"/],
  ["answer: {}", "element: { text: /(/ }", /:6 .*text: This is not a valid regular expression/],
  ["answer: {}", "style: { of: Label, is: { gap: 4px } }", /is.gap: The preview does not compute this/],
  ["answer: {}", "style: { of: Label, is: { color: reddish } }", /"color: reddish" is not valid USS/],
  ["answer: {}", "layout: { width: 10 }", /Say with `of`/],
  ["answer: {}", "{ answer: {}, proofs: {} }", /Give exactly one of/],
  ["name: a", "name: ../a", /:3 cases\[0\].name: Use up to 80/],
  ["name: a", "name: a\n    files: { Assets/../../x: y }", /Give a path under Assets/],
  ["name: a", "name: a\n    project: nowhere", /:4 .*has no Assets folder/],
  ["name: a", "name: a\n    target: uss", /List the files to create or change/],
  ["version: 1", "version: 2", /version 2 dataset.*Update Panelwright/],
  ["name: a", "name: [", /is not valid YAML.*at line \d/],
  ["name: a", "name: a\n    name: b", /name is given twice, at line 4/],
  ["Größe ändern", "{{task}}", /used as a key. Quote text/],
  ["answer: {}", "element: &a { not: *a }", /no anchor hold its own alias/],
])("refuses %s → %s, and says where", (right, wrong, message) => {
  expect(() => load(smallest.replace(right, wrong))).toThrow(message);
});

test("aliases that multiply are refused, also where they hold nothing", () => {
  const levels = Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]\n`);
  expect(() => load(`a0: &a0 []\n${levels.join("")}`)).toThrow(/more than [\d,]+ keys/);
});

test("a thousand cases may share their parts through aliases, and the latest anchor of a name counts", () => {
  const shared = (at) => `  - { name: c${at}, task: *task, tags: *tags, evaluators: [{ <<: *check }] }\n`;
  const anchors = (name) =>
    `  - { name: ${name}, task: &task ${name}, tags: &tags [*task], evaluators: [&check { answer: {} }] }\n`;
  const thousand = Array.from({ length: 1000 }, (_, at) => shared(at)).join("");
  const head = smallest.slice(0, smallest.indexOf("  - "));
  const cases = load(head + anchors("first") + thousand + anchors("second") + shared(1000));
  expect(cases).toHaveLength(1003);
  expect(cases[1000]).toMatchObject({ task: "first", tags: ["first"], evaluators: cases[0].evaluators });
  expect(cases[1002]).toMatchObject({ task: "second", tags: ["second"] });
  expect(() => load(head + shared(0))).toThrow(/Unresolved alias.*task/);
});

test("a folder's ._ files from macOS are passed over, and a folder named as a dataset is refused", () => {
  const folder = tempDir();
  writeFiles(folder, { "a.YML": smallest, "._a.YML": Buffer.from([0, 5, 22, 7, 0]) });
  expect(loadDataset(folder)).toHaveLength(1);
  writeFiles(folder, { "b.yaml/c": "" });
  expect(() => loadDataset(folder)).toThrow(/is a folder, and no dataset/);
});

test("two cases cannot share a name", () => {
  expect(() => loadDataset([writeDataset([redLives("a")]), dirname(writeDataset([redLives("a")]))])).toThrow(
    /Two cases are named a/,
  );
});

test("filters combine, and shards split the cases whatever their order", () => {
  const cases = casesOf([redLives("b-1", { tags: ["x"] }), redLives("a-1"), redLives("b-2"), redLives("c")]);
  const names = (some) => some.map(({ name }) => name).sort();
  expect(names(selectCases(cases, { case: ["b-*", "c"] }))).toEqual(["b-1", "b-2", "c"]);
  expect(names(selectCases(cases, { case: ["b-*"], tag: ["x"], target: ["uss"] }))).toEqual(["b-1"]);
  expect(() => selectCases(cases, { case: ["c", "d"] })).toThrow("No case is named d");
  const shards = [1, 2, 3].map((index) => shardOf(index === 2 ? cases.toReversed() : cases, { index, count: 3 }));
  expect(names(shards.flat())).toEqual(names(cases));
});

test("a case starts from its own files, version and hosts, with the same GUIDs each time", async () => {
  const [own] = casesOf([
    redLives("a", {
      unity: "2021.3.45f1",
      files: { "Assets/New/Menu.uxml": "<UXML />", [hud.uss]: null },
      hosts: [{ object: "Menu", uxml: "Assets/New/Menu.uxml", panelSettings: "Assets/New/Panel.asset" }],
    }),
  ]);
  const original = snapshot(example);
  const start = () =>
    inSandbox(own, async ({ project, changes }) => {
      expect([project.unityVersion.text, changes()]).toEqual(["2021.3.45f1", []]);
      return snapshot(project.root);
    });
  const [first, second] = [await start(), await start()];
  expect(Object.keys(first).filter((path) => path.startsWith(hud.uss))).toEqual([]);
  for (const meta of ["Assets/New/Menu.uxml.meta", "Assets/New/Panel.asset.meta"]) {
    expect(first[meta]).toBe(second[meta]);
    expect(first["Assets/Scenes/Main.unity"]).toContain(/guid: (\w+)/.exec(first[meta])[1]);
  }
  expect(snapshot(example)).toEqual(original);
});

test("verifying finds a case that proves nothing", async () => {
  const color = (replace) => ({ edit: { [hud.uss]: { find: "#ffc247", replace } } });
  const cases = casesOf([
    redLives("lax", { evaluators: [{ proofs: {} }], reference: color("red"), nearMiss: { answer: "No." } }),
    redLives("wrong", { reference: color("blue"), nearMiss: color("green") }),
    redLives("bare"),
  ]);
  const unsound = async (own) =>
    (await verifyCase(own)).trials.filter(({ sound }) => !sound).map(({ answer }) => answer);
  expect(await Promise.all(cases.map(unsound))).toEqual([
    ["nothing", "near miss"],
    ["reference", "near miss"],
    ["reference", "nearMiss"],
  ]);
});
