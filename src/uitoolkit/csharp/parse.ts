import type { Node } from "web-tree-sitter";
import { cachedByText, type SyntaxFault } from "../text.js";
import { readTypes } from "./declarations.js";
import { createParser } from "./grammar.js";
import { readNewerSyntax } from "./language-level.js";
import { mostQueries, readQueries } from "./queries.js";
import { Scope } from "./scope.js";
import type { Script } from "./script.js";
import { blanked, readStrings } from "./strings.js";
import { readSubscriptions } from "./subscriptions.js";
import { childrenOf, spanOf, typeDeclarations } from "./syntax.js";

/** Reads C# that has been through `preprocess`. Results are cached and shared. */
export type ScriptReader = (text: string) => Script;

/** `grammar` is tree-sitter's C# grammar, as WebAssembly. */
export async function createScriptReader(grammar: Uint8Array): Promise<ScriptReader> {
  const parse = await createParser(grammar);
  const readText = (text: string): Script => parse(text, (root) => read(root, text, unread), unread);
  const unread = (overLimit: string): Script => ({ ...readText(""), overLimit });
  return cachedByText(readText);
}

const plainLiterals = ["string_literal", "verbatim_string_literal"];
const notCode = [...plainLiterals, "raw_string_literal", "string_content", "character_literal", "comment"];

function read(root: Node, text: string, refuse: (reason: string) => Script): Script {
  const literals = root.descendantsOfType(notCode);
  const code = blanked(text, literals.map(spanOf));
  const scope = new Scope(root);
  const types = readTypes(root, scope);
  const queries = readQueries(scope, code);
  if (!queries) return refuse(`The file has more than ${mostQueries} queries`);
  return {
    error: firstError(root, text),
    newerSyntax: readNewerSyntax(root),
    code,
    usings: root.descendantsOfType("using_directive").flatMap((node) => childrenOf(node).at(-1)?.text ?? []),
    types,
    queries,
    subscriptions: readSubscriptions(scope),
    ...readStrings(root, literals, queries, scope, code),
  };
}

function firstError(root: Node, text: string): SyntaxFault | undefined {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const damaged = node.children.filter((child) => child.hasError || child.isMissing);
    // The grammar does not know that a type's declaration may end in a semicolon.
    if (
      node.isError &&
      node.endIndex === node.startIndex + 1 &&
      /\}\s*;$/.test(text.slice(Math.max(0, node.endIndex - 80), node.endIndex))
    ) {
      if (typeDeclarations.includes(node.previousNamedSibling?.type ?? "")) continue;
    }
    if (damaged.length === 0 && (node.hasError || node.isMissing)) return describe(node, text);
    pending.push(...damaged.slice(0, 100).reverse());
  }
  return undefined;
}

function describe(node: Node, text: string): SyntaxFault {
  if (node.isMissing) {
    const missing = node.isNamed ? `An ${node.type.replaceAll("_", " ")}` : `A "${node.type}"`;
    return { ...spanOf(node), message: `${missing} is missing here` };
  }
  const [near = ""] = text.slice(node.startIndex, Math.min(node.endIndex, node.startIndex + 60)).split("\n");
  const message = `The C# does not parse at "${near.trim()}"; check the semicolons, brackets and braces around it`;
  return { start: node.startIndex, end: node.startIndex + near.length, message };
}
