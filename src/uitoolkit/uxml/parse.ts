import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { cachedByText, limits, type Span, type SyntaxFault } from "../text.js";

export const engineNamespace = "UnityEngine.UIElements";
export const editorNamespace = "UnityEditor.UIElements";

/** Its span covers the name, the `=` and the quoted value. */
export interface UxmlAttribute extends Span {
  /** Without a prefix, which Unity ignores. */
  readonly name: string;
  /** With entities decoded. */
  readonly value: string;
  /** The value as written, between the quotes. */
  readonly raw: string;
  readonly valueStart: number;
}

/** Its span runs from the start tag's `<` to the end tag's `>`. */
export interface UxmlElement extends Span {
  /** As written: `ui:Button`. */
  readonly tag: string;
  /** The namespace plus the name, as Unity looks it up: `UnityEngine.UIElements.Button`. */
  readonly type: string;
  /** The last part of the type: `Button`. */
  readonly localName: string;
  /** Namespace declarations are not among them. */
  readonly attributes: ReadonlyMap<string, UxmlAttribute>;
  readonly name: string | undefined;
  readonly classes: readonly string[];
  /** The namespaces in scope, by prefix; the default one is under "". */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly parent: UxmlElement | undefined;
  readonly children: readonly UxmlElement[];
  /** 0 for the root. */
  readonly depth: number;
  /** The text between its tags, which Unity drops. */
  readonly content: string;
}

/** A file that Unity cannot read has an `error`, no root and no elements. */
export interface UxmlDocument {
  readonly root: UxmlElement | undefined;
  /** Every element in document order, the root, `Style` and `Template` among them. */
  readonly elements: readonly UxmlElement[];
  readonly error?: SyntaxFault & { readonly overLimit?: boolean };
}

class Refusal extends Error {
  constructor(readonly fault: NonNullable<UxmlDocument["error"]>) {
    super(fault.message);
  }
}

const tooDeep = { start: 0, end: 0, overLimit: true, message: `Elements nest more than ${limits.depth} deep` };

/** Never throws. The result is cached and shared. */
export const parseUxml: (text: string) => UxmlDocument = cachedByText((text): UxmlDocument => {
  try {
    if (text.length > limits.characters) {
      const message = `The file has more than ${limits.characters} characters`;
      throw new Refusal({ start: 0, end: 0, overLimit: true, message });
    }
    const xml = parseXml(text, { includeOffsets: true }).root;
    const elements: UxmlElement[] = [];
    return { root: xml ? convert(xml, undefined, text, elements) : undefined, elements };
  } catch (error) {
    return { root: undefined, elements: [], error: faultOf(error, text) };
  }
});

function faultOf(error: unknown, text: string): NonNullable<UxmlDocument["error"]> {
  if (error instanceof Refusal) return error.fault;
  // The XML parser recurses, so nesting far past the limit overflows the stack.
  if (error instanceof RangeError) return tooDeep;
  if (!(error instanceof XmlError)) throw error;
  // The parser counts code points.
  const start = Array.from(text).slice(0, error.pos).join("").length;
  return { start, end: start + 1, message: error.message.replace(/ \(line \d+, column \d+\)\n[\s\S]*$/, "") };
}

function convert(xml: XmlElement, parent: UxmlElement | undefined, text: string, all: UxmlElement[]): UxmlElement {
  const depth = parent ? parent.depth + 1 : 0;
  if (depth > limits.depth) throw new Refusal({ ...tooDeep, start: xml.start, end: xml.start + 1 });

  const written = scanAttributes(xml, text);
  const outer = parent?.namespaces ?? new Map([["xml", "http://www.w3.org/XML/1998/namespace"]]);
  const declared = written
    .filter(({ name }) => /^xmlns(:|$)/.test(name))
    .map(({ name, value }) => [name.slice("xmlns:".length), value] as const);
  const namespaces = declared.length > 0 ? new Map([...outer, ...declared]) : outer;
  const split = (name: string, start: number): [namespace: string, local: string] => {
    const colon = name.indexOf(":");
    if (colon < 0) return [namespaces.get("") ?? "", name];
    const prefix = name.slice(0, colon);
    const namespace = namespaces.get(prefix);
    if (namespace !== undefined) return [namespace, name.slice(colon + 1)];
    const meant = /^(uie|editor)$/.test(prefix) ? editorNamespace : /^(ui|engine)$/.test(prefix) && engineNamespace;
    const message = `The prefix "${prefix}" is not declared; add xmlns:${prefix}="${meant || "its namespace"}" to the root element`;
    throw new Refusal({ start, end: start + colon, message });
  };

  const [namespace, local] = split(xml.name, xml.start + 1);
  const type = namespace ? `${namespace.replace(/^(Unity\w+)\.Experimental(?=\.UIElements)/, "$1")}.${local}` : local;
  const attributes = new Map<string, UxmlAttribute>();
  for (const attribute of written) {
    if (/^xmlns(:|$)/.test(attribute.name)) continue;
    const name = split(attribute.name, attribute.start)[1];
    attributes.set(name, name === attribute.name ? attribute : { ...attribute, name });
  }

  const children: UxmlElement[] = [];
  let content = "";
  for (const child of xml.children) if (!(child instanceof XmlElement) && "text" in child) content += child.text;
  const element: UxmlElement = {
    tag: xml.name,
    type,
    localName: type.slice(type.lastIndexOf(".") + 1),
    attributes,
    name: attributes.get("name")?.value || undefined,
    classes: attributes.get("class")?.value.split(" ").filter(Boolean) ?? [],
    namespaces,
    parent,
    children,
    depth,
    content: content.trim(),
    start: xml.start,
    end: xml.end,
  };
  all.push(element);
  for (const child of xml.children) if (child instanceof XmlElement) children.push(convert(child, element, text, all));
  return element;
}

/** The parser gives no offsets for attributes. The tag is known to be well formed, so a pattern finds them. */
function scanAttributes(xml: XmlElement, text: string): UxmlAttribute[] {
  const pattern = /([ \t\r\n]+)([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"|'([^']*)')/y;
  pattern.lastIndex = xml.start + 1 + xml.name.length;
  const attributes: UxmlAttribute[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [, space = "", name = "", double, single] = match;
    const raw = double ?? single ?? "";
    const end = pattern.lastIndex;
    const value = xml.attributes[name] ?? "";
    attributes.push({ name, value, raw, start: match.index + space.length, end, valueStart: end - 1 - raw.length });
  }
  return attributes;
}

/** For each offset in an attribute's decoded value, the one in its raw text. */
const rawOffsets = cachedByText((raw) => {
  const offsets: number[] = [];
  for (const { 1: code, index } of raw.matchAll(/&(?:#(\w+)|\w+);|./gs)) {
    offsets.push(index);
    // Past U+FFFF a character takes two places.
    if (Number(`0${code}`) > 0xffff) offsets.push(index);
  }
  return offsets;
}, 4_000_000);

/** Where a part of an attribute's decoded value stands in the file; the whole value by default. */
export function valueSpan(attribute: UxmlAttribute, part: Span = { start: 0, end: attribute.value.length }): Span {
  const { raw, valueStart } = attribute;
  const offsets = raw.length === attribute.value.length ? undefined : rawOffsets(raw);
  const inFile = (index: number): number => valueStart + (offsets ? (offsets[index] ?? raw.length) : index);
  return { start: inFile(part.start), end: inFile(part.end) };
}

/** The name in an element's start tag. */
export function tagSpan(element: UxmlElement): Span {
  return { start: element.start + 1, end: element.start + 1 + element.tag.length };
}

/** `Style`, `Template` and `AttributeOverrides` tell the importer something, in any namespace, and make no element. */
export function isDirective(element: UxmlElement): boolean {
  return /^([^:]+:)?(Style|Template|AttributeOverrides)$/.test(element.tag);
}

export function isInstance(element: UxmlElement): boolean {
  return element.type === `${engineNamespace}.Instance`;
}
