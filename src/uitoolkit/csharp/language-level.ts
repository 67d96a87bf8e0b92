import type { Node } from "web-tree-sitter";
import type { Script } from "./script.js";
import { childrenOf, spanOf } from "./syntax.js";

/** By node type: whether the node is such a use, and what to write instead. */
const features: Record<string, [uses: (node: Node) => boolean, advice: string]> = {
  file_scoped_namespace_declaration: [() => true, "a file-scoped namespace is C# 10; write namespace Name { … }"],
  using_directive: [({ text }) => text.startsWith("global"), "global using is C# 10; repeat the using in each file"],
  record_declaration: [
    ({ children }) => children.some(({ type }) => type === "struct"),
    "record struct is C# 10; write a struct",
  ],
  raw_string_literal: [() => true, 'a raw string literal is C# 11; write @"…"'],
  modifier: [({ text }) => text === "required", "required is C# 11; remove it"],
  collection_expression: [
    ({ parent }) =>
      /^(variable_declarator|argument|return_statement|arrow_expression_clause)$/.test(parent?.type ?? ""),
    "a collection expression is C# 12; write new[] { … } or new List<T> { … }",
  ],
  class_declaration: [
    (node) => childrenOf(node, "parameter_list").length > 0,
    "a primary constructor is C# 12; write a constructor",
  ],
};

export function readNewerSyntax(root: Node): Script["newerSyntax"] {
  return root.descendantsOfType(Object.keys(features)).flatMap((node) => {
    const [uses, advice] = features[node.type] ?? [];
    return advice && uses?.(node) ? { advice, ...spanOf(node.childForFieldName("name") ?? node) } : [];
  });
}
