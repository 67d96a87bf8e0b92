import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../../support/editor.js";
import { tempProject, writeFiles } from "../../support/files.js";
import { gameEditor } from "./game.js";

const attach = { object: "Hud", uxml: "Assets/UI/Hud/Hud.uxml" };
const times = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, index) => item(index));
const patching = (patch: object) => ({ operations: [{ action: "patch", object: "Hud", patch }] });

describe.skipIf(!hasDotnet)(needing("dotnet", "the limits of the Editor's tools"), () => {
  const editor = gameEditor();
  const call = (name: string, input = {}) => editor().call(name, input);

  test.each([
    ["edit_objects", { operations: times(201, () => ({ action: "create", object: "A" })) }, "1 to 200 operations"],
    ["edit_objects", patching(Object.fromEntries(times(201, (index) => [index, 0]))), "at most 200 entries"],
    ["edit_objects", patching({ [`m_Name${" ".repeat(500)}.x`]: "A" }), "at most 500 characters"],
    ["edit_objects", { operations: [{ action: "create", object: "a".repeat(501) }] }, "at most 500 characters"],
    ["apply_ui", { operations: times(101, () => attach), label: "" }, "1 to 100 operations"],
    ["select", { targets: times(201, () => "Hud") }, "at most 200"],
    ["refresh", { paths: times(2001, () => "Assets/A.uss") }, "At most 2000 paths"],
    ["wait_until", { condition: "playing", timeoutSeconds: 601 }, "0 to 600"],
    ["read_console", { waitSeconds: 601 }, "0 to 600"],
    ["run_tests", { timeoutSeconds: 7201 }, "0 to 7200"],
  ])("%s refuses oversized input %#", async (name, input, limit) => {
    await expect(call(name, input)).rejects.toThrow(limit);
  });

  test("a read holds about 40,000 characters, and a page 300 entries", async () => {
    const patch = { waves: times(50, () => ({ title: "x".repeat(1000) })) };
    const { path } = await call("create_asset", { path: "Assets/Long.asset", type: "Level", patch });
    const { properties, truncated } = await call("read_asset", { path });
    expect([truncated, Math.round(JSON.stringify(properties).length / 5000)]).toEqual([true, 8]);

    writeFiles(editor().root, Object.fromEntries(times(301, (index) => [`Assets/Many/${index}.txt`, ""])));
    const page = await call("find_assets", { under: "Assets/Many", limit: 1000 });
    expect(page).toMatchObject({ assets: { length: 300 }, total: 301, truncated: true });
  });

  test("the console keeps the last 300 of each severity", async () => {
    await editor().evaluate(
      'for (var n = 0; n <= 300; n++) { Debug.Log($"i{n}"); Debug.LogWarning($"w{n}"); Debug.LogError($"e{n}"); }',
    );
    const { entries } = await call("read_console", { since: 0, limit: 3 });
    expect(entries).toMatchObject([{ message: "i1" }, { message: "w1" }, { message: "e1" }]);
  });

  test("the last 50 changes can be taken back", async () => {
    const changes: string[] = [];
    while (changes.length < 51) changes.push((await call("apply_ui", { operations: [attach], label: "" })).change);
    const [oldest, next] = changes.sort();
    await expect(call("revert_ui", { change: oldest })).rejects.toThrow("older than the last 50");
    expect(await call("revert_ui", { change: next })).toEqual({ saved: [], unsaved: [] });
  });

  test("a test run returns its first 20 failures", async () => {
    const failing =
      "using NUnit.Framework; public class All { [Test] public void Fails([Range(1, 21)] int n) => Assert.Fail(); }";
    const own = await startEditor(tempProject({ "Assets/Editor/All.cs": failing }));
    expect(await own.call("run_tests")).toMatchObject({ failed: 21, failures: { length: 20 }, truncated: true });
  });

  test("a deep hierarchy is walked with almost no stack left", async () => {
    const own = await startEditor(tempProject(), { scene: "" });
    const found = await own.evaluate(`var leaf = new GameObject("a");
      for (var depth = 1; depth < 3000; depth++) { var child = new GameObject("a"); child.transform.SetParent(leaf.transform, false); leaf = child; }
      var document = new Panelwright.Editor.Tools.SceneDocument("");
      object[] Descend() => System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Descend().ToArray() : new object[] {
        Panelwright.Editor.Tools.SceneObjects.Path(leaf).Length,
        Panelwright.Editor.Tools.ObjectAddresses.Resolve(document, Panelwright.Editor.Tools.ObjectAddresses.Address(leaf)) == leaf,
        Panelwright.Editor.Tools.ObjectAddresses.Walk(document.Roots, "", int.MaxValue).Count(),
        Panelwright.Editor.Tools.UiHost.Above(leaf.transform).Count(),
      };
      return Descend();`);
    expect(found).toEqual([6000, true, 3000, 0]);
  });
});
