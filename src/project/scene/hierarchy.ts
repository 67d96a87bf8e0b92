import { posix } from "node:path";
import { InputError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { type UnityDocument, UnityFile } from "./unity-file.js";
import type { YamlNode } from "./yaml-node.js";

const deepestNesting = 1000;

/** A GameObject, or a whole prefab instance, whose own objects are in another file. */
export interface HierarchyNode {
  name: string;
  path: string;
  active: boolean;
  /** The `GameObject` or the `PrefabInstance`. */
  document: UnityDocument;
  /** Absent for a prefab instance. */
  transform?: UnityDocument;
  /** For a prefab instance, the components added to it here. */
  components: UnityDocument[];
  parent?: HierarchyNode;
  children: HierarchyNode[];
}

export interface Hierarchy {
  roots: HierarchyNode[];
  /** Every node, each after its parent. */
  nodes: HierarchyNode[];
}

export interface Override {
  /** The id, in the prefab, of the object that is changed. */
  target: string;
  node: YamlNode;
}

/** What a prefab instance sets one property to, on any of its objects. */
export function overridesOf(instance: UnityDocument, property: string): Override[] {
  const list = instance.fields.get("m_Modification")?.get("m_Modifications");
  const line = `propertyPath: ${property}\n`;
  if (!list?.source.includes(line)) return [];
  return list
    .items()
    .filter((node) => node.source.includes(line))
    .map((node) => ({ target: node.get("target")?.reference()?.fileId ?? "", node }));
}

export function prefabGuid(instance: UnityDocument): string | undefined {
  return instance.fields.get("m_SourcePrefab")?.reference()?.guid;
}

export function sceneRoots(file: UnityFile): UnityDocument | undefined {
  return file.documents.findLast(({ type }) => type === "SceneRoots");
}

/** A node's place among its siblings, in files from before `SceneRoots`. */
export function rootOrderOf({ document, transform }: HierarchyNode): number | undefined {
  const order = transform
    ? transform.fields.get("m_RootOrder")
    : overridesOf(document, "m_RootOrder")[0]?.node.get("value");
  return order?.number();
}

export function readHierarchy(assets: Assets, path: string, file: UnityFile): Hierarchy {
  const nodesByDocument = readNodes(assets, file);
  const nodeAt = (reference: YamlNode | undefined): HierarchyNode | undefined => {
    const document = file.follow(reference);
    const owner = document?.stripped ? file.follow(document.fields.get("m_PrefabInstance")) : document;
    return owner && nodesByDocument.get(owner);
  };
  const inOrder = (siblings: HierarchyNode[], list: YamlNode | undefined): HierarchyNode[] => {
    if (siblings.length < 2) return siblings;
    const places = list
      ? new Map(list.items().map((item, index) => [nodeAt(item), index]))
      : new Map(siblings.map((node) => [node, rootOrderOf(node)]));
    return siblings.sort((a, b) => (places.get(a) ?? siblings.length) - (places.get(b) ?? siblings.length));
  };

  const roots: HierarchyNode[] = [];
  for (const node of new Set(nodesByDocument.values())) {
    const father = node.transform?.fields.get("m_Father");
    node.parent = nodeAt(father ?? node.document.fields.get("m_Modification")?.get("m_TransformParent"));
    (node.parent?.children ?? roots).push(node);
  }
  // Components added to a prefab instance point at a stand-in, which has no list of them.
  if (file.documents.some(({ type, stripped }) => stripped && type === "GameObject")) {
    for (const document of file.documents) {
      const owner = document.stripped ? undefined : document.fields.get("m_GameObject");
      if (file.follow(owner)?.stripped) nodeAt(owner)?.components.push(document);
    }
  }

  // Going down from the roots leaves out any objects that a damaged file has made their own ancestors.
  const nodes: HierarchyNode[] = [];
  let level = inOrder(roots, sceneRoots(file)?.fields.get("m_Roots"));
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > deepestNesting)
      throw new InputError(`Objects in ${path} are nested over ${deepestNesting} deep. Flatten them.`);
    for (const node of level) {
      node.path = `${node.parent?.path ?? ""}/${node.name}`;
      nodes.push(node);
    }
    level = level.flatMap((node) => inOrder(node.children, node.transform?.fields.get("m_Children")));
  }
  return { roots, nodes };
}

/** Each node under its own document and under its transform's. */
function readNodes(assets: Assets, file: UnityFile): Map<UnityDocument, HierarchyNode> {
  const nodes = new Map<UnityDocument, HierarchyNode>();
  const rootIds = new Map<string, string | undefined>();
  const rootIdOf = (guid: string): string | undefined => {
    if (!rootIds.has(guid)) rootIds.set(guid, prefabRootId(assets, guid));
    return rootIds.get(guid);
  };
  for (const document of file.documents) {
    if (document.type === "GameObject" && !document.stripped) {
      const components = (document.fields.get("m_Component")?.items() ?? []).flatMap((item) => file.follow(item) ?? []);
      const transform = components.find(({ type }) => type === "Transform" || type === "RectTransform");
      if (!transform) continue;
      const name = document.fields.get("m_Name")?.text() ?? "";
      const active = document.fields.get("m_IsActive")?.number() !== 0;
      // The copy drops the spare room that a grown array has, which adds up over a large scene.
      const node = { name, path: "", active, document, transform, components: components.slice(), children: [] };
      nodes.set(document, node).set(transform, node);
    } else if (document.type === "PrefabInstance") {
      const guid = prefabGuid(document) ?? "";
      // Unity always records the root's name. Only where children are renamed too must the prefab tell which it is.
      const names = overridesOf(document, "m_Name");
      const root = (names.length > 1 && names.find(({ target }) => target === rootIdOf(guid))) || names[0];
      const name = root?.node.get("value")?.text() ?? posix.parse(assets.pathOf(guid) ?? "Missing Prefab").name;
      const switched = overridesOf(document, "m_IsActive").find(({ target }) => target === root?.target);
      const active = switched?.node.get("value")?.number() !== 0;
      nodes.set(document, { name, path: "", active, document, components: [], children: [] });
    }
  }
  return nodes;
}

function prefabRootId(assets: Assets, guid: string): string | undefined {
  const path = assets.pathOf(guid);
  const prefab = new UnityFile((path?.endsWith(".prefab") && assets.text(path)) || "");
  const root = prefab.documents.find(({ fields }) => fields.source.includes("\n  m_Father: {fileID: 0}"));
  return root?.fields.get("m_GameObject")?.reference()?.fileId;
}
