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

/** Calls and constructors that only make a value. */
const harmless =
  /^(?:nameof|typeof|default|sizeof|(?:Sorted)?(?:List|Dictionary|Set)|HashSet|Queue|Stack|StringBuilder|object|UnityEvent|Vector[234](?:Int)?|Color(?:32)?|Rect(?:Int)?|Quaternion(?:\.Euler)?|Length(?:\.Percent)?|WaitFor\w+|CustomStyleProperty|Array\.Empty|Mathf\.\w+|TimeSpan\.\w+|AnimationCurve\.\w+|Shader\.PropertyToID|Animator\.StringToHash)$/;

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

/** The members that run when the Editor only makes or loads an object, as `attach_ui` has it do. */
export function membersRunOnLoading(code: string): { kind: string; text: string }[] {
  return membersOf(withoutLiterals(code)).flatMap(({ type, text }) => {
    const kind = mayBeLoaded(type) && kindOfMember(type, text);
    return kind ? { kind, text } : [];
  });
}

function mayBeLoaded(type: string): boolean {
  return /\b(?:partial|Serializable)\b|\bclass [^:]{1,300}: ?(?!I[A-Z]|\s)/.test(type);
}

function kindOfMember(type: string, member: string): string | undefined {
  const name = /\b(?:class|struct) @?([\p{L}\p{N}_]+)/u.exec(type)?.[1];
  const text = withoutAttributes(member);
  const [head = "", start] = /^[^={]*(=>|=|\{)?/.exec(text) ?? [];
  const method = /(?<![\p{L}\p{N}_])([\p{L}\p{N}_]+) ?\( ?\)/u.exec(head)?.[1];
  if (method && method === name) return "a constructor";
  if (method === "Reset" && /\bMonoBehaviour\b/.test(type)) return method;
  const isAsset = /\bScriptable(?:Object|Singleton)\b/.test(type);
  if (isAsset && /^(?:Awake|Reset|On(?:Enable|Disable|Destroy))$/.test(method ?? "")) return method;
  const isDefaultArgument = head.lastIndexOf("(") > head.lastIndexOf(")");
  const value = start === "=" && !isDefaultArgument ? text.slice(head.length) : /^[^(]*\} ?=(?!>)(.*)/.exec(text)?.[1];
  return value && callsSomething(head, value) ? "a field initialiser" : undefined;
}

function withoutAttributes(member: string): string {
  let depth = 0;
  for (const { 0: character, index } of member.matchAll(/\S/g)) {
    if (character === "[") depth++;
    else if (depth === 0) return member.slice(index);
    else if (character === "]") depth--;
  }
  return "";
}

function callsSomething(declaration: string, value: string): boolean {
  const plain = (text: string): string => text.replace(/<[\w ,.<>[\]?]{0,200}>/g, "");
  const declared = /([\w.]{1,200})\??(?:\[\])? @?\w+ ?[={]$/.exec(plain(declaration.slice(-400)))?.[1] ?? "";
  return [...plain(value).matchAll(/(?<![\p{L}\p{N}_.])([\p{L}\p{N}_.]+) ?\(|\bnew ([\p{L}\p{N}_.]+) ?\{/gu)].some(
    ([, called, made]) => !harmless.test(called === "new" ? declared : (called ?? made ?? "")),
  );
}

/** Each member of each type, with the head of that type, and with single spaces. */
function membersOf(code: string): { type: string; text: string }[] {
  const members = [];
  const scopes: string[] = [];
  const tidy = (text: string): string => text.replace(/\s+/g, " ").trim();
  let [start, depth, previous] = [0, 0, 0];
  for (const { 0: mark, index } of code.matchAll(/\{|\}(?:\s*=(?!=))?|;/g)) {
    const head = depth === 0 && mark === "{" ? tidy(code.slice(previous, index)) : "";
    previous = index + 1;
    if (/\b(?:namespace|class|struct) (?!where\b)@?[\p{L}_]/u.test(head)) scopes.push(head);
    else if (mark === "{") depth++;
    else if (mark !== ";" && depth === 0) scopes.pop();
    else {
      if (mark !== ";") depth--;
      // A property's initialiser, or the rest of an expression, may follow a brace.
      const goesOn = mark.length > 1 || (mark === "}" && /^\s*[;,).]/.test(code.slice(index + 1, index + 200)));
      if (depth > 0 || goesOn) continue;
      members.push({ type: scopes.at(-1) ?? "", text: tidy(code.slice(start, index + 1)) });
    }
    if (depth === 0) start = index + 1;
  }
  return members;
}
