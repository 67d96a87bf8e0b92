import type { Node } from "web-tree-sitter";
import { Scope, type Variable } from "../../uitoolkit/csharp/scope.js";
import {
  argumentsOf,
  callOf,
  childrenOf,
  enclosing,
  field,
  literalOf,
  memberOf,
  simpleName,
  spanOf,
  typeDeclarations,
  unwrap,
} from "../../uitoolkit/csharp/syntax.js";
import type { Span } from "../../uitoolkit/text.js";

/** A string in the code, or a fixed piece of one that is put together at run time. */
export interface Literal extends Span {
  readonly text: string;
  readonly isPiece: boolean;
  /** The variable that it is the whole first value of. */
  readonly variable?: string;
  /** It stands in an attribute or a field, where a framework may pick it up. */
  readonly isDeclared: boolean;
}

/** What an expression may stand for, as far as one file shows. */
export type Handle =
  /** The result of the call whose name starts here, such as a query. */
  | { readonly kind: "call"; readonly start: number }
  | { readonly kind: "member"; readonly holder: string; readonly name: string }
  /** A component of the script's own GameObject. */
  | { readonly kind: "component"; readonly type: string };

/** Code that changes, binds or reads something of an element or a component. */
export interface Access extends Span {
  /** `text`, `value`, `style.width`, `class`, `binding` and so on. */
  readonly property: string;
  readonly isRead: boolean;
  readonly targets: readonly Handle[];
  /** What it is given, with the string where that is fixed. */
  readonly value?: Span & { readonly text?: string };
  readonly literals: readonly Literal[];
  /** It replaces the value, under no condition, when Unity starts or updates the script. */
  readonly isAlways: boolean;
}

export interface Uses {
  readonly accesses: readonly Access[];
  readonly literals: readonly Literal[];
  /** Fields and properties, each with the start of a call whose result it is given. */
  readonly held: readonly { holder: string; name: string; start: number }[];
}

export const textProperties: readonly string[] = ["text", "label", "title", "tooltip", "value"];
const properties = [...textProperties, "visible", "itemsSource", "choices", "index", "image", "sprite", "color"];
const bindings = ["dataSource", "dataSourcePath", "bindingPath"];
const setters = new Map([
  ...["AddToClassList", "RemoveFromClassList", "EnableInClassList", "ToggleInClassList", "ClassListContains"].map(
    (name) => [name, "class"] as const,
  ),
  ["SetText", "text"],
  ["SetValueWithoutNotify", "value"],
  ["SetEnabled", "enabled"],
  ["SetBinding", "binding"],
  ["BindProperty", "binding"],
]);
const callbacks = /^(Awake|OnEnable|Start|CreateGUI|Update|LateUpdate)$/;

export function readUses(root: Node): Uses {
  const scope = new Scope(root);
  const access = (property: string, node: Node, receiver?: Node, value?: Node, replaces = false): Access => ({
    property,
    isRead: false,
    targets: handlesOf(receiver, scope),
    value: value && { text: scope.stringOf(value), ...spanOf(value) },
    literals: literalsReaching(value, scope),
    isAlways: replaces && alwaysRuns(node, scope),
    ...spanOf(node),
  });

  const assigned = scope.assignments.flatMap((node): Access | [] => {
    const member = memberOf(field(node, "left"));
    if (!member || !(member.receiver || node.parent?.type === "initializer_expression")) return [];
    const [value, replaces] = [field(node, "right"), field(node, "operator")?.text === "="];
    const style = memberOf(member.receiver);
    if (style?.name === "style") return access(`style.${member.name}`, node, style.receiver, value, replaces);
    if (bindings.includes(member.name)) return access("binding", node, member.receiver, value);
    return properties.includes(member.name) ? access(member.name, node, member.receiver, value, replaces) : [];
  });
  const called = scope.calls.flatMap((call): Access | [] => {
    const property = setters.get(call.name);
    if (!property) return [];
    const found = access(property, call.invocation, call.receiver, argumentsOf(call)[0]?.value, property === "text");
    return { ...found, isRead: call.name === "ClassListContains" };
  });
  const read = root.descendantsOfType("member_access_expression").flatMap((node): Access | [] => {
    const { name = "", receiver } = memberOf(node) ?? {};
    const isTarget = node.parent?.type === "assignment_expression" && field(node.parent, "left")?.id === node.id;
    return textProperties.includes(name) && !isTarget ? { ...access(name, node, receiver), isRead: true } : [];
  });
  const given = [...scope.assignments, ...root.descendantsOfType(["variable_declarator", "property_declaration"])];
  return {
    accesses: [...assigned, ...called, ...read].sort((a, b) => a.start - b.start),
    literals: literalsIn(root),
    held: given.flatMap((node) => heldBy(field(node, "left") ?? field(node, "name"), scope)),
  };
}

function heldBy(name: Node | undefined, scope: Scope): Uses["held"] {
  const variable = name && scope.variableOf(name);
  if (!name || (variable && variable.kind !== "member") || name.parent?.parent?.type === "initializer_expression")
    return [];
  const member = memberHandle(name, scope);
  const values = variable?.values ?? [field(name.parent, "right")];
  return values
    .flatMap((value) => handlesOf(value, scope))
    .flatMap((handle) => (member && handle.kind === "call" ? { ...member, start: handle.start } : []));
}

function classOf(node: Node): string {
  return field(enclosing(node, typeDeclarations), "name")?.text ?? "";
}

/** `gold`, `view.Gold` or `Hud.Instance.Gold`, with the class that it is looked up in. */
function memberHandle(node: Node, scope: Scope): (Handle & { kind: "member" }) | undefined {
  const member = memberOf(node);
  if (!member) return undefined;
  const { receiver, name } = member;
  const holder = receiver
    ? (scope.variableOf(receiver)?.type ?? simpleName(receiver.text.replace(/\.instance$/i, "")))
    : classOf(node);
  return { kind: "member", holder, name };
}

function handlesOf(expression: Node | undefined, scope: Scope, seen = new Set<Variable>()): Handle[] {
  if (!expression) return [];
  const node = unwrap(expression);
  const call = callOf(node);
  if (call?.name === "GetComponent" && !call.receiver) {
    return [{ kind: "component", type: simpleName(call.typeArguments[0]?.text ?? "") }];
  }
  if (call && /^(First|Last|AtIndex)$/.test(call.name)) return handlesOf(call.receiver, scope, seen);
  if (call) {
    // A query in a helper that is given the name stands at each call of the helper.
    const helpers = argumentsOf(call).flatMap(({ value }) => {
      const parameter = call.name === "Q" && scope.variableOf(value);
      return parameter ? scope.callsOf(scope.methodOf(parameter)) : [];
    });
    return [call, ...helpers].map(({ node }) => ({ kind: "call", start: node.startIndex }));
  }
  const variable = scope.variableOf(node);
  const member = !variable || variable.kind === "member" ? memberHandle(node, scope) : undefined;
  if (!variable || seen.has(variable)) return member ? [member] : [];
  seen.add(variable);
  const inner = valuesOf(variable, scope).flatMap((value) => handlesOf(value, scope, seen));
  return member ? [member, ...inner] : inner;
}

function valuesOf(variable: Variable, scope: Scope): Node[] {
  const passed = scope.callsOf(scope.methodOf(variable)).flatMap((call) => scope.passed(call, variable) ?? []);
  return [...variable.values, ...passed];
}

function literalsIn(node: Node): Literal[] {
  return node.descendantsOfType(["string_literal", "verbatim_string_literal", "string_content"]).map((literal) => {
    const { parent } = literal;
    const text = literalOf(literal) ?? literal.text;
    const isSum = parent?.type === "binary_expression" && field(parent, "operator")?.text === "+";
    const variable = parent?.type === "variable_declarator" ? field(parent, "name")?.text : undefined;
    const isPiece = literal.type === "string_content" || isSum || /\{\d/.test(text);
    const isDeclared = enclosing(literal, ["attribute", "field_declaration"]) !== undefined;
    return { text, isPiece, variable, isDeclared, ...spanOf(literal) };
  });
}

/** The strings in a value, and in what the variables that it names are given. A lookup's key is not shown. */
function literalsReaching(value: Node | undefined, scope: Scope): Literal[] {
  if (!value) return [];
  const named = value
    .descendantsOfType("identifier")
    .filter((name) => name.parent?.type !== "member_access_expression")
    .flatMap((name) => scope.variableOf(name) ?? [])
    .filter(({ type, values }) => /^string$/i.test(type) || (type === "var" && values[0]?.type.includes("string")));
  return [value, ...named.flatMap((variable) => valuesOf(variable, scope))].flatMap((node) => {
    const lookups = node
      .descendantsOfType(["argument_list", "bracketed_argument_list"])
      .filter((list) => !/^string\.(Format|Concat)\(/i.test(list.parent?.text ?? ""));
    return literalsIn(node).filter(
      ({ start }) => !lookups.some((list) => list.startIndex < start && start < list.endIndex),
    );
  });
}

function alwaysRuns(node: Node, scope: Scope, seen = new Set<number>()): boolean {
  let method = node.parent;
  while (method && /^(expression_statement|block|arrow_expression_clause)$/.test(method.type)) method = method.parent;
  if (method?.type !== "method_declaration" || seen.has(method.id)) return false;
  const exits = method.descendantsOfType(["return_statement", "yield_statement", "await_expression"]);
  if (exits.some(({ startIndex }) => startIndex < node.startIndex)) return false;
  seen.add(method.id);
  if (callbacks.test(field(method, "name")?.text ?? "") && childrenOf(field(method, "parameters")).length === 0)
    return true;
  return scope.callsOf(method).some(({ invocation }) => alwaysRuns(invocation, scope, seen));
}
