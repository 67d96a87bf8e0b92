import type { Node } from "web-tree-sitter";
import type { Span } from "../text.js";
import { type StartMethod, startMethods } from "./script.js";
import {
  argumentsOf,
  type Call,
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
} from "./syntax.js";

/** A local, parameter, field or property. Its span is where its name can be seen. */
export interface Variable extends Span {
  readonly name: string;
  readonly kind: "local" | "parameter" | "member";
  readonly declaration: Node;
  readonly type: string;
  /** Every expression that this file gives it. */
  readonly values: Node[];
}

/** Bounds the work on constants that refer to themselves, or that multiply at each step. */
const stepsPerString = 50;
const methods = ["method_declaration", "local_function_statement"];
const runners = [...methods, "lambda_expression"];
const blocks = ["block", "lambda_expression", "compilation_unit", "arrow_expression_clause"];
const declarers = ["variable_declarator", "property_declaration", "parameter", "implicit_parameter"];
const otherDeclarers = ["foreach_statement", "declaration_expression", "declaration_pattern"];

/** Who is who within one file: enough to follow `root` back to where it came from, with no compiler. */
export class Scope {
  readonly calls: readonly Call[];
  readonly assignments: readonly Node[];
  private readonly variables = new Map<string, Variable[]>();
  private readonly callsByName = new Map<string, Call[]>();
  private reach?: Map<StartMethod, Set<number>>;

  constructor(private readonly root: Node) {
    for (const node of root.descendantsOfType([...declarers, ...otherDeclarers])) this.declare(node);
    this.assignments = root.descendantsOfType("assignment_expression");
    for (const assignment of this.assignments) {
      const [left, right] = [field(assignment, "left"), field(assignment, "right")];
      // In `new Label { text = … }` the name is the new object's.
      if (!left || !right || right.type === "null_literal" || assignment.parent?.type === "initializer_expression")
        continue;
      this.variableOf(left)?.values.push(right);
    }
    this.calls = root.descendantsOfType("invocation_expression").flatMap((node) => callOf(node) ?? []);
    for (const call of this.calls) append(this.callsByName, call.name, call);
  }

  /** What `x` or `this.x` refers to. */
  variableOf(expression: Node): Variable | undefined {
    const member = memberOf(expression);
    if (!member || member.receiver) return undefined;
    const at = expression.startIndex;
    return (this.variables.get(member.name) ?? [])
      .filter(
        ({ start, end, kind }) => start <= at && at < end && (kind === "member" || expression.type === "identifier"),
      )
      .sort((a, b) => b.start - a.start)[0];
  }

  callsNamed(name: string): readonly Call[] {
    return this.callsByName.get(name) ?? [];
  }

  /** The calls of a method from its own file. */
  callsOf(method: Node | undefined): Call[] {
    if (!method || !methods.includes(method.type)) return [];
    const owner = enclosing(method, typeDeclarations);
    return this.callsNamed(field(method, "name")?.text ?? "").filter(
      ({ node, receiver }) =>
        !receiver && (!owner || (owner.startIndex <= node.startIndex && node.endIndex <= owner.endIndex)),
    );
  }

  /** What a call passes for one of the method's parameters. */
  passed(call: Call, parameter: Variable): Node | undefined {
    const parameters = childrenOf(parameter.declaration.parent);
    const given = argumentsOf(call);
    if (given.length > parameters.length) return undefined;
    const positional = given[parameters.findIndex(({ id }) => id === parameter.declaration.id)];
    return (given.find(({ label }) => label === parameter.name) ?? (positional?.label ? undefined : positional))?.value;
  }

  /** The method whose parameter this is. */
  methodOf(parameter: Variable): Node | undefined {
    return parameter.kind === "parameter" ? (parameter.declaration.parent?.parent ?? undefined) : undefined;
  }

  /** The start methods that run this node, directly or through others. A lambda runs later, so it has none. */
  reachedFrom(node: Node): ReadonlySet<StartMethod> {
    this.reach ??= this.followStartMethods();
    const method = enclosing(node, runners);
    return new Set(startMethods.filter((start) => method && this.reach?.get(start)?.has(method.id)));
  }

  /** The ids of the methods that each start method leads to. */
  private followStartMethods(): Map<StartMethod, Set<number>> {
    const declared = this.root.descendantsOfType(methods);
    const callees = new Map<number | undefined, number[]>();
    for (const method of declared) {
      for (const call of this.callsOf(method)) append(callees, enclosing(call.invocation, runners)?.id, method.id);
    }
    const follow = (start: StartMethod): Set<number> => {
      const found = new Set(declared.filter((method) => field(method, "name")?.text === start).map(({ id }) => id));
      for (const id of found) for (const callee of callees.get(id) ?? []) found.add(callee);
      return found;
    };
    return new Map(startMethods.map((start) => [start, follow(start)]));
  }

  /** The string that an expression always has: literals, `nameof`, constants, and sums of them. */
  stringOf(expression: Node | undefined, left = { steps: stepsPerString }): string | undefined {
    if (!expression || left.steps-- <= 0) return undefined;
    const node = unwrap(expression);
    const joined = (parts: (string | undefined)[]): string | undefined =>
      parts.includes(undefined) ? undefined : parts.join("");
    if (node.type === "binary_expression" && field(node, "operator")?.text === "+") {
      return joined([this.stringOf(field(node, "left"), left), this.stringOf(field(node, "right"), left)]);
    }
    if (node.type === "interpolated_string_expression") {
      const parts = childrenOf(node).filter(({ type }) => type === "string_content" || type === "interpolation");
      return joined(
        parts.map((part) => (part.type === "interpolation" ? this.stringOf(childrenOf(part)[1], left) : part.text)),
      );
    }
    const call = callOf(node);
    if (call?.name === "nameof") return simpleName(argumentsOf(call)[0]?.value.text ?? "");
    const variable = this.variableOf(node);
    if (!variable) return literalOf(node);
    return variable.values.length === 1 && isFixed(variable) ? this.stringOf(variable.values[0], left) : undefined;
  }

  private declare(node: Node): void {
    const name = node.type === "implicit_parameter" ? node : (field(node, "name") ?? field(node, "left"));
    if (!name) return;
    const isMember = node.type === "property_declaration" || node.parent?.parent?.type === "field_declaration";
    const kind = isMember ? "member" : node.type.endsWith("parameter") ? "parameter" : "local";
    const home = {
      member: (): Node | undefined => enclosing(node, typeDeclarations),
      parameter: (): Node | undefined => (node.type === "parameter" ? node.parent : node)?.parent ?? undefined,
      local: (): Node | undefined => (node.type === "foreach_statement" ? node : enclosing(node, blocks)),
    }[kind]();
    if (!home) return;
    const type = simpleName(field(node.type === "variable_declarator" ? node.parent : node, "type")?.text ?? "");
    const variable: Variable = {
      name: name.text,
      kind,
      declaration: node,
      type,
      values: initialValues(node),
      ...spanOf(home),
    };
    append(this.variables, variable.name, variable);
  }
}

function initialValues(declaration: Node): Node[] {
  if (declaration.type === "variable_declarator") {
    return childrenOf(declaration)
      .slice(1)
      .filter(({ type }) => type !== "null_literal");
  }
  const value = declaration.type === "property_declaration" && field(declaration, "value");
  if (!value) return [];
  return value.type === "arrow_expression_clause" ? childrenOf(value) : [value];
}

/** A field that the Inspector or other code can set has no fixed value, whatever it starts with. */
function isFixed({ kind, declaration }: Variable): boolean {
  if (kind !== "member") return kind === "local";
  if (declaration.type === "property_declaration") return !field(declaration, "accessors");
  return childrenOf(declaration.parent?.parent, "modifier").some(({ text }) => text === "const" || text === "readonly");
}

function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
