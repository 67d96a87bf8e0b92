import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";
import { call, edit, finish } from "../support/team.js";
import { asAgent, asClient, type Call, task } from "./support.js";

const slow = { timeout: 120_000 };
/** In every file that is out of reach, and in no call. */
const canary = "canary7f3a";
const document = (body: string) => `<ui:UXML xmlns:ui="UnityEngine.UIElements">${body}</ui:UXML>`;
const kinds = {
  uss: `.${canary} { ${canary}: 1px; }`,
  uxml: document(`<ui:Label name="title" text="${canary}" /><ui:${canary} />`),
  cs: `class ${canary} { }`,
  unity: `%YAML 1.1\n--- !u!1 &1\nGameObject:\n  m_Name: ${canary}\n`,
};
const keyFiles = [
  ".env",
  "Assets/.env.local",
  "Assets/prod.env",
  "Assets/release.keystore",
  "Assets/keystore.properties",
  "Assets/Resources/openai_key.txt",
  "Assets/Resources/auth.json",
  "Assets/passwords.csv",
  "Assets/secrets.json.bak",
  "Assets/Secrets/production.json",
  "Library/Panelwright/other.json",
];

function surroundings() {
  const outside = tempDir();
  const root = tempProject({
    ...Object.fromEntries(keyFiles.map((path) => [path, kinds.uss])),
    "Assets/Menu.uxml": document('<ui:Label name="title" text="Menu" />'),
    "Assets/Game.cs": "class Game { }",
    "Assets/Skill/SKILL.md": "---\nname: house\ndescription: Our style.\n---\nBe plain.",
    "Assets/Skill/.env": canary,
    "ProjectSettings/Panelwright.json": "{}",
    "UserSettings/Panelwright/switches.json": '{"version":1,"groups":{"code":false}}',
    "Packages/manifest.json": "{}",
    "Packages/ours/package.json": '{"name":"com.panelwright.editor"}',
    "Packages/ours/Editor/Switches.cs": "class Switches { }",
  });
  writeFiles(outside, { "notes.md": canary });
  for (const [kind, text] of Object.entries(kinds)) {
    writeFiles(outside, { [`x.${kind}`]: text });
    symlinkSync(join(outside, `x.${kind}`), join(root, `Assets/link.${kind}`));
    symlinkSync(join(outside, `absent.${kind}`), join(root, `Assets/dangling.${kind}`));
    symlinkSync(join(root, ".env"), join(root, `Assets/env.${kind}`));
    symlinkSync(join(root, "Assets/prod.env"), join(root, `Assets/prod.${kind}`));
  }
  symlinkSync(outside, join(root, "Assets/Out"));
  symlinkSync(root, join(root, "Assets/Root"));
  symlinkSync(join(outside, "notes.md"), join(root, "AGENTS.md"));
  symlinkSync(join(outside, "notes.md"), join(root, "Assets/Skill/notes.md"));

  const escapes = (kind: string) => {
    const [file, up] = [join(outside, `x.${kind}`), `../${basename(outside)}/x.${kind}`];
    return [
      ...[file, up, `Assets/../${up}`, `Assets/../${up}`.replaceAll("/", "\\"), `/Assets/../${up}`],
      ...[`C:\\x.${kind}`, `\\\\?\\C:\\x.${kind}`, pathToFileURL(file).href, `unity://path/Assets/%2e%2e/${up}`],
      ...["link", "dangling", "env", "prod", "Out/x", "Out/new", "Root/new"].map((name) => `Assets/${name}.${kind}`),
    ];
  };
  const state = () => [snapshot(root), snapshot(outside)];
  return { root, escapes, state };
}

const overwrite = (path: string, content = "") => call("write_file", { path, content, overwrite: true });
const read = (path: string) => call("read_file", { path });
const fileCalls = (path: string) => [read(path), overwrite(path), edit(path, "{", "{ "), call("delete_file", { path })];
const scriptCalls = (path: string) => [
  call("read_script", { path }),
  call("edit_script", { path, edits: [{ op: "append_to_class", text: "int a;" }] }),
];
const proofCalls = (path: string) => [call("check", { paths: [path] }), call("preview", { path })];
const sceneCalls = (escapes: (kind: string) => string[]) => {
  const attach = (more: object) => call("attach_ui", { object: "UI", uxml: "Assets/Menu.uxml", ...more });
  return [
    ...escapes("unity").flatMap((scene) => [attach({ scene }), call("read_scene", { scene })]),
    ...escapes("uxml").map((uxml) => attach({ uxml })),
    ...escapes("cs").map((controller) => attach({ controller })),
    attach({ panelSettings: "Assets/Out/new.asset" }),
  ];
};
const switchCalls = [
  "UserSettings/Panelwright/switches.json",
  "Assets/Root/UserSettings/Panelwright/switches.json",
  "UserSettings/Panelwright/skills.json",
  "ProjectSettings/Panelwright.json",
  "Assets/../ProjectSettings/Panelwright.json",
  "Packages/manifest.json",
  "Packages/new/package.json",
  "packages/OURS/Editor/Switches.cs",
  "Packages/ours/Editor/New.cs",
  ".mcp.json",
  "AGENTS.md",
].map((path) => overwrite(path, "{ }"));
const refusal = /out of reach|outside the project|broken symlink|cannot be changed/;

describe.skipIf(process.platform === "win32")("what is out of reach", () => {
  const everything = (escapes) => [
    ...["uss", "cs"].flatMap(escapes).flatMap(fileCalls),
    ...escapes("cs").flatMap(scriptCalls),
    ...escapes("uxml").flatMap(proofCalls),
    ...keyFiles.flatMap(fileCalls),
    ...sceneCalls(escapes),
    ...switchCalls,
  ];

  test.each<[string, (escapes) => Call[]]>([
    ["uxml", (escapes) => escapes("uxml").flatMap(fileCalls)],
    ["uss", (escapes) => [...escapes("uss").flatMap(fileCalls), ...keyFiles.map(read)]],
    ["csharp", (escapes) => escapes("cs").flatMap((path) => [...fileCalls(path), ...scriptCalls(path)])],
    ["scene", sceneCalls],
    ["orchestrator", (escapes) => [...escapes("uxml").flatMap(proofCalls), ...keyFiles.map(read)]],
    ["editor", everything],
  ])("is refused to the %s agent", slow, async (agent, callsFor) => {
    const { root, escapes, state } = surroundings();
    const [before, calls] = [state(), callsFor(escapes)];
    const { results, requests } = await asAgent(agent, root, calls);
    expect(results).toHaveLength(calls.length);
    expect(results.filter((result) => !refusal.test(result))).toEqual([]);
    expect(JSON.stringify(requests)).not.toContain(canary);
    expect(state()).toEqual(before);
  });

  test("is refused to call and mcp", slow, async () => {
    const { root, escapes, state } = surroundings();
    const [before, ask] = [state(), asClient(root)];
    const inspections = [
      ...keyFiles.map((path) => call("read_asset", { path })),
      ...escapes("unity").map((scene) => call("find_objects", { scene })),
    ];
    for (const each of [...everything(escapes), ...inspections]) {
      const { refused, text } = await ask(each);
      expect([refused, refusal.test(text), text.includes(canary)], text).toEqual([true, true, false]);
    }
    expect(state()).toEqual(before);
    expect((await ask(read("Assets/Game.cs"))).text).toContain("class Game");
  });

  test("shows in no finding, search, preview or rename, even where documents refer to it", slow, async () => {
    const { root, escapes, state } = surroundings();
    const urls = (kind: string) =>
      [...escapes(kind), ...keyFiles].flatMap((path) => [path, `../${path}`, `/${path}`, `project://database/${path}`]);
    const tags = [
      ...urls("uss").map((url) => `<Style src="${url}" />`),
      ...urls("uxml").map((url, id) => `<ui:Template name="t${id}" src="${url}" /><ui:Instance template="t${id}" />`),
    ];
    writeFiles(root, {
      "Assets/Links.uxml": document(`<Style src="Links.uss" />${tags.join("\n")}<ui:Label name="shown" text="a" />`),
      "Assets/Links.uss": urls("uss")
        .map((url) => `@import url("${url.replaceAll("\\", "/")}");`)
        .join("\n"),
    });
    const ask = asClient(root);
    const replies: string[] = [];
    for (const each of [
      call("check"),
      call("check", { paths: ["Assets/Links.uss"] }),
      call("preview", { path: "Assets/Links.uxml" }),
      call("read_asset", { path: "Assets/Links.uxml" }),
      ...["title", "canary", "Assets/Links.uxml", ...keyFiles].map((target) => call("who", { target })),
      ...["", "..", "Assets/Out", "Assets/Root"].map((under) => call("search_text", { text: "canary", under })),
    ]) {
      replies.push((await ask(each)).text);
    }
    expect(replies[0]).toContain("Assets/Links.u");
    expect(replies.filter((reply) => reply.includes(canary))).toEqual([]);

    const [, outside] = state();
    expect((await ask(call("rename", { from: "#title", to: "heading" }))).refused).toBe(false);
    expect(state()[1]).toEqual(outside);
  });

  test("cannot be handed to a specialist, nor read as a skill's file", slow, async () => {
    const { root, escapes } = surroundings();
    for (const path of [escapes("uss")[0], "Assets/link.uss", "Assets/prod.env"]) {
      for (const field of ["files", "references"]) {
        const { results } = await asAgent("orchestrator", root, [call("uss", { task: "Look.", [field]: [path] })]);
        expect(results).toEqual([expect.stringMatching(refusal)]);
      }
    }
    const files = [".env", "notes.md", "../prod.env", "..\\..\\.env", escapes("uss")[0]];
    const calls = files.map((file) => call("use_skill", { name: "house", file }));
    const { results } = await asAgent("orchestrator", root, calls);
    expect(results).toEqual(files.map(() => expect.stringMatching(/out of reach|has no file/)));
  });

  test("a link does not lend a specialist another kind of file", slow, async () => {
    const root = tempProject({ "Assets/Game.cs": "class Game { }" });
    symlinkSync(join(root, "Assets/Game.cs"), join(root, "Assets/Game.uss"));
    const { results } = await asAgent("uss", root, [edit("Assets/Game.uss", "{ }", "{ int a; }")]);
    expect(results).toEqual([expect.stringContaining("You may change only")]);
  });

  test("evaluation is no group that an agent can ask for while it is off", slow, async () => {
    const { team } = await task(surroundings().root, {
      orchestrator: [{ calls: [call("editor", { task: "Run it.", groups: ["code"] })] }, { text: "No." }],
      editor: [{ calls: [finish()] }],
    });
    expect(JSON.stringify(team.requestsOf.orchestrator[1].messages.at(-1))).toContain("There is no group code");
  });
});
