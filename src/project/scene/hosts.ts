import type { AssetField, Assets, UiHost } from "../../uitoolkit/assets.js";
import { type HierarchyNode, overridesOf, prefabGuid, readHierarchy } from "./hierarchy.js";
import { hostKind, scriptGuid, type UnityDocument, type UnityFile } from "./unity-file.js";
import type { YamlNode } from "./yaml-node.js";

/** A host, with the ids by which an instance of its prefab would override it. */
export interface Host {
  host: UiHost;
  /** Names it in the whole project. */
  key: string;
  /** The key of the prefab's host that this is an instance of. */
  origin?: string;
  id: string;
  objectId: string;
  /** In the order of `host.scripts`. */
  scriptIds: string[];
}

/** Prefabs that hold each other many times over could otherwise multiply without bound. */
const mostHostsInFile = 10_000;

export function readHosts(
  assets: Assets,
  path: string,
  file: UnityFile,
  hostsOfPrefab: (guid: string | undefined) => Host[],
): Host[] {
  const idHere = idMapper(file);
  const hosts: Host[] = [];
  const kindsAt = new Map<HierarchyNode | undefined, string[]>();
  for (const node of readHierarchy(assets, path, file).nodes) {
    if (hosts.length >= mostHostsInFile) break;
    const inherited = node.transform ? [] : hostsOfPrefab(prefabGuid(node.document));
    const here = [
      ...node.components.flatMap((component) => ownHost(path, file, node, component)),
      ...inherited.flatMap((origin) => instanceHost(path, file, node, origin, (id) => idHere(node.document, id))),
    ];
    const above = kindsAt.get(node.parent) ?? [];
    for (const each of here) {
      each.host.nested ||= above.includes(each.host.component);
      hosts.push(each);
    }
    const kinds = here.filter(({ host }) => host.object === node.path).map(({ host }) => host.component);
    kindsAt.set(node, kinds.length > 0 ? [...above, ...kinds] : above);
  }
  addReferrers(file, hosts);
  return hosts;
}

function ownerOf(component: UnityDocument): string | undefined {
  return component.fields.get("m_GameObject")?.reference()?.fileId;
}

function scriptsOn(node: HierarchyNode, objectId: string): UnityDocument[] {
  return node.components.filter(
    (each) => each.type === "MonoBehaviour" && !hostKind(each) && ownerOf(each) === objectId,
  );
}

function scriptField(file: UnityFile, script: UnityDocument): AssetField {
  return file.assetField(script, script.fields.get("m_Script"));
}

/** A PanelRenderer is native, but names these fields as a UIDocument does: Unity converts one by copying them. */
function ownHost(path: string, file: UnityFile, node: HierarchyNode, document: UnityDocument): Host[] {
  const component = hostKind(document);
  if (!component) return [];
  const { id, fields } = document;
  const objectId = ownerOf(document) ?? "0";
  const scripts = scriptsOn(node, objectId);
  const host = {
    file: path,
    line: file.lineAt(document.start),
    component,
    object: node.path,
    source: file.assetField(document, fields.get("sourceAsset")),
    panelSettings: file.assetField(document, fields.get("m_PanelSettings")),
    nested: fields.get("m_ParentUI")?.reference() !== undefined,
    sortingOrder: fields.get("m_SortingOrder")?.number() ?? 0,
    scripts: scripts.map((script) => scriptField(file, script)),
    referrers: [],
  };
  return [{ host, key: `${path}:${id}`, id, objectId, scriptIds: scripts.map((script) => script.id) }];
}

function instanceHost(
  path: string,
  file: UnityFile,
  node: HierarchyNode,
  origin: Host,
  idHere: (id: string) => string,
): Host[] {
  const instance = node.document;
  const removed = (list: string): (string | undefined)[] =>
    (instance.fields.get("m_Modification")?.get(list)?.items() ?? []).map((item) => item.reference()?.fileId);
  const removedComponents = removed("m_RemovedComponents");
  const inner = origin.host.object.replace(/^\/[^/]*/, "");
  // Whether a removed child took the host with it cannot be told from here.
  if (removedComponents.includes(origin.id) || (inner !== "" && removed("m_RemovedGameObjects").length > 0)) return [];

  const line = file.lineAt(instance.start);
  const override = (property: string): YamlNode | undefined =>
    overridesOf(instance, property).find(({ target }) => target === origin.id)?.node;
  const field = (property: string, inherited: AssetField): AssetField => {
    const reference = override(property)?.get("objectReference");
    return reference ? file.assetField(instance, reference) : { ...inherited, line };
  };
  const [id, objectId] = [idHere(origin.id), idHere(origin.objectId)];
  const added = scriptsOn(node, objectId);
  const isKept = (_: unknown, index: number): boolean => !removedComponents.includes(origin.scriptIds[index]);
  const host = {
    ...origin.host,
    file: path,
    line,
    object: node.path + inner,
    source: field("sourceAsset", origin.host.source),
    panelSettings: field("m_PanelSettings", origin.host.panelSettings),
    nested: origin.host.nested || override("m_ParentUI")?.get("objectReference")?.reference() !== undefined,
    sortingOrder: override("m_SortingOrder")?.get("value")?.number() ?? origin.host.sortingOrder,
    scripts: [
      ...origin.host.scripts.filter(isKept).map((script) => ({ ...script, line })),
      ...added.map((script) => scriptField(file, script)),
    ],
    referrers: origin.host.referrers.map((referrer) => ({ ...referrer, line })),
  };
  const scriptIds = [...origin.scriptIds.filter(isKept).map(idHere), ...added.map((script) => script.id)];
  return [{ host, key: `${path}:${id}`, origin: origin.key, id, objectId, scriptIds }];
}

/** The id here of an object in a prefab instance: its stand-in's, or else the one that Unity derives for it. */
function idMapper(file: UnityFile): (instance: UnityDocument, id: string) => string {
  const standIns = new Map<string, string>();
  for (const { id, fields } of file.documents.filter(({ stripped }) => stripped)) {
    const [instance, source] = ["m_PrefabInstance", "m_CorrespondingSourceObject"].map((key) =>
      fields.get(key)?.reference(),
    );
    standIns.set(`${instance?.fileId}:${source?.fileId}`, id);
  }
  return (instance, id) =>
    standIns.get(`${instance.id}:${id}`) ?? `${BigInt.asUintN(63, BigInt(instance.id) ^ BigInt(id))}`;
}

function addReferrers(file: UnityFile, hosts: readonly Host[]): void {
  const byId = new Map(hosts.map(({ id, host }) => [id, host]));
  for (const document of file.documents) {
    if (document.type !== "MonoBehaviour" || byId.has(document.id)) continue;
    let field = "";
    // A list's items have no key of their own, so they count under the last key seen.
    for (const match of document.fields.source.matchAll(/\n[ -]*([^\s:{-][^\s:]*):|\{fileID: (-?\d+)\}/g)) {
      field = match[1] ?? field;
      const host = byId.get(match[2] ?? "");
      host?.referrers.push({
        guid: scriptGuid(document),
        line: file.lineAt(document.fields.start + match.index),
        field,
      });
    }
  }
}
