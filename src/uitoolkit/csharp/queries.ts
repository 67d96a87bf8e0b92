import type { Node } from "web-tree-sitter";
import { sourceOf } from "./origins.js";
import type { Scope } from "./scope.js";
import type { Query, StringArgument } from "./script.js";
import {
  argumentsOf,
  type Call,
  childrenOf,
  enclosing,
  field,
  simpleName,
  spanOf,
  typeDeclarations,
} from "./syntax.js";

/** A helper multiplies its queries by its calls, so the size of a file does not bound them. */
export const mostQueries = 2000;

/** Undefined for more than `mostQueries`. */
export function readQueries(scope: Scope, code: string): Query[] | undefined {
  const isGuarded = guardTest(code);
  const queries: Query[] = [];
  for (const call of scope.calls.filter(isQuery)) {
    // `Bind("play", Play)`, whose body asks for `Q<Button>(name)`, is a query at each of its calls.
    const parameter = argumentsOf(call)
      .map(({ value }) => scope.variableOf(value))
      .find((variable) => variable?.kind === "parameter" && variable.values.length === 0);
    const helper = parameter && scope.methodOf(parameter);
    const uses = scope.callsOf(helper);
    if (queries.length + (uses.length || 1) > mostQueries) return undefined;
    const guarded = isGuarded(call.invocation);
    if (uses.length === 0) queries.push(readQuery(call, scope, guarded));
    for (const use of uses) queries.push(readQuery(call, scope, guarded, helper, use));
  }
  return queries.sort((a, b) => a.start - b.start);
}

function isQuery({ name, receiver, invocation }: Call): boolean {
  return (name === "Q" || name === "Query") && (receiver !== undefined || invocation.text.startsWith("this"));
}

function readQuery(call: Call, scope: Scope, guarded: boolean, helper?: Node, use = call): Query {
  const atUse = (node: Node): Node => {
    const variable = helper && scope.variableOf(node);
    return (variable && scope.methodOf(variable)?.id === helper.id && scope.passed(use, variable)) || node;
  };
  const given = argumentsOf(call).map(({ label, value }, index) => ({
    isName: label ? label === "name" : index === 0,
    value: atUse(value),
  }));
  const strings = (isName: boolean): StringArgument[] =>
    given
      .filter((argument) => argument.isName === isName && argument.value.type !== "null_literal")
      .map(({ value }) => stringArgument(value, scope));

  const typeParameters = childrenOf(field(helper, "type_parameters")).map(({ text }) => text);
  const { parent } = call.invocation;
  const written = call.typeArguments[0] ?? (parent?.type === "as_expression" ? field(parent, "right") : undefined);
  const index = typeParameters.indexOf(written?.text ?? "");
  const type = index < 0 ? written : use.typeArguments[index];
  return {
    owner: field(enclosing(call.invocation, typeDeclarations), "name")?.text ?? "",
    single: call.name === "Q",
    type: type && { name: simpleName(type.text), ...spanOf(type) },
    name: strings(true)[0],
    classes: strings(false),
    ...sourceOf(call.receiver && atUse(call.receiver), scope),
    guarded,
    reachedFrom: scope.reachedFrom(use.invocation),
    ...spanOf(use.node),
  };
}

function stringArgument(value: Node, scope: Scope): StringArgument {
  const text = scope.stringOf(value);
  const isForeign = text === undefined && /^[\w.]+$/.test(value.text) && !scope.variableOf(value);
  return { text, constant: isForeign ? value.text : undefined, ...spanOf(value) };
}

/** Tells whether a query's result is tested for null, on the spot or wherever its variable is. */
function guardTest(code: string): (invocation: Node) => boolean {
  const nullTests = /\b(?=\w)(\w+\b(?=\s*(\?[.?]|[!=]=\s*null|is\b))|(?<=null\s*[!=]=\s*)\w+)/g;
  let tested: Set<string> | undefined;
  return (invocation) => {
    if (/^\s*(\?[.?]|[!=]=|is\b|as\b)/.test(code.slice(invocation.endIndex, invocation.endIndex + 40))) return true;
    const holder = invocation.parent;
    const variable = /\w+$/.exec((field(holder, "name") ?? field(holder, "left"))?.text ?? "")?.[0];
    if (!variable || (holder?.type !== "variable_declarator" && holder?.type !== "assignment_expression")) return false;
    tested ??= new Set(code.match(nullTests));
    return tested.has(variable);
  };
}
