import type { Node } from "web-tree-sitter";
import { InputError } from "../../../errors.js";
import type { Span } from "../../text.js";
import type { UnityVersion } from "../../version.js";
import { createParser } from "../grammar.js";
import { preprocess } from "../preprocess.js";
import { childrenOf, enclosing, field, spanOf, typeDeclarations } from "../syntax.js";

/** Its span runs from the comment above it, if there is one, to its last character. */
export interface Declaration extends Span {
  /** The namespaces and types around it, then its own name. */
  readonly names: readonly string[];
  readonly attributesStart: number;
  /** Just past the attributes. */
  readonly headStart: number;
}

export interface Method extends Declaration {
  /** As written, without spaces: `<T>`, or "". */
  readonly typeParameters: string;
  /** What sets it apart from a namesake with the same parameters: an explicit interface, or a constructor's `static`. */
  readonly qualifier: string;
  readonly parameters: readonly { readonly type: string; readonly name: string }[];
}

export interface Members {
  readonly types: readonly Declaration[];
  /** Constructors too. Local functions belong to their method. */
  readonly methods: readonly Method[];
  /** The strings that may run over several lines. */
  readonly longStrings: readonly Span[];
}

export type MemberReader = (source: string, version: UnityVersion) => Members;

const conditionals = /^[ \t]*#[ \t]*(?:if|elif|else|endif)\b/gm;
const longStrings = ["verbatim_string_literal", "interpolated_string_expression", "raw_string_literal"];

/** `grammar` is tree-sitter's C# grammar, as WebAssembly. */
export async function createMemberReader(grammar: Uint8Array): Promise<MemberReader> {
  const parse = await createParser(grammar);
  const read = (source: string, code: string): Members & { hasError: boolean } =>
    parse(
      code,
      (root) => ({ ...membersOf(root, source), hasError: root.hasError }),
      (reason) => {
        throw new InputError(`${reason}, so its members cannot be edited. Split it up.`);
      },
    );
  return (source, version) => {
    // Every branch of an #if can be edited, unless the branches together are no C#.
    const unconditional = source.replace(conditionals, (word) => word.toUpperCase());
    const all = read(source, preprocess(unconditional, version).text);
    return all.hasError && unconditional !== source ? read(source, preprocess(source, version).text) : all;
  };
}

function membersOf(root: Node, source: string): Members {
  const written = (node: Node | undefined): string => (node ? source.slice(node.startIndex, node.endIndex) : "");
  const namesOf = (node: Node | undefined): string[] =>
    node
      ? [
          ...namesOf(enclosing(node, [...typeDeclarations, "namespace_declaration"])),
          ...written(field(node, "name")).replaceAll("@", "").split("."),
        ]
      : [];
  const declaration = (node: Node): Declaration => ({
    names: namesOf(node),
    start: commentStart(node, source),
    attributesStart: node.startIndex,
    headStart: node.children.find(({ type }) => type !== "attribute_list" && type !== "comment")?.startIndex ?? 0,
    // A type may end in a semicolon after its brace.
    end: (childrenOf(node, "declaration_list")[0] ?? node).endIndex,
  });
  return {
    types: root
      .descendantsOfType(typeDeclarations)
      .filter((node) => field(node, "body")?.type === "declaration_list")
      .map(declaration),
    methods: root.descendantsOfType(["method_declaration", "constructor_declaration"]).map((node) => ({
      ...declaration(node),
      typeParameters: written(field(node, "type_parameters")).replace(/\s/g, ""),
      qualifier: written(
        node.type === "constructor_declaration"
          ? childrenOf(node, "modifier").find(({ text }) => text === "static")
          : childrenOf(node, "explicit_interface_specifier")[0],
      ),
      parameters: parametersOf(field(node, "parameters"), written),
    })),
    longStrings: root.descendantsOfType(longStrings).map(spanOf),
  };
}

function parametersOf(list: Node | undefined, written: (node: Node | undefined) => string): Method["parameters"] {
  const plain = childrenOf(list, "parameter").map((node) => {
    const byReference = childrenOf(node, "modifier").filter(({ text }) => /^(ref|out|in)$/.test(text));
    return { type: [...byReference, field(node, "type")].map(written).join(" "), name: written(field(node, "name")) };
  });
  // The grammar hangs a `params` parameter's parts on the list itself.
  const rest = field(list, "type");
  return rest ? [...plain, { type: written(rest), name: written(field(list, "name")) }] : plain;
}

/** Where the comments begin that stand on lines of their own, right above a declaration. */
function commentStart(node: Node, source: string): number {
  let start = node.startIndex;
  for (let above = node.previousSibling; above?.type === "comment"; above = above.previousSibling) {
    const before = source.slice(source.lastIndexOf("\n", above.startIndex) + 1, above.startIndex);
    if (before.trim() !== "" || !/^[ \t]*\n?[ \t]*$/.test(source.slice(above.endIndex, start))) break;
    start = above.startIndex;
  }
  return start;
}
