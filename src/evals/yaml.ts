import { getHeapStatistics } from "node:v8";
import { CST, type Document, isNode, isScalar, Lexer, LineCounter, Parser, parseDocument, visit } from "yaml";
import { InputError, messageOf } from "../errors.js";

/** A token can take this much to parse and validate, so a file's size alone does not bound its memory. */
const BYTES_A_TOKEN = 2000;
const LIMITS = { tokens: Math.floor(getHeapStatistics().heap_size_limit / BYTES_A_TOKEN), aliases: 2000, depth: 100 };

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
    const data: unknown = document.toJS({ maxAliasCount: 1000 });
    requireModestData(data, source);
    return { data, lineOf: (path) => lineCounter.linePos(offsetOf(document, path)).line };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${source} is not valid YAML: ${messageOf(error)}`);
  }
}

function pastLimit(source: string, limit: keyof typeof LIMITS): InputError {
  const most = LIMITS[limit].toLocaleString("en-US");
  const [fault, cure] = {
    tokens: [`has more than ${most} keys, values and marks`, "Split it, or raise Node's --max-old-space-size."],
    aliases: [`has more than ${most} aliases`, "Split it."],
    depth: [`nests more than ${most} deep`, "Flatten it, and let no anchor hold its own alias."],
  }[limit];
  return new InputError(`${source} ${fault}, the limit for a dataset. ${cure}`);
}

function requireModestText(text: string, source: string): void {
  const parser = new Parser();
  let [tokens, aliases] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (++tokens > LIMITS.tokens) throw pastLimit(source, "tokens");
    if (CST.tokenType(token) === "alias" && ++aliases > LIMITS.aliases) throw pastLimit(source, "aliases");
    if (parser.stack.length > LIMITS.depth) throw pastLimit(source, "depth");
  }
}

/** Aliases can make a short text into an endless value. */
function requireModestData(data: unknown, source: string): void {
  let values = 0;
  const walk = (value: unknown, depth: number): void => {
    if (++values > LIMITS.tokens) throw pastLimit(source, "tokens");
    if (depth > LIMITS.depth) throw pastLimit(source, "depth");
    if (typeof value === "object") for (const inner of Object.values(value ?? {})) walk(inner, depth + 1);
  };
  walk(data, 0);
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
