import type { Node } from "web-tree-sitter";
import type { Scope } from "./scope.js";
import type { TypeDeclaration } from "./script.js";
import { childrenOf, enclosing, field, simpleName, spanOf, typeDeclarations } from "./syntax.js";

const kinds = ["class", "struct", "interface", "enum", "record"] as const;

export function readTypes(root: Node, scope: Scope): TypeDeclaration[] {
  const fileNamespace = field(childrenOf(root, "file_scoped_namespace_declaration")[0], "name")?.text;
  return root.descendantsOfType(typeDeclarations).flatMap((node): TypeDeclaration | [] => {
    const nameNode = field(node, "name");
    if (!nameNode) return [];
    const name = nameNode.text;
    const namespace = fileNamespace ?? namesAround(node, ["namespace_declaration"]).join(".");
    const outer = namesAround(node, typeDeclarations);
    const bases = childrenOf(childrenOf(node, "base_list")[0]).map(({ text }) => text);
    const attributes = attributesOf(node, scope);
    const uxml = attributes.get("UxmlElement") ?? attributes.get("UxmlObject");
    return {
      kind: kinds.find((kind) => node.type.startsWith(kind)) ?? "class",
      name,
      namespace,
      fullName: [namespace, ...outer, name].filter(Boolean).join("."),
      bases: bases.map(simpleName),
      modifiers: [
        ...childrenOf(node, "modifier").map(({ text }) => text),
        ...(childrenOf(node, "type_parameter_list").length > 0 ? ["generic"] : []),
        ...(outer.length > 0 ? ["nested"] : []),
      ],
      body: spanOf(node),
      attributes: [...attributes.keys()],
      uxmlName: uxml && (uxml[0] ?? name),
      factoryOf: /Factory\w*\s*<\s*(?:[\w:]+\.)*(\w+)/.exec(/Uxml/.test(name + bases[0]) ? (bases[0] ?? "") : "")?.[1],
      ...membersOf(node, scope),
      ...spanOf(nameNode),
    };
  });
}

function namesAround(node: Node, types: readonly string[]): string[] {
  const outer = enclosing(node, types);
  return outer ? [...namesAround(outer, types), field(outer, "name")?.text ?? ""] : [];
}

/** Each attribute by name, with its leading string arguments. */
function attributesOf(node: Node, scope: Scope): Map<string, string[]> {
  const attributes = childrenOf(node, "attribute_list").flatMap((list) => childrenOf(list, "attribute"));
  return new Map(
    attributes.map((attribute) => {
      const written = simpleName(field(attribute, "name")?.text ?? "");
      const given = childrenOf(childrenOf(attribute, "attribute_argument_list")[0]);
      const strings = given
        .filter((argument) => !/^\w+\s*=/.test(argument.text))
        .flatMap((argument) => scope.stringOf(childrenOf(argument).at(-1)) ?? []);
      return [written === "UxmlAttribute" ? written : written.replace(/Attribute$/, ""), strings];
    }),
  );
}

function membersOf(type: Node, scope: Scope): Pick<TypeDeclaration, "uxmlAttributes" | "fields" | "constants"> {
  const uxmlAttributes = new Map<string, string>();
  const fields = new Map<string, string>();
  const constants = new Map<string, string>();
  for (const member of childrenOf(field(type, "body"))) {
    if (member.type !== "field_declaration" && member.type !== "property_declaration") continue;
    const declaration = childrenOf(member, "variable_declaration")[0];
    const memberType = field(declaration ?? member, "type")?.text ?? "";
    const uxmlNames = attributesOf(member, scope).get("UxmlAttribute");
    for (const declarator of declaration ? childrenOf(declaration, "variable_declarator") : [member]) {
      const name = field(declarator, "name");
      if (!name) continue;
      fields.set(name.text, memberType);
      const value = /^string$/i.test(memberType) ? scope.stringOf(name) : undefined;
      if (value !== undefined) constants.set(name.text, value);
      for (const uxmlName of uxmlNames?.length === 0 ? [kebabCase(name.text)] : (uxmlNames ?? [])) {
        uxmlAttributes.set(uxmlName, memberType);
      }
    }
  }
  return { uxmlAttributes, fields, constants };
}

function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "-").toLowerCase();
}
