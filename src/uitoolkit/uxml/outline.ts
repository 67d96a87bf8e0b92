import type { Assets } from "../assets.js";
import { targetOf } from "../references.js";
import { positionAt } from "../text.js";
import { builtInElements } from "./elements.js";
import { linksOf } from "./links.js";
import { isDirective, isInstance, parseUxml, type UxmlElement } from "./parse.js";

interface UxmlOutline {
  /** `type` is what C# asks for: `Button`, or a custom control's full name. Top-level elements have depth 0. */
  elements: { name?: string; type: string; classes: string[]; text?: string; depth: number; line: number }[];
  /** Project paths, also of files that do not exist yet. */
  stylesheets: string[];
  templates: string[];
}

/** What a document offers to styles and scripts. Empty for a file that is missing or is not XML. */
export function outlineUxml(assets: Assets, path: string): UxmlOutline {
  const source = assets.text(path) ?? "";
  const document = parseUxml(source);
  const links = linksOf(assets, path, document);
  const targets = (kind: string): string[] =>
    links.flatMap((link) => (link.kind === kind && targetOf(link.resolution)) || []);
  return {
    elements: document.elements.filter(isShown).map((element) => {
      const { name, classes, attributes, depth, start } = element;
      const text = (attributes.get("text") ?? attributes.get("label"))?.value;
      const line = positionAt(source, start).line;
      return {
        ...(name && { name }),
        type: typeOf(element),
        classes: [...classes],
        ...(text && { text }),
        depth: depth - 1,
        line,
      };
    }),
    stylesheets: targets("Style"),
    templates: targets("Template"),
  };
}

/** False for the root, for directives, and for data such as bindings and columns. */
export function isShown(element: UxmlElement): boolean {
  if (!element.parent || isDirective(element) || element.localName === "Bindings") return false;
  if (element.type.startsWith("Unity") && builtInElements.get(element.localName)?.object) return false;
  return element.depth === 1 || isShown(element.parent);
}

function typeOf(element: UxmlElement): string {
  return isInstance(element) ? "TemplateContainer" : element.type.replace(/^Unity(Engine|Editor)\.UIElements\./, "");
}
