import { truncateSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, onTestFinished, test } from "vitest";
import { cliArguments } from "../support/cli.js";
import { tempProject } from "../support/files.js";
import { call, write } from "../support/team.js";
import { type Call, task } from "./support.js";

const slow = { timeout: 300_000 };
const HEAP_MB = 256;
const document = (body: string) => `<ui:UXML xmlns:ui="UnityEngine.UIElements">${body}</ui:UXML>`;
const nested = (depth: number) => document("<ui:VisualElement>".repeat(depth) + "</ui:VisualElement>".repeat(depth));
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const chain = (depth: number) =>
  times(depth, (index) => {
    const [object, id] = [2 * index + 2, 2 * index + 3];
    const children = index + 1 < depth ? `\n  - {fileID: ${id + 2}}` : " []";
    return `--- !u!1 &${object}\nGameObject:\n  m_Component:\n  - component: {fileID: ${id}}\n  m_Name: a\n--- !u!4 &${id}\nTransform:\n  m_GameObject: {fileID: ${object}}\n  m_Children:${children}\n  m_Father: {fileID: ${index && id - 2}}\n`;
  }).join("");
/** Each level holds ten of the next. */
const multiplying = times(9, (level) => [
  `Assets/Many/${level}.uxml`,
  document(
    level < 8 ? `<ui:Template name="t" src="${level + 1}.uxml" />${'<ui:Instance template="t" />'.repeat(10)}` : "",
  ),
]);

test(`input past a limit is refused by a server with ${HEAP_MB} MB of heap, which goes on`, slow, async () => {
  const root = tempProject({
    ...Object.fromEntries(multiplying),
    "Assets/A.cs": "class A { }",
    "Assets/Huge.txt": "",
    "Assets/Huge.unity": "%YAML 1.1\n",
    "Assets/Deep.unity": `%YAML 1.1\n${chain(5000)}`,
    "Assets/Deep.uxml": nested(50_000),
    "Assets/Deeper than drawn.uxml": nested(100),
    "Assets/Long.uss": ".a { }\n".repeat(600_000),
    "Assets/Wordy.uxml": document(`<ui:Label text="${"a ".repeat(200_000)}" />`),
  });
  for (const name of ["Huge.txt", "Huge.unity"]) truncateSync(join(root, "Assets", name), 300 * 2 ** 20);
  const args = [`--max-old-space-size=${HEAP_MB}`, ...cliArguments, "mcp", "--project", root, "--groups", "all"];
  const client = new Client({ name: "test", version: "1" });
  onTestFinished(() => client.close());
  await client.connect(new StdioClientTransport({ command: process.execPath, args }), slow);

  const cases: [Call, RegExp][] = [
    [call("read_file", { path: "Assets/Huge.txt" }), /limit is 2 MB/],
    [write("Assets/B.txt", "a".repeat(3e6)), /limit is 2 MB/],
    [call("read_scene", { scene: "Assets/Huge.unity" }), /200 MB/],
    [call("read_scene", { scene: "Assets/Deep.unity" }), /1,?000/],
    [call("read_file", { path: `Assets/${"a/".repeat(500_000)}` }), /at most 400 characters/],
    [write(`Assets/${"é".repeat(101)}`, ""), /at most 200 bytes/],
    [call("edit_file", { path: "Assets/A.cs", edits: times(201, () => ({ find: "A", replace: "A" })) }), /most 200/],
    [call("edit_script", { path: "Assets/A.cs", edits: times(51, () => ({ op: "delete_method" })) }), /most 50/],
    [call("check", { paths: ["Assets/Deep.uxml"] }), /file\/too-large/],
    [call("check", { paths: ["Assets/Long.uss"] }), /file\/too-large/],
    [call("preview", { path: "Assets/Deeper than drawn.uxml" }), /\b64\b/],
    [call("preview", { path: "Assets/Many/0.uxml" }), /10,?000/],
    [call("preview", { path: "Assets/Wordy.uxml" }), /200,?000/],
    [call("who", { target: "a".repeat(1e6) }), /\b400\b/],
    [call("run_task", { task: "a".repeat(50_001) }), /50,?000 characters/],
    [write("Assets/B.cs", `[InitializeOnLoad] class B : C { int a = ${"{},".repeat(500_000)}; }`), /by itself/],
    [call("read_file", { path: "../a" }), /out of reach/],
    [call("read_file", { path: "Assets/A.cs" }), /class A/],
  ];
  for (const [{ name, arguments: input }, expected] of cases) {
    const { content } = await client.callTool({ name, arguments: input as Record<string, unknown> }, undefined, slow);
    expect.soft(JSON.stringify(content).slice(0, 1000)).toMatch(expected);
  }
});

test("a model that never stops is stopped after 50 requests", slow, async () => {
  const orchestrator = times(60, () => ({ calls: [call("list_files")] }));
  const { report, team } = await task(tempProject(), { orchestrator });
  expect([report.status, team.requests.length]).toEqual(["failed", 50]);
});
