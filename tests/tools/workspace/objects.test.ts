import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { readObjects, readPart } from "../../../src/project/inspect/objects.js";
import { View } from "../../../src/project/inspect/view.js";
import { openProject } from "../../../src/project/project.js";
import { Workspace } from "../../../src/project/workspace.js";
import { findAssets, readAsset } from "../../../src/tools/workspace/assets.js";
import { findObjects, readObject } from "../../../src/tools/workspace/objects.js";
import { corpusProjects, hasShared, tempProject } from "../../support/files.js";

const guid = (digit) => `${digit}`.repeat(32);
const meta = (digit) => `fileFormatVersion: 2\nguid: ${guid(digit)}\n`;
const yaml = (...documents) => `%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n${documents.join("")}`;
const object = (id, name, father = 0, more: number[] = []) => `--- !u!1 &${id}
GameObject:
  m_Component:
${[id + 1, ...more].map((each) => `  - component: {fileID: ${each}}\n`).join("")}  m_Layer: 0
  m_Name: ${name}
  m_TagString: Untagged
  m_IsActive: 1
--- !u!4 &${id + 1}
Transform:
  m_GameObject: {fileID: ${id}}
  m_LocalPosition: {x: 0, y: 0, z: 0}
  m_LocalScale: {x: 1, y: 1, z: 1}
  m_Father: {fileID: ${father}}
`;
const script = (id, owner, fields) =>
  `--- !u!114 &${id}\nMonoBehaviour:\n  m_GameObject: {fileID: ${owner}}\n  m_Enabled: 1\n  m_Script: {fileID: 11500000, guid: ${guid(3)}, type: 3}\n  m_Name: \n${fields}`;
const instance = (id, source, parent, overrides, rest = "") => `--- !u!1001 &${id}
PrefabInstance:
  m_Modification:
    m_TransformParent: {fileID: ${parent}}
    m_Modifications:
${overrides.map(([target, path, value, to = 0]) => `    - target: {fileID: ${target}, guid: ${guid(source)},\n        type: 3}\n      propertyPath: ${path}\n      value: ${value}\n      objectReference: {fileID: ${to}}\n`).join("")}${rest}  m_SourcePrefab: {fileID: 100100000, guid: ${guid(source)}, type: 3}
`;
const standIn = (id, type, source, owner) =>
  `--- !u!4 &${id} stripped\n${type}:\n  m_CorrespondingSourceObject: {fileID: ${source}, guid: ${guid(2)}, type: 3}\n  m_PrefabInstance: {fileID: ${owner}}\n`;
const material = (shader) =>
  yaml(`--- !u!21 &2100000
Material:
  m_Name: Red
  m_Shader: ${shader}
  m_CustomRenderQueue: -1
  m_SavedProperties:
    m_TexEnvs:
    - _MainTex:
        m_Texture: {fileID: 0}
        m_Scale: {x: 2, y: 1}
        m_Offset: {x: 0, y: 0}
    m_Floats:
    - _Glossiness: 0.5
    - _BumpScale: 0
    m_Colors:
    - _Color: {r: 1, g: 1, b: 1, a: 1}
`);

const gunFields = `  ammo:\n  - 1\n  - 2\n  target: {fileID: 0}\n  label: 'It''s: a\n\n    gun\n\n'\n  aim:\n    spread: 0\n    stages:\n    - name: far\n      range: 0\n`;
const files = {
  "Assets/Gun.cs": "",
  "Assets/Gun.cs.meta": meta(3),
  "Assets/Gun.prefab": yaml(object(10, "Gun", 0, [12]), script(12, 10, gunFields), object(20, "Scope", 11)),
  "Assets/Gun.prefab.meta": meta(1),
  "Assets/Tank.prefab": yaml(
    object(30, "Tank"),
    instance(64, 1, 31, [
      [10, "m_Name", "Cannon"],
      [12, "ammo.Array.data[0]", 5],
    ]),
  ),
  "Assets/Tank.prefab.meta": meta(2),
  "Assets/Main.unity": yaml(
    object(100, "Flag"),
    object(110, "Flag"),
    instance(
      200,
      2,
      111,
      [
        [30, "m_Name", "Enemy"],
        [64 ^ 12, "ammo.Array.size", 3],
        [64 ^ 12, "ammo.Array.data[2]", 9],
        [64 ^ 12, "target", "", 101],
      ],
      `    m_RemovedGameObjects:\n    - {fileID: ${64 ^ 20}, guid: ${guid(2)}, type: 3}\n`,
    ),
    standIn(201, "Transform", 64 ^ 11, 200),
    object(120, "a/b", 201, [122]),
    script(122, 120, `  follow: {fileID: 201}\n  many:\n${"  - 7\n".repeat(160)}`),
  ),
  "Assets/Standard.mat": material("{fileID: 46, guid: 0000000000000000f000000000000000, type: 0}"),
  "Assets/Packaged.mat": material(`{fileID: 4800000, guid: ${guid(4)}, type: 3}`),
  "Assets/Unknown.mat": material(`{fileID: 4800000, guid: ${guid(5)}, type: 3}`),
  "Library/PackageCache/lit@1/Lit.shader.meta": meta(4),
  "Library/PackageCache/lit@1/Lit.shader": `Shader "Mine/Lit" {\n Properties {\n  [Main] _Color ("Tint", Color) = (1, 1, 1)\n  _Glossiness("G", Range(0, 1)) = 0.2\n  _BumpScale("B", Float) = 0\n } }`,
};

function open(more = {}) {
  const workspace = new Workspace(openProject(tempProject({ ...files, ...more })));
  return async (tool, input = {}) =>
    (await tool.call(input, { workspace, sceneOperations: [] }, new AbortController().signal)).structuredContent;
}

test("nested prefabs are unfolded, with what is renamed, removed and added", async () => {
  expect((await open()(findObjects)).objects.map(({ path }) => path)).toEqual([
    "/Flag[0]",
    "/Flag[1]",
    "/Flag[1]/Enemy",
    "/Flag[1]/Enemy/Cannon",
    "/Flag[1]/Enemy/Cannon/a/b[0]",
  ]);
});

test("a component has the overrides of every level, and references are named by path", async () => {
  const call = open();
  const { prefab, components } = await call(readObject, { object: "/Flag/Enemy/Cannon", omitDefaults: true });
  expect(prefab).toBe("Assets/Gun.prefab");
  expect(components).toEqual([
    { type: "Transform", properties: {} },
    {
      type: "Gun",
      properties: {
        ammo: [5, 2, 9],
        target: "/Flag[0]:Transform",
        label: "It's: a\ngun\n",
        aim: { stages: [{ name: "far" }] },
      },
    },
  ]);
  const read = (property?) => call(readObject, { object: "a/b", component: "gun", property });
  expect(await read()).toMatchObject({
    components: [{ properties: { follow: "/Flag[1]/Enemy/Cannon:Transform", many: { length: 100 } } }],
    truncated: true,
  });
  expect((await read("many.Array.data[150]")).components[0].properties).toEqual({ "many.Array.data[150]": 7 });
  await expect(read("folow")).rejects.toThrow(/Did you mean "follow"/);
});

test("a prefab that holds itself, or is missing, is a leaf", async () => {
  const call = open({
    "Assets/Gun.prefab": yaml(
      object(10, "Gun"),
      instance(64, 1, 11, [[10, "m_Name", "Again"]]),
      instance(128, 9, 11, [[1, "m_Name", "Lost"]]),
    ),
  });
  expect((await call(findObjects, { scene: "Assets/Gun.prefab" })).total).toBe(3);
  expect(await call(readObject, { scene: "Assets/Gun.prefab", object: "Lost" })).toMatchObject({
    prefab: "(not found)",
  });
});

test("a material omits only what its shader is known to default to", async () => {
  const call = open();
  const read = async (name) => (await call(readAsset, { path: `Assets/${name}.mat`, omitDefaults: true })).properties;
  const _MainTex_ST = { x: 2, y: 1, z: 0, w: 0 };
  expect(await read("Standard")).toEqual({ m_Shader: "Standard", _BumpScale: 0, _MainTex_ST });
  expect(await read("Packaged")).toEqual({ m_Shader: "Mine/Lit", _Glossiness: 0.5, _MainTex_ST });
  expect(Object.keys(await read("Unknown"))).toEqual([
    "m_Shader",
    "_Color",
    "_Glossiness",
    "_BumpScale",
    "_MainTex_ST",
  ]);
});

test("an asset's users are found by GUID and by path", async () => {
  const call = open({ "Assets/A.uss": "", "Assets/A.uxml": '<UXML><Style src="A.uss" /></UXML>' });
  const usersOf = async (uses) => (await call(findAssets, { uses })).assets.map(({ path }) => path);
  expect(await usersOf(guid(1))).toEqual(["Assets/Tank.prefab"]);
  expect(await usersOf("Assets/A.uss")).toEqual(["Assets/A.uxml"]);
});

describe.skipIf(!hasShared)("on real scenes and prefabs", () => {
  const partsOf = (path) => {
    const workspace = new Workspace(openProject(path));
    const scenes = workspace.paths().filter((each) => /\.(unity|prefab)$/.test(each));
    return scenes
      .flatMap((scene) => readObjects(workspace, scene))
      .flatMap(({ own, components }) => (own ? [own, ...components] : []));
  };

  test("every number is the one that a YAML library reads", () => {
    const compare = (ours, theirs) => {
      if (typeof ours === "number") return void (ours === Number(theirs) || expect(ours).toBe(theirs));
      if (typeof ours !== "object" || !ours) return;
      if (Array.isArray(ours)) expect(ours.length).toBe(theirs.length);
      for (const key of Object.keys(ours)) compare(ours[key], theirs[key]);
    };
    const parts = corpusProjects.flatMap(({ path }) => partsOf(path)).filter(({ overrides }) => overrides.length === 0);
    expect(parts.length).toBeGreaterThan(100);
    for (const part of parts) {
      // A quote that closes at the start of a line is Unity's own dialect.
      const source = part.document.fields.source.replace(/^'$/gm, `${" ".repeat(20)}'`);
      compare(readPart(part), parse(source, { schema: "failsafe", uniqueKeys: false }));
    }
  });

  test("omitting defaults makes the reads at least 40% smaller", () => {
    const parts = corpusProjects.flatMap(({ path }) => partsOf(path));
    const size = (omitDefaults) =>
      JSON.stringify(parts.map((part) => new View({ omitDefaults }).show(readPart(part)))).length;
    expect(size(true) / size(false)).toBeLessThan(0.6);
  });
});
