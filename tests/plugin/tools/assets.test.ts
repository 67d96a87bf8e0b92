import { chmodSync, cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing } from "../../support/editor.js";
import { snapshot, tempDir, writeFiles } from "../../support/files.js";
import { main } from "./fixtures.js";
import { gameEditor, pixel } from "./game.js";

describe.skipIf(!hasDotnet)(needing("dotnet", "assets"), () => {
  const editor = gameEditor();
  const call = (name: string, input = {}) => editor().call(name, input);
  const level = (path: string, patch = {}) => call("create_asset", { path, type: "Level", patch });
  const read = async (path: string, more = {}) => (await call("read_asset", { path, ...more })).properties;
  const find = async (input: object) =>
    (await call("find_assets", input)).assets.map(({ path }: { path: string }) => path);
  const edit = (scene: string, ...operations: object[]) => call("edit_objects", { scene, operations });
  const onDisk = (path: string) => join(editor().root, path);

  test("each tool declares its effect", async () => {
    const tools = await (await editor().client()).listTools();
    const named = (hint: "readOnlyHint" | "destructiveHint") =>
      tools
        .filter(
          ({ name, annotations }) => /object|asset|manage_scene|prefab|^select$/.test(name) && annotations?.[hint],
        )
        .map(({ name }) => name)
        .sort();
    expect(named("readOnlyHint")).toEqual(["find_assets", "find_objects", "read_asset", "read_object"]);
    expect(named("destructiveHint")).toEqual(["delete_asset", "manage_scene"]);
  });

  test("a ScriptableObject is made, merged into and resized, and keeps its GUID", async () => {
    const path = "Assets/Data/One.asset";
    const { guid } = await level(path, { title: "2024-01-01T00:00:00", boss: { title: "Troll", count: 1 } });
    const other = await level("Assets/Data/Two.asset");
    const patch = { boss: { count: 2 }, reward: 0.1, next: other.guid, "waves[0].count": 7, "waves.Array.size": 2 };
    expect(await call("patch_asset", { path: guid, patch: JSON.stringify(patch) })).toEqual({
      path,
      guid,
      type: "Level",
      patches: Object.keys(patch).map((property) => ({ property, changed: true })),
    });
    expect(readFileSync(onDisk(path), "utf8")).toContain(`next: {fileID: 11400000, guid: ${other.guid}, type: 2}`);
    await editor().reload();
    expect(await call("read_asset", { path, omitDefaults: true })).toMatchObject({
      guid,
      dependencies: ["Assets/Scripts/Level.cs", other.path],
    });
    expect(await read(path, { omitDefaults: true })).toEqual({
      title: "2024-01-01T00:00:00",
      reward: 0.1,
      next: other.path,
      boss: { title: "Troll", count: 2 },
      waves: [{ count: 7 }, {}],
    });
    await call("patch_asset", { path, patch: { boss: null, next: null, waves: [{ title: "Only" }], title: null } });
    expect(await read(path, { omitDefaults: true })).toEqual({ reward: 0.1, waves: [{ title: "Only" }] });
    expect(await find({ type: "Level", under: "assets/data", name: "ONE" })).toEqual([path]);
    expect(await call("find_assets", { under: "Assets/Data", limit: 1 })).toMatchObject({ total: 2, truncated: true });
  });

  test("a patch keeps what another program changed on disk", async () => {
    const { path } = await level("Assets/Shared.asset", { title: "Old" });
    writeFiles(editor().root, { [path]: readFileSync(onDisk(path), "utf8").replace("Old", "Pulled") });
    await call("patch_asset", { path, patch: { secret: true } });
    expect(await read(path, { omitDefaults: true })).toEqual({ title: "Pulled", secret: true });
  });

  test("a material shows its shader's properties, and a bad patch changes none", async () => {
    const path = "Assets/Art/Lava.mat";
    await call("create_asset", { path, patch: { color: [1, 0, 0] } });
    expect(await read(path, { omitDefaults: true })).toEqual({
      m_Shader: "Standard",
      _Color: { r: 1, g: 0, b: 0, a: 1 },
    });
    const changes = {
      m_Shader: "Game/Glow",
      m_CustomRenderQueue: 3000,
      m_ValidKeywords: ["HOT"],
      _Power: 0,
      _Steps: 5,
      _Wind: { x: 2, y: 1, z: 0, w: 0 },
      _Mask: "Assets/Art/Icon.png",
      _Mask_ST: { x: 2, y: 2, z: 0.5, w: 0 },
    };
    await call("patch_asset", { path, patch: changes });
    expect(await read(path, { omitDefaults: true })).toEqual(changes);
    await expect(call("patch_asset", { path, patch: { _Power: 4, _Color: "red" } })).rejects.toThrow(/Known: .*_Tint/);
    expect(await read(path, { property: "_Power" })).toEqual({ _Power: 0 });
    await call("patch_asset", { path, patch: { _Power: null } });
    expect(await read((await call("copy_asset", { path, to: "Assets/Art/Lava 2.mat" })).path)).toMatchObject({
      ...changes,
      _Power: 2,
    });
    await editor().evaluate("Undo.PerformUndo();");
    expect(await read(path, { property: "_Power" })).toEqual({ _Power: 0 });
  });

  test("import settings are patched, and a reference finds the sub-asset that fits", async () => {
    const path = "Assets/Art/Coin #1.png";
    writeFiles(editor().root, { [path]: pixel });
    await expect(level("Assets/Shop.asset", { icon: path })).rejects.toThrow(/expected a Sprite.*only Texture2D/);
    await call("patch_asset", { path, patch: { textureType: 8 } });
    expect(await call("read_asset", { path })).toMatchObject({ parts: ["Coin #1"], properties: { m_TextureType: 8 } });
    await level("Assets/Shop.asset", { icon: path });
    const { icon } = await read("Assets/Shop.asset");
    expect(icon).toBe(`${path}#Coin #1`);
    expect((await call("patch_asset", { path: "Assets/Shop.asset", patch: { icon } })).patches[0].changed).toBe(false);
  });

  test("a prefab is made, edited, referred to, instantiated and applied", async () => {
    const path = "Assets/Prefabs/Orc.prefab";
    const enemy = (object: string, patch: object) => ({ action: "patch", object, component: "Enemy", patch });
    await edit(main, { action: "create", object: "Orc", component: "Enemy" });
    const { guid } = await call("create_asset", { path, from: "Orc" });
    const { saved } = await edit(path, { action: "create", object: "Axe" }, enemy("/Orc", { target: "/Orc/Axe" }));
    expect(saved).toBe(true);
    await expect(edit(path, { action: "delete", object: "/Orc" })).rejects.toThrow(/one root/);
    await expect(edit(path, { action: "create", object: "Self", from: path })).rejects.toThrow(/cannot hold itself/);
    await level("Assets/Raid.asset", { "boss.enemy": path });

    await edit(main, { action: "create", object: "Chief", from: guid }, enemy("Chief", { lives: 9 }));
    expect(await call("read_object", { object: "Chief", component: "Enemy" })).toMatchObject({
      prefab: path,
      components: [{ properties: { target: "/Chief/Axe:Transform" } }],
    });
    await expect(edit(main, { action: "move", object: "Axe", parent: "/" })).rejects.toThrow(`instance of ${path}`);
    await edit(main, { action: "duplicate", object: "Chief" });
    expect((await call("read_object", { object: "Chief (1)" })).prefab).toBe(path);
    const pack = "Assets/Prefabs/Pack.prefab";
    await call("create_asset", { path: pack });
    const { results } = await edit(
      pack,
      { action: "create", object: "A", from: path },
      { action: "duplicate", object: "A" },
    );
    expect(results[1]).toEqual({ object: "/Pack/A (1)", note: expect.stringContaining("no prefab") });
    await expect(call("apply_prefab", { object: "/Orc" })).rejects.toThrow(/no prefab instance/);
    expect(await call("apply_prefab", { object: "Chief" })).toEqual({ path, guid, type: "GameObject" });
    const lives = await call("read_object", { scene: path, object: "Orc", component: "Enemy", property: "lives" });
    expect(lives.components[0].properties).toEqual({ lives: 9 });
    expect((await read("Assets/Raid.asset")).boss.enemy).toBe(path);

    expect(await find({ type: "Prefab" })).toEqual([path, pack]);
  });

  test("moving keeps the GUID and the references, and names markup that goes by path", async () => {
    const { guid } = await level("Assets/Old/Target.asset");
    await level("Assets/User.asset", { next: guid });
    await call("move_asset", { path: "Assets/Old", to: "Assets/New/Place" });
    expect(await call("read_asset", { path: guid })).toMatchObject({ path: "Assets/New/Place/Target.asset" });
    expect(await find({ uses: guid })).toEqual(["Assets/User.asset"]);
    expect((await call("copy_asset", { path: guid, to: "Assets/Twin.asset" })).guid).not.toBe(guid);

    await call("move_asset", { path: "Assets/Twin.asset", to: "Assets/TWIN.asset" });
    expect(await find({ name: "twin" })).toEqual(["Assets/TWIN.asset"]);

    await call("write_file", { path: "Assets/Skin/a.uss", content: "" });
    await call("write_file", { path: "Assets/Skin/b.uss", content: '@import url("a.uss");' });
    const moved = await call("move_asset", { path: "Assets/Skin/a.uss", to: "Assets/Skin/c.uss" });
    expect(moved.check).toEqual(["Assets/Skin/b.uss"]);
  });

  test("deleting is refused while an asset, an unsaved scene or a setting refers to it, and can be taken back", async () => {
    const { path, guid } = await level("Assets/Doomed/Last.asset", { title: "Kept" });
    await level("Assets/Doomed/Inner.asset", { next: path });
    await level("Assets/Outer.asset", { next: path });
    await edit(main, { action: "create", object: "Guard", component: "Enemy", patch: { level: path } });
    writeFiles(editor().root, { "ProjectSettings/Game.asset": `first: {fileID: 11400000, guid: ${guid}, type: 2}` });
    const users = ["Assets/Outer.asset", "ProjectSettings/Game.asset", main];
    await expect(call("delete_asset", { path: "Assets/Doomed" })).rejects.toThrow(`used by ${users.join(", ")}.`);

    const { backup, broken } = await call("delete_asset", { path: "Assets/Doomed", force: true });
    expect([broken, existsSync(onDisk("Assets/Doomed")), existsSync(onDisk("Assets/Doomed.meta"))]).toEqual([
      users,
      false,
      false,
    ]);
    expect((await read("Assets/Outer.asset")).next).toBe("(missing)");
    cpSync(onDisk(backup), onDisk("Assets/Doomed"), { recursive: true });
    expect(await call("read_asset", { path })).toMatchObject({ guid, properties: { title: "Kept" } });
    expect((await call("delete_asset", { path: "Assets/Outer.asset" })).broken).toEqual([]);
  });

  const icon = "Assets/Art/Icon.png";
  const script = "Assets/Scripts/Shield.cs";

  test.each([
    ["create_asset", { path: "../Outside.mat" }, /out of reach/],
    ["create_asset", { path: "ProjectSettings/New.asset", type: "Level" }, /cannot be changed/],
    ["create_asset", { path: "UserSettings/Panelwright/switches.json" }, /out of reach/],
    ["create_asset", { path: "Assets/Run.cs", type: "folder" }, /code/],
    ["create_asset", { path: "Assets/A/New.asset", type: "Enemy" }, /no ScriptableObject class/],
    ["create_asset", { path: "Assets/A/New.asset", type: "PanelwrightWindow" }, /part of the Editor/],
    [
      "create_asset",
      { path: "Assets/A/New.asset", type: "Level", patch: { next: "/UI" } },
      /cannot refer to an object/,
    ],
    ["create_asset", { path: "Assets/A/New.mat", type: "Nope" }, /no shader/],
    ["create_asset", { path: "assets/art/ICON.png" }, /exists/],
    ["patch_asset", { path: script, patch: {} }, /code/],
    ["patch_asset", { path: main, patch: {} }, /edit_objects/],
    ["patch_asset", { path: "ProjectSettings/EditorBuildSettings.asset", patch: {} }, /cannot/],
    ["read_asset", { path: "Assets/secrets.json" }, /keys/],
    ["read_asset", { path: "0".repeat(32) }, /No asset has the GUID/],
    ["read_asset", { path: "Assets/Icon.png" }, /Did you mean Assets\/Art\/Icon.png/],
    ["move_asset", { path: icon, to: "Assets/Editor/Icon.cs" }, /code/],
    ["move_asset", { path: icon, to: "Assets/Icon.txt" }, /end as/],
    ["move_asset", { path: script, to: "Assets/Editor/Shield.txt" }, /code/],
    ["move_asset", { path: "Assets/Scripts", to: "Assets/Editor" }, /code/],
    ["move_asset", { path: "Assets/Art", to: "Assets/Art/Inner" }, /inside itself/],
    ["move_asset", { path: `${icon}.meta`, to: "Assets/Other.png.meta" }, /goes with its asset/],
    ["copy_asset", { path: icon, to: "Library/Icon.png" }, /out of reach/],
    ["delete_asset", { path: "Assets", force: true }, /cannot be changed/],
    ["delete_asset", { path: "Assets/Scenes", force: true }, /open in the Editor/],
    ["delete_asset", { path: script }, /Pass force/],
  ])("%s %j is refused, and no byte changes", async (name, input, message) => {
    const before = snapshot(editor().root);
    await expect(call(name, input)).rejects.toThrow(message);
    expect(snapshot(editor().root)).toEqual(before);
  });

  test.skipIf(process.platform === "win32")(
    "a read-only file and a folder with a link in it are left alone",
    async () => {
      const { path } = await level("Assets/Locked/Level.asset");
      chmodSync(onDisk(path), 0o444);
      await expect(call("patch_asset", { path, patch: { title: "New" } })).rejects.toThrow(/read-only/);
      symlinkSync(tempDir(), onDisk("Assets/Locked/Link"));
      await expect(call("copy_asset", { path: "Assets/Locked", to: "Assets/Copy" })).rejects.toThrow(/is a link/);
      await expect(call("delete_asset", { path: "Assets/Locked", force: true })).rejects.toThrow(/is a link/);
    },
  );
});
