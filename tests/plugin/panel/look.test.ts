import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DiskAssets } from "../../../src/project/disk-assets.js";
import { previewUxml } from "../../../src/project/preview.js";
import { openProject } from "../../../src/project/project.js";
import { formatDiagnostic } from "../../../src/uitoolkit/diagnostic.js";
import { cli } from "../../support/cli.js";
import { hasDotnet, needing } from "../../support/editor.js";
import { repository, tempProject, writeFiles } from "../../support/files.js";
import { delegations, paths, script, settingsPanel, task, uss } from "../../support/settings-panel.js";
import { call, edit, finish, startTeam, write } from "../../support/team.js";
import { held, openPanel, panelProject, skillFiles } from "./user.js";

const embedded = "Packages/com.panelwright.editor";

function projectWithPlugin(version?: string) {
  const root = tempProject({}, version);
  cpSync(join(repository, "unity-plugin"), join(root, embedded), { recursive: true });
  return root;
}

test.each(["2021.3.45f1", "2022.3.60f1", "6000.6.0f1"])("the panel passes `check` for Unity %s", async (version) => {
  const root = projectWithPlugin(version);
  const check = async () => (await cli(["check", `${embedded}/Editor/UI`, "--project", root, "--json"])).json();
  expect((await check()).diagnostics).toEqual([]);
  writeFiles(root, { [`${embedded}/Editor/UI/Views/Fault.uss`]: ".a { gap: 1px; }" });
  expect((await check()).diagnostics).toMatchObject([{ file: expect.stringContaining("Fault.uss") }]);
});

/** The previewer stands in for the dark skin. These variables make that the light one. */
const lightSkin = `:root {
  background-color: #c8c8c8; color: #090909;
  --unity-colors-window-background: #c8c8c8; --unity-colors-default-text: #090909;
  --unity-colors-label-text: #090909; --unity-colors-label-text-focus: #003c88;
  --unity-colors-toolbar-background: #cbcbcb; --unity-colors-toolbar-border: #999999;
  --unity-colors-button-background: #e4e4e4; --unity-colors-button-text: #090909;
  --unity-colors-button-border: #b2b2b2; --unity-colors-button-border_accent: #939393;
  --unity-colors-dropdown-background: #dfdfdf; --unity-colors-dropdown-text: #090909; --unity-colors-dropdown-border: #b2b2b2;
  --unity-colors-input_field-background: #f0f0f0; --unity-colors-input_field-border: #b7b7b7;
  --unity-colors-input_field-border_accent: #a0a0a0; --unity-colors-scrollbar_thumb-background: #9a9a9a;
}`;

const answer = `## The settings panel is ready
It has **three buttons**, and follows the HUD's naming:

1. *New Game* raises \`NewGameRequested\`
2. *Pause* sets \`Time.timeScale\`
   - see [the manual](https://docs.unity3d.com/Manual/UIElements.html)

\`\`\`csharp
controller.NewGameRequested += () =>
    game.Restart();
\`\`\`
| element | class |
|---|---|
| exit-button | options-panel__button |

> Exit does nothing in the Editor.`;

describe.skipIf(!hasDotnet)(needing("dotnet", "the panel's look"), () => {
  // Set PANEL_PICTURES to a folder to see them.
  test("every tab, filled by a real task, lays out with no finding in either skin", { timeout: 900_000 }, async () => {
    const styling = held({ calls: [write(paths.uss, uss), finish("A dark card, 400 px wide.")] });
    const team = await startTeam(
      settingsPanel({
        orchestrator: [
          { text: "I will read the HUD first.", calls: [call("read_file", { path: "Assets/UI/Hud/Hud.uss" })] },
          { calls: [call("run_skill_script", { name: "marks", script: "mark.mjs", args: ["one"] })] },
          { calls: Object.values(delegations) },
          { text: answer },
        ],
        uss: [{ calls: [edit("Assets/UI/Hud/Hud.uss", "no such rule", "")] }, styling.script],
        csharp: [{ calls: [write(paths.script, script.replace("[Require", "[ExecuteAlways]\n[Require")), finish()] }],
      }),
    );
    const root = panelProject();
    writeFiles(root, skillFiles);
    const panel = await openPanel(root, team.env);
    const stage = projectWithPlugin();
    const findings: string[] = [];

    async function look(name: string, height = 720) {
      const tree = await panel.editor.evaluate<string>("return WindowUser.ToUxml();");
      const pictures = join(root, "Library/Panelwright/previews");
      if (tree.includes(pictures)) cpSync(pictures, join(stage, "Assets/previews"), { recursive: true });
      const dark = tree.replaceAll(pictures, "/Assets/previews");
      const light = dark.replaceAll("#F0B37E", "#7A2E00");
      writeFiles(stage, { "Assets/dark.uxml": dark, "Assets/light.uxml": light, "Assets/light.uss": lightSkin });
      const assets = new DiskAssets(openProject(stage));
      for (const [skin, width] of [
        ["dark", 440],
        ["light", 360],
      ] as const) {
        const sheets = skin === "light" ? ["Assets/light.uss"] : [];
        const preview = await previewUxml(assets, `Assets/${skin}.uxml`, {
          theme: "editor",
          size: { width, height },
          sheets,
        });
        findings.push(
          ...[...preview.diagnostics.map(formatDiagnostic), ...preview.notDrawn].map((text) => `${name}: ${text}`),
        );
        if (!process.env.PANEL_PICTURES) continue;
        mkdirSync(process.env.PANEL_PICTURES, { recursive: true });
        writeFileSync(join(process.env.PANEL_PICTURES, `${name}-${skin}.png`), await preview.png());
        writeFileSync(join(process.env.PANEL_PICTURES, `${name}.uxml`), dark);
      }
    }

    await panel.editor.evaluate(
      `Selection.activeObject = AssetDatabase.LoadMainAssetAtPath("Assets/UI/Hud/Hud.uxml");`,
    );
    await panel.see("[+ Selection]");
    await panel.click("+ Selection");
    await look("welcome");
    await panel.send(task);
    await panel.see("[Allow]");
    await look("permission");
    await panel.click("Deny");
    await panel.see(/Scene\ndone.*C#\ndone.*USS\nworking.*edit_file/s);
    await look("working", 900);
    styling.release();
    await panel.see("[Apply anyway]");
    await look("proposal", 2400);
    await panel.click("Apply anyway");
    await panel.see("[Undo]");
    await look("applied", 2000);
    await panel.click("Skills");
    await panel.see("☑ marks");
    for (const tab of ["History", "Skills", "Tools", "Connection", "Settings"]) {
      await panel.click(tab);
      await look(tab.toLowerCase());
    }
    expect(findings).toEqual([]);
  });
});
