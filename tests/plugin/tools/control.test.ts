import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseXml } from "@rgrove/parse-xml";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../../support/editor.js";
import { tempProject } from "../../support/files.js";
import { patiently } from "../core-fixture.js";
import { menuProject } from "./fixtures.js";

const slow = { timeout: 600_000 };

describe.skipIf(!hasDotnet)(needing("dotnet", "control of the Editor"), slow, () => {
  test("menu items run once, also through a reload, and dangerous ones not at all", async () => {
    const menus = `using UnityEditor; using UnityEngine;
static class Menus {
  [MenuItem("Tools/Bake")] static void Bake() { Debug.Log("baked"); EditorUtility.RequestScriptReload(); }
  [MenuItem("Tools/Export...")] static void Export() => Debug.Log("asked");
  [MenuItem("Tools/Quit")] static void Quit() => Debug.Log("quit");
}`;
    const editor = await startEditor(tempProject({ "Assets/Editor/Menus.cs": menus }));
    expect(await editor.call("list_menu")).toEqual({ items: ["Edit/Undo", "Tools/Bake"], truncated: false });
    expect((await editor.call("list_menu", { contains: "bAk" })).items).toEqual(["Tools/Bake"]);
    expect((await editor.call("run_menu", { path: "tools/bake" })).entries).toMatchObject([{ message: "baked" }]);
    const refused = ["Tools/Export...", "tools/quit", "File/Exit", "Window/Panelwright", "Assets/Create/C# Script"];
    for (const path of refused) await expect(editor.call("run_menu", { path })).rejects.toThrow(/is refused/);
    await expect(editor.call("run_menu", { path: "Edit/Undo" })).rejects.toThrow(/disabled/);
    await expect(editor.call("run_menu", { path: " File/Exit " })).rejects.toThrow(/refused|no menu item/);
    await expect(editor.call("run_menu", { path: "Tools/Cook" })).rejects.toThrow(/list_menu/);
    expect(await editor.state()).toMatchObject({ reloads: 1, console: [{ message: "baked" }] });
  });

  test("packages are listed, added and removed", async () => {
    const dependencies = { "com.old": "1.0.0", "com.unity.modules.ui": "1.0.0" };
    const editor = await startEditor(
      tempProject({
        "Packages/manifest.json": JSON.stringify({ dependencies }),
        "Packages/com.mine/package.json": '{"name": "com.mine", "version": "0.1.0"}',
      }),
    );
    const names = ({ packages }) => packages.map(({ name }) => name.replace("com.", ""));
    expect(names(await editor.call("list_packages", { modules: true }))).toContain("unity.modules.ui");
    const changed = await editor.call("change_packages", { add: ["com.new@2.1.0"], remove: ["com.old"] });
    expect(names(changed)).toEqual(["mine", "new", "panelwright.editor"]);
    expect(changed.packages[1]).toEqual({ name: "com.new", version: "2.1.0", source: "registry" });
    expect(await editor.state()).toMatchObject({ compilations: 1, reloads: 1 });

    for (const [input, message] of [
      [{}, /Name a package/],
      [{ add: ["unknown"] }, /unknown was not found/],
      [{ remove: ["com.old"] }, /does not ask for/],
      [{ remove: ["com.mine"] }, /only copy/],
      [{ remove: ["com.panelwright.editor"] }, /this plugin/],
    ] as const) {
      await expect(editor.call("change_packages", input)).rejects.toThrow(message);
    }
    expect(await editor.call("list_packages")).toEqual(changed);
  });

  test("tests run in both modes, and JUnit has them all", async () => {
    const editor = await startEditor(
      tempProject({
        "Assets/Editor/Sums.cs": `using NUnit.Framework;
namespace Game {
  public class Sums {
    [TestCase(1.5), Category("Quick")] public void Adds(double n) => Assert.AreEqual(3, n + n);
    [Test] public void Breaks() => Assert.Fail("<a & \\u0001 é>");
    [Test, Ignore("later")] public void Waits() { }
  }
  public class Messy { [Test] public void Passes() { } [OneTimeTearDown] public void Tidy() => throw new System.Exception("mess"); }
}`,
        "Assets/Playing.cs": `using NUnit.Framework;
public class Playing { [Test] public void Plays() => Assert.IsTrue(UnityEngine.Application.isPlaying); }`,
      }),
    );
    const report = await editor.call("run_tests", { filter: "Sums" });
    expect(report).toMatchObject({
      passed: 1,
      failed: 1,
      skipped: 1,
      failures: [{ name: "Game.Sums.Breaks", message: "<a & \u0001 é>" }],
    });
    const junit = parseXml(readFileSync(join(editor.root, report.junit), "utf8")).root?.toJSON();
    const elements = (node) => node.children.filter(({ type }) => type === "element");
    const [suite] = elements(junit);
    expect(suite.attributes).toMatchObject({ name: "Game.Sums", tests: "3", failures: "1", skipped: "1" });
    expect(elements(suite).map((one) => [one.attributes.name, elements(one)[0]?.attributes.message])).toEqual([
      ["Adds(1.5d)", undefined],
      ["Breaks", "<a & \uFFFD é>"],
      ["Waits", "later"],
    ]);
    expect(await editor.call("run_tests", { category: "Quick" })).toMatchObject({ passed: 1, failed: 0 });
    expect((await editor.call("run_tests", { filter: "Messy" })).failures).toMatchObject([
      { name: "Game.Messy.(suite)", message: expect.stringContaining("mess") },
    ]);

    expect(await editor.call("run_tests", { mode: "playMode" })).toMatchObject({ passed: 1, failed: 0, skipped: 0 });
    expect(await editor.state()).toMatchObject({ reloads: 1, playing: false });

    await expect(editor.call("run_tests", { assembly: "Other" })).rejects.toThrow(/No EditMode test matches/);
    await expect(editor.call("run_tests", { filter: "(" })).rejects.toThrow(/no regular expression/);

    const runner = "UnityEditor.TestTools.TestRunner.Api.TestRunnerApi";
    const isRunning = () => editor.evaluate(`return ${runner}.Running != null;`);
    await editor.evaluate(`${runner}.IsHeld = true;`);
    await expect(editor.call("run_tests", { timeoutSeconds: 0.1 })).rejects.toThrow(/was cancelled/);
    expect(await isRunning()).toBe(false);
    const held = expect(editor.call("run_tests")).rejects.toThrow(/The run failed: no build/);
    await expect.poll(isRunning, patiently).toBe(true);
    await editor.reload();
    await expect(editor.call("run_tests")).rejects.toThrow(/running already/);
    await editor.evaluate(`${runner}.Fault = "no build"; ${runner}.IsHeld = false;`);
    await held;

    await editor.evaluate("EditorUtility.SetDirty(new GameObject());");
    await expect(editor.call("run_tests")).rejects.toThrow(/unsaved changes/);
    await editor.evaluate("Panelwright.Editor.Tools.TestRun.Framework = null;");
    await expect(editor.call("run_tests")).rejects.toThrow(/com.unity.test-framework/);
  });

  test("the console is filtered and followed", async () => {
    const editor = await startEditor(tempProject());
    await editor.evaluate('Debug.Log("Level loaded"); Debug.Log("other");');
    const { entries, cursor: since } = await editor.call("read_console", { contains: "LEVEL" });
    expect(entries).toMatchObject([{ message: "Level loaded" }]);
    expect((await editor.call("read_console", { since, waitSeconds: 0.05 })).entries).toEqual([]);
    const next = editor.call("read_console", { since, contains: "won", waitSeconds: 300 });
    await editor.evaluate('Debug.Log("noise");');
    await editor.reload();
    await editor.evaluate('Debug.Log("You won");');
    expect((await next).entries).toMatchObject([{ message: "You won" }]);
  });

  test("the game is stepped, given input and waited for", async () => {
    const editor = await startEditor(menuProject());
    await editor.call("attach_ui", { object: "Menu", uxml: "Assets/UI/Menu/Menu.uxml" });
    await expect(editor.call("play_mode", { action: "step" })).rejects.toThrow(/Nothing is playing/);
    await expect(editor.call("send_input", { keys: ["W"] })).rejects.toThrow(/play first/);
    const playing = editor.call("wait_until", { condition: "playing", timeoutSeconds: 300 });
    await editor.call("play_mode", { action: "play" });
    await playing;

    await editor.call("send_input", { keys: ["leftcontrol", "Alpha1", "Mouse1"], x: 10, y: 80, text: "é" });
    const sent = await editor.evaluate<[number, string][]>(`return EditorGUIUtility.Queued.Select(queued => {
      var (frame, e) = queued;
      return new object[] { frame, $"{e.type} {e.keyCode} {e.button} {e.modifiers} {e.mousePosition.y} {e.character}".TrimEnd('\\0', ' ') };
    });`);
    const press = (way: string) => [
      `Key${way} LeftControl 0 Control 80`,
      `Key${way} Alpha1 0 Control 80`,
      `Mouse${way} None 1 Control 80`,
    ];
    expect(sent.map(([, input]) => input)).toEqual([
      "MouseMove None 0 None 80",
      ...press("Down"),
      ...press("Up"),
      "KeyDown None 0 None 80 é",
    ]);
    expect(sent[4][0]).toBeGreaterThan(sent[3][0]);
    const states = () => editor.evaluate<string[]>("return UnityEngine.InputSystem.InputSystem.Queued;");
    expect((await states()).slice(2)).toEqual(["keys LeftCtrl+Digit1", "mouse 10,1000 2", "keys ", "mouse 10,1000 0"]);
    await expect(editor.call("send_input", { keys: ["32"] })).rejects.toThrow(/KeyCode's names/);
    await expect(editor.call("send_input", { x: 1 })).rejects.toThrow(/both x and y/);

    const stop = new AbortController();
    const input = { keys: ["W"], holdSeconds: 30 };
    const holding = (await editor.client()).callTool("send_input", input, { signal: stop.signal });
    await expect.poll(states, patiently).toContain("keys W");
    stop.abort();
    await expect(holding).rejects.toThrow();
    await expect.poll(async () => (await states()).at(-2), patiently).toBe("keys ");

    const wait = (condition: string, more = {}) => editor.call("wait_until", { condition, timeoutSeconds: 0, ...more });
    await wait("sceneLoaded", { target: "Main" });
    await wait("compiling", { not: true });
    await wait("elementShown", { target: "score", text: "Add points" });
    await wait("elementShown", { target: "secret", not: true });
    await expect(wait("elementShown", { target: "quality", text: "High" })).rejects.toThrow(/It reads "Low"/);
    await expect(wait("objectActive", { target: "/Menu", not: true })).rejects.toThrow(/still holds/);
    await expect(wait("objectActive")).rejects.toThrow(/need `target`/);
    const gone = wait("objectActive", { target: "/Menu", not: true, timeoutSeconds: 300 });
    await editor.evaluate('GameObject.Find("Menu").SetActive(false);');
    await gone;

    const frame = () => editor.evaluate<number>("return Time.frameCount;");
    await editor.call("play_mode", { action: "pause" });
    const before = await frame();
    expect(await editor.call("play_mode", { action: "step" })).toEqual({ playing: true, paused: true });
    expect(await frame()).toBe(before + 1);
  });

  test("the Scene view is drawn, and its camera left as it was", async () => {
    const editor = await startEditor(tempProject());
    await expect(editor.call("screenshot", { view: "scene" })).rejects.toThrow(/no Scene view/);
    await editor.evaluate("EditorWindow.GetWindow<SceneView>();");
    const shot = await (await editor.client()).callTool("screenshot", { view: "scene", maxSize: 400 });
    expect(shot.structuredContent).toEqual({ width: 400, height: 300, shrunk: 2 });
    const seen = await editor.evaluate(`var picture = new Texture2D(2, 2);
      picture.LoadImage(Convert.FromBase64String("${shot.content.find((part) => part.type === "image")?.data}"));
      var pixels = picture.GetPixels32();
      return new object[] { pixels[0].r, pixels[^1].r, SceneView.lastActiveSceneView.camera.targetTexture is null, RenderTexture.active is null };`);
    expect(seen).toEqual([0, 255, true, true]);
  });

  test("call_method reaches components and assets, with Unity's log and waits", async () => {
    const helper = `using System.Collections; using UnityEngine; using UnityEngine.UIElements;
static class Helper {
  static string Names(Transform place, VisualTreeAsset tree) => $"{place.name} {tree.name}";
  public static IEnumerator Nap() {
    var clock = System.Diagnostics.Stopwatch.StartNew();
    yield return new WaitForSeconds(0.2f);
    Debug.LogWarning(clock.ElapsedMilliseconds >= 199);
  }
}`;
    const switches = { "UserSettings/Panelwright/switches.json": '{"version": 1, "groups": {"code": true}}' };
    const editor = await startEditor(menuProject({ ...switches, "Assets/Editor/Helper.cs": helper }));
    const names = (place: string) =>
      editor.call("call_method", { method: "Helper.Names", arguments: { place, tree: "Assets/UI/Hud/Hud.uxml" } });
    expect(await names("/Main Camera")).toMatchObject({ value: "Main Camera Hud" });
    await expect(names("/Nobody")).rejects.toThrow(/no object "\/Nobody"/);
    await editor.call("call_method", { method: "GameObject.SetActive", target: "/Hud", arguments: { value: false } });
    expect(await editor.call("call_method", { method: "GameObject.get_activeSelf", target: "/Hud" })).toMatchObject({
      value: "false",
    });
    expect((await editor.call("call_method", { method: "Helper.Nap" })).logs).toEqual([
      { type: "warning", message: "True" },
    ]);
    expect((await editor.call("find_methods", { name: "helper.", nonPublic: true })).methods).toContainEqual(
      expect.objectContaining({ signature: "Helper.Names(Transform place, VisualTreeAsset tree)" }),
    );
    await expect(editor.call("eval_csharp", { code: "1" })).rejects.toThrow(/runs on Mono.*call_method/);
  });
});
