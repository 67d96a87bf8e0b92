import { readFile } from "node:fs/promises";
import { installedPath } from "../../installation.js";
import type { Assets } from "../../uitoolkit/assets.js";
import type { SerializedLink, Sources } from "../../uitoolkit/checks/project.js";
import type { ScriptReader } from "../../uitoolkit/csharp/parse.js";
import { readPanelSettings } from "../panel-settings.js";
import { asBuffer, decodeText } from "../text.js";
import { findUiHosts } from "../ui-hosts.js";

let reader: Promise<ScriptReader> | undefined;

/** Loads the C# grammar once for the process. */
export function scriptReader(): Promise<ScriptReader> {
  reader ??= Promise.all([
    import("../../uitoolkit/csharp/parse.js"),
    readFile(installedPath("assets/c-sharp.wasm")),
  ]).then(([{ createScriptReader }, grammar]) => createScriptReader(grammar));
  return reader;
}

/** The scene facts are read at most once, so these sources last only while scenes, prefabs and assets stay the same. */
export async function sourcesOf(assets: Assets): Promise<Sources> {
  let hosts: ReturnType<Sources["hosts"]> | undefined;
  let links: SerializedLink[] | undefined;
  return {
    assets,
    readScript: await scriptReader(),
    hosts: () => (hosts ??= findUiHosts(assets)),
    serializedLinks: () => (links ??= findSerializedLinks(assets)),
    panelSettings: (path) => readPanelSettings(assets, path),
  };
}

/** The file ids by which YAML points at a UXML, a USS and a theme. */
const fileIds = ["9197481963319205126", "7433441132597879392", "-4733365628477956816"];
/** Larger `.asset` files are terrains, meshes and baked lighting. */
const largestAsset = 4 * 1024 * 1024;

function findSerializedLinks(assets: Assets): SerializedLink[] {
  return assets.paths().flatMap((path) => {
    // An Editor window's default references are kept in its script's .meta.
    if (/\.cs$/i.test(path)) {
      const holdsAssets = /VisualTreeAsset|StyleSheet/.test(assets.text(path) ?? "");
      return holdsAssets ? linksIn(assets.text(`${path}.meta`) ?? "", assets.guidOf(path)) : [];
    }
    const isSmallAsset = /\.asset$/i.test(path) && (assets.sizeOf?.(path) ?? 0) <= largestAsset;
    const bytes = (isSmallAsset || /\.(unity|prefab)$/i.test(path)) && assets.bytes(path);
    return bytes ? documentsWithLinks(asBuffer(bytes)).flatMap((document) => linksIn(decodeText(document))) : [];
  });
}

/** Found in the bytes, so that a huge scene is not decoded for a few of its objects. */
function documentsWithLinks(yaml: Buffer): Buffer[] {
  const endsByStart = new Map<number, number>();
  for (const id of fileIds) {
    for (let at = yaml.indexOf(id); at >= 0; ) {
      const next = yaml.indexOf("\n--- ", at);
      const end = next < 0 ? yaml.length : next + 1;
      endsByStart.set(yaml.lastIndexOf("\n--- ", at) + 1, end);
      at = yaml.indexOf(id, end);
    }
  }
  return [...endsByStart].sort(([a], [b]) => a - b).map(([start, end]) => yaml.subarray(start, end));
}

function linksIn(yaml: string, owner?: string): SerializedLink[] {
  const reference = new RegExp(`\\{fileID: (?:${fileIds.join("|")}),\\s+guid: (\\w+)`, "g");
  return yaml.split(/^--- /m).flatMap((document) =>
    [...document.matchAll(reference)].flatMap(({ 1: guid = "", index }) => {
      const before = document.slice(0, index);
      // An override in a prefab instance names its field a few lines up; a list names it above its items.
      const named = before.endsWith("objectReference: ") ? /propertyPath: ([^\s.]+)/g : /([\w<>]+):(?: $|\n)/gm;
      const field = [...before.slice(-4000).matchAll(named)].at(-1)?.[1] ?? "";
      const script = owner ?? /m_Script: \{fileID: 11500000, guid: (\w+)/.exec(document)?.[1];
      // The UIDocument's and the PanelSettings' own fields are known by other means.
      return !script && /^(sourceAsset|themeUss)$/.test(field) ? [] : structuredClone({ script, field, guid });
    }),
  );
}
