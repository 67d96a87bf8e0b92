import { posix } from "node:path";
import type { TextAssets } from "../assets.js";
import { type Resolution, resolveResource, resolveUrl } from "../references.js";
import { isDirective, type UxmlAttribute, type UxmlDocument, type UxmlElement } from "./parse.js";

/** A `<Style>` or `<Template>` that names a file. */
export interface Link {
  readonly kind: "Style" | "Template";
  readonly element: UxmlElement;
  /** Its `src` or `path`. */
  readonly attribute: UxmlAttribute;
  readonly resolution: Resolution;
}

export const linkExtensions = { Style: [".uss", ".tss"], Template: [".uxml"] } as const;

export function directivesOf(
  { elements }: UxmlDocument,
  kind: "Style" | "Template" | "AttributeOverrides",
): UxmlElement[] {
  return elements.filter((element) => element.localName === kind && isDirective(element));
}

export function linksOf(assets: TextAssets, path: string, document: UxmlDocument): Link[] {
  return (["Style", "Template"] as const).flatMap((kind) =>
    directivesOf(document, kind).flatMap((element): Link | [] => {
      const attribute = element.attributes.get("src") ?? element.attributes.get("path");
      if (!attribute) return [];
      const resolution =
        attribute.name === "src"
          ? resolveUrl(assets, path, attribute.value)
          : resolveResource(assets, attribute.value, linkExtensions[kind]);
      return { kind, element, attribute, resolution };
    }),
  );
}

/** The name by which an `<Instance>` asks for a `<Template>`. Unity takes a missing one from `path`, never from `src`. */
export function templateName(template: UxmlElement): string | undefined {
  return template.name ?? (posix.parse(template.attributes.get("path")?.value ?? "").name || undefined);
}
