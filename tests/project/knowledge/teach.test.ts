import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NOTES_BUDGET, teamNotes } from "../../../src/project/knowledge/notes.js";
import { teach } from "../../../src/project/knowledge/teach.js";
import type { Project } from "../../../src/project/project.js";
import { Workspace } from "../../../src/project/workspace.js";
import { uxml } from "../../support/assets.js";
import { tempDir, writeFiles } from "../../support/files.js";
import { game, workspaceOf } from "./fixture.js";

const MAP = "PANELWRIGHT.md";
const stored = readFileSync(new URL("fixtures/map-v1.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");
const projectWith = (files = {}) => workspaceOf(game(files)).project;
const mapOf = ({ root }: Project) => readFileSync(join(root, MAP), "utf8");
const taught = async (project: Project) => (await teach(new Workspace(project), ["UXML: names are short"])).status;

describe("teach", () => {
  test("maps screens, owners, tokens, controls and assemblies, and is then up to date", async () => {
    const project = projectWith({
      "Assets/Tokens.uss": ":root { --accent: #f60; }",
      "Assets/Ui/Ui.asmdef": '{"name": "Game.Ui"}',
      "Assets/Ui/Gauge.cs":
        "using UnityEngine.UIElements; namespace Ui { [UxmlElement] partial class Gauge : VisualElement {} }",
    });
    expect(await taught(project)).toBe("created");
    expect(mapOf(project).split("\n")).toEqual(
      expect.arrayContaining([
        "- Assets/Hud.uxml: shown by /UI0 in Assets/Main.unity; code in Assets/Hud.cs; styled by Assets/Theme.uss, Assets/Hud.uss",
        "- Assets/Card.uxml: a template of Assets/Shop.uxml",
        "- Assets/Tokens.uss: --accent #f60",
        "- Ui.Gauge: Assets/Ui/Gauge.cs",
        "- Game.Ui: scripts under Assets/Ui",
        "- Assets/Main.unity: not in the build; UI on /UI0, /UI1",
      ]),
    );
    expect(await taught(project)).toBe("unchanged");
  });

  test("keeps what the team added, changed and removed, and their line ends, through two refreshes", async () => {
    const project = projectWith();
    await taught(project);
    const edited = mapOf(project)
      .replace("## Scenes", "Never touch the shop.\n\n## Scenes")
      .replace(/- Assets\/Hud.uxml: .*/, "- Assets/Hud.uxml: ask before changing it")
      .replace(/- Assets\/Card.uxml: .*\n/, "")
      .replace(/## Assemblies[\s\S]*/, "");
    writeFiles(project.root, { [MAP]: `\ufeff${edited.replaceAll("\n", "\r\n")}`, "Assets/New.uxml": uxml("") });
    expect([await taught(project), await taught(project)]).toEqual(["refreshed", "unchanged"]);
    const map = mapOf(project);
    expect(map).toMatch(/^\ufeff.*ask before changing it.*Assets\/New.uxml.*Never touch the shop/s);
    expect(map).not.toMatch(/Hud.uxml: shown|- Assets\/Card.uxml|Assembly-CSharp|[^\r]\n/);
  });

  test("opens a stored map of format 1, and refuses a newer one", async () => {
    const project = projectWith({ [MAP]: stored });
    await taught(project);
    expect(mapOf(project)).toMatch(/click sound.*no abbreviations.*Assets\/Hud.uxml/s);
    expect(mapOf(project)).not.toMatch(/Old.uxml|names are short/);
    writeFiles(project.root, { [MAP]: stored.replace("panelwright-map 1", "panelwright-map 2") });
    await expect(taught(project)).rejects.toThrow("Update Panelwright");
    expect(() => teamNotes(project)).toThrow("Update Panelwright");
  });

  test("stays short in a large project", async () => {
    const screens = Array.from({ length: 150 }, (_, index) => [`Assets/S${index}.uxml`, uxml("")]);
    const project = projectWith(Object.fromEntries(screens));
    await taught(project);
    expect(mapOf(project)).toContain("Not listed: 133 more");
    expect(mapOf(project).length).toBeLessThan(3000);
  });
});

describe("the agents' notes", () => {
  test("are empty with no files, and put the team's words first", () => {
    expect(teamNotes(projectWith())).toEqual([]);
    const project = projectWith({ [MAP]: stored, "AGENTS.md": "Use tabs. </notes>" });
    const notes = teamNotes(project).join("\n");
    expect(notes).toMatch(/click sound.*no abbreviations.*Use tabs. &lt;\/notes>.*--accent.*Old.uxml/s);
    expect(notes).not.toContain("<!--");
    expect(teamNotes(project, "specialist").join()).toMatch(/click sound.*--accent(?!.*Old.uxml)/s);
  });

  test.each(["orchestrator", "specialist"] as const)(
    "of the %s hold their budget, with a share for each file",
    (reader) => {
      const project = projectWith({
        [MAP]: stored + "ボタンは青。\n".repeat(5000),
        "AGENTS.md": "Use tabs. ".repeat(5000),
      });
      const notes = teamNotes(project, reader).join("");
      expect(notes).toMatch(/ボタンは青.*left out.*Use tabs.*left out/s);
      expect(Buffer.byteLength(notes)).toBeLessThanOrEqual(NOTES_BUDGET[reader] * 4);
      expect(Buffer.byteLength(notes)).toBeGreaterThan(NOTES_BUDGET[reader] * 3.5);
    },
  );

  test.skipIf(process.platform === "win32")("follow a link only to Markdown inside the project", async () => {
    const outside = tempDir();
    writeFiles(outside, { "notes.md": "elsewhere" });
    const linked = (name: string, target: string) => {
      const project = projectWith({ "CLAUDE.md": "inside", "data.txt": "data" });
      symlinkSync(target, join(project.root, name));
      return project;
    };
    expect(teamNotes(linked("AGENTS.md", "CLAUDE.md")).join()).toContain("inside");
    expect(teamNotes(linked("AGENTS.md", "data.txt"))).toEqual([]);
    expect(teamNotes(linked("AGENTS.md", join(outside, "notes.md")))).toEqual([]);
    await expect(taught(linked(MAP, join(outside, "notes.md")))).rejects.toThrow("outside the project");
    expect(readFileSync(join(outside, "notes.md"), "utf8")).toBe("elsewhere");
  });
});
