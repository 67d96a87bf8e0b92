import { limits, type Span } from "../text.js";
import { isAtLeast, type UnityVersion } from "../version.js";

/** True, false, or `undefined` for what depends on the platform or on the project's own symbols. */
type Truth = boolean | undefined;

interface Preprocessed {
  /** The same length as the source, with directives and the branches not taken blanked. */
  readonly text: string;
  /** Branches that were taken on a guess. */
  readonly guessed: readonly Span[];
}

/**
 * Picks one branch of each `#if`, so that the parser sees plain C# even where a directive cuts a statement in two.
 * Conditions on the Unity version are decided; of the others, the first branch that may hold is taken.
 */
export function preprocess(source: string, version: UnityVersion): Preprocessed {
  if (source.length > limits.characters || !/^[ \t]*#/m.test(source)) return { text: source, guessed: [] };
  // A branch is active, or a guess, together with those around it.
  const open: { taken: boolean; active: boolean; guess: boolean }[] = [];
  const guessed: Span[] = [];
  let text = "";
  for (const { 0: token, 1: directive, 2: rest = "", index } of source.matchAll(linesAndLiterals)) {
    const blank = (part: string): string => (open.at(-1)?.active === false ? blankOut(part) : part);
    const start = text.length;
    text += blank(source.slice(start, index)) + (directive ? blankOut(token) : blank(token));
    if (open.at(-1)?.guess) guessed.push({ start, end: text.length });

    if (directive === "if") open.push({ taken: false, active: false, guess: open.at(-1)?.guess ?? false });
    const branch = open.at(-1);
    if (directive === "endif") open.pop();
    else if (branch && (directive === "if" || directive === "elif" || directive === "else")) {
      const truth = branch.taken ? false : directive === "else" || evaluate(rest, version);
      branch.active = truth !== false && open.at(-2)?.active !== false;
      branch.taken ||= truth !== false;
      branch.guess ||= truth === undefined;
    }
  }
  return { text: text + source.slice(text.length), guessed };
}

// Literals and comments are matched only so that a line inside one is not taken for a directive.
const linesAndLiterals =
  /^[^\S\n]*#[ \t]*(\w+)(.*)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?!\n))|@\$?"[^"]*(?:""[^"]*)*"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'(?:[^'\\\n]|\\.){1,6}'/gm;

export function blankOut(text: string): string {
  return text.includes("\n") ? text.replace(/[^\n]+/g, (run) => " ".repeat(run.length)) : " ".repeat(text.length);
}

function evaluate(condition: string, version: UnityVersion): Truth {
  const tokens = condition.replace(/\/\/.*/, "").match(/\w+|&&|\|\||[!=]=|[!()]/g) ?? [];
  if (tokens.length > 200 || tokens.some((token) => token.endsWith("="))) return undefined;
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const chain = (operator: string, decisive: boolean, operand: () => Truth): Truth => {
    const values = [operand()];
    while (take(operator)) values.push(operand());
    if (values.includes(decisive)) return decisive;
    return values.includes(undefined) ? undefined : !decisive;
  };
  const either = (): Truth => chain("||", true, () => chain("&&", false, single));
  const single = (): Truth => {
    if (take("!")) {
      const value = single();
      return value === undefined ? undefined : !value;
    }
    if (!take("(")) return symbol(tokens.shift() ?? "", version);
    const value = either();
    take(")");
    return value;
  };
  return either();
}

function symbol(name: string, version: UnityVersion): Truth {
  if (name === "true" || name === "UNITY_EDITOR") return true;
  if (name === "false") return false;
  const [, major, minor, orNewer] = /^UNITY_(\d+)(?:_(\d+))?(_OR_NEWER)?$/.exec(name) ?? [];
  if (major === undefined || major === "64") return undefined;
  if (orNewer) return minor === undefined ? undefined : isAtLeast(version, Number(major), Number(minor));
  return version.major === Number(major) && (minor === undefined || version.minor === Number(minor));
}
