import { posix } from "node:path";
import type { Assets } from "../uitoolkit/assets.js";
import { readIfPresent } from "./files.js";
import { extensionOf } from "./paths.js";
import { type HierarchyNode, prefabGuid, readHierarchy } from "./scene/hierarchy.js";
import { hostKind, requireUnityYaml, scriptGuid, type UnityDocument, UnityFile } from "./scene/unity-file.js";
import { YamlNode } from "./scene/yaml-node.js";
import { decodeText } from "./text.js";
import { notFound, type Workspace } from "./workspace.js";

export interface SceneObject {
  name: string;
  path: string;
  active: boolean;
  /** Type and script names. A prefab instance has `Prefab <path>`, then the components that were added to it. */
  components: string[];
  children: SceneObject[];
}

/** The project's scenes, the best default first: the one last open in the Editor, then in build order. */
export function listScenes(workspace: Workspace): { path: string; inBuild: boolean }[] {
  const scenes = new Set(workspace.paths().filter((path) => extensionOf(path) === ".unity"));
  // A scene that was moved outside Unity keeps its old path in these lists.
  const sceneOf = (entry: YamlNode): string[] => {
    const named = entry.get("path")?.text() ?? "";
    const guid = entry.get("guid")?.text();
    const path = scenes.has(named) ? named : [...scenes].find((scene) => guid && workspace.guidOf(scene) === guid);
    return path ? [path] : [];
  };
  const [settings] = new UnityFile(workspace.text("ProjectSettings/EditorBuildSettings.asset") ?? "").documents;
  const entries = settings?.fields.get("m_Scenes")?.items() ?? [];
  const built = new Set(entries.filter((entry) => entry.get("enabled")?.number() !== 0).flatMap(sceneOf));
  const setup = readIfPresent(`${workspace.project.root}/Library/LastSceneManagerSetup.txt`);
  const open = new YamlNode(setup ? decodeText(setup) : "").get("sceneSetups")?.items() ?? [];
  const active = open.find((entry) => entry.get("isActive")?.number() === 1) ?? open[0];
  const ordered = new Set([...(active ? sceneOf(active) : []), ...built, ...scenes]);
  return [...ordered].map((path) => ({ path, inBuild: built.has(path) }));
}

/** The objects of a scene or prefab, in the order of Unity's Hierarchy window. */
export function readScene(assets: Assets, path: string): SceneObject[] {
  const text = assets.text(path);
  if (text === undefined) throw notFound(assets, path);
  requireUnityYaml(path, text);
  const describe = ({ name, path, active, document, transform, components, children }: HierarchyNode): SceneObject => ({
    name,
    path,
    active,
    components: (transform ? components : [document, ...components]).map((each) => componentName(assets, each)),
    children: children.map(describe),
  });
  return readHierarchy(assets, path, new UnityFile(text)).roots.map(describe);
}

export function componentName(assets: Assets, component: UnityDocument): string {
  if (component.type === "PrefabInstance")
    return `Prefab ${assets.pathOf(prefabGuid(component) ?? "") ?? "(not found)"}`;
  if (component.type !== "MonoBehaviour" || hostKind(component)) return hostKind(component) ?? component.type;
  const script = assets.pathOf(scriptGuid(component) ?? "");
  if (script?.endsWith(".cs")) return posix.parse(script).name;
  // The script is in a package or a DLL, or is missing. Newer Editors record its class.
  return component.fields.get("m_EditorClassIdentifier")?.text().split(/[.:]/).at(-1) || "MonoBehaviour";
}
