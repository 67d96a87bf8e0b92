import { resolveUrl } from "../../references.js";
import { closest, didYouMean } from "../../suggest.js";
import { tagSpan, type UxmlAttribute, type UxmlElement, valueSpan } from "../../uxml/parse.js";
import { isFrom } from "../../version.js";
import type { Check, Report } from "../check.js";
import { controlOf } from "../knowledge/controls.js";
import { documentOf } from "../knowledge/documents.js";
import { kindOf } from "../knowledge/files.js";
import { ancestryOf, type ProjectType, scriptOf, typesNamed } from "../knowledge/scripts.js";
import type { CheckedProject } from "../project.js";

/** Bindable from C# but no attribute in UXML. */
const otherProperties = ["itemsSource", "selectedIndex", "enabledSelf", "visible", "image", "sprite", "userData"];

export const checkBindings: Check = (project, file, report) => {
  const version = project.unityVersion;
  for (const element of documentOf(project, file).elements) {
    if (element.localName === "Bindings" && !isFrom(version, "2023.2")) {
      const message = `Unity ${version.text} has no <Bindings>: run-time binding came in 2023.2. Set the values from C#.`;
      report("uxml/invalid-binding", tagSpan(element), message);
    } else if (element.localName === "Bindings" && element.type !== "Bindings") {
      const message = `<${element.tag}> has a namespace, so Unity takes it for an element. Write <Bindings> with no prefix or default namespace.`;
      report("uxml/invalid-binding", tagSpan(element), message, { certain: false });
    } else if (controlOf(project, element.type)?.lineage.includes("Binding"))
      checkBinding(project, file, element, report);
  }
};

function checkBinding(project: CheckedProject, file: string, binding: UxmlElement, report: Report): void {
  const owner = binding.parent?.localName === "Bindings" ? binding.parent.parent : undefined;
  const property = binding.attributes.get("property");
  if (!owner || !property?.value) {
    const cure = owner
      ? 'Add property="…", such as text or value.'
      : "Put it inside <Bindings> in the element that it binds.";
    report("uxml/invalid-binding", tagSpan(binding), `This binding binds nothing. ${cure}`, { certain: false });
    return;
  }

  const control = controlOf(project, owner.type);
  if (control?.builtIn && !control.isCustom) {
    const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const properties = [...[...control.builtIn.attributes.keys()].map(camelCase), ...otherProperties];
    const meant = properties.includes(property.value) ? undefined : closest(property.value, properties);
    if (meant) {
      const message = `${owner.localName} has no bindable property "${property.value}".${didYouMean(meant)}`;
      report("uxml/invalid-binding", valueSpan(property), message, { certain: false });
    }
  }

  const path = binding.attributes.get("data-source-path");
  const source = path && sourceType(project, file, binding);
  if (path && source) checkPath(project, source, path, report);
}

/** The class that a binding's path starts from, where the markup says and no outer path stands between. */
function sourceType(project: CheckedProject, file: string, binding: UxmlElement): string | undefined {
  for (let element: UxmlElement | undefined = binding; element; element = element.parent) {
    const { attributes } = element;
    if (element !== binding && attributes.get("data-source-path")?.value) return undefined;
    const asset = attributes.get("data-source")?.value;
    if (asset) {
      const resolution = resolveUrl(project, file, asset);
      const yaml =
        resolution.status === "found" && kindOf(resolution.path) === "asset" && project.text(resolution.path);
      const scripts = [...(yaml || "").matchAll(/m_Script: \{fileID: 11500000, guid: (\w+)/g)];
      const script = scripts.length === 1 && project.pathOf(scripts[0]?.[1] ?? "");
      return script
        ? scriptOf(project, script).types.find(({ name }) => script.endsWith(`/${name}.cs`))?.name
        : undefined;
    }
    const type = attributes.get("data-source-type")?.value;
    if (type) return /\b(\w+)\s*(,|$)/.exec(type)?.[1];
  }
  return undefined;
}

function checkPath(project: CheckedProject, source: string, path: UxmlAttribute, report: Report): void {
  const [member = ""] = path.value.split(/[.[]/);
  const ancestry = ancestryOf(project, source).filter(
    (name) => !/^(I[A-Z]|ScriptableObject$|MonoBehaviour$)/.test(name),
  );
  const parts = ancestry.map((name) => typesNamed(project, name));
  // A partial class may get members from a source generator.
  const isWhole = (types: ProjectType[]): boolean =>
    types.length > 0 && types.every(({ modifiers }) => !modifiers.includes("partial"));
  if (member === "" || parts.length === 0 || !parts.every(isWhole)) return;
  const members = parts.flat().flatMap(({ fields }) => [...fields.keys()]);
  if (members.includes(member) || member === "name") return;
  const cure = didYouMean(closest(member, members)) || " Name one of its fields or [CreateProperty] properties.";
  const message = `${source} has no field or property "${member}".${cure}`;
  report("uxml/invalid-binding", valueSpan(path), message, { certain: false, target: parts[0]?.[0]?.file });
}
