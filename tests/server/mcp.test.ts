import { spawn } from "node:child_process";
import { once } from "node:events";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { textOfResult } from "../../src/tools/results.js";
import { uss } from "../plugin/tools/fixtures.js";
import { cli, cliArguments } from "../support/cli.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { copyProject, snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";
import { paths, settingsPanel } from "../support/settings-panel.js";
import { call, finish, startTeam, write } from "../support/team.js";
import { startMcp } from "./mcp-client.js";

const soon = (check) => vi.waitFor(check, { timeout: 60_000 });
const slow = { timeout: 300_000 };

test("with no Editor it checks, draws, and reaches further groups by a tool or a flag", slow, async () => {
  const root = copyProject();
  const { client, call, names, news } = await startMcp(root);
  expect(await names()).toEqual(expect.arrayContaining(["run_task", "undo", "check", "preview", "edit_script"]));
  expect(await names()).not.toContain("search_text");
  expect(textOfResult(await call("check"))).toBe("No findings.");
  expect((await call("preview", { path: "Assets/UI/Hud/Hud.uxml" })).content[1]).toMatchObject({ type: "image" });
  expect(await call("play_mode", { action: "play" })).toMatchObject({ isError: true });
  expect(await client.listResources()).toEqual({ resources: [] });

  expect(textOfResult(await call("more_tools"))).toMatch(/files: list_files, search_text.*Unity does not/s);
  expect(await call("more_tools", { group: "flies" })).toMatchObject({ isError: true });
  expect(textOfResult(await call("more_tools", { group: "files" }))).toContain('"name":"search_text"');
  await soon(() => expect(news.listChanged).toBe(1));
  expect(await names()).toContain("search_text");
  for (const input of [{ extension: "uxml" }, '{"extension": "uxml"}']) {
    expect(textOfResult(await call("call_tool", { name: "list_files", input }))).toContain("Hud.uxml");
  }

  const readOnly = await startMcp(root, ["--read-only", "--groups", "files"]);
  expect(await readOnly.names()).toContain("list_files");
  expect(await readOnly.names()).not.toContain("write_file");
  const refused = await readOnly.call("call_tool", { name: "write_file", input: { path: uss, content: "" } });
  expect(textOfResult(refused)).toMatch(/--read-only/);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends it in order while its input is open", slow, async () => {
  const child = spawn(process.execPath, [...cliArguments, "mcp"], { cwd: tempProject() });
  onTestFinished(() => void child.kill());
  child.stdin.write('{"jsonrpc": "2.0", "id": 1, "method": "ping"}\n');
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("the entry that init writes starts the server from anywhere, with no PATH", slow, async () => {
  const root = tempProject({ "Assets/A.txt": "Here" });
  const { clients } = (await cli(["init", "--client", "cursor", "codex", "--json"], { cwd: root })).json();
  expect(clients).toMatchObject([{ action: "added" }, { path: ".codex/config.toml" }]);
  const entry = JSON.parse(snapshot(root)[".cursor/mcp.json"]).mcpServers.panelwright;
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ ...entry, cwd: tempDir(), env: { PATH: "" } }));
  onTestFinished(() => client.close());
  expect(await client.callTool({ name: "read_file", arguments: { path: "Assets/A.txt" } })).toMatchObject({
    content: [{ text: "Here" }],
  });
});

test("it ends when its client goes, having written nothing but MCP", slow, async () => {
  expect(await cli(["mcp", "--project", tempProject()])).toMatchObject({ code: 0, stdout: "" });
});

async function withTeam(scripts, answer?) {
  const root = copyProject();
  const team = await startTeam(scripts, answer && { orchestrator: "You lead", editor: "You operate" });
  writeFiles(root, { "ProjectSettings/Panelwright.json": JSON.stringify({ model: team.name }) });
  return { root, before: snapshot(root), team, ...(await startMcp(root, [], team.env, answer)) };
}

test("run_task does a whole task, with progress, and undo takes it back", slow, async () => {
  const { root, before, call } = await withTeam(settingsPanel());
  const stages: string[] = [];
  const result = await call(
    "run_task",
    { task: "A settings panel" },
    { onprogress: ({ message }) => stages.push(message) },
  );
  expect(result.structuredContent).toMatchObject({ status: "applied" });
  expect(stages).toEqual(expect.arrayContaining(["brief", "uxml: write_file", "prove"]));
  expect(snapshot(root)).toHaveProperty([paths.script]);
  await call("undo");
  expect(snapshot(root)).toEqual(before);
});

test("run_task writes nothing in a dry run, nor a script that would run by itself", slow, async () => {
  const path = "Assets/Editor/Boot.cs";
  const lead = [{ calls: [call("csharp", { task: "Boot.", files: [path] })] }, { text: "Done." }];
  const coder = { calls: [write(path, "[UnityEditor.InitializeOnLoad]\nclass Boot { }\n"), finish()] };
  const mcp = await withTeam({ orchestrator: [...lead, ...lead], csharp: [coder, coder] });
  expect(textOfResult(await mcp.call("run_task", { task: "Boot", dryRun: true }))).toMatch(/^proposed.*\+class Boot/s);
  expect(textOfResult(await mcp.call("run_task", { task: "Boot" }))).toMatch(/--allow-editor-code/);
  expect(snapshot(mcp.root)).toEqual(mcp.before);
});

test("what a task does unstaged is put to the user through the client", slow, async () => {
  const orchestrator = [{ calls: [call("editor", { task: "Write.", groups: ["files"] })] }, { text: "Done." }];
  const editor = [{ calls: [write("Assets/Yes.txt", ""), write("Assets/No.txt", "")] }, { calls: [finish()] }];
  const mcp = await withTeam({ orchestrator, editor }, (question) => question.includes("Yes.txt"));
  await mcp.call("run_task", { task: "Write two files" });
  expect(Object.keys(snapshot(mcp.root)).filter((path) => /^Assets.*txt$/.test(path))).toEqual(["Assets/Yes.txt"]);
});

test("cancelling run_task stops it, and frees the way for the next write", slow, async () => {
  const stop = new AbortController();
  const never = () => new Promise<never>(() => stop.abort());
  const { call } = await withTeam({ orchestrator: [never] });
  await expect(call("run_task", { task: "Anything" }, { signal: stop.signal })).rejects.toThrow();
  expect((await call("write_file", { path: "Assets/A.txt", content: "" })).isError).toBeUndefined();
});

const projectTools = `using System;
using System.Threading.Tasks;
using Panelwright;

static class ProjectTools
{
    [Tool("linger", ToolEffect.Reads, "Waits until it is cancelled.", Group = "levels")]
    static async Task Linger(ToolContext context)
    {
        context.Progress(1, 2, "Lingering");
        try { await context.WaitUntil(() => false, TimeSpan.FromMinutes(5)); }
        catch (OperationCanceledException) { UnityEngine.Debug.Log("Was cancelled"); throw; }
    }

    [Tool("flood", ToolEffect.Reads, "Says too much.", Group = "levels")]
    static string Flood() => new string('x', 300000);
}
`;

describe.skipIf(!hasDotnet)(needing("dotnet", "with an Editor"), () => {
  test("it lives through the Editor's start, a compile, a crash and a restart", slow, async () => {
    const root = copyProject();
    const { client, call, names, news } = await startMcp(root, ["--groups", "levels", "--allow-editor-code"]);
    const changes = async (action) => {
      const before = news.listChanged;
      const outcome = await action();
      await soon(() => expect(news.listChanged).toBeGreaterThan(before));
      return outcome;
    };
    expect(await names()).not.toContain("editor_state");
    const editor = await changes(() => startEditor(root));
    expect(await names()).toContain("editor_state");
    expect((await client.readResource({ uri: "unity://editor/state" })).contents).toHaveLength(1);

    await changes(() => call("write_file", { path: "Assets/Editor/ProjectTools.cs", content: projectTools }));
    expect(await names()).toContain("linger");
    const stop = new AbortController();
    await expect(call("linger", {}, { signal: stop.signal, onprogress: () => stop.abort() })).rejects.toThrow();
    await soon(async () => expect(textOfResult(await call("read_console"))).toContain("Was cancelled"));
    expect(textOfResult(await call("flood"))).toMatch(/^x{100000}\n\(Cut after/);

    await editor.crash();
    expect(await names()).toContain("editor_state");
    expect(textOfResult(await call("editor_state"))).toMatch(/open the project in Unity/);
    expect(textOfResult(await call("read_scene"))).toContain("/Main Camera");
    await changes(() => startEditor(root));
    expect((await call("editor_state")).structuredContent).toMatchObject({ playing: false });
  });
});
