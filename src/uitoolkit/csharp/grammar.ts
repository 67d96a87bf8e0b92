import { Language, type Node, Parser } from "web-tree-sitter";
import { limits } from "../text.js";

/**
 * Parses C# that has been through `preprocess`. The tree lasts only while `read` runs.
 * For a file past the limits, `refuse` is given the reason instead.
 */
type CSharpParser = <T>(text: string, read: (root: Node) => T, refuse: (reason: string) => T) => T;

/** Each `else if`, `+` and `.` adds a level, so C# needs more of them than markup does. */
const deepestSyntax = 1000;

/** `grammar` is tree-sitter's C# grammar, as WebAssembly. */
export async function createParser(grammar: Uint8Array): Promise<CSharpParser> {
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (text, read, refuse) => {
    if (text.length > limits.characters) return refuse(`The file has more than ${limits.characters} characters`);
    const tree = parser.parse(forGrammar(text));
    if (!tree) throw new Error("The C# parser has no language");
    try {
      if (isDeeper(tree.rootNode, deepestSyntax)) return refuse(`The code nests more than ${deepestSyntax} deep`);
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
}

function isDeeper(node: Node, levels: number): boolean {
  if (node.descendantCount <= levels) return false;
  return levels === 0 || node.namedChildren.some((child) => isDeeper(child, levels - 1));
}

// The grammar takes these for keywords even where C# lets them be a variable's name. Strings keep their text.
const keywordAsName =
  /'\\?"'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(?<![\w@.-])(required|await|async|scoped)(?=\.[A-Za-z_]| ?[=;:,)[?]| (?:&&|\|\||!=))/g;

/** Respells, at the same length, what is good C# but beyond the grammar. */
function forGrammar(text: string): string {
  return (
    text
      .replace(keywordAsName, (whole, word?: string) => word?.toUpperCase() ?? whole)
      // An interpolated string that is empty.
      .replace(/(?<=[\s(,=?:+>{[])\$""(?!")/g, ' ""')
      // An assignment through a pointer that moves on: `*next++ = 1`.
      .replace(/^([ \t]*\*\w+)(?:\+\+|--)(?= ?=)/gm, "$1  ")
  );
}
