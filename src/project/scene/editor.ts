import { randomBytes, randomInt } from "node:crypto";
import { InputError } from "../../errors.js";
import type { Splice } from "../splices.js";
import type { NewDocument } from "./templates.js";
import type { UnityDocument, UnityFile } from "./unity-file.js";

/** Gathers changes to a Unity file as splices, so that all its other bytes stay as they are. */
export class UnityFileEditor {
  readonly #edits: Splice[] = [];
  readonly #added = new Map<string, string>();
  readonly #ids = new Set<string>();

  constructor(
    readonly path: string,
    readonly file: UnityFile,
  ) {}

  /** An id that nothing has or points at. Random, like Unity's own, so that two branches do not pick the same. */
  freshId(): string {
    const id = /\.unity$/i.test(this.path) ? `${randomInt(1e8, 2 ** 31)}` : `${randomBytes(8).readBigUInt64BE() >> 2n}`;
    if (this.#ids.has(id) || this.file.text.includes(id)) return this.freshId();
    this.#ids.add(id);
    return id;
  }

  add({ id, text }: NewDocument): void {
    this.#added.set(id, text);
  }

  set(document: UnityDocument, key: string, value: string): void {
    const field = document.fields.get(key);
    if (field) this.#edits.push({ start: field.start, end: field.end, text: ` ${value}` });
    else {
      const end = document.fields.start + document.fields.source.replace(/\n$/, "").length;
      this.#edits.push({ start: end, end, text: `\n  ${key}: ${value}` });
    }
  }

  /** Adds items to a list, of a document that is in the file or of one that was added. */
  append(id: string, key: string, items: readonly string[]): void {
    const lines = items.map((item) => `\n  - ${item}`).join("");
    const added = this.#added.get(id);
    if (added) {
      this.#added.set(id, added.replace(`\n  ${key}: []`, `\n  ${key}:${lines}`));
      return;
    }
    const list = this.file.byId(id)?.fields.get(key);
    if (!list || !/^ *(\[\] *)?$|^ *\n {2}- /.test(list.source)) {
      throw new InputError(`${key} of object ${id} in ${this.path} is not as Unity writes it. Save it in Unity once.`);
    }
    const start = list.source.includes("\n") ? list.end : list.start;
    this.#edits.push({ start, end: list.end, text: lines });
  }

  splices(): Splice[] {
    const { text, documents } = this.file;
    const splices = [...this.#edits];
    if (this.#added.size > 0) {
      // Unity keeps SceneRoots last.
      const last = documents.at(-1);
      const at = last?.type === "SceneRoots" ? last.start : text.length;
      splices.push({
        start: at,
        end: at,
        text: (text[at - 1] === "\n" ? "" : "\n") + [...this.#added.values()].join(""),
      });
    }
    return splices.sort((a, b) => a.start - b.start);
  }
}
