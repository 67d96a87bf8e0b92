// Which members of a script run because of what they are, with no hook that names them.
import { withoutLiterals } from "./editor-hooks.js";

/** Calls and constructors that only make a value. */
const harmless =
  /^(?:nameof|typeof|default|sizeof|(?:Sorted)?(?:List|Dictionary|Set)|HashSet|Queue|Stack|StringBuilder|object|UnityEvent|Vector[234](?:Int)?|Color(?:32)?|Rect(?:Int)?|Quaternion(?:\.Euler)?|Length(?:\.Percent)?|WaitFor\w+|CustomStyleProperty|Array\.Empty|Mathf\.\w+|TimeSpan\.\w+|AnimationCurve\.\w+|Shader\.PropertyToID|Animator\.StringToHash)$/;

/**
 * The members that run when the Editor only makes or loads an object, as `attach_ui` has it do, and the members of
 * the same script that those lead to.
 */
export function membersRunOnLoading(code: string): { kind: string; text: string }[] {
  const found: { kind: string; text: string }[] = [];
  const others = new Map<string, string[]>();
  for (const { type, text } of membersOf(withoutLiterals(code))) {
    const kind = mayBeLoaded(type) && kindOfMember(type, text);
    const name = nameOfCode(text);
    if (kind) found.push({ kind, text });
    else if (name) others.get(name)?.push(text) ?? others.set(name, [text]);
  }
  for (const { kind, text } of found) {
    for (const name of text.match(/[\p{L}\p{N}_]+/gu) ?? []) {
      for (const called of others.get(name) ?? []) found.push({ kind, text: called });
      others.delete(name);
    }
  }
  return found;
}

/** The name of a method, constructor or property. A field has none, since using it runs nothing. */
function nameOfCode(member: string): string | undefined {
  return /(?<![\p{L}\p{N}_])(?!(?:static|public|private|protected|internal|override|virtual)\b)([\p{L}\p{N}_]+) ?(?:<[\w ,]{1,200}> ?)?(?:\(|\{|=>)/u.exec(
    /^[^=]*(?:=>)?/.exec(withoutAttributes(member))?.[0] ?? "",
  )?.[1];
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
