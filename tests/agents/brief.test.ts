import { expect, test } from "vitest";
import { projectBrief } from "../../src/agents/task/brief.js";
import { hidingConvention, markupConventions, scriptConventions } from "../../src/agents/task/conventions.js";
import { installPlugin } from "../../src/project/plugin-install.js";
import { openProject } from "../../src/project/project.js";
import { Workspace } from "../../src/project/workspace.js";
import { tempProject } from "../support/files.js";

const workspaceOf = (files) => new Workspace(openProject(tempProject(files)));
const document = (body) => `<UXML xmlns="UnityEngine.UIElements">\n${body}\n</UXML>`;

function briefOf(screens, request) {
  const files = Array.from({ length: screens }, (_, n) => [
    [`Assets/UI/A${n + 1000}.uxml`, document('<Label name="title" />')],
    [`Assets/UI/A${n + 1000}.uss`, ""],
    [`Assets/UI/A${n + 1000}.cs`, ""],
  ]);
  const workspace = workspaceOf({ ...Object.fromEntries(files.flat()), "Assets/UI/Shop.uxml": document("") });
  return projectBrief({ workspace, sceneOperations: [] }, request);
}

test("the brief does not grow with the project, and keeps what the request names", () => {
  const [small, large] = [briefOf(30, "recolour the shop"), briefOf(300, "recolour the shop")];
  expect(large.replace(/\d+ more/g, "")).toBe(small.replace(/\d+ more/g, ""));
  expect(large).toContain("Assets/UI/Shop.uxml");
  expect(briefOf(30, "hello")).not.toContain("Shop.uxml");
});

test("conventions come from the project's own files, the nearest first", async () => {
  const workspace = workspaceOf({
    "Assets/A.uxml": document('\t<Button name="PlayButton" class="big_button" />\n\t<Label name="Title" />'),
    "Assets/Game/Player.cs": "class Player {\n  private int m_Lives;\n}",
    "Assets/Menus/Main.cs": "namespace Orbit.Menus {\n  class Main {\n    private int m_Page = 1;\n  }\n}",
  });
  expect(markupConventions(workspace)[0]).toMatch(/names are PascalCase.*classes are snake_case.*tabs/);
  expect((await scriptConventions(workspace, "Assets/Menus/Shop.cs"))[0]).toMatch(
    /Orbit\.Menus.*m_PlayButton.*2 spaces/,
  );
  expect(markupConventions(workspaceOf({}))).toEqual([]);
});

test("a sheet that screens share, and its class for hiding, are conventions too", () => {
  const linked = document('<Style src="Theme.uss" />');
  const files = {
    "Assets/A.uxml": linked,
    "Assets/Theme.uss": ".panel { padding: 8px; }\n.is-hidden {\n  display: none;\n}",
  };
  expect(markupConventions(workspaceOf(files))).toEqual([]);
  const workspace = workspaceOf({ ...files, "Assets/B.uxml": linked });
  expect(markupConventions(workspace)[0]).toContain("screens share Assets/Theme.uss, which styles .panel .is-hidden");
  expect(hidingConvention(workspace, ["Assets/A.uxml"])[0]).toContain('"is-hidden" hides');
});

test("installing the plugin adds nothing to the brief", () => {
  const project = openProject(tempProject({ "Assets/Menu.uxml": document("") }));
  const brief = () => projectBrief({ workspace: new Workspace(project), sceneOperations: [] }, "add a settings tab");
  const before = brief();
  installPlugin(project);
  expect(new Workspace(project).exists("Packages/com.panelwright.editor/package.json")).toBe(true);
  expect(brief()).toBe(before);
});
