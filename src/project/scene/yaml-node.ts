/** A pointer to an object: in the same file when it has no GUID. Ids overflow a number, so they stay text. */
export interface Reference {
  fileId: string;
  guid?: string;
}

const escapes: Record<string, string> = {
  "0": "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  e: "\x1b",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
};

/**
 * A value in the YAML that Unity writes. Nothing is parsed until it is asked for, and a node knows its place in
 * the file, so a huge scene costs little and can be edited in place. Malformed text gives absent values, never a throw.
 */
export class YamlNode {
  constructor(
    /** The value's text, from just after its key's colon or its dash, to the end of its last line. */
    readonly source: string,
    /** The offset of `source` in the file. */
    readonly start = 0,
    /** The column at which `source` starts. */
    private readonly column = 0,
  ) {}

  get end(): number {
    return this.start + this.source.length;
  }

  /** A field of a block mapping, or of a flat one in braces. */
  get(key: string): YamlNode | undefined {
    const { at, indent } = this.#opening();
    if (this.source[at] === "{") {
      const match = new RegExp(`([{,]\\s*${key}:)([^,}]*)`).exec(this.source);
      return match ? new YamlNode(match[2] ?? "", this.start + match.index + (match[1]?.length ?? 0)) : undefined;
    }
    const lead = `\n${" ".repeat(indent)}`;
    let keyAt = at;
    if (!this.source.startsWith(`${key}:`, at)) {
      const lineAt = this.source.indexOf(`${lead}${key}:`, at);
      if (lineAt < 0) return undefined;
      keyAt = lineAt + lead.length;
    }
    const from = keyAt + key.length + 1;
    let end = this.source.indexOf(lead, from);
    // A list's items stand at the same indent as its key.
    while (end >= 0 && " -\n".includes(this.source[end + lead.length] ?? "\n"))
      end = this.source.indexOf(lead, end + 1);
    return this.#part(from, end, indent + key.length + 1);
  }

  /** The items of a block sequence. */
  items(): YamlNode[] {
    const { at, indent } = this.#opening();
    if (!this.source.startsWith("- ", at)) return [];
    const lead = `\n${" ".repeat(indent)}- `;
    const items: YamlNode[] = [];
    for (let from = at + 2, end = 0; end >= 0; from = end + lead.length) {
      end = this.source.indexOf(lead, from);
      items.push(this.#part(from, end, indent + 2));
    }
    return items;
  }

  text(): string {
    const value = this.source.trim();
    if (value.startsWith("'")) return unfold(value.slice(1, -1)).replaceAll("''", "'");
    if (!value.startsWith('"')) return unfold(value);
    const joined = value.slice(1, -1).replace(/\\(?:\n *|.)/gs, (found) => (found[1] === "\n" ? "" : found));
    return unfold(joined).replace(
      /\\(x\p{AHex}{2}|u\p{AHex}{4}|U00(?:0\p{AHex}|10)\p{AHex}{4}|.)/gsu,
      (_, code: string) =>
        /^[xuU]./.test(code) ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
    );
  }

  number(): number | undefined {
    const value = Number.parseFloat(this.source);
    return Number.isFinite(value) ? value : undefined;
  }

  /** The first reference in this value; absent for Unity's null, `{fileID: 0}`. */
  reference(): Reference | undefined {
    const [, fileId, guid] = /\{fileID: (-?\d{1,20})(?:,\s+guid: (\w{32}))?/.exec(this.source) ?? [];
    return fileId === undefined || fileId === "0" ? undefined : { fileId, guid: guid?.toLowerCase() };
  }

  #opening(): { at: number; indent: number } {
    let at = 0;
    let indent = this.column;
    for (; this.source[at] === " " || this.source[at] === "\n"; at++) indent = this.source[at] === " " ? indent + 1 : 0;
    return { at, indent };
  }

  #part(from: number, end: number, column: number): YamlNode {
    let to = end < 0 ? this.source.length : end;
    while (to > from && this.source[to - 1] === "\n") to--;
    return new YamlNode(this.source.slice(from, to), this.start + from, column);
  }
}

/** In a scalar that runs over several lines, one line break means a space, and each further one a line break. */
function unfold(value: string): string {
  if (!value.includes("\n")) return value;
  const lines = value.split("\n");
  const trimmed = lines.map((line, index) => {
    const opened = index === 0 ? line : line.trimStart();
    return index === lines.length - 1 ? opened : opened.trimEnd();
  });
  return trimmed.join("\n").replace(/\n(\n*)/g, (_, further: string) => further || " ");
}

/** Any text as a scalar that means only that text. Like Unity, it escapes all but printable ASCII. */
export function yamlString(text: string): string {
  if (/^[a-z_][\w ().-]*$/i.test(text) && !/ $|^(true|false|null|yes|no|on|off|y|n|e[\d-]*)$/i.test(text)) return text;
  const escaped = text.replace(/["\\]/g, "\\$&").replace(/[^ -~]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
  return `"${escaped}"`;
}
