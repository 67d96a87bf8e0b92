import { posix } from "node:path";
import { filesOf, invert } from "../../uitoolkit/checks/knowledge/files.js";
import { type CheckedProject, derive } from "../../uitoolkit/checks/project.js";
import { listOf } from "../../uitoolkit/suggest.js";
import { type HierarchyNode, overridesOf, prefabGuid, readHierarchy } from "../scene/hierarchy.js";
import { isUnityYaml, scriptGuid, type UnityDocument, UnityFile } from "../scene/unity-file.js";
import { componentName } from "../scenes.js";
import { decodeText } from "../text.js";
import { usesOfMember } from "./code.js";
import { useLink } from "./elements.js";
import { distinct, escaped, type Knowledge, type Link, quoted } from "./knowledge.js";

// Owner chains through scenes and prefabs: uGUI and TextMeshPro text, and plain components.

/** A serialized object in the file that defines it. */
export interface Part {
  readonly path: string;
  readonly document: UnityDocument;
}

const deepestNesting = 16;
const mostInstances = 200;

/** Not through `text`, which would remember every prefab of the project. */
export function yamlOf(project: CheckedProject, path: string): string {
  const text = decodeText(project.sources.assets.bytes(path) ?? new Uint8Array());
  return isUnityYaml(text) ? text : "";
}

export const unityFileOf: (project: CheckedProject, path: string) => UnityFile = derive(
  (project, path) => new UnityFile(yamlOf(project, path)),
);

const nodesOf = derive((project, path) => {
  const { nodes } = readHierarchy(project.sources.assets, path, unityFileOf(project, path));
  return new Map(nodes.flatMap((node) => [node.document, ...node.components].map((each) => [each, node] as const)));
});

const usersOfPrefabs = derive((project) =>
  invert(filesOf(project, "scene"), (path) =>
    [...yamlOf(project, path).matchAll(/m_SourcePrefab: \{fileID: \d+,\s+guid: (\w+)/g)].map(([, guid = ""]) =>
      structuredClone(guid),
    ),
  ),
);

export function nodeOf(project: CheckedProject, { path, document }: Part): HierarchyNode | undefined {
  return nodesOf(project, path).get(document);
}

/** Unity derives the id of an object in a prefab instance from both ids, and the same sum leads back. */
function mixed(instance: string, id: string): string {
  if (![instance, id].every((each) => /^-?\d+$/.test(each))) return "0";
  return `${BigInt.asUintN(63, BigInt(instance) ^ BigInt(id))}`;
}

/** The object that an id in a prefab stands for, which may be defined in a prefab further in. */
export function originOf(
  project: CheckedProject,
  guid: string | undefined,
  id: string,
  outer: readonly string[] = [],
): Part | undefined {
  const path = guid && project.pathOf(guid);
  if (!path?.endsWith(".prefab") || outer.includes(path) || outer.length > deepestNesting) return undefined;
  const file = unityFileOf(project, path);
  const document = file.byId(id);
  if (document && !document.stripped) return { path, document };
  const source = document?.fields.get("m_CorrespondingSourceObject")?.reference();
  if (source) return originOf(project, source.guid, source.fileId, [...outer, path]);
  for (const instance of file.documents.filter(({ type }) => type === "PrefabInstance")) {
    const inner = originOf(project, prefabGuid(instance), mixed(instance.id, id), [...outer, path]);
    if (inner) return inner;
  }
  return undefined;
}

/** The scripts of uGUI and TextMeshPro are in packages, so they are known by their fields. */
export function nameOfComponent(known: Knowledge, document: UnityDocument): string {
  const name = componentName(known.assets, document);
  if (name !== "MonoBehaviour") return name;
  if (document.fields.get("m_fontAsset")) return "TextMeshPro";
  return document.fields.get("m_FontData") ? "Text" : name;
}

/** `property` is the field in question. Without one, the chain is of the object as a whole. */
export function chainOfPart(known: Knowledge, part: Part, property?: string): Link[] {
  const { path, document } = part;
  const node = nodeOf(known, part);
  const value = property === undefined ? undefined : document.fields.get(property);
  const names = (node?.components ?? []).map((each) => nameOfComponent(known, each));
  const what = document.type === "GameObject" ? listOf(names, 8) : `a ${nameOfComponent(known, document)}`;
  const detail = `${node?.path ?? posix.basename(path)} has ${what}${value ? ` with ${property}: ${quoted(value.text())}` : ""}`;
  const line = unityFileOf(known, path).lineAt(value?.start ?? document.start);
  const parts = document.type === "GameObject" ? [document, ...(node?.components ?? [])] : [document];
  const outer = instancesOf(
    known,
    path,
    parts.map(({ id }) => id),
    property,
    [path],
  );
  return distinct([
    ...outer.filter(({ role }) => role === "instance").reverse(),
    { role: "element", file: path, line, detail },
    ...outer.filter(({ role }) => role === "override"),
    ...scriptsBeside(known, part, node),
    ...holdersOf(
      known,
      path,
      parts.map(({ id }) => id),
    ),
    ...outer.filter(({ role }) => role !== "instance" && role !== "override"),
  ]);
}

function instancesOf(
  known: Knowledge,
  prefab: string,
  ids: string[],
  property: string | undefined,
  inner: string[],
): Link[] {
  const guid = prefab.endsWith(".prefab") ? known.guidOf(prefab) : undefined;
  const links: Link[] = [];
  for (const path of (guid && usersOfPrefabs(known).get(guid)) || []) {
    if (inner.includes(path) || inner.length > deepestNesting) continue;
    const file = unityFileOf(known, path);
    const standIns = file.documents.filter(({ stripped }) => stripped);
    for (const document of file.documents.filter(
      (each) => each.type === "PrefabInstance" && prefabGuid(each) === guid,
    )) {
      if (links.length > mostInstances) return links;
      const object = nodeOf(known, { path, document })?.path;
      links.push({
        role: "instance",
        file: path,
        line: file.lineAt(document.start),
        detail: `${object} is an instance of ${prefab}`,
      });
      for (const { target, node } of property ? overridesOf(document, property) : []) {
        const value = node.get("value");
        if (!value || !ids.includes(target)) continue;
        links.push({
          role: "override",
          file: path,
          line: file.lineAt(value.start),
          detail: `${property}: ${quoted(value.text())} in ${object}`,
        });
      }
      const idsHere = ids.map(
        (id) =>
          standIns.find(
            ({ fields }) =>
              fields.get("m_PrefabInstance")?.reference()?.fileId === document.id &&
              fields.get("m_CorrespondingSourceObject")?.reference()?.fileId === id,
          )?.id ?? mixed(document.id, id),
      );
      links.push(...holdersOf(known, path, idsHere), ...instancesOf(known, path, idsHere, property, [...inner, path]));
    }
  }
  return links;
}

function scriptPathOf(known: Knowledge, document: UnityDocument | undefined): string | undefined {
  const guid = document && scriptGuid(document);
  const path = guid && known.pathOf(guid);
  return path?.endsWith(".cs") ? path : undefined;
}

/** The project's scripts on the same object, with what they write to a component that they fetch from it. */
function scriptsBeside(known: Knowledge, { path, document }: Part, node: HierarchyNode | undefined): Link[] {
  const isText = /^Text/.test(nameOfComponent(known, document));
  return (node?.components ?? [document]).flatMap((component) => {
    const file = scriptPathOf(known, component);
    if (!file) return [];
    const writes = known
      .usesIn(file)
      .accesses.filter(
        ({ isRead, targets }) =>
          !isRead &&
          targets.some(
            (each) =>
              each.kind === "component" &&
              (isText ? /Text/.test(each.type) : each.type === nameOfComponent(known, document)),
          ),
      );
    const line = unityFileOf(known, path).lineAt(component.start);
    return [
      { role: "script", file: path, line, detail: `${file} is on the object` } as const,
      ...writes.map((access) => useLink(known, { file, access })),
    ];
  });
}

/** The scripts in a file whose serialized fields hold one of these objects, with what they write through the field. */
function holdersOf(known: Knowledge, path: string, ids: readonly string[]): Link[] {
  const file = unityFileOf(known, path);
  return ids.flatMap((id) =>
    [...file.text.matchAll(new RegExp(`\\{fileID: ${escaped(id)}\\}`, "g"))].flatMap(({ index }): Link[] => {
      const document = file.documents.findLast(({ start }) => start <= index);
      if (!document) return [];
      const before = file.text.slice(document.start, index);
      const target = [
        ...before.matchAll(/target: \{fileID: (-?\d+),\s+guid: (\w+)[^}]*\}\n\s+propertyPath: '?([^\s.']+)/g),
      ].at(-1);
      const isOverride = document.type === "PrefabInstance" && before.endsWith("objectReference: ");
      const holder = isOverride ? originOf(known, target?.[2], target?.[1] ?? "0")?.document : document;
      const serialized = isOverride ? target?.[3] : [...before.matchAll(/\n {2}([\w<>]+):/g)].at(-1)?.[1];
      const script = scriptPathOf(known, holder);
      if (!script || !serialized || serialized === "m_GameObject") return [];
      const field = serialized.replace(/^<(\w+)>k__BackingField$/, "$1");
      const object = nodeOf(known, { path, document })?.path;
      const writes = usesOfMember(known, posix.parse(script).name, field).filter(({ access }) => !access.isRead);
      return [
        { role: "script", file: path, line: file.lineAt(index), detail: `${script} on ${object} holds it in ${field}` },
        ...writes.map((use) => useLink(known, use)),
      ];
    }),
  );
}
