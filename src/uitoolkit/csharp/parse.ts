import { Language, type Node, Parser } from "web-tree-sitter";
import { cachedByText, limits, type SyntaxFault } from "../text.js";
import { readTypes } from "./declarations.js";
import { readNewerSyntax } from "./language-level.js";
import { readQueries } from "./queries.js";
import { Scope } from "./scope.js";
import type { Script } from "./script.js";
import { blanked, readStrings } from "./strings.js";
import { readSubscriptions } from "./subscriptions.js";
import { childrenOf, spanOf, typeDeclarations } from "./syntax.js";

/** Reads C# that has been through `preprocess`. Results are cached and shared. */
export type ScriptReader = (text: string) => Script;

// The grammar takes these for keywords even where C# lets them be a variable's name.
const keywordAsName =
  /(?<![\w"@.-])(?:required|await|async|scoped)(?=\.[A-Z]| ?[=;:,)[?]| (?:&&|\|\||!=))(?=(?:[^"\n]*"[^"\n]*")*[^"\n]*$)/gm;

/** Respells, at the same length, what is good C# but beyond the grammar. */
function forGrammar(text: string): string {
  return (
    text
      .replace(keywordAsName, (word) => word.toUpperCase())
      // An interpolated string that is empty.
      .replace(/(?<=[\s(,=?:+>{[])\$""(?!")/g, ' ""')
      // An assignment through a pointer that moves on: `*next++ = 1`.
      .replace(/(?<=^[ \t]*\*\w+)(\+\+|--)(?= ?=)/gm, "  ")
  );
}

/** `grammar` is tree-sitter's C# grammar, as WebAssembly. */
export async function createScriptReader(grammar: Uint8Array): Promise<ScriptReader> {
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(grammar));
  const parse = (text: string): Script => {
    const tree = parser.parse(forGrammar(text));
    if (!tree) throw new Error("The C# parser has no language");
    try {
      return read(tree.rootNode, text);
    } finally {
      tree.delete();
    }
  };
  const tooDeep = { ...parse(""), overLimit: `Expressions nest more than ${limits.depth} deep` };
  return cachedByText((text) => {
    if (text.length > limits.characters)
      return { ...tooDeep, overLimit: `The file has more than ${limits.characters} characters` };
    try {
      return parse(text);
    } catch (error) {
      // We follow expressions by recursion, so nesting far past the limit overflows the stack.
      if (error instanceof RangeError) return tooDeep;
      throw error;
    }
  });
}

const plainLiterals = ["string_literal", "verbatim_string_literal"];
const notCode = [...plainLiterals, "raw_string_literal", "string_content", "character_literal", "comment"];

function read(root: Node, text: string): Script {
  const literals = root.descendantsOfType(notCode);
  const code = blanked(text, literals.map(spanOf));
  const scope = new Scope(root);
  const types = readTypes(root, scope);
  const queries = readQueries(scope, code);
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
