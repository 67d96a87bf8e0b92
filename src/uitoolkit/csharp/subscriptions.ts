import type { Node } from "web-tree-sitter";
import type { Scope } from "./scope.js";
import type { Subscription } from "./script.js";
import { argumentsOf, enclosing, field, memberOf, spanOf, typeDeclarations, unwrap } from "./syntax.js";

const events = new Set(["clicked", "selectionChanged", "itemsChosen", "activeTabChanged"]);
const registration = /^(Register|Unregister)(Callback|ValueChangedCallback|UIReloadCallback)$/;

export function readSubscriptions(scope: Scope): Subscription[] {
  const common = (
    node: Node,
    target: Node | undefined,
    handler: Node,
  ): Omit<Subscription, "adds" | "event" | "removal"> => ({
    owner: field(enclosing(node, typeDeclarations), "name")?.text ?? "",
    handler: memberOf(unwrap(handler))?.name,
    onNewElement: isNew(target, scope),
    reachedFrom: scope.reachedFrom(node),
    ...spanOf(node),
  });
  const shown = (handler: Node): string => (memberOf(handler) ? handler.text : "handler");

  const byOperator = scope.assignments.flatMap((assignment): Subscription | [] => {
    const operator = field(assignment, "operator")?.text;
    if (operator !== "+=" && operator !== "-=") return [];
    const [left, handler] = [field(assignment, "left"), field(assignment, "right")];
    const event = memberOf(left);
    if (!left || !handler || !event?.receiver || !events.has(event.name)) return [];
    const removal = `${left.text} -= ${shown(handler)};`;
    return { adds: operator === "+=", event: event.name, removal, ...common(left, event.receiver, handler) };
  });
  const byCall = scope.calls.flatMap((call): Subscription | [] => {
    const [, verb, kind] = registration.exec(call.name) ?? [];
    const [handler, second] = verb ? argumentsOf(call).map(({ value }) => value) : [];
    // `registry.RegisterCallback(button, OnClick)` is a helper of the project's, which does its own removing.
    if (!handler || (second && !/TrickleDown|CallbackOptions/.test(second.text) && call.typeArguments.length < 2))
      return [];
    const type = call.typeArguments[0]?.text ?? "";
    const removal = `${call.receiver?.text ?? "this"}.Unregister${kind}${type && `<${type}>`}(${shown(handler)});`;
    return { adds: verb === "Register", event: type, removal, ...common(call.node, call.receiver, handler) };
  });
  return [...byOperator, ...byCall].sort((a, b) => a.start - b.start);
}

/** Whether an element is made on the spot, or found inside one that is. */
function isNew(expression: Node | undefined, scope: Scope, depth = 0): boolean {
  if (!expression || depth > 6) return false;
  const node = unwrap(expression);
  if (node.type.endsWith("object_creation_expression")) return true;
  const values = scope.variableOf(node)?.values;
  if (values) return values.slice(0, 3).some((value) => isNew(value, scope, depth + 1));
  const member = memberOf(field(node, "function") ?? node);
  return /^(Instantiate|CloneTree)$/.test(member?.name ?? "") || isNew(member?.receiver, scope, depth + 1);
}
