import type { Assets } from "../../src/uitoolkit/assets.js";
import { parseUnityVersion } from "../../src/uitoolkit/version.js";

interface Options {
  version?: string;
  /** GUIDs by path. A `.meta` file among the files gives one too. */
  guids?: Record<string, string>;
  packages?: ReturnType<Assets["packages"]>;
}

/** A project that exists only in memory. */
export function memoryAssets(files: Record<string, string | Uint8Array>, options: Options = {}): Assets {
  const unityVersion = parseUnityVersion(options.version ?? "6000.0.25f1");
  if (!unityVersion) throw new Error(`${options.version} is not a Unity version`);
  const contents = new Map(Object.entries(files));
  const text = (path: string) => {
    const content = contents.get(path);
    return content instanceof Uint8Array ? new TextDecoder().decode(content) : content;
  };
  const guids = new Map(Object.entries(options.guids ?? {}));
  for (const path of contents.keys()) {
    const guid = path.endsWith(".meta") && /^guid: (\w+)/m.exec(text(path) ?? "")?.[1];
    if (guid) guids.set(path.slice(0, -".meta".length), guid);
  }
  const paths = [...contents.keys()].filter((path) => !path.endsWith(".meta")).sort();
  return {
    unityVersion,
    paths: () => paths,
    exists: (path) => contents.has(path) || guids.has(path),
    text,
    bytes: (path) => {
      const content = contents.get(path);
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    guidOf: (path) => guids.get(path),
    pathOf: (guid) => [...guids].find(([, known]) => known === guid)?.[0],
    packages: () => options.packages ?? [],
  };
}

/** A UXML file around this markup, with the `ui` and `uie` prefixes declared. The markup starts on line 2. */
export const uxml = (body: string) =>
  `<ui:UXML xmlns:ui="UnityEngine.UIElements" xmlns:uie="UnityEditor.UIElements">\n${body}\n</ui:UXML>\n`;
