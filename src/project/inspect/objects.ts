import { InputError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { extensionOf } from "../paths.js";
import { type Hierarchy, type HierarchyNode, prefabGuid, readHierarchy } from "../scene/hierarchy.js";
import { requireUnityYaml, type UnityDocument, UnityFile } from "../scene/unity-file.js";
import type { YamlNode } from "../scene/yaml-node.js";
import { componentName } from "../scenes.js";
import { notFound } from "../workspace.js";
import { nameAsset } from "./assets.js";
import { applyOverride, type Fields, fieldsOf, type Namer } from "./values.js";

const mostObjects = 500_000;

/** A GameObject as the Editor would show it, also one inside a prefab instance. */
export interface GameObject {
  name: string;
  active: boolean;
  /** Unique in its scene: namesakes are numbered, as in `/Root/Child[1]`. */
  path: string;
  /** Absent for an instance of a prefab that cannot be read, such as a model. */
  own?: Part;
  /** For an object of an instance: the innermost prefab that it comes from, or for a root its own. */
  prefab?: string;
  components: Part[];
  parent?: GameObject;
  children: GameObject[];
}

/** A GameObject's own fields, or one of its components. */
export interface Part {
  document: UnityDocument;
  owner: GameObject;
  name: Namer;
  /** From the innermost prefab outwards. */
  overrides: { node: YamlNode; name: Namer }[];
}

export function readPart({ document, name, overrides }: Part): Fields {
  const fields = fieldsOf(document.fields, name);
  for (const override of overrides) applyOverride(fields, override.node, override.name);
  if (document.type !== "GameObject") delete fields.m_Name;
  return fields;
}

/** The objects of a scene or prefab, each before its children, with prefab instances unfolded. */
export function readObjects(assets: Assets, path: string): GameObject[] {
  if (![".unity", ".prefab"].includes(extensionOf(path))) throw new InputError(`${path} is no .unity or .prefab file.`);
  const text = assets.text(path);
  if (text === undefined) throw notFound(assets, path);
  requireUnityYaml(path, text);
  const all: GameObject[] = [];
  const visit = (siblings: readonly GameObject[], above: string): void => {
    const [counts, seen] = [new Map<string, number>(), new Map<string, number>()];
    for (const { name } of siblings) counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const object of siblings) {
      const index = seen.get(object.name) ?? 0;
      seen.set(object.name, index + 1);
      const isPlain = counts.get(object.name) === 1 && !/\/|\]$/.test(object.name);
      object.path = `${above}/${object.name}${isPlain ? "" : `[${index}]`}`;
      all.push(object);
      visit(object.children, object.path);
    }
  };
  visit(new Unfolder(assets).unfold(path, []).roots, "");
  return all;
}

interface Unfolded {
  roots: GameObject[];
  /** By the ids that they have in this file. */
  parts: Map<string, Part>;
}

class Unfolder {
  readonly #files = new Map<string, { file: UnityFile; hierarchy: Hierarchy }>();
  #objects = 0;

  constructor(readonly assets: Assets) {}

  /** `outer` are the files that hold this one as an instance. */
  unfold(path: string, outer: readonly string[]): Unfolded {
    const { file, hierarchy } = this.#read(path);
    this.#objects += hierarchy.nodes.length;
    if (this.#objects > mostObjects)
      throw new InputError(`${outer[0] ?? path} has over ${mostObjects} objects. Use read_scene.`);
    const parts = new Map<string, Part>();
    const partAt = (pointer: YamlNode | undefined): Part | undefined => partOf(pointer?.reference()?.fileId ?? "");
    const partOf = (id: string): Part | undefined => {
      const document = file.byId(id);
      if (!document?.stripped) return parts.get(id);
      const [instance, source] = ["m_PrefabInstance", "m_CorrespondingSourceObject"].map(
        (key) => document.fields.get(key)?.reference()?.fileId ?? "0",
      );
      return parts.get(idInInstance(instance, source));
    };
    const name: Namer = (reference) =>
      reference.guid ? nameAsset(this.assets, reference) : namePart(this.assets, partOf(reference.fileId));
    const add = (document: UnityDocument, owner: GameObject): Part => {
      const part = { document, owner, name, overrides: [] };
      parts.set(document.id, part);
      return part;
    };

    const roots: GameObject[] = [];
    const made = new Map<HierarchyNode | undefined, GameObject>();
    for (const node of hierarchy.nodes) {
      const { document, transform } = node;
      let object: GameObject = { name: node.name, active: node.active, path: "", components: [], children: [] };
      if (transform) object.own = add(document, object);
      else object = this.#instantiate(document, object, { parts, name }, [...outer, path]);
      for (const component of node.components) {
        const owner = transform ? object : (partAt(component.fields.get("m_GameObject"))?.owner ?? object);
        owner.components.push(add(component, owner));
      }
      const father =
        transform?.fields.get("m_Father") ?? document.fields.get("m_Modification")?.get("m_TransformParent");
      object.parent = node.parent && (partAt(father)?.owner ?? made.get(node.parent));
      (object.parent?.children ?? roots).push(object);
      made.set(node, object);
    }
    return { roots, parts };
  }

  #instantiate(
    instance: UnityDocument,
    standIn: GameObject,
    here: { parts: Map<string, Part>; name: Namer },
    outer: readonly string[],
  ): GameObject {
    const prefab = this.assets.pathOf(prefabGuid(instance) ?? "");
    const inner = prefab && extensionOf(prefab) === ".prefab" && !outer.includes(prefab) && this.unfold(prefab, outer);
    const root = inner ? inner.roots[0] : undefined;
    if (!inner || !root) return { ...standIn, prefab: prefab ?? "(not found)" };
    for (const [id, part] of inner.parts) here.parts.set(idInInstance(instance.id, id), part);

    const listed = (key: string): YamlNode[] => instance.fields.get("m_Modification")?.get(key)?.items() ?? [];
    const targetOf = (node: YamlNode): Part | undefined => inner.parts.get(node.reference()?.fileId ?? "");
    for (const node of listed("m_Modifications")) {
      const part = targetOf(node);
      part?.overrides.push({ node, name: here.name });
      if (part?.document.type !== "GameObject") continue;
      const [property, value] = [node.get("propertyPath")?.text(), node.get("value")];
      if (property === "m_Name") part.owner.name = value?.text() ?? "";
      if (property === "m_IsActive") part.owner.active = value?.number() !== 0;
    }
    for (const part of listed("m_RemovedComponents").map(targetOf)) {
      if (part) part.owner.components = part.owner.components.filter((other) => other !== part);
    }
    for (const part of listed("m_RemovedGameObjects").map(targetOf)) {
      const parent = part?.owner.parent;
      if (parent) parent.children = parent.children.filter((child) => child !== part.owner);
    }
    for (const { owner } of inner.parts.values()) owner.prefab ??= prefab;
    return Object.assign(root, { prefab });
  }

  #read(path: string): { file: UnityFile; hierarchy: Hierarchy } {
    const known = this.#files.get(path);
    if (known) return known;
    const file = new UnityFile(this.assets.text(path) ?? "");
    const read = { file, hierarchy: readHierarchy(this.assets, path, file) };
    this.#files.set(path, read);
    return read;
  }
}

/** Unity's rule for the id by which a prefab's user names an object of a nested instance. */
function idInInstance(instance = "0", source = "0"): string {
  return String((BigInt(instance) ^ BigInt(source)) & 0x7fff_ffff_ffff_ffffn);
}

function namePart(assets: Assets, part: Part | undefined): string | null {
  if (!part) return null;
  return part === part.owner.own ? part.owner.path : `${part.owner.path}:${componentName(assets, part.document)}`;
}
