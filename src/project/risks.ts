import type { Change } from "./workspace.js";

/** Ways for a script to run in the Editor with nobody pressing anything. */
const SELF_RUNNING =
  /\b(InitializeOnLoad(?:Method)?|InitializeOnEnterPlayMode|DidReloadScripts|ModuleInitializer|ExecuteAlways|ExecuteInEditMode|runInEditMode|OnValidate|OnDrawGizmos(?:Selected)?|ISerializationCallbackReceiver|AssetPostprocessor|AssetModificationProcessor|ScriptedImporter|OnOpenAsset|PostProcess(?:Build|Scene)|I(?:Pre|Post)?[pP]rocess(?:Build|Scene)\w*|SettingsProvider|CustomEditor|CustomPropertyDrawer)(?:Attribute)?\b/g;

/** The changed scripts that could run by themselves in the Editor. No blanket approval covers these. */
export function selfRunningCode(changes: readonly Change[]): string[] {
  return changes.flatMap(({ path, before, after }) => {
    if (!/\.cs$/i.test(path) || after === undefined) return [];
    const hooks = [...new Set([...asCompilerReads(after).matchAll(SELF_RUNNING)].map((match) => match[1]))];
    if (hooks.length === 0) return [];
    return [`${path} ${before === undefined ? "would run" : "runs"} by itself in the Editor (${hooks.join(", ")}).`];
  });
}

/** C# lets a name be spelled with escapes, and drops formatting characters from it. */
function asCompilerReads(source: string): string {
  return source
    .replace(/\\(?:u|U0000)([\da-fA-F]{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\p{Cf}/gu, "");
}
