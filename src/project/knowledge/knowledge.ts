import { readFile } from "node:fs/promises";
import { installedPath } from "../../installation.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { CheckedProject, type Sources } from "../../uitoolkit/checks/project.js";
import { preprocess } from "../../uitoolkit/csharp/preprocess.js";
import { cachedByText, positionAt } from "../../uitoolkit/text.js";
import { sourcesOf } from "../check/sources.js";
import type { Uses } from "./uses.js";

/** One step of an owner chain. */
export interface Link {
  role: "scene" | "instance" | "element" | "override" | "style" | "query" | "write" | "binding" | "script" | "user";
  file: string;
  line: number;
  detail: string;
}

/** One thing that a question may mean. */
export interface Candidate {
  title: string;
  /** False where it only contains the text that was asked for. */
  exact: boolean;
  links: Link[];
}

/** What the checks know of a project, and what its C# does with the elements. It lasts while no file changes. */
export class Knowledge extends CheckedProject {
  readonly assets: Assets;

  constructor(
    sources: Sources,
    private readonly readUses: (text: string) => Uses,
  ) {
    super(sources);
    this.assets = sources.assets;
  }

  usesIn(script: string): Uses {
    return this.readUses(preprocess(this.text(script) ?? "", this.unityVersion).text);
  }

  lineAt(file: string, offset: number): number {
    return positionAt(this.text(file) ?? "", offset).line;
  }

  link(role: Link["role"], file: string, offset: number, detail: string): Link {
    return { role, file, line: this.lineAt(file, offset), detail };
  }

  /** A link that shows the line itself. */
  quote(role: Link["role"], file: string, offset: number, note = ""): Link {
    const text = this.text(file) ?? "";
    const [line = ""] = text.slice(text.lastIndexOf("\n", offset) + 1, offset + 200).split("\n");
    return this.link(role, file, offset, clip(line, 110) + (note && ` (${note})`));
  }
}

export function clip(text: string, most = 60): string {
  const flat = text.replace(/\s+/g, " ").trim();
  return flat.length > most ? `${flat.slice(0, most).replace(/\p{Surrogate}$/u, "")}…` : flat;
}

export function quoted(text: string): string {
  return JSON.stringify(clip(text));
}

export function placeOf({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`;
}

export function distinct(links: readonly Link[]): Link[] {
  return [...new Map(links.map((link) => [`${placeOf(link)} ${link.role} ${link.detail}`, link])).values()];
}

/** A pattern for exactly this text. */
export function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

let reader: Promise<(text: string) => Uses> | undefined;

export async function knowledgeOf(assets: Assets): Promise<Knowledge> {
  const sources = await sourcesOf(assets);
  reader ??= usesReader();
  return new Knowledge(sources, await reader);
}

/** Called after `sourcesOf`, as tree-sitter must not be started twice at once. */
async function usesReader(): Promise<(text: string) => Uses> {
  const [{ createParser }, { readUses }, grammar] = await Promise.all([
    import("../../uitoolkit/csharp/grammar.js"),
    import("./uses.js"),
    readFile(installedPath("assets/c-sharp.wasm")),
  ]);
  const parse = await createParser(grammar);
  // `check` reports a file that is past the limits.
  return cachedByText((text) => parse(text, readUses, () => ({ accesses: [], literals: [], held: [] })));
}
