import { posix } from "node:path";
import { resolveResource } from "../../references.js";
import { linkExtensions } from "../../uxml/links.js";
import { type CheckedProject, derive, type Fact, serializedLinksOf } from "../project.js";
import { type FileKind, filesOf, invert } from "./files.js";
import { codeMatches, codeStrings } from "./scripts.js";

const extensions = [...linkExtensions.Style, ...linkExtensions.Template];

const filesByName = derive(
  (project) =>
    invert([...filesOf(project, "document"), ...filesOf(project, "sheet")], (file) => [
      posix.basename(file).toLowerCase(),
    ]),
  { byValue: true },
);

/** The documents and sheets that a string in C# may load: as a path, the end of one, a resource or a GUID. */
export function filesNamedBy(project: CheckedProject, text: string): string[] {
  if (/^[\da-f]{32}$/.test(text)) return [project.pathOf(text) ?? []].flat();
  const name = posix.basename(text.replaceAll("\\", "/")).toLowerCase();
  const namesakes = filesByName(project).get(name);
  if (namesakes) {
    const exact = namesakes.filter((file) => `/${file}`.endsWith(text.replace(/^\/?/, "/")));
    return exact.length > 0 ? exact : namesakes;
  }
  if (!extensions.some((extension) => filesByName(project).has(name + extension))) return [];
  return extensions.flatMap((extension) => {
    const resolution = resolveResource(project, text, [extension]);
    return resolution.status === "found" ? resolution.path : [];
  });
}

/** The documents and sheets that C# has a way to: by a string, or in a serialized field. */
export const loadedByCode: Fact<Set<string>> = derive(
  (project) =>
    new Set([
      ...[...codeStrings(project).whole].flatMap((text) => filesNamedBy(project, text)),
      ...serializedLinksOf(project).flatMap(({ guid }) => project.pathOf(guid) ?? []),
      ...resourcesByBuiltPath(project, "StyleSheet", "sheet"),
      ...resourcesByBuiltPath(project, "VisualTreeAsset", "document"),
    ]),
  { byValue: true },
);

/** `Resources.Load<StyleSheet>($"UI/{name}")` may load any sheet among the resources. */
function resourcesByBuiltPath(project: CheckedProject, type: string, kind: FileKind): string[] {
  const isBuilt = codeMatches(project, `Resources\\.Load(All<${type}>|<${type}>\\([^()]*[$+])`);
  return isBuilt ? filesOf(project, kind).filter((file) => file.includes("/Resources/")) : [];
}

/** Whether C# puts together the paths of files with this extension, so that it may load any of them. */
export const loadsByBuiltPath: Fact<boolean> = derive((project, extension) =>
  codeStrings(project).whole.has(extension),
);
