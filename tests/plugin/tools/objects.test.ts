import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { hasDotnet, needing } from "../../support/editor.js";
import { repository, snapshot } from "../../support/files.js";
import { main } from "./fixtures.js";
import { gameEditor } from "./game.js";

describe.skipIf(!hasDotnet)(needing("dotnet", "scenes and objects"), () => {
  const editor = gameEditor();
  const call = (name: string, input = {}) => editor().call(name, input);
  const edit = (...operations: object[]) => call("edit_objects", { operations });
  const create = (object: string, more = {}) => ({ action: "create", object, ...more });
  const paths = async (input = {}) =>
    (await call("find_objects", input)).objects.map(({ path }: { path: string }) => path);
  const read = async (object: string, component: string, more = {}) =>
    (await call("read_object", { object, component, ...more })).components[0].properties;
  const patch = (patch: unknown) => edit({ action: "patch", object: "Orc", component: "Enemy", patch });
  let scene: string;
  let made = 0;

  beforeEach(async () => {
    scene = `Assets/Levels/Test ${++made}.unity`;
    await call("manage_scene", { action: "create", path: scene, unsaved: "discard" });
    await edit({ action: "delete", object: "Main Camera" }, { action: "delete", object: "Directional Light" });
    await edit(create("Camp"), create("/Camp/Orc", { component: "Enemy" }));
    await call("manage_scene", { action: "save" });
  });

  test("finds by name, tag, layer and component, with depth and paging", async () => {
    await edit(create("Hero", { patch: { m_TagString: "Player", layer: "UI" } }), create("/Camp/Orc/Axe"));
    expect(await paths({ name: "OR" })).toEqual(["/Camp/Orc"]);
    for (const filter of [{ tag: "Player" }, { layer: "UI" }, { layer: 5 }]) {
      expect(await paths(filter)).toEqual(["/Hero"]);
    }
    expect(await paths({ component: "MonoBehaviour" })).toEqual(["/Camp/Orc"]);
    expect(await paths({ depth: 1 })).toEqual(["/Camp", "/Hero"]);
    expect(await paths({ under: "Camp", depth: 2 })).toEqual(["/Camp", "/Camp/Orc"]);
    expect(await call("find_objects", { offset: 1, limit: 1 })).toEqual({
      scene,
      objects: [{ path: "/Camp/Orc", active: true, components: ["Transform", "Enemy"], children: 1 }],
      total: 4,
      truncated: true,
    });
    expect((await call("find_objects", { offset: 3 })).truncated).toBe(false);
    await expect(paths({ layer: "Lava" })).rejects.toThrow(/no layer.*Water/);
  });

  test("an ambiguous name is refused with the candidates, and every listed path leads back to its object", async () => {
    const named = (m_Name: string) => create("/Camp/New", { patch: { m_Name } });
    await edit(...["Orc", "Orc[1]", "a/b", "", "x:Enemy", "敵"].map(named));
    await expect(read("Orc", "Enemy")).rejects.toThrow("2 objects match (/Camp/Orc[0], /Camp/Orc[1])");
    expect(await read("/Camp[0]/Orc[0]", "Enemy")).toMatchObject({ lives: 3 });
    const all = await paths();
    expect(new Set(all).size).toBe(8);
    for (const path of all) expect((await call("read_object", { object: path })).path).toBe(path);
    await expect(read("/Camp/Orc[2]", "Enemy")).rejects.toThrow(/no object/);
  });

  test("a batch is one Undo step, and a failed one leaves nothing", async () => {
    await edit(create("Tower"), create("/Tower/Flag"));
    const before = await editor().state();
    const batch = [
      create("Rock", { from: "cube", parent: "Camp", index: 0 }),
      { action: "duplicate", object: "Orc" },
      { action: "add", object: "Rock", component: "Shield" },
      { action: "move", object: "Flag", parent: "/", index: 0 },
      { action: "remove", object: "Orc (1)", component: "Enemy" },
      { action: "patch", object: "Orc", component: "Enemy", patch: { lives: 9 } },
      { action: "delete", object: "Tower" },
    ];
    await expect(edit(...batch, { action: "delete", object: "Ghost" })).rejects.toThrow(
      /Nothing was changed. Operation 8 of 8: There is no object "Ghost"/,
    );
    expect(await editor().state()).toMatchObject({ scenes: before.scenes, undo: before.undo });

    const { results, saved } = await edit(...batch);
    expect([results.length, results[1].object, saved]).toEqual([7, "/Camp/Orc (1)", false]);
    expect(await paths()).toEqual(["/Flag", "/Camp", "/Camp/Rock", "/Camp/Orc", "/Camp/Orc (1)"]);
    expect(await read("Rock", "MeshFilter")).toEqual({ m_Mesh: "Library/unity default resources#Cube" });
    expect((await editor().state()).undo).toEqual([...before.undo, "Edit objects"]);
    await editor().evaluate("Undo.PerformUndo();");
    expect((await editor().state()).scenes).toEqual(before.scenes);
  });

  test("patches values, lists and references, and they survive saving", async () => {
    await edit(
      { action: "add", object: "Camp", component: "Enemy" },
      { action: "add", object: "Camp", component: "Enemy" },
    );
    const values = { mood: "angry", speed: "2.5", tint: "#ff000000", target: "/Camp", friend: "/Camp:Enemy[1]" };
    const { results } = await patch(JSON.stringify({ ...values, lines: '["a"]', "lines[1]": 'b: "c"\n', lives: 3 }));
    expect(results[0].patches.slice(-2)).toEqual([
      { property: "lines[1]", changed: true },
      { property: "lives", changed: false },
    ]);
    await call("manage_scene", { action: "open", path: main, unsaved: "save" });
    expect(await read("Orc", "Enemy", { scene })).toEqual({
      m_Enabled: true,
      mood: "Angry",
      lives: 3,
      m_Speed: 2.5,
      tint: { r: 1, g: 0, b: 0, a: 0 },
      target: "/Camp:Transform",
      friend: "/Camp:Enemy[1]",
      level: null,
      lines: ["a", 'b: "c"\n'],
    });
    await expect(read("Camp", "Enemy", { scene })).rejects.toThrow("Enemy[0], Enemy[1]");
  });

  test("what was read can be patched back, and changes nothing", async () => {
    await patch({ target: "/Camp", lines: ["a"], m_Speed: 0.1 });
    await call("manage_scene", { action: "save" });
    expect((await patch(await read("Orc", "Enemy"))).changed).toBe(false);
    expect((await editor().state()).scenes[0].dirty).toBe(false);
  });

  test("omitDefaults keeps what is off, and vectors whole", async () => {
    await patch({ enabled: false, lives: null, tint: null, m_Speed: 0 });
    const moved = { localPosition: [0, 2, 0], m_LocalRotation: [0, 90, 0] };
    await edit({ action: "patch", object: "Orc", component: "Transform", patch: moved });
    const { properties, components } = await call("read_object", { object: "Orc", omitDefaults: true });
    const half = expect.closeTo(Math.SQRT1_2);
    expect([properties, ...components.map((each: { properties: object }) => each.properties)]).toEqual([
      { m_Name: "Orc" },
      { m_LocalPosition: { x: 0, y: 2, z: 0 }, m_LocalRotation: { x: 0, y: half, z: 0, w: half } },
      { m_Enabled: false },
    ]);
  });

  test("a long list or text is cut and says so, and a path reaches past the cut", async () => {
    await patch({ "lines.length": 150, "lines.Array.data[149]": "end", "lines[0]": "x".repeat(5000) });
    const { components, truncated } = await call("read_object", { object: "Orc", component: "Enemy" });
    expect([truncated, components[0].properties.lines.length]).toEqual([true, 100]);
    expect(components[0].properties.lines[0]).toMatch(/^x{2000}… \(cut\)$/);
    expect(await read("Orc", "Enemy", { property: "lines[149]" })).toEqual({ "lines[149]": "end" });
  });

  test.each([
    [{ health: 1 }, /no property "health". Known: m_Enabled, mood/],
    [{ m_Script: "Assets/Scripts/Shield.cs" }, /no property "m_Script"/],
    [{ lives: 300 }, /fits the type/],
    [{ lives: 1.5 }, /whole number/],
    [{ m_Speed: 1e60 }, /fits a float/],
    [{ mood: "Sad" }, /one of Calm, Angry/],
    [{ "lines[1]": "a" }, /past the end/],
    [{ "lines.length": 1e9 }, /0 to 10000 items/],
    [{ friend: "/Camp" }, /expected a Enemy, but \/Camp has only GameObject, Transform/],
    [{ level: "../Level.asset" }, /out of reach/],
    [{ tint: 3, lives: [] }, /2 of its 3 entries failed.\ntint: .*\nlives: /],
  ])("the patch %j is refused whole", async (bad, message) => {
    await expect(patch({ "tint.g": 0, ...bad })).rejects.toThrow(message);
    expect(await read("Orc", "Enemy")).toMatchObject({ tint: { g: 1 }, lives: 3 });
  });

  test.each([
    [{ action: "delete", object: "Orc", component: "Enemy" }, /use remove/],
    [{ action: "remove", object: "Orc", component: "Transform" }, /keeps its Transform/],
    [{ action: "move", object: "Camp", parent: "Orc" }, /inside itself/],
    [{ action: "add", object: "Orc", component: "Shiel" }, /Did you mean Shield/],
    [{ action: "patch", object: "Orc", patch: { m_TagString: "Boss" } }, /project's tags/],
    [{ action: "patch", object: "Orc", component: "Transform", patch: { m_Father: null } }, /no property/],
    [create("/Nowhere/Rock"), /no object "\/Nowhere"/],
    [create("Rock", { from: "Assets/Art/Icon.png" }), /prefab or model/],
  ])("%j is refused", async (operation, message) => {
    await expect(edit(operation)).rejects.toThrow(message);
    expect(await paths()).toEqual(["/Camp", "/Camp/Orc"]);
  });

  test("a scene that is not open is saved with a backup, or left as it was", async () => {
    const { root } = editor();
    const before = snapshot(root);
    const operations = [create("Rock"), { action: "move", object: "Rock", index: 0 }];
    const failing = [...operations, { action: "delete", object: "Ghost" }];
    await expect(call("edit_objects", { scene: main, operations: failing })).rejects.toThrow(/Ghost/);
    expect(snapshot(root)).toEqual(before);
    expect((await call("edit_objects", { scene: main, operations })).saved).toBe(true);
    expect((await paths({ scene: main }))[0]).toBe("/Rock");
    expect(readFileSync(join(root, "Library/Panelwright/replaced", main), "latin1")).toBe(before[main]);
    expect((await editor().state()).scenes.map(({ path }) => path)).toEqual([scene]);
  });

  test("unsaved changes are lost only when that is asked for", async () => {
    await edit(create("Rock"));
    await call("manage_scene", { action: "open", path: main, additive: true });
    const fresh = "Assets/Levels/Fresh.unity";
    for (const [action, path] of [
      ["open", main],
      ["open", scene],
      ["create", fresh],
      ["close", scene],
    ]) {
      await expect(call("manage_scene", { action, path })).rejects.toThrow(`unsaved changes in ${scene}`);
    }
    await expect(call("manage_scene", { action: "create", path: main, unsaved: "discard" })).rejects.toThrow(/exists/);
    await expect(call("manage_scene", { action: "save", to: main })).rejects.toThrow(/exists/);
    expect(existsSync(join(editor().root, fresh))).toBe(false);
    expect(await paths({ name: "Rock" })).toEqual(["/Rock"]);
    expect(await call("manage_scene", { action: "close", path: scene, unsaved: "discard" })).toEqual({
      scenes: [{ path: main, loaded: true, dirty: false }],
      activeScene: main,
    });
    expect(await paths({ scene, name: "Rock" })).toEqual([]);
  });

  test("the untitled scene is saved under a given name, with no dialog", async () => {
    await editor().evaluate("EditorSceneManager.NewScene(NewSceneSetup.EmptyScene, NewSceneMode.Single);");
    await edit(create("Rock"));
    await expect(call("manage_scene", { action: "save" })).rejects.toThrow(/no file yet/);
    await expect(call("manage_scene", { action: "open", path: main, unsaved: "save" })).rejects.toThrow(/no file yet/);
    const to = "Assets/New folder/Ünïcode.unity";
    expect((await call("manage_scene", { action: "save", to })).activeScene).toBe(to);
    expect((await editor().state()).dialog).toBeNull();
  });

  test("selects objects and assets", async () => {
    await call("select", { targets: ["Orc", "Assets/Art/Icon.png"] });
    expect((await call("editor_state")).selection).toEqual([
      { scene, object: "/Camp/Orc" },
      { asset: "Assets/Art/Icon.png" },
    ]);
    expect(await call("select", { targets: [] })).toEqual({ result: [] });
  });

  test("the manual's examples run", async () => {
    const manual = readFileSync(join(repository, "docs/editor-objects.md"), "utf8");
    const examples = [...manual.matchAll(/^panelwright call (\w+) --input '([^']*)'/gm)];
    expect(examples.length).toBeGreaterThan(3);
    for (const [, name, input] of examples) await call(name, JSON.parse(input));
    expect(await read("/Arena/Boss", "MeshRenderer")).toMatchObject({ m_Materials: ["Assets/Art/Red.mat"] });
  });

  test("in play mode objects can be read, and not changed", async () => {
    await call("play_mode", { action: "play" });
    expect(await read("Orc", "Enemy")).toMatchObject({ lives: 3 });
    await expect(edit(create("Rock"))).rejects.toThrow(/play mode/);
    await expect(call("manage_scene", { action: "save" })).rejects.toThrow(/play mode/);
    await call("play_mode", { action: "stop" });
  });
});
