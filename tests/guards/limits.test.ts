import { once } from "node:events";
import { existsSync, linkSync, mkdirSync, readFileSync, truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, onTestFinished, test } from "vitest";
import { connect, patiently } from "../server/client.js";
import { cli, cliArguments, startCli } from "../support/cli.js";
import { tempDir, tempProject, writeFiles } from "../support/files.js";
import { skillText } from "../support/skills.js";
import { call, said, startTeam, write } from "../support/team.js";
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
/** Each level holds three of the one before. */
const aliasBomb = (seed: string) =>
  `a0: &a0 ${seed}\n${times(40, (level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}, *a${level}]\n`).join("")}`;
const capped = () => {
  const home = tempDir();
  return { NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}`, HOME: home, USERPROFILE: home, XDG_CONFIG_HOME: home };
};

/** A buffer is outside the heap's cap. But Node reads no file of over 2 GiB whole, so a try would show in the error. */
function addHugeFiles(root: string, paths: string[]) {
  const huge = join(root, "huge");
  writeFiles(root, { huge: "Too long to be read.\n" });
  truncateSync(huge, 2 ** 31 + 1);
  for (const path of paths) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    linkSync(huge, join(root, path));
  }
}

test(`input past a limit is refused by a server with ${HEAP_MB} MB of heap, which goes on`, slow, async () => {
  const root = tempProject({
    ...Object.fromEntries(multiplying),
    "Assets/A.cs": "class A { }",
    "ProjectSettings/Panelwright.json": '{"model": "openai-chat:scripted"}',
    "Assets/Huge.txt": "",
    "Assets/Huge.unity": "%YAML 1.1\n",
    "Assets/Deep.unity": `%YAML 1.1\n${chain(5000)}`,
    "Assets/Deep.uxml": nested(50_000),
    "Assets/Deeper than drawn.uxml": nested(100),
    "Assets/Long.uss": ".a { }\n".repeat(600_000),
    "Assets/Wordy.uxml": document(`<ui:Label text="${"a ".repeat(200_000)}" />`),
  });
  for (const name of ["Huge.txt", "Huge.unity"]) truncateSync(join(root, "Assets", name), 300 * 2 ** 20);
  addHugeFiles(root, ["AGENTS.md", "PANELWRIGHT.md", "Library/Panelwright/conversations/huge.json"]);
  const team = await startTeam({ any: [{ text: "Answered." }] }, { any: "" });
  const [args, env] = [[...cliArguments, "mcp", "--project", root, "--groups", "all"], { ...team.env, ...capped() }];
  const client = new Client({ name: "test", version: "1" });
  onTestFinished(() => client.close());
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }), slow);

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
    [call("run_task", { task: "Why?", conversationId: "huge" }), /larger than 100 MB/],
    [call("run_task", { task: "Why?", mode: "ask" }), /Answered/],
    [call("edit_file", { path: "Assets/A.cs", edits: times(2e6, () => ({})) }), /most 10000 items/],
    [write("Assets/B.txt", "a".repeat(30e6)), /at most 10 MB/],
    [write("Assets/B.cs", `[InitializeOnLoad] class B : C { int a = ${"{},".repeat(500_000)}; }`), /by itself/],
    [call("read_file", { path: "../a" }), /out of reach/],
    [call("read_file", { path: "Assets/A.cs" }), /class A/],
  ];
  for (const [{ name, arguments: input }, expected] of cases) {
    const result = await client
      .callTool({ name, arguments: input as Record<string, unknown> }, undefined, slow)
      .then(({ content }) => JSON.stringify(content), String);
    expect.soft(result.slice(0, 1000)).toMatch(expected);
  }
  expect(said(team.requests[0])).not.toContain("Too long to be read");
});

test(`input past a limit is refused by a chat service with ${HEAP_MB} MB of heap, which goes on`, slow, async () => {
  const skills = {
    bomb: skillText("bomb", aliasBomb("[a]")),
    deep: skillText("deep", `tools: ${"[".repeat(9000)}${"]".repeat(9000)}`),
    long: skillText("long", `tools: ${"[".repeat(900_000)}`),
    links: skillText("links", "", "](a) ".repeat(190_000)),
    many: skillText("many"),
    heavy: skillText("heavy"),
  };
  const root = tempProject({
    ...Object.fromEntries(Object.entries(skills).map(([name, text]) => [`Assets/${name}/SKILL.md`, text])),
    ...Object.fromEntries(times(2000, (index) => [`Assets/many/${index}.md`, ""])),
  });
  addHugeFiles(root, [
    "a.png",
    "Assets/huge/SKILL.md",
    "Assets/heavy/a.md",
    "Library/Panelwright/conversations/a.json",
  ]);
  const { child, finished } = startCli(["serve", "--project", root], { env: capped() });
  onTestFinished(() => void child.kill());
  const discovery = join(root, "Library/Panelwright/service.json");
  await expect.poll(() => existsSync(discovery), patiently).toBe(true);
  const address = JSON.parse(readFileSync(discovery, "utf8"));

  const panel = await connect(address);
  const found = (await panel.ask({ type: "skills" }, "skills")).skills.filter(({ source }) => source === "project");
  expect(Object.fromEntries(found.map(({ name, problems }) => [name, problems.join("\n")]))).toEqual({
    bomb: expect.stringContaining("alias"),
    deep: expect.stringContaining("not valid YAML"),
    long: expect.stringContaining("within 20000 characters"),
    links: expect.stringMatching(/^(.*dead-link.*\n?){20}$/),
    many: expect.stringContaining("over 2000 files"),
    heavy: expect.stringContaining("50 MB"),
    huge: expect.stringContaining("larger than 1 MB"),
  });
  const sending = (...context) => ({ type: "send", text: "a", context });
  for (const [command, expected] of [
    [sending({ kind: "image", path: "a.png" }), /larger than 3.75 MB/],
    [sending(...times(100_000, () => 1)), /at most 20 things/],
    [sending({ kind: "object", path: "a", scene: "", components: times(400_000, () => 1) }), /at most 1000 components/],
    [`${"[".repeat(500_000)}${"]".repeat(500_000)}`, /cannot use that message/],
    [{ type: "open", conversation: "a" }, /larger than 100 MB/],
  ]) {
    expect.soft((await panel.ask(command, "refused")).text).toMatch(expected);
  }
  panel.send("a".repeat(2 ** 20 + 1));
  expect((await once(panel.socket, "close"))[0]).toBe(1009);

  (await connect(address)).send({ type: "quit" });
  expect((await finished).code).toBe(0);
});

test(`400 skills of 1 MB are listed with ${HEAP_MB} MB of heap, most of them unread`, slow, async () => {
  const cwd = tempProject({ "a.md": skillText("a", "", "word ".repeat(190_000)) });
  for (const folder of times(400, (index) => join(cwd, `Assets/${index}`))) {
    mkdirSync(folder);
    linkSync(join(cwd, "a.md"), join(folder, "SKILL.md"));
  }
  const { stdout } = await cli(["skills", "list"], { cwd, env: capped() });
  expect([stdout.match(/over 20 million characters/g)?.length, stdout.includes("themes on")]).toEqual([378, true]);
});

const overPiped = "a".repeat(16 * 2 ** 20 + 1);

test.each([
  ["call read_file --input-file huge", /larger than 16 MB/, ""],
  ["call read_file --input-file -", /larger than 16 MB/, overPiped],
  ["chat", /larger than 16 MB/, overPiped],
  ["run Go --yes --replay huge", /larger than 100 MB/, ""],
  ["teach", /larger than 1 MB/, ""],
  ["skills install heavy", /50 MB/, ""],
  ["eval report huge", /larger than 100 MB/, ""],
  ["eval huge", /larger than 10 MB/, ""],
  ["eval deep.yaml", /more than 100 deep/, `a: ${"[".repeat(9e6)}`],
  ["eval wide.yaml", /more than 1\d\d,\d{3} keys/, `a: [${"1,".repeat(4e6)}]`],
  ["eval wrong.yaml", /is not valid/, `version: 1\ncases: [${"{},".repeat(45_000)}]`],
])(`\`%s\` refuses with ${HEAP_MB} MB of heap`, slow, async (line, expected, input) => {
  const args = line.split(" ");
  const [file, stdin] = line.endsWith(".yaml") ? [{ [args[1]]: input }, ""] : [{}, input];
  const cwd = tempProject({ ...file, "heavy/SKILL.md": skillText("heavy") });
  addHugeFiles(cwd, ["PANELWRIGHT.md", "heavy/a.md"]);
  expect(await cli(args, { cwd, env: capped(), stdin })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(expected),
  });
});

test(`oversized settings are refused with ${HEAP_MB} MB of heap`, slow, async () => {
  const cwd = tempProject();
  addHugeFiles(cwd, ["ProjectSettings/Panelwright.json"]);
  const { code, stderr } = await cli(["run", "Go", "--yes"], { cwd, env: capped() });
  expect([code, stderr]).toEqual([2, expect.stringContaining("larger than 1 MB")]);
});

test("a model that never stops is stopped after 50 requests", slow, async () => {
  const orchestrator = times(60, () => ({ calls: [call("list_files")] }));
  const { report, team } = await task(tempProject(), { orchestrator });
  expect([report.status, team.requests.length]).toEqual(["failed", 50]);
});
