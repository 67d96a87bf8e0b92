import { getHeapStatistics } from "node:v8";
import {
  type Alias,
  type Document,
  isAlias,
  isCollection,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  parseDocument,
  visit,
} from "yaml";
import { InputError, messageOf } from "../errors.js";

/** A token can take this much to parse and validate, so a file's size alone does not bound its memory. */
const BYTES_A_TOKEN = 2000;
const LIMITS = { tokens: Math.floor(getHeapStatistics().heap_size_limit / BYTES_A_TOKEN), depth: 100 };

type Fault = { message: string; pos: readonly number[] };

interface Yaml {
  data: unknown;
  /** Of the value at a path, or else of the nearest one around it. */
  lineOf(path: readonly PropertyKey[]): number;
}

/** Reads a dataset's text within the limits. `source` names it in errors. */
export function parseYaml(text: string, source: string): Yaml {
  const lineCounter = new LineCounter();
  try {
    requireModestText(text, source);
    const options = { lineCounter, merge: true, uniqueKeys: false, prettyErrors: false, logLevel: "error" } as const;
    const document = parseDocument(text, options);
    const { message, pos } = document.errors[0] ?? repeatedKey(document) ?? {};
    if (pos) throw new Error(`${message}, at line ${lineCounter.linePos(pos[0] ?? 0).line}.`);
    expandAliases(document, source);
    return { data: document.toJS(), lineOf: (path) => lineCounter.linePos(offsetOf(document, path)).line };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${source} is not valid YAML: ${messageOf(error)}`);
  }
}

function pastLimit(source: string, limit: keyof typeof LIMITS): InputError {
  const most = LIMITS[limit].toLocaleString("en-US");
  const [fault, cure] = {
    tokens: [`has more than ${most} keys, values and marks`, "Split it, or raise Node's --max-old-space-size."],
    depth: [`nests more than ${most} deep`, "Flatten it, and let no anchor hold its own alias."],
  }[limit];
  return new InputError(`${source} ${fault}, the limit for a dataset. ${cure}`);
}

function requireModestText(text: string, source: string): void {
  const parser = new Parser();
  let tokens = 0;
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (++tokens > LIMITS.tokens) throw pastLimit(source, "tokens");
    if (parser.stack.length > LIMITS.depth) throw pastLimit(source, "depth");
  }
}

/** The parser would search the whole document for each alias, and aliases can make a short text into an endless value. */
function expandAliases(document: Document, source: string): void {
  const anchored = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(document, {
    Value(_, node) {
      if (node.anchor) anchored.set(node.anchor, node);
    },
    Alias(_, alias) {
      targets.set(alias, anchored.get(alias.source));
    },
  });
  let tokens = 0;
  const expand = (written: unknown, depth: number): unknown => {
    const node = (isAlias(written) && targets.get(written)) || written;
    tokens += 1 + (isScalar(node) ? String(node.value).length / BYTES_A_TOKEN : 0);
    if (tokens > LIMITS.tokens) throw pastLimit(source, "tokens");
    if (depth > LIMITS.depth) throw pastLimit(source, "depth");
    if (isCollection(node)) node.items = node.items.map((item) => expand(item, depth + 1));
    if (isPair(node)) {
      [node.key, node.value] = [expand(node.key, depth), expand(node.value, depth)];
      if (isCollection(node.key))
        throw new Error("A list or a map is used as a key. Quote text that starts with { or [.");
    }
    return node;
  };
  expand(document.contents, 0);
}

/** The parser's own check compares every key with every other. */
function repeatedKey(document: Document): Fault | undefined {
  let fault: Fault | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { value, range } of items.map(({ key }) => key).filter(isScalar)) {
        if (seen.has(value)) fault ??= { message: `The key ${String(value)} is given twice`, pos: range ?? [] };
        seen.add(value);
      }
    },
  });
  return fault;
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node = document.getIn(path, true);
  if (isNode(node)) return node.range?.[0] ?? 0;
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}
