import { InputError } from "../errors.js";
import type { UnityVersion } from "../uitoolkit/version.js";
import { readPanelSettings } from "./panel-settings.js";
import { extensionOf } from "./paths.js";
import { UnityFileEditor } from "./scene/editor.js";
import { type HierarchyNode, readHierarchy } from "./scene/hierarchy.js";
import { createObjects, findObject } from "./scene/objects.js";
import {
  assetReference,
  emptyScene,
  fileHeader,
  type HostFields,
  localReference,
  script,
  uiDocument,
} from "./scene/templates.js";
import { hostKind, requireUnityYaml, scriptGuid, type UnityDocument, UnityFile } from "./scene/unity-file.js";
import { notFound, type Workspace } from "./workspace.js";

export interface AttachUi {
  /** A `.unity` or `.prefab` file, made if absent. */
  scene: string;
  /** A GameObject's name or `/A/B` path, made if absent. */
  object: string;
  uxml: string;
  panelSettings: string;
  /** A script to add to the same GameObject. It may be written later in the task. */
  controller?: string;
  sortingOrder?: number;
}

export interface AttachedUi {
  /** The GameObject's path. */
  object: string;
  created: boolean;
}

/** Stages a UIDocument, and its controller, on a GameObject. Doing it again changes nothing. */
export function attachUi(workspace: Workspace, operation: AttachUi): AttachedUi {
  const scene = locateAs(workspace, operation.scene, ".unity", ".prefab");
  const isNew = !workspace.exists(scene);
  try {
    const links = linksOf(workspace, operation);
    if (isNew)
      workspace.write(scene, extensionOf(scene) === ".unity" ? emptyScene(workspace.unityVersion) : fileHeader);
    const attached = { object: "", created: false };
    workspace.splice(scene, (text) => {
      requireUnityYaml(scene, text);
      const editor = new UnityFileEditor(scene, new UnityFile(text));
      // A copy, since a piece of the text would keep the whole scene in memory.
      Object.assign(attached, structuredClone(attach(workspace, editor, operation.object, links)));
      return editor.splices();
    });
    return attached;
  } catch (error) {
    if (isNew && workspace.exists(scene)) workspace.remove(scene);
    throw error;
  }
}

/** The operation's assets by GUID. */
interface Links extends HostFields {
  controller?: string;
}

function linksOf(workspace: Workspace, { uxml, panelSettings, controller, sortingOrder }: AttachUi): Links {
  const settings = locateAs(workspace, panelSettings, ".asset");
  if (!workspace.exists(settings)) throw notFound(workspace, settings);
  if (workspace.sizeOf(settings) !== undefined && !readPanelSettings(workspace, settings)) {
    throw new InputError(`${settings} is not a PanelSettings asset. Name one that is.`);
  }
  if (!Number.isFinite(sortingOrder ?? 0)) throw new InputError("The sorting order must be a finite number.");
  return {
    uxml: workspace.reserveGuid(locateAs(workspace, uxml, ".uxml")),
    controller: controller === undefined ? undefined : workspace.reserveGuid(locateAs(workspace, controller, ".cs")),
    panelSettings: workspace.reserveGuid(settings),
    sortingOrder,
  };
}

function locateAs(workspace: Workspace, path: string, ...extensions: string[]): string {
  if (extensions.includes(extensionOf(path))) return workspace.locate(path);
  throw new InputError(`"${path}" must be the path of a ${extensions.join(" or ")} file.`);
}

function attach(workspace: Workspace, editor: UnityFileEditor, object: string, links: Links): AttachedUi {
  const version = workspace.unityVersion;
  const hierarchy = readHierarchy(workspace, editor.path, editor.file);
  const { node, missing } = findObject(editor.path, hierarchy, object);
  if (node && missing.length === 0) {
    const added = addComponents(editor, node.document.id, node.components, below(node.parent, links), version);
    const items = added.map((id) => `component: ${localReference(id)}`);
    if (items.length > 0) editor.append(node.document.id, "m_Component", items);
    return { object: node.path, created: false };
  }
  createObjects(editor, { hierarchy, parent: node, names: missing, version }, (owner) =>
    addComponents(editor, owner, [], below(node, links), version),
  );
  return { object: [node?.path ?? "", ...missing].join("/"), created: true };
}

/** Unity makes a document below another one its child, and gives it the same PanelSettings. */
function below(parent: HierarchyNode | undefined, links: Links): Links {
  if (!parent) return links;
  const host = parent.components.find((component) => hostKind(component) === "UIDocument");
  if (!host) return below(parent.parent, links);
  const panelSettings = host.fields.get("m_PanelSettings")?.reference()?.guid ?? links.panelSettings;
  return { ...links, parent: host.id, panelSettings };
}

/** Updates what the GameObject has, adds what it lacks, and returns the ids of what was added. */
function addComponents(
  editor: UnityFileEditor,
  owner: string,
  components: readonly UnityDocument[],
  links: Links,
  version: UnityVersion,
): string[] {
  const { controller } = links;
  const host = components.find(hostKind);
  if (host) updateHost(editor, host, links);
  const added = host ? [] : [uiDocument(editor.freshId(), owner, links, version)];
  if (controller && !components.some((component) => scriptGuid(component) === controller)) {
    added.push(script(editor.freshId(), owner, controller));
  }
  for (const document of added) editor.add(document);
  return added.map(({ id }) => id);
}

function updateHost(editor: UnityFileEditor, host: UnityDocument, links: Links): void {
  const keys = { panelSettings: "m_PanelSettings", uxml: "sourceAsset" };
  for (const kind of ["panelSettings", "uxml"] as const) {
    const present = host.fields.get(keys[kind])?.reference()?.guid;
    if (present !== links[kind]) editor.set(host, keys[kind], assetReference(kind, links[kind]));
  }
  if (links.sortingOrder !== undefined && links.sortingOrder !== host.fields.get("m_SortingOrder")?.number()) {
    editor.set(host, "m_SortingOrder", String(links.sortingOrder));
  }
}
