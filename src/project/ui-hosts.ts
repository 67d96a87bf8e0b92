import type { Assets, UiHost } from "../uitoolkit/assets.js";
import { hashOf } from "./journal/hash.js";
import { extensionOf } from "./paths.js";
import { type Host, readHosts } from "./scene/hosts.js";
import { builtIn, isUnityYaml, UnityFile } from "./scene/unity-file.js";
import { decodeText } from "./text.js";

/**
 * The UIDocuments and PanelRenderers of every scene and prefab. One in a prefab instance is listed in the file that
 * holds the instance, with its overrides. A prefab's own is left out where it has a gap that an instance fills.
 */
export function findUiHosts(assets: Assets): UiHost[] {
  const hostsIn = hostReader(assets);
  const hosts = assets
    .paths()
    .filter((path) => /\.(unity|prefab)$/i.test(path))
    .flatMap((path) => hostsIn(path));
  const completed = new Set<string>();
  const gaps = ({ source, panelSettings, nested }: UiHost): number =>
    (source.guid ? 0 : 1) + (panelSettings.guid || nested ? 0 : 1);
  const byKey = new Map(hosts.map((each) => [each.key, each]));
  for (const { host, origin } of hosts) {
    for (let from = byKey.get(origin ?? ""); from; from = byKey.get(from.origin ?? "")) {
      if (gaps(host) < gaps(from.host)) completed.add(from.key);
    }
  }
  return hosts.filter(({ key }) => !completed.has(key)).map(({ host }) => host);
}

export function uiHostsIn(assets: Assets, file: string): UiHost[] {
  return hostReader(assets)(file).map(({ host }) => host);
}

/** The hosts of a large file, and what they took from each prefab, by which to tell that they still hold. */
interface Reading {
  hosts: Host[];
  prefabs: Map<string | undefined, string>;
}

const largeFile = 2 ** 20;
const readingsKept = 64;
/** By path and content. A task asks a dozen times, and each parse of a huge scene leaves its size in garbage. */
const readings = new Map<string, Reading>();

/** Reads each file once, and parses only those that hold a host themselves or through a prefab. */
function hostReader(assets: Assets): (path: string) => Host[] {
  const known = new Map<string, Host[]>();
  let prefabPaths: Map<string | undefined, string> | undefined;

  function prefabOf(guid: string | undefined): { path?: string; hosts: Host[] } {
    prefabPaths ??= new Map(
      assets.paths().flatMap((path) => (extensionOf(path) === ".prefab" ? [[assets.guidOf(path), path]] : [])),
    );
    const path = guid && prefabPaths.get(guid);
    return path ? { path, hosts: hostsIn(path) } : { hosts: [] };
  }

  function read(path: string, bytes: Uint8Array): Reading {
    const prefabs: Reading["prefabs"] = new Map();
    const hostsOfPrefab = (guid: string | undefined): Host[] => {
      const prefab = prefabOf(guid);
      if (!prefabs.has(guid)) prefabs.set(guid, JSON.stringify(prefab));
      return prefab.hosts;
    };
    const text = decodeText(bytes);
    const isWorthParsing = isUnityYaml(text) && mayHoldHosts(text, hostsOfPrefab);
    const hosts = isWorthParsing ? readHosts(assets, path, new UnityFile(text), hostsOfPrefab) : [];
    // A copy, since a piece of the text would keep the whole scene in memory.
    return hosts.length > 0 || prefabs.size > 0 ? structuredClone({ hosts, prefabs }) : { hosts, prefabs };
  }

  function recall(path: string, bytes: Uint8Array): Reading {
    const key = `${path} ${hashOf(bytes)}`;
    const last = readings.get(key);
    if (last && [...last.prefabs].every(([guid, taken]) => JSON.stringify(prefabOf(guid)) === taken)) return last;
    const reading = read(path, bytes);
    if (readings.size >= readingsKept) readings.clear();
    readings.set(key, reading);
    return reading;
  }

  function hostsIn(path: string): Host[] {
    if (!known.has(path)) {
      // Also ends the search in a damaged prefab that holds itself.
      known.set(path, []);
      // Not through `text`, which would remember every prefab of the project.
      const bytes = assets.bytes(path) ?? new Uint8Array();
      known.set(path, (bytes.length > largeFile ? recall(path, bytes) : read(path, bytes)).hosts);
    }
    return known.get(path) ?? [];
  }

  return hostsIn;
}

function mayHoldHosts(text: string, hostsOfPrefab: (guid: string | undefined) => Host[]): boolean {
  if (text.includes(`fileID: ${builtIn.UIDocument},`) || text.includes("\nPanelRenderer:")) return true;
  for (const [, guid] of text.matchAll(/m_SourcePrefab: \{fileID: \d+,\s+guid: (\w+)/g)) {
    if (hostsOfPrefab(guid).length > 0) return true;
  }
  return false;
}
