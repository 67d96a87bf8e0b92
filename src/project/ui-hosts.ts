import type { Assets, UiHost } from "../uitoolkit/assets.js";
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

/** Reads each file once, and parses only those that hold a host themselves or through a prefab. */
function hostReader(assets: Assets): (path: string) => Host[] {
  const known = new Map<string, Host[]>();
  let prefabs: Map<string | undefined, string> | undefined;

  function hostsOfPrefab(guid: string | undefined): Host[] {
    prefabs ??= new Map(
      assets.paths().flatMap((path) => (extensionOf(path) === ".prefab" ? [[assets.guidOf(path), path]] : [])),
    );
    const path = guid && prefabs.get(guid);
    return path ? hostsIn(path) : [];
  }

  function mayHoldHosts(text: string): boolean {
    if (text.includes(`fileID: ${builtIn.UIDocument},`) || text.includes("\nPanelRenderer:")) return true;
    for (const [, guid] of text.matchAll(/m_SourcePrefab: \{fileID: \d+,\s+guid: (\w+)/g)) {
      if (hostsOfPrefab(guid).length > 0) return true;
    }
    return false;
  }

  function hostsIn(path: string): Host[] {
    if (!known.has(path)) {
      // Also ends the search in a damaged prefab that holds itself.
      known.set(path, []);
      // Not through `text`, which would remember every prefab of the project.
      const text = decodeText(assets.bytes(path) ?? new Uint8Array());
      if (isUnityYaml(text) && mayHoldHosts(text)) {
        // A copy, since a piece of the text would keep the whole scene in memory.
        known.set(path, structuredClone(readHosts(assets, path, new UnityFile(text), hostsOfPrefab)));
      }
    }
    return known.get(path) ?? [];
  }

  return hostsIn;
}
