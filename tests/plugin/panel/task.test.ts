import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing } from "../../support/editor.js";
import { snapshot } from "../../support/files.js";
import { paths, script, settingsPanel, task, uss } from "../../support/settings-panel.js";
import { edit, finish, said, startTeam, write } from "../../support/team.js";
import { held, openPanel, panelProject } from "./user.js";

const hostOf = async (editor) => (await editor.state()).scenes[0].objects.find(({ path }) => path === "/Options Panel");

describe.skipIf(!hasDotnet)(needing("dotnet", "a task in the panel, on the Unity double"), { timeout: 400_000 }, () => {
  test("is typed, sent and applied through domain reloads, wires the scene, and is undone", async () => {
    const styling = held({ calls: [write(paths.uss, uss), finish()] });
    const team = await startTeam(settingsPanel({ uss: [styling.script] }));
    const root = panelProject();
    const before = snapshot(root);
    const panel = await openPanel(root, team.env);
    const { editor } = panel;

    await panel.send(task);
    const working = await panel.see(/Scene\ndone.*C#\ndone.*USS\nworking.*UXML\ndone/s);
    expect(working).toContain(`write_file\n${paths.uxml}`);
    const service = panel.servicePid();

    // While a specialist is at work, and with the next request half typed.
    await panel.type("prompt", "make it bl");
    const midway = await panel.see("prompt: make it bl");
    await editor.reload();
    expect(await panel.see("USS\nworking")).toBe(midway);
    styling.release();

    const proposal = await panel.see("[Apply]");
    expect(proposal).toMatch(/picture: \d+x\d+/);
    expect(proposal).toContain("+public class OptionsPanelController");
    expect(proposal).toContain("Apply the change to 4 files?");
    expect(snapshot(root)).toEqual(before);

    // While the approval is pending: a reload, then a closed window.
    await editor.reload();
    expect(await panel.see("[Apply]")).toBe(proposal);
    await panel.close();
    await panel.open();
    expect(await panel.see("[Apply]")).toBe(proposal);

    await panel.click("Apply");
    const applied = await panel.see("[Undo]");
    expect(applied).toContain("\nApplied\n");
    expect(applied).toContain("The open Editor imported the files and compiled the scripts");
    expect(applied).toMatch(/\$0\.\d+ · [\d,]+ tokens in, [\d,]+ out · 6 requests/);
    expect(applied.split("The settings panel is ready.")).toHaveLength(2);
    // The third reload is the task's own, after its one compile.
    expect(await editor.state()).toMatchObject({ reloads: 3, compilations: 1, scenes: [{ dirty: true }] });
    expect((await hostOf(editor)).components).toMatchObject([
      { type: "Transform" },
      { type: "UIDocument", fields: { sourceAsset: paths.uxml, m_PanelSettings: expect.stringMatching(/\.asset$/) } },
      { type: "OptionsPanelController" },
    ]);
    expect(readFileSync(join(root, paths.script), "utf8")).toBe(script);
    expect(team.requests).toHaveLength(6);

    await panel.click(`report-details > ${paths.uxml}`);
    expect(await editor.evaluate("return AssetDatabase.GetAssetPath(EditorGUIUtility.Pinged);")).toBe(paths.uxml);

    await panel.click("Undo");
    expect(await panel.see("\nUndone\n")).not.toContain("Last applied");
    expect(await hostOf(editor)).toBeUndefined();
    expect(snapshot(root)).toEqual(before);
    expect(panel.servicePid()).toBe(service);
    expect(await panel.errors()).toEqual([]);
  });

  test("changes nothing when it is stopped or rejected, and is saved all the same", async () => {
    const once = settingsPanel();
    const thrice = Object.fromEntries(
      Object.entries(once).map(([agent, replies]) => [agent, [...replies, ...replies]]),
    );
    const team = await startTeam({ ...thrice, orchestrator: [held({}).script, ...thrice.orchestrator] });
    const root = panelProject();
    const before = snapshot(root);
    const panel = await openPanel(root, team.env);

    await panel.send("first, a menu");
    await expect.poll(() => team.requests, { timeout: 100_000 }).toHaveLength(1);
    await panel.click("Stop");
    await panel.see(/Stopped\n.*Nothing was changed/s);

    await panel.send(task);
    await panel.see("[Apply]");
    await panel.click("Stop");
    expect(await panel.see(/Not applied.*\nStopped\n/s)).not.toContain("[Apply]");

    await panel.send(task);
    await panel.see("[Apply]");
    await panel.click("Tools");
    await panel.click("Read-only");
    await panel.click("Chat");
    expect(await panel.read()).toContain("The Editor is set to read-only, in the Tools tab.\n[Reject]\n(Apply)");
    await panel.click("Reject");
    await panel.see(/\nRejected\n[\d,]+ tokens/);
    rmSync(join(root, "UserSettings"), { recursive: true });
    expect(snapshot(root)).toEqual(before);

    await panel.click("New conversation");
    await panel.see("What shall we build?");
    await panel.click("History");
    await panel.click("first, a menu");
    await panel.see(/first, a menu\nStopped.*Stopped.*The settings panel is ready.\nRejected/s);
    expect(await panel.errors()).toEqual([]);
  });

  test("shows its risks, asks again after a compile error, and is undone over later edits only on request", async () => {
    const risky = script.replace("[RequireComponent", "[ExecuteAlways]\n[RequireComponent");
    const team = await startTeam(
      settingsPanel({
        csharp: [
          { calls: [write(paths.script, risky.replace("Application.Quit;", "Missing.Quit;")), finish()] },
          { calls: [edit(paths.script, "Missing.Quit;", "Application.Quit;"), finish()] },
        ],
      }),
    );
    const root = panelProject();
    const panel = await openPanel(root, team.env);

    await panel.send(task);
    expect(await panel.see("[Apply anyway]")).toMatch(
      /Take care.*\n.*would run by itself in the Editor \(ExecuteAlways\)/,
    );
    await panel.click("Apply anyway");
    await panel.see(/Approved.*edit_file.*Nothing is written yet.*\[Apply anyway\]/s);
    expect(said(team.requestsOf.csharp[1])).toContain("CS0103");
    await panel.click("Apply anyway");
    await panel.see("[Undo]");

    appendFileSync(join(root, paths.uss), "/* mine */\n");
    await panel.click("Undo");
    expect(await panel.see("[Undo anyway]")).toContain("changed after the task");
    expect(await hostOf(panel.editor)).toBeDefined();
    await panel.click("Undo anyway");
    expect(await panel.see("\nUndone\n")).toContain("Your versions of the files");
    expect(existsSync(join(root, paths.uss))).toBe(false);
  });
});
