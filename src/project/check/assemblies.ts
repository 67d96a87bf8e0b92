import { posix } from "node:path";
import type { Assets } from "../../uitoolkit/assets.js";
import { invert } from "../../uitoolkit/checks/knowledge/files.js";
import { jsonFields } from "../files.js";
import { foldersAbove } from "../paths.js";

/** The scripts of each assembly, by Unity's rules: the nearest `.asmdef` or `.asmref`, else the predefined ones. */
export function scriptsByAssembly(assets: Assets): Map<string, string[]> {
  const paths = assets.paths();
  const definitions = new Map(
    paths.filter((path) => /\.asm(def|ref)$/.test(path)).map((path) => [posix.dirname(path), path]),
  );
  const nameIn = (path: string | undefined): unknown => jsonFields(path && assets.text(path)).name;

  function assemblyOf(script: string): string | undefined {
    const definition = foldersAbove(script).reduce<string | undefined>(
      (outer, folder) => definitions.get(folder) ?? outer,
      undefined,
    );
    if (definition?.endsWith(".asmdef")) return String(nameIn(definition));
    if (definition) {
      const reference = String(jsonFields(assets.text(definition)).reference);
      return reference.startsWith("GUID:") ? String(nameIn(assets.pathOf(reference.slice("GUID:".length)))) : reference;
    }
    if (!/^Assets\/(?!(StreamingAssets|WebGLTemplates)\/)/.test(script)) return undefined;
    const isFirstPass = /^Assets\/(Plugins|(Pro )?Standard Assets)\//i.test(script);
    return `Assembly-CSharp${/\/Editor\//i.test(script) ? "-Editor" : ""}${isFirstPass ? "-firstpass" : ""}`;
  }

  const scripts = paths.filter((path) => /\.cs$/i.test(path));
  return invert(scripts, (script) => [assemblyOf(script)].flatMap((assembly) => assembly || []));
}
