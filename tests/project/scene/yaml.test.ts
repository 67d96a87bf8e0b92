import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { InputError } from "../../../src/errors.js";
import { attachUi } from "../../../src/project/attach-ui.js";
import { readObjects, readPart } from "../../../src/project/inspect/objects.js";
import { View } from "../../../src/project/inspect/view.js";
import { UnityFile } from "../../../src/project/scene/unity-file.js";
import { YamlNode, yamlString } from "../../../src/project/scene/yaml-node.js";
import { readScene } from "../../../src/project/scenes.js";
import { uiHostsIn } from "../../../src/project/ui-hosts.js";
import { copyProject, corpusProjects, hasShared, writeFiles } from "../../support/files.js";
import { instance, parseIndependently, workspaceAt } from "../support.js";

test.each([
  ["plain text", "plain text"],
  ["a long name that\n    Unity wrapped", "a long name that Unity wrapped"],
  ["'it''s: here'", "it's: here"],
  ["'two\n\n    lines\n\n'", "two\nlines\n"],
  ['"\\u8A2D\\xE9\\n\\\\ \\\n    \\ b"', "設é\n\\  b"],
  ["", ""],
])("the scalar %j", (source, text) => {
  const node = new YamlNode(`\n  m_Name: ${source}\n  next: 1`);
  expect([node.get("m_Name").text(), node.get("next").number()]).toEqual([text, 1]);
});

test("any name is read back as itself, by us and by an independent parser", () => {
  const names = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constantFrom("null", "No", "1e3", "a #b", "e"));
  fc.assert(
    fc.property(names, (name) => {
      const source = `m_Name: ${yamlString(name)}\n`;
      expect(parse(source, { version: "1.1" })).toEqual({ m_Name: name });
      expect(new YamlNode(source).get("m_Name").text()).toBe(name);
    }),
    { numRuns: 1000 },
  );
});

test.skipIf(!hasShared)("the corpus's scenes and prefabs are read as an independent parser reads them", () => {
  const readLike = (node, model) => {
    if (Array.isArray(model)) return node.items().map((item, index) => readLike(item, model[index]));
    if (typeof model === "string") return node.text();
    // The few keys that Unity quotes, such as a mesh's 'm_MeshMetrics[0]', are beyond our reader.
    const plain = Object.entries(model).filter(([key]) => !key.includes("["));
    return { ...model, ...Object.fromEntries(plain.map(([key, value]) => [key, readLike(node.get(key), value)])) };
  };
  let documents = 0;
  for (const { path } of corpusProjects) {
    const workspace = workspaceAt(path);
    for (const scene of workspace.paths().filter((each) => /\.(unity|prefab|asset)$/.test(each))) {
      const file = new UnityFile(workspace.text(scene));
      for (const { id, type, fields } of parseIndependently(file.text)) {
        expect([file.byId(id).type, readLike(file.byId(id).fields, fields)]).toEqual([type, fields]);
        documents++;
      }
    }
  }
  expect(documents).toBeGreaterThan(500);
});

test("a damaged scene is read, edited or clearly refused, and an edit loses no document", () => {
  const root = copyProject();
  const scene = "Assets/Scenes/Main.unity";
  const lines = (readFileSync(join(root, scene), "utf8") + instance(7, "a", [[1, "m_Name", "A"]])).split("\n");
  const place = fc.nat(lines.length - 1);
  const scraps = fc.constantFrom(
    "",
    "'",
    '"\\U',
    "{",
    "- ",
    "  - ",
    "--- !u!1 &",
    "\t",
    "  m_Father: {fileID: 318204554}",
  );
  const damage = fc.tuple(
    place,
    fc.nat(60),
    fc.oneof(
      scraps,
      fc.string(),
      place.map((index) => lines[index]),
    ),
  );
  let edited = 0;
  fc.assert(
    fc.property(
      fc.array(damage, { maxLength: 60, size: "max" }),
      fc.constantFrom("Hud", "/GameManager/A", "New"),
      (damages, object) => {
        const damaged = [...lines];
        for (const [index, keep, text] of damages) damaged[index] = damaged[index].slice(0, keep % 3 ? keep : 0) + text;
        writeFiles(root, { [scene]: damaged.join("\n") });
        const workspace = workspaceAt(root);
        const ids = () => new UnityFile(workspace.text(scene)).documents.map(({ id }) => id);
        const before = ids();
        try {
          uiHostsIn(workspace, scene);
          readScene(workspace, scene);
          for (const { components } of readObjects(workspace, scene)) {
            for (const part of components) new View({ omitDefaults: true }).show(readPart(part));
          }
          attachUi(workspace, {
            scene,
            object,
            uxml: "Assets/a.uxml",
            panelSettings: "Assets/UI Toolkit/PanelSettings.asset",
          });
          edited++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        expect(ids()).toEqual(expect.arrayContaining(before));
      },
    ),
    { numRuns: 1000 },
  );
  expect(edited).toBeGreaterThan(500);
});
