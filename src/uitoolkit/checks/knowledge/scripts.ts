import { preprocess } from "../../csharp/preprocess.js";
import type { Script, StringArgument, TypeDeclaration } from "../../csharp/script.js";
import type { Span } from "../../text.js";
import { type CheckedProject, derive, type Fact } from "../project.js";
import { filesOf, invert } from "./files.js";

export interface ProjectScript extends Script {
  /** False for code that may not be compiled: in a branch of `#if`, or in an assembly with constraints. */
  isCertain(span: Span): boolean;
  readonly hasGuesses: boolean;
}

const optionalFolders = derive(
  (project) =>
    project
      .paths()
      .filter((path) => path.endsWith(".asmdef") && /"defineConstraints":\s*\[\s*"/.test(project.text(path) ?? ""))
      .map((path) => path.slice(0, path.lastIndexOf("/") + 1)),
  { byValue: true },
);

export const scriptOf: Fact<ProjectScript> = derive((project, file) => {
  const { text, guessed } = preprocess(project.text(file) ?? "", project.unityVersion);
  const isOptional = optionalFolders(project).some((folder) => file.startsWith(folder));
  const isCertain = ({ start }: Span): boolean =>
    !isOptional && !guessed.some((branch) => branch.start <= start && start < branch.end);
  return { ...project.sources.readScript(text), isCertain, hasGuesses: guessed.length > 0 };
});

const isUiScript = derive((project, file) =>
  /UIElements|UIDocument|VisualElement|VisualTreeAsset|\.Q<|\.(uxml|uss)"/.test(project.text(file) ?? ""),
);

/** Most of a game's C# has nothing to do with UI, and is parsed only when a question leads to it. */
export const uiScripts: Fact<string[]> = derive(
  (project) => filesOf(project, "script").filter((file) => isUiScript(project, file)),
  { byValue: true },
);

const namesDeclaredIn = derive(
  (project, file) => {
    const found = (project.text(file) ?? "").matchAll(
      /\b(?:class|struct|interface|enum|record|namespace)\s+([\p{L}_][\p{L}\d_.]*)/gu,
    );
    return [...found].map(([, name = ""]) => name);
  },
  { byValue: true },
);

/** The files that seem to declare each type name and namespace, in any `#if` branch. */
export const filesDeclaring: Fact<Map<string, string[]>> = derive(
  (project) => invert(filesOf(project, "script"), (file) => namesDeclaredIn(project, file)),
  { byValue: true },
);

/** Whether a script uses a namespace that we cannot see into, which may have a type of any name. */
export function hasForeignUsings(project: CheckedProject, file: string): boolean {
  return scriptOf(project, file).usings.some(
    (name) =>
      !/^(System\b|UnityEngine(\.(UIElements|Events|SceneManagement))?$|UnityEditor(\.UIElements)?$)/.test(name) &&
      !filesDeclaring(project).has(name),
  );
}

export interface ProjectType extends TypeDeclaration {
  readonly file: string;
}

/** Every declaration of a type with this simple name: one for each part of a partial class, and for each namesake. */
export const typesNamed: Fact<ProjectType[]> = derive((project, name) =>
  (filesDeclaring(project).get(name) ?? []).flatMap((file) =>
    scriptOf(project, file).types.flatMap((type) => (type.name === name ? { ...type, file } : [])),
  ),
);

/** A type's name and those of its bases and interfaces, as far as the project's C# declares them. */
export const ancestryOf: Fact<string[]> = derive(
  (project, name) => {
    const names = new Set([name]);
    for (const each of names)
      for (const { bases } of typesNamed(project, each)) for (const base of bases) names.add(base);
    return [...names];
  },
  { byValue: true },
);

/** The argument's text, through a constant of another file if need be. `owner` is the class that uses it. */
export function textOf(project: CheckedProject, argument: StringArgument, owner: string): string | undefined {
  if (!argument.constant) return argument.text;
  const parts = argument.constant.split(".");
  const member = parts.pop() ?? "";
  const holders = (parts.length > 0 ? parts.slice(-1) : ancestryOf(project, owner))
    .flatMap((name) => typesNamed(project, name))
    .filter(({ fullName }) => parts.length === 0 || `.${fullName}`.endsWith(`.${parts.join(".")}`));
  const values = new Set(holders.flatMap(({ constants }) => constants.get(member) ?? []));
  return values.size === 1 ? [...values][0] : undefined;
}

/** The strings of one script that may name an element or a file, its constants among them. */
export function stringsIn(project: CheckedProject, file: string): string[] {
  const { strings, types } = scriptOf(project, file);
  return [...strings, ...types.flatMap(({ constants }) => [...constants.values()])];
}

/** What the UI's C# says in strings, other than in queries. */
interface CodeStrings {
  readonly whole: ReadonlySet<string>;
  readonly fragments: readonly string[];
}

export const codeStrings: Fact<CodeStrings> = derive(
  (project) => {
    const scripts = uiScripts(project).map((file) => scriptOf(project, file));
    const whole = new Set(scripts.flatMap(({ strings }) => [...strings]));
    const mentions = new Set(scripts.flatMap((script) => [...script.mentions]));
    // A class that only lists names need not mention UI Toolkit at all.
    const lists = [...mentions].flatMap((name) => filesDeclaring(project).get(name) ?? []);
    for (const file of new Set([...uiScripts(project), ...lists])) {
      for (const [name, value] of constantsIn(project, file)) if (mentions.has(name)) whole.add(value);
    }
    const fragments = new Set(
      scripts.flatMap((script) => script.fragments).filter((piece) => /^[\w./-]{3,}$/.test(piece)),
    );
    return { whole, fragments: [...fragments] };
  },
  { byValue: true },
);

const constantsIn = derive(
  (project, file) => {
    if (!/\b(const|readonly|static)\s+string\b/.test(project.text(file) ?? "")) return [];
    return scriptOf(project, file).types.flatMap(({ constants }) => [...constants]);
  },
  { byValue: true },
);

/** Whether C# may give an element this name or class while the game runs. */
export function mayComeFromCode(project: CheckedProject, value: string): boolean {
  const { whole, fragments } = codeStrings(project);
  return whole.has(value) || fragments.some((piece) => value.startsWith(piece) || value.endsWith(piece));
}

/** Whether any UI script's code, outside its comments and strings, matches this regular expression. */
export const codeMatches: Fact<boolean> = derive((project, pattern) => {
  const expression = new RegExp(pattern);
  return uiScripts(project).some((file) => expression.test(scriptOf(project, file).code));
});

/** The hooks (`.class`, `#name`) that queries ask for. */
export const queriedHooks: Fact<Set<string>> = derive(
  (project) =>
    new Set(
      uiScripts(project).flatMap((file) =>
        scriptOf(project, file).queries.flatMap(({ name, classes, owner }) => [
          ...(name ? [`#${textOf(project, name, owner)}`] : []),
          ...classes.map((each) => `.${textOf(project, each, owner)}`),
        ]),
      ),
    ),
  { byValue: true },
);
