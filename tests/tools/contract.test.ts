import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import type { CallToolResult, Tool } from "@modelcontextprotocol/sdk/types.js";
import { describe, expect, onTestFinished, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { commit } from "../../src/project/transaction.js";
import { findUiHosts } from "../../src/project/ui-hosts.js";
import { Workspace } from "../../src/project/workspace.js";
import { connectInProcess, createToolServer } from "../../src/tools/server.js";
import { findAssets, readAsset } from "../../src/tools/workspace/assets.js";
import { editFile, listFiles, readFile, writeFile } from "../../src/tools/workspace/files.js";
import { findObjects, readObject } from "../../src/tools/workspace/objects.js";
import { attachUiTool, readSceneTool } from "../../src/tools/workspace/scenes.js";
import { controller, main, menuProject, uss, uxml } from "../plugin/tools/fixtures.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";

const twins = [
  listFiles,
  readFile,
  writeFile,
  editFile,
  readSceneTool,
  attachUiTool,
  findObjects,
  readObject,
  findAssets,
  readAsset,
];
const settings = "Assets/UI Toolkit/PanelSettings.asset";

interface Side {
  tools(): Promise<Tool[]>;
  call(name: string, input?: Record<string, unknown>): Promise<Record<string, unknown> | undefined>;
  /** Brings what the tools did to the disk, the way a user would. */
  save(): Promise<unknown>;
}

async function headless(root: string): Promise<Side> {
  const workspace = new Workspace(openProject(root));
  const client = await connectInProcess(createToolServer(twins, { workspace, sceneOperations: [] }));
  onTestFinished(() => client.close());
  return {
    tools: async () => (await client.listTools()).tools,
    async call(name, input = {}) {
      const result = (await client.callTool({ name, arguments: input })) as CallToolResult;
      if (result.isError) throw new Error(result.content.map((part) => ("text" in part ? part.text : "")).join(""));
      return result.structuredContent;
    },
    save: async () => workspace.changes().length > 0 && commit(workspace, { task: "A test" }),
  };
}

async function inEditor(root: string): Promise<Side> {
  const editor = await startEditor(root);
  return {
    tools: async () => (await editor.client()).listTools(),
    call: editor.call,
    save: () =>
      editor.evaluate(
        "var scene = SceneManager.GetActiveScene(); if (scene.isDirty) EditorSceneManager.SaveScene(scene);",
      ),
  };
}

/** Every UIDocument in the saved files, as the headless reader sees it. */
function savedHosts(root: string) {
  const workspace = new Workspace(openProject(root));
  return findUiHosts(workspace).map(({ file, object, source, panelSettings }) => ({
    file,
    object,
    uxml: workspace.pathOf(source.guid ?? ""),
    panelSettings: workspace.pathOf(panelSettings.guid ?? ""),
  }));
}

function contract(open: (root: string) => Promise<Side>) {
  test("list_files filters in any letter case, leaves out what Unity ignores, and says when it was cut", async () => {
    const many = Object.fromEntries(Array.from({ length: 201 }, (_, index) => [`Assets/Many/${index}.txt`, ""]));
    const hidden = { "Assets/UI/.hidden.uss": "", "Assets/UI/Old~/A.uss": "" };
    const { call } = await open(menuProject({ ...many, ...hidden }));
    const sheets = { paths: ["Assets/UI/Hud/Hud.uss", uss], truncated: false };
    expect(await call("list_files", { extension: "*.USS" })).toEqual(sheets);
    expect(await call("list_files", { under: "assets\\ui\\menu\\" })).toEqual({ paths: [uss, uxml], truncated: false });
    expect(await call("list_files")).toMatchObject({ paths: { length: 200 }, truncated: true });
  });

  test("files read alike however they were saved, and an edit keeps every other byte", async () => {
    const encodings: Record<string, (text: string) => Buffer> = {
      plain: (text) => Buffer.from(text),
      bom: (text) => Buffer.from(`\ufeff${text}`),
      utf16: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "utf16 big-endian": (text) => Buffer.from(text, "utf16le").swap16(),
      légacy: (text) => Buffer.from(text, "latin1"),
    };
    const files = (text: string) =>
      Object.entries(encodings).map(([name, encode]) => [`Assets/${name}.txt`, encode(text)] as const);
    const before = files("one\r\ntwö\nthree\r\n");
    const root = tempProject(Object.fromEntries(before));
    const { call, save } = await open(root);
    for (const [path] of before) {
      expect(await call("read_file", { path })).toEqual({ path, text: "one\ntwö\nthree\n", truncated: false });
      const edits = [{ find: "twö\nthree", replace: "twö\n3\nfour" }];
      expect(await call("edit_file", { path, edits })).toEqual({ path, edits: 1 });
    }
    await save();
    for (const [path, bytes] of files("one\r\ntwö\n3\r\nfour\r\n"))
      expect(readFileSync(join(root, path))).toEqual(bytes);
  });

  test("read_file cuts a long file at a line, and refuses what is no text", async () => {
    const lines = Array.from({ length: 1000 }, (_, index) => `${index + 1}`.padEnd(99, "."));
    const files = {
      "Assets/Long.txt": lines.join("\n"),
      "Assets/A.bytes": "\0\0\0",
      "Assets/Big.txt": "x".repeat(3e6),
    };
    const { call } = await open(tempProject(files));
    const path = "/assets/long.TXT";
    expect(await call("read_file", { path })).toMatchObject({ text: lines.slice(0, 600).join("\n"), truncated: true });
    expect(await call("read_file", { path, startLine: "1000" })).toMatchObject({ text: lines[999], truncated: false });
    await expect(call("read_file", { path: "Assets/A.bytes" })).rejects.toThrow(/binary/);
    await expect(call("read_file", { path: "Assets/Big.txt" })).rejects.toThrow(/too large/);
    await expect(call("read_file", { path: "Assets" })).rejects.toThrow(/is a folder/);
    await expect(call("read_file", { path: "Assets/UI/Long.txt" })).rejects.toThrow(/Did you mean Assets\/Long.txt/);
  });

  test("write_file makes folders and .meta files, follows the project's line ends, and keeps a GUID", async () => {
    const meta = "fileFormatVersion: 2\nguid: 5c1f0e7a9b3d4c2e8f6a1b0d9e7c3a52\n";
    const root = tempProject({ "Assets/Old.uss": ".a {\r\n}\r\n", "Assets/Old.uss.meta": meta });
    const { call, save } = await open(root);
    const [path, content] = ["Assets/Neu é/Deep/A.uss", ".b {\n}\n"];
    expect(await call("write_file", { path, content })).toEqual({ path, created: true });
    await expect(call("write_file", { path: "Assets/old.uss", content })).rejects.toThrow(/exists/);
    expect(await call("write_file", { path: "Assets/Old.uss", content, overwrite: true })).toMatchObject({
      created: false,
    });
    await save();
    const guid = expect.stringMatching(/guid: [0-9a-f]{32}/);
    expect(snapshot(root)).toMatchObject({
      [path]: ".b {\r\n}\r\n",
      [`${path}.meta`]: guid,
      "Assets/Neu é.meta": guid,
      "Assets/Neu é/Deep.meta": guid,
      "Assets/Old.uss": ".b {\r\n}\r\n",
      "Assets/Old.uss.meta": meta,
    });
  });

  test("edit_file applies all edits or none", async () => {
    const path = "Assets/A.txt";
    const { call } = await open(tempProject({ [path]: "a\nb\nb\n" }));
    const edit = (find: string) =>
      call("edit_file", { path, edits: ["a", find].map((find) => ({ find, replace: "x" })) });
    await expect(edit("b")).rejects.toThrow(/Edit 2 of 2: "find" matches 2 times \(lines 2, 3\)/);
    await expect(edit("c")).rejects.toThrow(/Edit 2 of 2: "find" matches nothing/);
    await expect(edit("")).rejects.toThrow(/"find" is empty/);
    expect(await call("read_file", { path })).toMatchObject({ text: "a\nb\nb\n" });
  });

  test("closed paths are neither read nor written", async () => {
    const outside = tempDir();
    writeFiles(outside, { "A.txt": "outside" });
    const closed = [
      "Library/A.txt",
      "Assets/.env",
      "Assets/api_key.txt",
      "Assets/release.keystore",
      "Assets/.git/config",
    ];
    const root = tempProject(Object.fromEntries([...closed, "Assets/File.txt"].map((path) => [path, "x"])));
    symlinkSync(outside, join(root, "Assets/Link"), "junction");
    const { call, save } = await open(root);
    const before = [root, outside].map(snapshot);
    for (const path of [...closed, "../A.txt", "Assets/../../A.txt", join(outside, "A.txt"), "Assets/Link/A.txt"]) {
      await expect(call("read_file", { path }), path).rejects.toThrow(/out of reach|outside the project/);
      await expect(call("write_file", { path, content: "", overwrite: true }), path).rejects.toThrow(
        /out of reach|outside/,
      );
    }
    const unwritable = {
      "ProjectSettings/A.asset": /only files under Assets/,
      "Packages/manifest.json": /only files under Assets/,
      "Assets/A.uss.meta": /never written directly/,
      "Assets/Old~/A.uss": /Unity ignores/,
      "Assets/con.uss": /Windows/,
      "Assets/A?.uss": /Windows/,
      "Assets/File.txt/A.uss": /is a file/,
      "Assets/A\n.uss": /control character/,
      [`Assets/${"a".repeat(201)}`]: /at most 200 bytes/,
      [`Assets/${"a/".repeat(200)}`]: /at most 400 characters/,
    };
    for (const [path, reason] of Object.entries(unwritable)) {
      await expect(call("write_file", { path, content: "" }), path).rejects.toThrow(reason);
    }
    await expect(call("write_file", { path: "Assets/A.txt", content: "a\0" })).rejects.toThrow(/NUL/);
    await save();
    expect([root, outside].map(snapshot)).toEqual(before);
  });

  test("attach_ui wires a new object once, and updates one that is there", async () => {
    const root = menuProject();
    const { call, save } = await open(root);
    const input = { object: "/UI/Menü: 1", uxml, controller, sortingOrder: 2 };
    const result = { scene: main, object: input.object, panelSettings: settings };
    expect(await call("attach_ui", input)).toEqual({ ...result, created: true });
    expect(await call("attach_ui", { ...input, object: "Menü: 1" })).toEqual({ ...result, created: false });
    expect(await call("attach_ui", { object: "Hud", uxml })).toMatchObject({ object: "/Hud", created: false });
    expect(await call("read_scene", { under: "UI" })).toEqual({
      scene: main,
      objects: [
        { path: "/UI", active: true, components: ["Transform"] },
        { path: input.object, active: true, components: ["Transform", "UIDocument", "MenuController"] },
      ],
      truncated: false,
    });

    await save();
    const wired = { uxml, panelSettings: settings };
    expect(savedHosts(root).sort((a, b) => a.object.localeCompare(b.object))).toMatchObject([
      { object: "/Hud", ...wired },
      { object: input.object, ...wired },
    ]);
    const reread = await (await headless(root)).call("read_scene");
    expect(await call("read_scene")).toEqual(reread);
  });

  test.each(["Assets/Scenes/New.unity", "Assets/Prefabs/Menu.prefab"])(
    "attach_ui makes %s, and a PanelSettings",
    async (scene) => {
      const root = tempProject({ [uxml]: "<UXML />" });
      const { call, save } = await open(root);
      const result = await call("attach_ui", { scene, object: "Menu", uxml });
      expect(result).toEqual({ scene, object: "/Menu", panelSettings: settings, created: true });
      await save();
      expect(savedHosts(root)).toMatchObject([{ file: scene, uxml, panelSettings: settings }]);
      expect(snapshot(root)[settings]).toMatch(/m_ScaleMode: 2\n[\s\S]*m_ReferenceResolution: \{x: 1920, y: 1080\}/);
      expect(snapshot(root)["Assets/UI Toolkit/UnityThemes/UnityDefaultRuntimeTheme.tss"]).toContain(
        "unity-theme://default",
      );
    },
  );

  test("attach_ui refuses what it cannot do, and changes nothing", async () => {
    const { call } = await open(menuProject());
    for (const object of ["/A/Twin", "/B/Twin"]) await call("attach_ui", { object, uxml });
    const before = await call("read_scene");
    const refusals: [object, RegExp][] = [
      [{ object: "Twin" }, /ambiguous.*\/A\/Twin, \/B\/Twin/],
      [{ object: "/UI//Menu" }, /no empty name/],
      [{ uxml: uss }, /not a UXML file/],
      [{ uxml: "Assets/Gone.uxml" }, /not a UXML file/],
      [{ controller: "Assets/Scripts/UI/MenuController" }, /a script's path/],
      [{ panelSettings: uss }, /not a PanelSettings/],
      [{ scene: uss }, /\.unity or \.prefab/],
      [{ colour: "red" }, /colour/],
    ];
    for (const [input, reason] of refusals) {
      await expect(call("attach_ui", { object: "Menu", uxml, ...input })).rejects.toThrow(reason);
    }
    await expect(call("read_scene", { scene: "Assets/Gone.unity" })).rejects.toThrow(/does not exist/);
    expect(await call("read_scene")).toEqual(before);
  });

  test("find_objects filters and pages, and read_object takes its paths", async () => {
    const { call } = await open(menuProject());
    for (const object of ["/A/Twin", "/B/Twin"]) await call("attach_ui", { object, uxml });
    const paths = async (input: Record<string, unknown>) =>
      ((await call("find_objects", input))?.objects as { path: string }[] | undefined)?.map(({ path }) => path);
    expect(await paths({ component: "uidocument", name: "TW" })).toEqual(["/A/Twin", "/B/Twin"]);
    expect(await paths({ tag: "MainCamera" })).toEqual(["/Main Camera"]);
    expect(await paths({ layer: "UI", depth: 1, name: "u" })).toEqual(["/Hud"]);
    expect(await paths({ under: "/A[0]" })).toEqual(["/A", "/A/Twin"]);
    expect(await call("find_objects", { depth: 1, offset: 4, limit: 1 })).toEqual({
      scene: main,
      objects: [{ path: "/A", active: true, components: ["Transform"], children: 1 }],
      total: 6,
      truncated: true,
    });
    expect(
      await call("read_object", { object: "/B/Twin[0]", component: "UIDocument", property: "sourceAsset" }),
    ).toEqual({
      scene: main,
      path: "/B/Twin",
      components: [{ type: "UIDocument", properties: { sourceAsset: uxml } }],
      truncated: false,
    });
    const lean = await call("read_object", { object: "A", omitDefaults: true });
    expect([lean?.properties, lean?.components]).toEqual([{ m_Name: "A" }, [{ type: "Transform", properties: {} }]]);
    await expect(call("read_object", { object: "Twin" })).rejects.toThrow(/ambiguous.*\/A\/Twin, \/B\/Twin/);
    await expect(call("read_object", { object: "A", component: "Light" })).rejects.toThrow(/has no Light.*Transform/);
    await expect(call("find_objects", { layer: "Lava" })).rejects.toThrow(/layer/);
    await expect(call("find_objects", { limit: 0 })).rejects.toThrow(/limit/);
  });

  test("find_assets goes by type and use, and read_asset by path or GUID", async () => {
    const root = menuProject();
    const { call } = await open(root);
    const guid = /guid: (\w+)/.exec(snapshot(root)[`${settings}.meta`])?.[1];
    const found = { assets: [{ path: settings, guid, type: "PanelSettings" }], total: 1, truncated: false };
    expect(await call("find_assets", { type: "PanelSettings" })).toEqual(found);
    expect(await call("find_assets", { name: "panel", under: "assets/ui toolkit" })).toEqual(found);
    expect(await call("find_assets", { uses: guid })).toMatchObject({ assets: [{ path: main, type: "SceneAsset" }] });
    expect(await call("read_asset", { path: guid, property: "m_ReferenceResolution" })).toMatchObject({
      path: settings,
      dependencies: [expect.stringMatching(/\.tss$/)],
      properties: { m_ReferenceResolution: { x: 1920, y: 1080 } },
    });
    await expect(call("read_asset", { path: "Assets/Gone.mat" })).rejects.toThrow(/does not exist/);
    await expect(call("read_asset", { path: "Library/Panelwright/editor.json" })).rejects.toThrow(/out of reach/);
  });
}

describe("the headless tools", () => contract(headless));

describe.skipIf(!hasDotnet)(needing("dotnet", "the Editor's tools"), () => {
  contract(inEditor);

  test("read what they have saved as the headless tools do", async () => {
    const root = menuProject();
    const editor = await inEditor(root);
    const edit = (...operations: object[]) => editor.call("edit_objects", { operations });
    await edit({ action: "create", object: "/Crate" }, { action: "create", object: "/Crate/Lid" });
    await editor.call("create_asset", { path: "Assets/Crate.prefab", from: "/Crate" });
    await edit(
      { action: "duplicate", object: "/GameManager" },
      { action: "create", object: "/Hud/Gift", from: "Assets/Crate.prefab" },
      { action: "patch", object: "/Hud/Gift/Lid", component: "Transform", patch: { m_LocalPosition: { y: 2 } } },
    );
    await editor.call("create_asset", { path: "Assets/Red.mat", patch: { _Color: { r: 1, g: 0, b: 0, a: 1 } } });
    await editor.save();
    const files = await headless(root);
    const reads: [string, Record<string, unknown>][] = [
      ["find_objects", {}],
      ["read_object", { object: "/Hud/Gift/Lid", omitDefaults: true }],
      ["read_asset", { path: "Assets/Red.mat", omitDefaults: true }],
      ["find_assets", { uses: "Assets/Crate.prefab" }],
    ];
    for (const [name, input] of reads) {
      // The double saves a prefab instance as plain objects, so the file does not name its prefab.
      expect(await files.call(name, input)).toEqual({ ...(await editor.call(name, input)), prefab: undefined });
    }
  });

  test("have the names, descriptions, schemas and effects of their headless twins", async () => {
    const root = tempProject();
    const [ours, theirs] = [await (await headless(root)).tools(), await (await inEditor(root)).tools()];
    // Both sides refuse the same input, but only zod writes its bounds into the schema.
    const unstated = new Set(["minimum", "minLength", "minItems", "additionalProperties"]);
    const shape = ({ name, description, inputSchema, annotations }: Tool) => ({
      name,
      description,
      inputSchema: JSON.parse(JSON.stringify(inputSchema, (key, value) => (unstated.has(key) ? undefined : value))),
      hints: [annotations?.readOnlyHint, annotations?.destructiveHint],
    });
    expect(ours.flatMap(({ name }) => theirs.filter((tool) => tool.name === name)).map(shape)).toEqual(ours.map(shape));
  });
});
