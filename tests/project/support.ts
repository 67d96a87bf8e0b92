import { parse } from "yaml";
import { openProject } from "../../src/project/project.js";
import { Workspace } from "../../src/project/workspace.js";
import { copyProject, tempProject } from "../support/files.js";

export const workspaceAt = (root: string) => new Workspace(openProject(root));
export const workspaceWith = (...files: Parameters<typeof tempProject>) => workspaceAt(tempProject(...files));
export const exampleWorkspace = () => workspaceAt(copyProject());
export const guid = (digit: string) => digit.repeat(32);
export const meta = (digit: string) => `fileFormatVersion: 2\nguid: ${guid(digit)}\n`;
export const staged = (workspace: Workspace) => workspace.changes().map(({ path, action }) => `${action} ${path}`);

/** A Unity file as an independent parser reads it, with every scalar as text. */
export function parseIndependently(text: string) {
  const [, ...parts] = text.split(/^(?=--- !u!)/m);
  return parts.map((source) => {
    const [header, id] = /^--- !u!\d+ &(-?\d+).*\n/.exec(source);
    // Unity closes a quote after a blank line in the first column, which YAML does not allow.
    const body = source.slice(header.length).replace(/^'$/gm, "      '");
    const [[type, fields]] = Object.entries(parse(body, { schema: "failsafe" }));
    return { id, type, fields, source };
  });
}

const header = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";
export const unityFile = (...documents: string[]) => header + documents.join("");

/** A GameObject with the given id, its transform at id + 1, and its other components from id + 2. */
export function object(id: number, name: string, { father = 0, children = [], components = [], order = -1 } = {}) {
  const list = (ids, key = "") => ids.map((each) => `\n  - ${key}{fileID: ${each}}`).join("") || " []";
  const ids = [id + 1, ...components.map((_, index) => id + 2 + index)];
  const owner = `  m_GameObject: {fileID: ${id}}\n`;
  return [
    `--- !u!1 &${id}\nGameObject:\n  m_Component:${list(ids, "component: ")}\n  m_Name: ${name}\n  m_IsActive: 1\n`,
    `--- !u!4 &${id + 1}\nTransform:\n${owner}  m_Children:${list(children)}\n  m_Father: {fileID: ${father}}\n`,
    order < 0 ? "" : `  m_RootOrder: ${order}\n`,
    ...components.map(([type, fields], index) => `--- !u!114 &${id + 2 + index}\n${type}:\n${owner}${fields}`),
  ].join("");
}

const asset = (digit?: string) => (digit ? `{fileID: 1, guid: ${guid(digit)}, type: 3}` : "{fileID: 0}");
export const hostFields = (source?: string, panel?: string) =>
  `  m_PanelSettings: ${asset(panel)}\n  m_ParentUI: {fileID: 0}\n  sourceAsset: ${asset(source)}\n  m_SortingOrder: 0\n`;
export const uiDocument = (source?: string, panel?: string) => [
  "MonoBehaviour",
  `  m_Script: {fileID: 19102, guid: 0000000000000000e000000000000000, type: 0}\n${hostFields(source, panel)}`,
];
export const script = (digit: string, fields = "") => ["MonoBehaviour", `  m_Script: ${asset(digit)}\n${fields}`];

/** Each override is a target, a property, a value, and the digit of an asset's GUID. */
export function instance(id: number, prefab: string, overrides = [], { father = 0, more = "" } = {}) {
  const items = overrides.map(
    ([target, property, value, digit]) =>
      `    - target: {fileID: ${target}, guid: ${guid(prefab)},\n        type: 3}\n      propertyPath: ${property}\n      value: ${value}\n      objectReference: ${asset(digit)}\n`,
  );
  return `--- !u!1001 &${id}\nPrefabInstance:\n  m_Modification:\n    m_TransformParent: {fileID: ${father}}\n    m_Modifications:\n${items.join("")}${more}  m_SourcePrefab: ${asset(prefab)}\n`;
}
