import type { UiHost } from "../../assets.js";
import { linksOf, templateName } from "../../uxml/links.js";
import { isShown } from "../../uxml/outline.js";
import { isInstance, parseUxml, type UxmlDocument, type UxmlElement } from "../../uxml/parse.js";
import { type CheckedProject, derive, type Fact, hostsOf } from "../project.js";
import { closure, filesOf, invert, kindOf } from "./files.js";

export const documentOf: Fact<UxmlDocument> = derive((project, file) => parseUxml(project.text(file) ?? ""));

export const resolvedLinks: Fact<ReturnType<typeof linksOf>> = derive((project, file) =>
  linksOf(project, file, documentOf(project, file)),
);

/** The elements that a document makes itself, without those of its templates. */
export const shownElements: Fact<UxmlElement[]> = derive((project, file) =>
  documentOf(project, file).elements.filter(isShown),
);

interface Includes {
  sheets: string[];
  /** By the name that instances use. A template that cannot be read has no path. */
  templates: Map<string, string | undefined>;
  /** The templates that it has instances of. */
  instances: string[];
  /** It is unreadable, or has an instance of something unreadable: it may hold elements that we cannot see. */
  opaque: boolean;
  /** It links a sheet that we cannot see. */
  unseenSheets: boolean;
}

export const includesOf: Fact<Includes> = derive(
  (project, file) => {
    const includes: Includes = { sheets: [], templates: new Map(), instances: [], opaque: false, unseenSheets: false };
    for (const { kind, element, resolution } of resolvedLinks(project, file)) {
      const path = resolution.status === "found" ? resolution.path : undefined;
      if (kind === "Template") {
        includes.templates.set(templateName(element) ?? "", path && kindOf(path) === "document" ? path : undefined);
      } else if (path && kindOf(path) === "sheet") includes.sheets.push(path);
      else if (resolution.status === "unknowable") includes.unseenSheets = true;
    }
    const { elements, root } = documentOf(project, file);
    const used = new Set(
      elements
        .filter(isInstance)
        .map(({ attributes }) => includes.templates.get(attributes.get("template")?.value ?? "")),
    );
    includes.instances = [...used].flatMap((path) => path ?? []);
    includes.opaque = !root || used.has(undefined);
    return includes;
  },
  { byValue: true },
);

/** The document and every template that ends up in its tree. */
export function withTemplates(project: CheckedProject, files: Iterable<string>): string[] {
  return closure(files, (file) => includesOf(project, file).instances);
}

const parentIndex = derive(
  (project) =>
    invert(filesOf(project, "document"), (file) =>
      [...includesOf(project, file).templates.values()].flatMap((path) => path ?? []),
    ),
  { byValue: true },
);

/** The document and every one that includes it, directly or not. */
export const withParents: Fact<string[]> = derive(
  (project, file) => closure([file], (child) => parentIndex(project).get(child) ?? []),
  { byValue: true },
);

export function sourceOf(project: CheckedProject, host: UiHost): string | undefined {
  return host.source.guid && project.pathOf(host.source.guid);
}

/** The UIDocuments and PanelRenderers that show a document, as their source or as a template in it. */
export const hostsShowing: Fact<UiHost[]> = derive(
  (project, file) => {
    const guids = new Set(withParents(project, file).flatMap((parent) => project.guidOf(parent) ?? []));
    return hostsOf(project).filter(({ source }) => source.guid && guids.has(source.guid));
  },
  { byValue: true },
);

/** A hook is what a selector or a query takes hold of: `.class` or `#name`. */
export function hooksOn({ name, classes }: UxmlElement): string[] {
  return [...classes.map((each) => `.${each}`), ...(name ? [`#${name}`] : [])];
}

const elementsByHook = derive((project, file) => invert(shownElements(project, file), hooksOn));

/** The elements of these documents that have the hook. */
export function elementsWith(project: CheckedProject, files: readonly string[], hook: string): UxmlElement[] {
  return files.flatMap((file) => elementsByHook(project, file).get(hook) ?? []);
}

export const hooksIn: Fact<Set<string>> = derive(
  (project, file) => new Set(shownElements(project, file).flatMap(hooksOn)),
  { byValue: true },
);

/** The documents that have each hook. */
export const documentsByHook: Fact<Map<string, string[]>> = derive((project) =>
  invert(filesOf(project, "document"), (file) => hooksIn(project, file)),
);
