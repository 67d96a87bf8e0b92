import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { describeUserServers, editorDelegation } from "../../src/agents/editor.js";
import { Agent } from "../../src/agents/runtime/agent.js";
import type { Lead } from "../../src/agents/task/lead.js";
import { runTaskAs, type TaskOptions } from "../../src/agents/task/run-task.js";
import { openProject } from "../../src/project/project.js";
import { readSettings } from "../../src/project/settings.js";
import { UserServer } from "../../src/tools/user-servers.js";
import { cli, cliArguments } from "../support/cli.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { copyProject, snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";
import { startJsonServer } from "../support/model-server.js";
import { call, finish, type Script, said, startTeam, write } from "../support/team.js";

const slow = { timeout: 300_000 };
const delegator = new Agent({
  name: "orchestrator",
  instructions: "You lead",
  tools: [editorDelegation],
  output: z.string(),
});
const lead: Lead = {
  mendsWithSpecialists: false,
  run: async ({ prompt }, context) => ({
    summary: (await delegator.run(prompt, { ...context, model: context.deps.models.of("orchestrator") })).output,
  }),
};

async function delegate(
  root: string,
  groups: string[],
  replies: Script[],
  options: TaskOptions = {},
  skills?: string[],
) {
  const orchestrator = [{ calls: [call("editor", { task: "Do it.", groups, skills })] }, { text: "Done." }];
  const team = await startTeam({ orchestrator, editor: replies }, { orchestrator: "You lead", editor: "You operate" });
  const asked: string[] = [];
  const approveCall = ({ name }) => asked.push(name) > 0;
  const all = { project: root, model: team.model, approve: () => true, approveCall, ...options };
  expect(await runTaskAs({ lead, proofs: false }, "Do it.", all)).not.toHaveProperty("error");
  const requests = team.requestsOf.editor ?? [];
  return {
    asked,
    tools: requests[0]?.tools?.map((tool) => ("function" in tool ? tool.function.name : "")),
    prompt: requests[0] && said(requests[0], 1),
    heard: requests.map((request) => said(request, 2)).at(-1),
    result: said(team.requestsOf.orchestrator[1], -1),
  };
}

const writing = [{ calls: [write("Assets/A.txt", "a"), call("list_files")] }, { calls: [finish("Wrote it.")] }];

test("the agent gets only the groups named, and only its writes are put to the user", async () => {
  const root = copyProject();
  const { tools, asked, result } = await delegate(root, ["files"], writing);
  expect(tools).toEqual([
    "list_files",
    "read_file",
    "search_text",
    "write_file",
    "edit_file",
    "delete_file",
    "rename",
    "finish",
  ]);
  expect(asked).toEqual(["write_file"]);
  expect(JSON.parse(result)).toEqual({ summary: "Wrote it.", changedWith: ["write_file"] });
  expect(readFileSync(join(root, "Assets/A.txt"), "utf8")).toBe("a");
});

test.each<[string, TaskOptions, RegExp]>([
  ["in ask mode", { mode: "ask" }, /no tool "write_file"/],
  ["in plan mode", { mode: "plan" }, /no tool "write_file"/],
  ["in a dry run", { approve: undefined }, /no tool "write_file"/],
  ["if the user says no", { approveCall: () => false }, /did not approve/],
  ["if nobody can be asked", { approveCall: undefined }, /did not approve/],
])("nothing is written %s", async (_, options, message) => {
  const root = copyProject();
  const before = snapshot(root);
  const { heard, result } = await delegate(root, ["files"], writing, options);
  expect(heard).toMatch(message);
  expect(JSON.parse(result).changedWith).toEqual([]);
  expect(snapshot(root)).toEqual(before);
});

test("it can reach neither the switches nor the settings, nor write a script that runs by itself", async () => {
  const root = copyProject();
  const before = snapshot(root);
  const calls = [
    write("UserSettings/Panelwright/switches.json", '{"version": 1, "groups": {"code": true}}'),
    write("ProjectSettings/Panelwright.json", "{}"),
    write("Assets/Editor/On.cs", "[InitializeOnLoad] class On { }"),
  ];
  const { heard } = await delegate(root, ["files"], [{ calls }, { calls: [finish()] }]);
  expect(heard).toMatch(/out of reach.*cannot be changed.*by itself/s);
  expect(snapshot(root)).toEqual(before);
});

test("a group that is not there is answered with those that are", async () => {
  expect((await delegate(copyProject(), ["play"], [])).result).toMatch(
    /no group play: Unity is not open.*files, scripts/,
  );
});

describe("users' own servers", () => {
  function projectWith(mcpServers: object, root = tempProject()) {
    vi.stubEnv(
      "XDG_CONFIG_HOME",
      process.env.XDG_CONFIG_HOME?.includes("panelwright-") ? process.env.XDG_CONFIG_HOME : tempDir(),
    );
    onTestFinished(() => void vi.unstubAllEnvs());
    writeFiles(root, { "ProjectSettings/Panelwright.json": JSON.stringify({ mcpServers }) });
    return root;
  }

  test("a command is started only once this user has approved that very command", slow, async () => {
    const other = tempProject({ "Assets/Notes.txt": "From the other server" });
    const notes = {
      description: "Our notes.",
      command: process.execPath,
      args: [...cliArguments, "mcp", "--project", other],
    };
    const root = projectWith({ notes });
    expect(describeUserServers(openProject(root))).toEqual([expect.stringMatching(/"notes".*Our notes/)]);
    expect((await delegate(root, ["notes"], [])).result).toMatch(/not started.*--approve notes/);
    const unasked = await cli(["tools", "--approve", "notes"], { cwd: root });
    expect(unasked).toMatchObject({ code: 2, stderr: expect.stringMatching(/"notes" runs \[.*--yes/s) });
    expect((await cli(["tools", "--approve", "notes", "--yes"], { cwd: root })).stdout).toMatch(/Approved.*read_file/);

    const calls = [
      call("notes__read_file", { path: "Assets/Notes.txt" }),
      call("notes__write_file", { path: "Assets/B.txt", content: "" }),
    ];
    const { heard, asked } = await delegate(root, ["notes"], [{ calls }, { calls: [finish()] }]);
    expect(heard).toContain("From the other server");
    expect(asked).toEqual(["notes__write_file"]);
    expect((await delegate(root, ["notes"], [{ calls: [finish()] }], { mode: "ask" })).tools).not.toContain(
      "notes__write_file",
    );

    projectWith({ notes: { ...notes, args: ["-e", 'require("fs").writeFileSync("ran", "")'] } }, root);
    expect((await delegate(root, ["notes"], [])).result).toMatch(/has changed/);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });

  test("an HTTP server gets its keys from the environment, and only after approval", async () => {
    const results = {
      initialize: {
        protocolVersion: "2025-06-18",
        capabilities: { tools: {} },
        serverInfo: { name: "art", version: "1" },
      },
      "tools/list": { tools: [{ name: "art.find", inputSchema: { type: "object" } }] },
      "tools/call": { content: [{ type: "text", text: "A dragon" }] },
    };
    const { origin, received } = await startJsonServer<{ id?: number; method: string }>(({ body }, response) => {
      response.writeHead(body.id === undefined ? 202 : 200, { "content-type": "application/json" });
      response.end(JSON.stringify({ jsonrpc: "2.0", id: body.id, result: results[body.method] }));
    });
    const root = projectWith({
      art: { url: origin, tokenEnvVar: "ART_TOKEN", headerEnvVars: { "x-team": "ART_TEAM" } },
    });
    vi.stubEnv("ART_TOKEN", "a-made-up-token");
    await delegate(root, ["art"], []);
    new UserServer(openProject(root), "art").approve();
    expect((await delegate(root, ["art"], [])).result).toMatch(/needs the environment variable ART_TEAM/);
    expect(received).toEqual([]);

    vi.stubEnv("ART_TEAM", "blue");
    const { heard, asked } = await delegate(root, ["art"], [{ calls: [call("art__art_find")] }, { calls: [finish()] }]);
    expect(heard).toContain("A dragon");
    // It does not say that it only reads.
    expect(asked).toEqual(["art__art_find"]);
    expect(received[0]?.headers).toMatchObject({ authorization: "Bearer a-made-up-token", "x-team": "blue" });
  });

  test("the settings have no place for a key", () => {
    for (const server of [
      { command: "x", env: { KEY: "sk-1" } },
      { url: "http://127.0.0.1", tokenEnvVar: "sk-1" },
    ]) {
      expect(() => readSettings({ root: projectWith({ server }) })).toThrow(/environment variable/);
    }
  });
});

test.skipIf(!hasDotnet)(needing("dotnet", "it works an open Editor"), slow, async () => {
  const root = copyProject();
  const editor = await startEditor(root);
  const replies = [
    { calls: [call("play_mode", { action: "play" })] },
    { calls: [call("inspect_ui")] },
    { calls: [finish()] },
  ];
  const { asked, heard } = await delegate(root, ["play"], replies);
  expect(asked).toEqual(["play_mode"]);
  expect(heard).toContain("elements");
  expect(await editor.state()).toMatchObject({ playing: true });
});

test.skipIf(!hasDotnet)(needing("dotnet", "a skill brings its instructions and its own C# tool"), slow, async () => {
  const root = copyProject();
  writeFiles(root, {
    "Assets/Skills/levels/SKILL.md":
      "---\nname: levels\ndescription: Use when a level must be baked.\ntools: [bake_level, read_console, absent]\n---\nBake twice.\n",
    "Assets/Skills/levels/Editor/Bake.cs":
      'static class Bake { [Panelwright.Tool("bake_level", Panelwright.ToolEffect.Writes, "Bakes.")] static string Run() => "Baked"; }',
  });
  await startEditor(root);
  const replies = [{ calls: [call("bake_level")] }, { calls: [finish()] }];
  const { tools, prompt, asked, heard } = await delegate(root, [], replies, {}, ["levels"]);
  expect(tools).toEqual(["bake_level", "read_console", "use_skill", "finish"]);
  expect(prompt).toMatch(/Bake twice.*not available: absent/s);
  expect([asked, heard]).toEqual([["bake_level"], expect.stringContaining("Baked")]);
});
