import type { Node } from "web-tree-sitter";
import type { Span } from "../text.js";

export const typeDeclarations = ["class", "struct", "interface", "enum", "record"].map((kind) => `${kind}_declaration`);

export function spanOf(node: Node): Span {
  return { start: node.startIndex, end: node.endIndex };
}

export function field(node: Node | null | undefined, name: string): Node | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

export function childrenOf(node: Node | null | undefined, type?: string): Node[] {
  return (node?.namedChildren ?? []).filter((child) => (type ? child.type === type : child.type !== "comment"));
}

export function enclosing(node: Node, types: readonly string[]): Node | undefined {
  for (let parent = node.parent; parent; parent = parent.parent) if (types.includes(parent.type)) return parent;
  return undefined;
}

/** `Button` of `UnityEngine.UIElements.Button?`, `List` of `List<int>`. */
export function simpleName(written: string): string {
  return written
    .replace(/<.*>/s, "")
    .replace(/^.*[.:]/s, "")
    .replace(/[?\s@]/g, "");
}

/** The expression without the parentheses, casts and `!` around it. */
export function unwrap(node: Node): Node {
  const isWrapper = /^(parenthesized|postfix_unary|as)_expression$/.test(node.type);
  const inner = node.type === "cast_expression" ? field(node, "value") : isWrapper && childrenOf(node)[0];
  return inner ? unwrap(inner) : node;
}

/** `x`, `a.x` or `a?.x`. The receiver of `this.x` is absent, as is that of a bare `x`. */
interface Member {
  readonly name: string;
  readonly node: Node;
  readonly receiver?: Node;
  readonly typeArguments: readonly Node[];
}

export function memberOf(expression: Node | undefined): Member | undefined {
  let receiver: Node | undefined;
  let node = expression;
  if (expression?.type === "member_access_expression") {
    [receiver, node] = [field(expression, "expression"), field(expression, "name")];
  } else if (expression?.type === "conditional_access_expression") {
    [receiver, node] = [field(expression, "condition"), field(expression.lastNamedChild, "name")];
  }
  if (receiver?.type === "this" || receiver?.type === "base") receiver = undefined;
  if (node?.type === "identifier") return { name: node.text, node, receiver, typeArguments: [] };
  const name = node?.type === "generic_name" && node.firstNamedChild;
  if (!node || !name) return undefined;
  return { name: name.text, node: name, receiver, typeArguments: childrenOf(node.lastNamedChild) };
}

export interface Call extends Member {
  readonly invocation: Node;
}

export function callOf(invocation: Node): Call | undefined {
  const member = invocation.type === "invocation_expression" && memberOf(field(invocation, "function"));
  return member ? { ...member, invocation } : undefined;
}

export function argumentsOf({ invocation }: Call): { label?: string; value: Node }[] {
  return childrenOf(field(invocation, "arguments"), "argument").flatMap((argument) => {
    const value = childrenOf(argument).at(-1);
    return value ? { label: field(argument, "name")?.text, value } : [];
  });
}

/** The value of a plain or verbatim string literal. */
export function literalOf(node: Node | undefined): string | undefined {
  if (node?.type === "verbatim_string_literal") return node.text.slice(2, -1).replaceAll('""', '"');
  if (node?.type !== "string_literal") return undefined;
  return node.text
    .slice(1, -1)
    .replace(
      /\\(?:u([\da-f]{4})|(["'\\]))/gi,
      (_, code, plain) => plain ?? String.fromCharCode(Number.parseInt(code, 16)),
    );
}
