import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { undo } from "../../src/project/transaction.js";
import { copyProject, snapshot, tempDir } from "../support/files.js";
import { script, uss, uxml } from "../support/settings-panel.js";
import { call, finish, write } from "../support/team.js";
import { task } from "./support.js";

test("Windows paths, spaces and non-ASCII names work through a task and its undo", { timeout: 120_000 }, async () => {
  const project = join(tempDir(), "Mein Spiel (größer) ゲーム #1 100%");
  renameSync(copyProject(), project);
  const before = snapshot(project);
  const folder = "Assets\\Menü der 設定";
  const [document, sheet, controller, scene] = ["Größe 1.uxml", "Größe 1.uss", "Größe.cs", "Szene é.unity"].map(
    (name) => `${folder}\\${name}`,
  );
  const delegate = (name: string, file: string) => call(name, { task: "Make it.", files: [file] });
  const { report } = await task(project, {
    orchestrator: [
      {
        calls: [
          delegate("uxml", document),
          delegate("uss", sheet),
          delegate("csharp", controller),
          delegate("scene", scene),
        ],
      },
      { text: "Fertig." },
    ],
    uxml: [{ calls: [write(document, uxml.replace("OptionsPanel.uss", "Größe 1.uss")), finish()] }],
    uss: [{ calls: [write(sheet, uss), finish()] }],
    csharp: [{ calls: [write(controller, script.replace("OptionsPanelController", "Größe")), finish()] }],
    scene: [{ calls: [call("attach_ui", { scene, object: "設定 Menü", uxml: document, controller }), finish()] }],
  });

  expect([report.status, report.error, report.diagnostics, report.pictures.length]).toEqual([
    "applied",
    undefined,
    [],
    1,
  ]);
  const made = [document, sheet, controller, scene].map((path) => path.replaceAll("\\", "/"));
  expect(Object.keys(snapshot(project))).toEqual(
    expect.arrayContaining(made.flatMap((path) => [path, `${path}.meta`])),
  );
  await undo(openProject(project));
  expect(snapshot(project)).toEqual(before);
});
