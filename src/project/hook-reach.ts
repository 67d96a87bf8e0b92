import type { Assets } from "../uitoolkit/assets.js";
import { scriptsByAssembly } from "./check/assemblies.js";
import { codeOf, hooksIn, runsOnLoad, withoutLiterals } from "./editor-hooks.js";

interface Script {
  path: string;
  assembly: string;
  hooks: string[];
  runsOnLoad: boolean;
  /** Its types and extension methods, by which other scripts can get to it. */
  declares: string[];
  /** The types whose hooks it shares: its bases, and its own if they are partial. */
  joins: string[];
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const names = new RegExp(NAME, "gu");
const declaration = new RegExp(
  String.raw`\b(?:class|struct|interface)\s+(?!where\b)@?(${NAME})|(?<![\p{L}\p{N}_])(${NAME})\s*(?:<[^<>]*>\s*)?\(\s*this\s+[\p{L}(]`,
  "gu",
);

/** Which scripts the Editor's hooks in other scripts lead to. It goes by names, and by whole scripts. */
export class HookReach {
  readonly #scripts = new Map<string, Script>();
  readonly #declarers = new Map<string, Script[]>();
  readonly #users = new Map<string, Script[]>();

  constructor(project: Assets) {
    for (const [assembly, paths] of scriptsByAssembly(project)) {
      for (const path of paths) this.#add(path, assembly, codeOf(project.text(path) ?? ""));
    }
  }

  /** Only hooks that run on load are followed to the end. From every `OnValidate`, that would flag most of a game. */
  leadingTo(path: string): Pick<Script, "path" | "hooks"> | undefined {
    const changed = this.#scripts.get(path);
    if (!changed) return undefined;
    const kinOf = (script: Script): Script[] =>
      listed(this.#declarers, script.joins).filter((other) => canSee(script, other));
    const usersOf = (script: Script): Script[] =>
      listed(this.#users, script.declares).filter((other) => canSee(other, script));
    return (
      [...closure(changed, kinOf), ...usersOf(changed)].find(({ hooks }) => hooks.length > 0) ??
      closure(changed, usersOf).find(({ runsOnLoad }) => runsOnLoad)
    );
  }

  #add(path: string, assembly: string, whole: string): void {
    const code = withoutLiterals(whole);
    const declares = [...code.matchAll(declaration)].flatMap(([, type, method]) => type ?? method ?? []);
    const bases = [...code.matchAll(/\bclass\s[^:{;]{1,300}:([^{<,]{1,300})/g)].flatMap(
      ([, base = ""]) => base.match(names) ?? [],
    );
    const joins = /\bpartial\b/.test(code) ? [...bases, ...declares] : bases;
    const script = { path, assembly, hooks: hooksIn(whole), runsOnLoad: runsOnLoad(whole), declares, joins };
    this.#scripts.set(path, script);
    enlist(this.#declarers, declares, script);
    // `typeof` runs nothing, and is how an inspector names its component.
    const used = code.replace(/\btypeof\([\w.]+\)/g, "").match(names) ?? [];
    // A type of its own hides any other of that name, unless the two are parts of one.
    const isForeign = (name: string): boolean => !declares.includes(name) || joins.includes(name);
    enlist(this.#users, [...new Set(used)].filter(isForeign), script);
  }
}

function enlist(lists: Map<string, Script[]>, keys: readonly string[], script: Script): void {
  for (const key of keys) lists.get(key)?.push(script) ?? lists.set(key, [script]);
}

function listed(lists: Map<string, Script[]>, keys: readonly string[]): Script[] {
  return keys.flatMap((key) => lists.get(key) ?? []);
}

function closure(first: Script, next: (script: Script) => Script[]): Script[] {
  const found = new Set([first]);
  for (const script of found) for (const other of next(script)) found.add(other);
  return [...found];
}

/** Unity compiles assembly definitions first and its own assemblies in this order, and none sees a later one. */
const PHASES = ["-firstpass", "-Editor-firstpass", "", "-Editor"].map((ending) => `Assembly-CSharp${ending}`);

function canSee(user: Script, used: Script): boolean {
  return PHASES.indexOf(user.assembly) >= PHASES.indexOf(used.assembly);
}
