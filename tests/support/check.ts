import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { checkProject } from "../../src/project/check/index.js";
import { memoryAssets } from "./assets.js";

export type Files = Record<string, string>;

export const guidFor = (path: string) => createHash("md5").update(path).digest("hex");

/** The findings in a project of these files. Each has the GUID that `guidFor` gives. */
export function check(files: Files, options: Parameters<typeof memoryAssets>[1] = {}) {
  const guids = Object.fromEntries(Object.keys(files).map((path) => [path, guidFor(path)]));
  return checkProject(memoryAssets(files, { guids, ...options }));
}

/** Tests that each snippet draws no error and no warning. A row is a snippet, or a snippet and a Unity version. */
export function accepts(project: (snippet: string) => Files, rows: (string | [string, string])[]) {
  test.each(rows.map((row) => [row].flat()))("accepts %s", async (snippet, version?: unknown) => {
    const found = await check(project(snippet), { version: typeof version === "string" ? version : undefined });
    expect(found.filter(({ severity }) => severity !== "info")).toEqual([]);
  });
}

/** Tests that each snippet draws just one error or warning, which points at the text `at` and `says` this. */
export function rejects(
  project: (snippet: string) => Files,
  rows: [snippet: string, finding: string, at: string, says: string, version?: string][],
) {
  for (const [snippet, finding, at, says, version] of rows) {
    test(`rejects ${snippet}${version ? ` in ${version}` : ""}`, async () => {
      const files = project(snippet);
      const found = (await check(files, { version })).filter(({ severity }) => severity !== "info");
      expect(found.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([finding]);
      const [{ file, line, column, message }] = found;
      expect(files[file].split("\n")[line - 1].slice(column - 1, column - 1 + at.length)).toBe(at);
      expect(message).toContain(says);
    });
  }
}

interface Host {
  source?: string;
  panelSettings?: string;
  script?: string;
  /** More YAML for the script. `{fileID: $document}` is its UIDocument. */
  fields?: string;
  sortingOrder?: number;
}

const reference = (fileId: string, path?: string) =>
  path ? `{fileID: ${fileId}, guid: ${guidFor(path)}, type: 3}` : "{fileID: 0}";
export const uxmlReference = (path?: string) => reference("9197481963319205126", path);

/** A scene with a GameObject for each host, and the PanelSettings and theme that they use by default. */
export function scene(...hosts: Host[]): Files {
  const objects = hosts.map((host, index) => {
    const { source, script, fields = "", sortingOrder = 0 } = host;
    const settings = "panelSettings" in host ? host.panelSettings : "Assets/Panel.asset";
    const [object, transform, document, controller] = [1, 2, 3, 4].map((part) => `${index + 1}0${part}`);
    const component = (id: string, of: string) =>
      `--- !u!114 &${id}\nMonoBehaviour:\n  m_GameObject: {fileID: ${object}}\n  m_Enabled: 1\n  m_Script: ${of}\n  m_Name: \n  m_EditorClassIdentifier: \n`;
    const components = [transform, document, ...(script ? [controller] : [])].map(
      (id) => `  - component: {fileID: ${id}}\n`,
    );
    return `--- !u!1 &${object}\nGameObject:\n  m_Component:\n${components.join("")}  m_Name: UI${index}\n  m_IsActive: 1
--- !u!4 &${transform}\nTransform:\n  m_GameObject: {fileID: ${object}}\n  m_Children: []\n  m_Father: {fileID: 0}
${component(document, "{fileID: 19102, guid: 0000000000000000e000000000000000, type: 0}")}  m_PanelSettings: ${reference("11400000", settings)}
  m_ParentUI: {fileID: 0}\n  sourceAsset: ${uxmlReference(source)}\n  m_SortingOrder: ${sortingOrder}
${script ? `${component(controller, reference("11500000", script))}${fields && `  ${fields.replace("$document", document)}\n`}` : ""}`;
  });
  return {
    "Assets/Main.unity": `${yamlHeader}${objects.join("")}`,
    "Assets/Panel.asset": panelSettings("Assets/Theme.tss"),
    "Assets/Theme.tss": '@import url("unity-theme://default");\n',
  };
}

const yamlHeader = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";

export const panelSettings = (theme?: string) => `${yamlHeader}--- !u!114 &11400000
MonoBehaviour:
  m_Script: {fileID: 19101, guid: 0000000000000000e000000000000000, type: 0}
  m_Name: Panel
  themeUss: ${reference("-4733365628477956816", theme)}
`;

export const script = (body: string, name = "Menu", base = "MonoBehaviour") =>
  `using UnityEngine;\nusing UnityEngine.UIElements;\n\npublic class ${name} : ${base}\n{\n${body}\n}\n`;
