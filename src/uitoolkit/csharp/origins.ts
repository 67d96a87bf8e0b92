import { isDeepStrictEqual } from "node:util";
import type { Node } from "web-tree-sitter";
import type { Scope, Variable } from "./scope.js";
import type { Origin } from "./script.js";
import { argumentsOf, callOf, childrenOf, field, memberOf, simpleName, unwrap } from "./syntax.js";

/** Where an element came from, and the name that it was found by. */
interface Source {
  readonly origin: Origin;
  readonly within?: string;
}

const unknown: Source = { origin: { kind: "unknown" } };
const self: Source = { origin: { kind: "self" } };
const hostTypes = ["UIDocument", "PanelRenderer"];

/** Follows an expression that gives an element back to its tree. An absent expression is `this`. */
export function sourceOf(expression: Node | undefined, scope: Scope): Source {
  const known = new Map<Variable, Source>();

  function follow(written: Node | undefined): Source {
    if (!written || written.type === "this") return self;
    const node = unwrap(written);
    const call = callOf(node);
    if (call?.name === "Q") {
      const [first] = argumentsOf(call);
      const within = first && (first.label ?? "name") === "name" ? scope.stringOf(first.value) : undefined;
      return { origin: follow(call.receiver).origin, within };
    }
    if ((call?.name === "Instantiate" || call?.name === "CloneTree") && call.receiver) {
      return { origin: templateOf(call.receiver, scope) };
    }
    const member = memberOf(node);
    const variable = scope.variableOf(node);
    if (member?.name === "rootVisualElement" && !variable) {
      return member.receiver ? { origin: documentOf(member.receiver, scope) } : self;
    }
    if (!variable || known.size > 50) return unknown;
    if (!known.has(variable)) {
      known.set(variable, unknown);
      known.set(variable, variable.kind === "parameter" ? followParameter(variable) : agreed(variable.values));
    }
    return known.get(variable) ?? unknown;
  }

  function agreed(values: readonly (Node | undefined)[]): Source {
    const [first = unknown, ...others] = values.map((value) => (value ? follow(value) : unknown));
    if (others.every((other) => isDeepStrictEqual(other, first))) return first;
    return others.every(({ origin }) => isDeepStrictEqual(origin, first.origin)) ? { origin: first.origin } : unknown;
  }

  function followParameter(parameter: Variable): Source {
    const method = scope.methodOf(parameter);
    const reload = scope.callsNamed("RegisterUIReloadCallback").find((call) => {
      const callback = argumentsOf(call)[0]?.value;
      return callback && (callback.id === method?.id || callback.text === field(method, "name")?.text);
    });
    if (reload?.receiver) return { origin: documentOf(reload.receiver, scope) };
    // Other files may call a method that is not private, with any element.
    const isOpen = childrenOf(method, "modifier").some(({ text }) => /^(public|protected|internal)$/.test(text));
    return isOpen ? unknown : agreed(scope.callsOf(method).map((call) => scope.passed(call, parameter)));
  }

  return follow(expression);
}

function documentOf(expression: Node, scope: Scope): Origin {
  const variable = scope.variableOf(unwrap(expression));
  const fetches = (value: Node): boolean => {
    const node = unwrap(value);
    if (node.type === "binary_expression") return childrenOf(node).some(fetches);
    const call = callOf(node);
    const onThis = !call?.receiver || /^(this\.)?(gameObject|transform)$/.test(call.receiver.text);
    return call?.name === "GetComponent" && onThis && hostTypes.includes(simpleName(call.typeArguments[0]?.text ?? ""));
  };
  const sameObject = (variable?.values ?? [expression]).some(fetches);
  if (sameObject || (variable && hostTypes.includes(variable.type))) {
    return { kind: "document", field: variable?.kind === "member" ? variable.name : undefined, sameObject };
  }
  return { kind: "unknown" };
}

function templateOf(expression: Node, scope: Scope): Origin {
  const variable = scope.variableOf(unwrap(expression));
  if (variable?.kind === "member" && variable.values.length === 0) return { kind: "template", field: variable.name };
  const [value, ...others] = variable?.values ?? [expression];
  const load = value && others.length === 0 ? callOf(unwrap(value)) : undefined;
  const path = load?.name.startsWith("Load") ? scope.stringOf(argumentsOf(load)[0]?.value) : undefined;
  return path === undefined ? { kind: "unknown" } : { kind: "template", path };
}
