// What in the text of one script makes the Editor run it. Every branch of an `#if` counts.

/** Run after a compile or an import, whatever is open. */
const ON_LOAD = [
  "InitializeOnLoad(?:Method)?|InitializeOnEnterPlayMode|DidReloadScripts|ModuleInitializer|RegisterUxmlCache",
  "AssetPostprocessor|AssetModificationProcessor|AssetsModifiedProcessor|ScriptedImporter|ILPostProcessor",
  "CollectImportedDependencies|CustomObjectIndexer|SearchItemProvider|SearchActionsProvider|IExternalCodeEditor",
  "MainToolbarElement|EditorToolbarElement|ToolbarOverlay|Overlay(?=(?:Attribute)?\\s*\\(\\s*typeof)",
];

/** Run once their object, document or window is loaded or shown, or on a build. */
const ON_SHOW = [
  "ExecuteAlways|ExecuteInEditMode|runInEditMode|OnValidate|OnDrawGizmos(?:Selected)?|DrawGizmo",
  "ISerializationCallbackReceiver|OnOpenAsset|SettingsProvider(?:Group)?|PreferenceItem|EditorHeaderItem",
  "CustomEditor|CustomPropertyDrawer|CustomPreview|ShaderGUI|MaterialPropertyDrawer",
  "UxmlElement|UxmlObject|I?UxmlFactory|UxmlSerializedData|UxmlAttributeConverter",
  "PostProcess(?:Build|Scene)|I(?:Pre|Post)?[pP]rocess(?:Build|Scene|Shaders|ComputeShaders)\\w*",
  "BuildPlayerProcessor|IActiveBuildTargetChanged",
  // A tool of the plugin. A model could call it, which would be evaluation by another name.
  "ToolEffect|ToolAttribute",
];

const anyOf = (names: readonly string[]): RegExp => new RegExp(`\\b(${names.join("|")})(?:Attribute)?\\b`, "g");
const [loadHooks, allHooks] = [anyOf(ON_LOAD), anyOf([...ON_LOAD, ...ON_SHOW])];

const literalsAndComments =
  /^[ \t]*#.*|\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|(?:@\$?|\$@)"(?:[^"]|"")*"?|\$?"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.){1,6}'/gm;

/**
 * The script with its names spelled as the compiler reads them: C# allows escapes, and drops formatting characters.
 * A comment goes only if it is a whole line that can end no string or comment, so none can hide code from us.
 */
export function codeOf(source: string): string {
  return source
    .replace(/[\r\u0085\u2028\u2029]/g, "\n")
    .replace(/^[ \t]*\/\/.*\n?/gm, (line) => (/["{]|\*\//.test(line) ? line : ""))
    .replace(/\\(?:u|U0000)([\da-fA-F]{4})/g, (spelled, code: string) => {
      const character = String.fromCharCode(Number.parseInt(code, 16));
      return /[\p{L}\p{N}\p{Cf}_]/u.test(character) ? character : spelled;
    })
    .replace(/\p{Cf}/gu, "");
}

export function hooksIn(code: string): string[] {
  return [...new Set([...code.matchAll(allHooks)].flatMap(([, name]) => name ?? []))];
}

export function runsOnLoad(code: string): boolean {
  return code.search(loadHooks) >= 0;
}

/** An interpolated string stays, since it holds code, but without the marks that give a script its structure. */
export function withoutLiterals(code: string): string {
  return code.replace(literalsAndComments, (text) => (/^@?\$/.test(text) ? text.replace(/[{};="]/g, " ") : " "));
}

/** The Editor builds an open window again after each compile. */
export function isWindow(code: string): boolean {
  return /\bclass\s[^:{;]{1,300}:[^{;]{0,300}\bEditorWindow\b/.test(withoutLiterals(code));
}
