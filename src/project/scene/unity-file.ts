import { InputError } from "../../errors.js";
import type { AssetField } from "../../uitoolkit/assets.js";
import { builtInGuid } from "../meta.js";
import { countLines } from "../splices.js";
import { YamlNode } from "./yaml-node.js";

/** One serialized object. A large scene has hundreds of thousands, so it holds little more than its place. */
export class UnityDocument {
  constructor(
    readonly id: string,
    /** Such as `GameObject` or `MonoBehaviour`. */
    readonly type: string,
    /** A stand-in for an object that lives in a prefab. */
    readonly stripped: boolean,
    /** The offset of its `---` line. */
    readonly start: number,
    private readonly bodyStart: number,
    private readonly end: number,
    private readonly fileText: string,
  ) {}

  get fields(): YamlNode {
    return new YamlNode(this.fileText.slice(this.bodyStart, this.end), this.bodyStart);
  }
}

export function isUnityYaml(text: string): boolean {
  return text.startsWith("%YAML");
}

/** Says why a scene or prefab cannot be worked on, if it cannot. */
export function requireUnityYaml(path: string, text: string): void {
  if (text.startsWith("version https://git-lfs")) {
    throw new InputError(`${path} is a Git LFS pointer, not the file itself. Run "git lfs pull" first.`);
  }
  if (!isUnityYaml(text)) {
    throw new InputError(
      `${path} is binary, or not a Unity file. In Unity, set Project Settings > Editor > Asset Serialization to Force Text and save it again.`,
    );
  }
  if (text.includes("\n<<<<<<< ")) throw new InputError(`${path} holds a merge conflict. Resolve it first.`);
}

/** A scene, prefab or asset, split into its documents. */
export class UnityFile {
  readonly documents: UnityDocument[] = [];
  readonly #byId = new Map<string, UnityDocument>();
  readonly #linesAtBlock = [1];

  constructor(readonly text: string) {
    const header = /\n--- !u!\d+ &(-?\d{1,20})( stripped)? *\n(\w+):/y;
    // One string for each type, not one for each document.
    const types = new Map<string, string>();
    for (let at = text.indexOf("\n--- "), next = 0; at >= 0; at = next) {
      next = text.indexOf("\n--- ", at + 1);
      header.lastIndex = at;
      const [, id, stripped, type] = header.exec(text) ?? [];
      if (id === undefined || type === undefined) continue;
      if (!types.has(type)) types.set(type, type);
      const end = next < 0 ? text.length : next;
      const document = new UnityDocument(
        id,
        types.get(type) ?? type,
        stripped !== undefined,
        at + 1,
        header.lastIndex,
        end,
        text,
      );
      this.documents.push(document);
      this.#byId.set(id, document);
    }
  }

  byId(id: string | undefined): UnityDocument | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  /** The document of this file that a value points at. */
  follow(node: YamlNode | undefined): UnityDocument | undefined {
    const reference = node?.reference();
    return reference?.guid ? undefined : this.byId(reference?.fileId);
  }

  lineAt(offset: number): number {
    const size = 4096;
    const block = Math.floor(offset / size);
    const countFrom = (known: number, end: number): number =>
      (this.#linesAtBlock[known] ?? 1) + countLines(this.text.slice(known * size, end));
    for (let next = this.#linesAtBlock.length; next <= block; next++) {
      this.#linesAtBlock.push(countFrom(next - 1, next * size));
    }
    return countFrom(block, offset);
  }

  /** What a field points at. For a field that is not there, the line is its document's. */
  assetField(document: UnityDocument, node: YamlNode | undefined): AssetField {
    const guid = node?.reference()?.guid;
    return { ...(guid && { guid }), line: this.lineAt(node?.start ?? document.start) };
  }
}

/** The ids of the built-in scripts that we work with. */
export const builtIn = { PanelSettings: "19101", UIDocument: "19102" };

export function isBuiltIn(document: UnityDocument, script: keyof typeof builtIn): boolean {
  const reference = document.type === "MonoBehaviour" ? document.fields.get("m_Script")?.reference() : undefined;
  return reference?.guid === builtInGuid && reference.fileId === builtIn[script];
}

export function hostKind(document: UnityDocument): "UIDocument" | "PanelRenderer" | undefined {
  if (document.type === "PanelRenderer") return "PanelRenderer";
  return isBuiltIn(document, "UIDocument") ? "UIDocument" : undefined;
}

export function scriptGuid(document: UnityDocument): string | undefined {
  return document.type === "MonoBehaviour" ? document.fields.get("m_Script")?.reference()?.guid : undefined;
}
