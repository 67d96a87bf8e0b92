import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../../support/editor.js";
import { controller, main, menuProject, uxml } from "./fixtures.js";

async function editorWithMenu(files: Record<string, string> = {}) {
  const editor = await startEditor(menuProject(files));
  await editor.call("attach_ui", { object: "Menu", uxml, controller, sortingOrder: 1 });
  return editor;
}

describe.skipIf(!hasDotnet)(needing("dotnet", "the live UI"), () => {
  test("a click runs the controller, and stopping brings the unsaved scene back", async () => {
    const editor = await editorWithMenu();
    const { scenes } = await editor.state();
    await expect(editor.call("interact_ui", { action: "click", element: "score" })).rejects.toThrow(/play_mode/);
    expect(await editor.call("play_mode", { action: "play" })).toEqual({ playing: true, paused: false });
    expect(await editor.state()).toMatchObject({ reloads: 1 });

    await expect(editor.call("interact_ui", { action: "click", element: "score" })).rejects.toThrow(/matches 2/);
    await editor.call("interact_ui", { action: "click", element: "score", object: "Menu" });
    await editor.call("interact_ui", { action: "click", element: "Add points" });
    expect((await editor.call("inspect_ui", { element: "score-label" })).elements).toMatchObject([{ text: "50" }]);

    const { console } = await editor.call("interact_ui", { action: "click", element: "broken" });
    expect(console.entries).toMatchObject([{ severity: "error", message: expect.stringMatching(/^NullReference/) }]);
    expect(console.entries[0].stackTrace).toContain("MenuController");

    expect(await editor.call("play_mode", { action: "pause" })).toEqual({ playing: true, paused: true });
    expect(await editor.call("play_mode", { action: "stop" })).toEqual({ playing: false, paused: false });
    expect((await editor.state()).scenes).toEqual(scenes);
    expect(scenes).toMatchObject([{ path: main, dirty: true }]);
  });

  test("does only what a player could", async () => {
    const noReload = "EditorSettings:\n  m_EnterPlayModeOptionsEnabled: 1\n  m_EnterPlayModeOptions: 1\n";
    const editor = await editorWithMenu({ "ProjectSettings/EditorSettings.asset": noReload });
    await editor.call("play_mode", { action: "play" });
    expect(await editor.state()).toMatchObject({ reloads: 0 });
    const set = (element: string, value: string) => editor.call("interact_ui", { action: "setValue", element, value });
    const click = (element: string) => editor.call("interact_ui", { action: "click", element });

    expect(await set("volume", "7")).toMatchObject({ value: "1", console: { entries: [{ message: "Volume 1" }] } });
    expect(await click("Mute")).toMatchObject({ element: "Toggle#mute", value: "true" });
    expect(await set("quality", "High")).toMatchObject({ value: "High" });
    await set("password", "hunter2");
    expect(JSON.stringify(await editor.call("inspect_ui"))).not.toContain("hunter2");
    await expect(set("volume", "loud")).rejects.toThrow(/holds a Single/);
    await expect(set("quality", "Ultra")).rejects.toThrow(/It has: Low, High/);
    await expect(set("broken", "x")).rejects.toThrow(/has no value/);
    await expect(click("locked")).rejects.toThrow(/is disabled/);
    await expect(click("secret")).rejects.toThrow(/is hidden/);
    await expect(click("nothing")).rejects.toThrow(/inspect_ui lists them/);

    await editor.evaluate(`var veil = new VisualElement { name = "veil" };
      veil.style.flexGrow = 1;
      GameObject.Find("Menu").GetComponent<UIDocument>().rootVisualElement.Add(veil);`);
    await expect(click("broken")).rejects.toThrow(/VisualElement#veil covers it/);
  });

  test("inspect_ui gives bounds and styles, and says when it was cut", async () => {
    const editor = await editorWithMenu();
    const { elements, truncated } = await editor.call("inspect_ui", { element: "menu", styles: true });
    expect(truncated).toBe(false);
    expect(elements.slice(0, 2)).toMatchObject([
      { object: "/Menu", path: "/0", classes: ["menu"], bounds: [100, 200, 400, 300] },
      { path: "/0/0", type: "Button", bounds: [100, 200, 400, 40], style: { padding: "4px 8px 4px 8px" } },
    ]);
    expect(elements[0].style).toMatchObject({ position: "absolute", "background-color": "#204080FF" });
    expect(elements[4]).toMatchObject({ name: "secret", hidden: true });
    expect(await editor.call("inspect_ui", { object: "Menu", depth: 1 })).toMatchObject({ truncated: true });
    await expect(editor.call("inspect_ui", { object: "Main Camera" })).rejects.toThrow(/These do: \/Hud, \/Menu/);

    await editor.evaluate(`var root = GameObject.Find("Menu").GetComponent<UIDocument>().rootVisualElement;
      for (var count = 0; count < 200; count++) root.Add(new Label());`);
    expect(await editor.call("inspect_ui")).toMatchObject({ elements: { length: 200 }, truncated: true });
  });

  test("screenshot shrinks the Game view, and fails on a blank or hidden one", async () => {
    const editor = await editorWithMenu();
    const { content, structuredContent } = await (await editor.client()).callTool("screenshot", { maxSize: 500 });
    expect(structuredContent).toEqual({ width: 480, height: 270, shrunk: 4 });
    const image = content.find((part) => part.type === "image");
    const colours = await editor.evaluate(`var picture = new Texture2D(1, 1);
      picture.LoadImage(Convert.FromBase64String("${image?.data}"));
      return new[] { 87, 200 }.Select(y => ColorUtility.ToHtmlStringRGBA(picture.GetPixels32()[(269 - y) * 480 + 75]));`);
    expect(colours).toEqual(["204080FF", "000000FF"]);

    await editor.evaluate('foreach (var name in new[] { "Menu", "Hud" }) GameObject.Find(name).SetActive(false);');
    await expect(editor.call("screenshot")).rejects.toThrow(/blank/);
    await editor.evaluate("ScreenCapture.GameViewIsVisible = false;");
    await expect(editor.call("screenshot")).rejects.toThrow(/Make the Game view visible/);
  });
});
