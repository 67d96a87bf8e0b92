import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing } from "../../support/editor.js";
import { tempDir, writeFiles } from "../../support/files.js";
import { call, said, startTeam } from "../../support/team.js";
import { held, openPanel, panelProject, recordLauncher, skillFiles } from "./user.js";

describe.skipIf(!hasDotnet)(needing("dotnet", "the panel, on the Unity double"), { timeout: 400_000 }, () => {
  test("starts a crashed service again, reopens the conversation and hands the request back", async () => {
    const team = await startTeam({ orchestrator: [{ text: "First answer." }, held({}).script, { text: "Second." }] });
    const panel = await openPanel(panelProject(), team.env);
    await panel.send("first question");
    await panel.see("Answered");
    await panel.send("second question");
    await expect.poll(() => team.requests, { timeout: 100_000 }).toHaveLength(2);

    const crashed = panel.servicePid();
    process.kill(crashed, "SIGKILL");
    await panel.see(/First answer.*The service stopped before.*prompt: second question.*\[Send\]/s);
    expect(panel.servicePid()).not.toBe(crashed);
    await panel.click("Send");
    await panel.see("Second.");
    expect(said(team.requests[2])).toContain("first question");

    const second = panel.servicePid();
    await panel.click("Connection");
    await panel.click("Restart");
    await panel.see(new RegExp(`process (?!${second}\\b)\\d+`));
    panel.servicePid();
    await panel.click("Chat");
    await panel.see("Second.");
    expect(await panel.errors()).toEqual([]);
  });

  test("says what is missing when there is no Node, no command or no key, and works once it is there", async () => {
    const team = await startTeam({ orchestrator: [{ text: "Hello." }] });
    const root = panelProject("");
    writeFiles(root, { "Library/broken.mjs": `console.error("this install is broken"); process.exit(1);` });
    recordLauncher(root, { node: process.execPath, arguments: [join(root, "Library/broken.mjs")] });
    const panel = await openPanel(root, { OPENAI_BASE_URL: team.url });
    expect(await panel.see("The service did not start")).toContain("this install is broken");

    await panel.click("failure-settings");
    await panel.type("node-path", join(root, "no node here"));
    await panel.click("Chat");
    await panel.type("prompt", "hello");
    expect(await panel.see("no node here is not Node 20.19 or later")).toContain("(Send)");

    recordLauncher(root);
    await panel.click("Settings");
    await panel.type("node-path", "");
    await panel.click("Chat");
    await panel.see("[Add a key]");
    await panel.click("Send");
    expect(await panel.see("There is no key yet")).toContain("prompt: hello");

    const key = "sk-typed-into-the-panel";
    await panel.click("Settings");
    await panel.type("key-openai > key", key);
    expect(await panel.read()).not.toContain(key);
    await panel.click("key-openai > Save");
    await panel.see("OpenAI\nsaved");
    await panel.type("model-name", team.name);
    await panel.click("Chat");
    await panel.send("hello");
    await panel.see("Hello.");
    const file = join(panel.config, "panelwright/keys.json");
    expect(readFileSync(file, "utf8")).toContain(key);
    if (process.platform !== "win32") expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(await panel.errors()).toEqual([]);
  });

  test("sends the selection, assets and images, and shows a model's text as text", async () => {
    const answer = "<size=99>Big</size> [docs](https://example.com/a) [run](file:///bin/sh)\n```css\n.a {\n  b\n}\n```";
    const team = await startTeam({ orchestrator: [{ text: answer }] });
    const root = panelProject();
    const picture = join(tempDir(), "mock up.png");
    writeFiles(root, { "ProjectSettings/Panelwright.json": JSON.stringify({ model: team.name, vision: true }) });
    writeFiles("", {
      [picture]: new Resvg(`<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"/>`).render().asPng(),
    });
    const panel = await openPanel(root, team.env);
    const { editor } = panel;
    const opened = async () => (await editor.state()).console.filter(({ message }) => message.startsWith("Opened"));

    await editor.evaluate(`Selection.activeObject = Object.All<UIDocument>()[0].gameObject;`);
    await panel.see("[+ Selection]");
    await panel.click("+ Selection");
    await editor.evaluate(`
      DragAndDrop.objectReferences = new[] { "Assets/UI/Hud/Hud.uss", "Assets/UI/Hud/Hud.uxml" }.Select(AssetDatabase.LoadMainAssetAtPath).ToArray();
      WindowUser.Send("prompt", new DragPerformEvent());
      EditorUtility.PickedFile = ${JSON.stringify(picture)};`);
    await panel.click("+ Image");
    await panel.click("Hud.uxml  ×");
    await panel.type("mode", "Ask");
    await panel.type("prompt", "what is this?");
    await panel.see("[Send]");
    await editor.evaluate(
      `WindowUser.Send("prompt", KeyDownEvent.GetPooled('\\0', KeyCode.Return, EventModifiers.Control));`,
    );

    const shown = await panel.see("Answered");
    expect(shown).toMatch(/ASK\nwhat is this\?\nWith .+, Hud.uss, mock up.png\n/);
    const asked = said(team.requests[0], 1);
    expect(asked).toContain("Mode: ask");
    expect(asked).toMatch(/the object "\/.+" in "Assets\/Scenes\/Main.unity", with the components \[.*"UIDocument"/);
    expect(asked).toContain(`the asset "Assets/UI/Hud/Hud.uss"\n- the image "mock up.png"`);
    expect(JSON.stringify(team.requests[0])).toContain(readFileSync(picture, "base64"));

    expect(shown).toContain("<noparse><</noparse>size=99>Big");
    expect(shown).toContain("[run](file:///bin/sh)\n[https://example.com/a]\n");
    expect(await opened()).toEqual([]);
    await panel.click("https://example.com/a");
    expect(await opened()).toMatchObject([{ message: "Opened https://example.com/a" }]);
    await panel.click("Copy");
    expect(await editor.evaluate("return GUIUtility.systemCopyBuffer;")).toBe(".a {\n  b\n}");

    await panel.click("Tools");
    await panel.click("group-files");
    await expect(editor.call("read_file", { path: "Assets/UI/Hud/Hud.uss" })).rejects.toThrow("switched off");
    await panel.click("Connection");
    await panel.see(/read_file\nrefused/);
    expect(await panel.errors()).toEqual([]);
  });

  test("asks for each call that acts at once, through a reload, and switches skills", async () => {
    const mark = (name: string) => call("run_skill_script", { name: "marks", script: "mark.mjs", args: [name] });
    const team = await startTeam({
      orchestrator: [{ calls: [mark("one"), mark("two")] }, { calls: [mark("three")] }, { text: "Hello." }],
    });
    const root = panelProject();
    writeFiles(root, skillFiles);
    const panel = await openPanel(root, team.env);
    const marks = () => readdirSync(root).filter((name) => name.startsWith("mark-"));

    await panel.send("leave some marks");
    const asked = await panel.see("[Allow]");
    expect(asked).toMatch(/run_skill_script\nWaits for you.*script\nmark.mjs\nargs\n\[\s+"one"\s+\]/s);
    await panel.editor.reload();
    expect(await panel.see("[Allow]")).toBe(asked);
    expect(marks()).toEqual([]);
    await panel.click("Deny");
    await panel.see(/Denied.*"two".*\[Allow\]/s);
    await panel.click("Allow");
    await panel.see(/Allowed.*"three".*\[Allow\]/s);
    await panel.click("Stop");
    await panel.see(/Not run.*\nStopped\n/s);
    expect(marks()).toEqual(["mark-two"]);

    await panel.click("Skills");
    expect(await panel.see("☑ marks")).toMatch(/broken\/SKILL.md:\d+:\d+ error/);
    await panel.click("skill-marks");
    await panel.see("☐ marks");
    await panel.click("Chat");
    await panel.click("New conversation");
    await panel.see("What shall we build?");
    await panel.send("hello");
    await panel.see("Hello.");
    expect(team.requests.map((request) => said(request).includes("- marks:"))).toEqual([true, true, false]);
    expect(await panel.errors()).toEqual([]);
  });
});
