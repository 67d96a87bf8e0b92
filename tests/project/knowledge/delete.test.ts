import { expect, test } from "vitest";
import { deleteFile } from "../../../src/tools/workspace/delete.js";
import { uxml } from "../../support/assets.js";
import { guidFor } from "../../support/check.js";
import { game, workspaceOf } from "./fixture.js";

const spare = {
  "Assets/Resources/Old.uss": ".old { color: red; }",
  "Assets/Gauge.cs": "namespace Ui { [UxmlElement] public partial class Gauge : VisualElement {} }",
  "Assets/icon.png": "",
};

async function deleting(path: string, files = {}, owns?: string[]) {
  const workspace = workspaceOf(game({ ...spare, ...files }));
  const outcome = await deleteFile
    .call({ path }, { workspace, sceneOperations: [], owns }, new AbortController().signal)
    .catch((error) => error);
  return { outcome, changes: workspace.changes().map(({ action, path }) => `${action} ${path}`) };
}

test.each([
  ["Assets/Hud.uxml", {}, ".unity:"],
  ["Assets/Hud.cs", {}, ".unity:"],
  ["Assets/Card.uxml", {}, "Assets/Shop.uxml:2"],
  ["Assets/Resources/Old.uss", { "Assets/A.uss": '\n@import "Resources/Old.uss";' }, "Assets/A.uss:2"],
  ["Assets/Resources/Old.uss", { "Assets/A.cs": 'class A { object s = Resources.Load("Old"); }' }, "Assets/A.cs:1"],
  [
    "Assets/icon.png",
    { "Assets/A.uxml": uxml('<ui:Label style="background-image: url(&quot;icon.png&quot;);" />') },
    "Assets/A.uxml:2",
  ],
  [
    "Assets/icon.png",
    { "Assets/A.mat": `m_Texture: {fileID: 1, guid: ${guidFor("Assets/icon.png")}}` },
    "Assets/A.mat:1",
  ],
  ["Assets/Gauge.cs", { "Assets/A.cs": "class A {\n Gauge fuel; }" }, "Assets/A.cs:2"],
  ["Assets/Gauge.cs", { "Assets/A.cs": "class A : Ui.Gauge {}" }, "Assets/A.cs:1"],
  ["Assets/Gauge.cs", { "Assets/A.cs": "class A { Game.Ui.Gauge fuel; }" }, "Assets/A.cs:1"],
  ["Assets/Gauge.cs", { "Assets/A.cs": "class A { object F() => (Gauge)fuel; }" }, "Assets/A.cs:1"],
  ["Assets/Gauge.cs", { "Assets/A.cs": "namespace Ui { partial class Gauge {} }" }, "Assets/A.cs:1"],
  ["Assets/Gauge.cs", { "Assets/A.uxml": uxml("<Ui.Gauge />") }, "Assets/A.uxml:2"],
])("keeps %s while %j refers to it", async (path, files, referrer) => {
  const { outcome, changes } = await deleting(path, files);
  expect(outcome.message).toContain(referrer);
  expect(changes).toEqual([]);
});

test.each([
  ["Assets/Resources/Old.uss", { "Assets/A.uss": '/* @import "Resources/Old.uss"; */' }],
  [
    "Assets/Gauge.cs",
    { "Assets/A.cs": 'enum K { Gauge, B } class A { /* Gauge g */ void Gauge() { Log("Gauge g", K.Gauge); } }' },
  ],
])("deletes %s with its .meta, where only a namesake is left", async (path, files) => {
  expect((await deleting(path, files)).changes).toEqual([`delete ${path}`, `delete ${path}.meta`]);
});

test("refuses another's kind of file, and a file that is not there", async () => {
  expect((await deleting("Assets/Gauge.cs", {}, [".uss"])).outcome.message).toContain("only .uss");
  expect((await deleting("Assets/Gauje.cs")).outcome.message).toContain("Did you mean Assets/Gauge.cs");
});
