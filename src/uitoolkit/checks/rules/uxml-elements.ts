import { closest } from "../../suggest.js";
import { insteadOf } from "../../uss/web.js";
import { builtInElements, internalElements, namespaceOf } from "../../uxml/elements.js";
import { editorNamespace, engineNamespace, isDirective, tagSpan, type UxmlElement } from "../../uxml/parse.js";
import { isFrom, isKnownVersion } from "../../version.js";
import type { Check, Details } from "../check.js";
import { controlOf, customTags } from "../knowledge/controls.js";
import { documentOf, hostsShowing } from "../knowledge/documents.js";
import { hasUnseenCode } from "../knowledge/files.js";
import { filesDeclaring, scriptOf, typesNamed } from "../knowledge/scripts.js";
import type { CheckedProject } from "../project.js";

export const checkElements: Check = (project, file, report) => {
  for (const element of documentOf(project, file).elements) {
    if (!element.parent || isDirective(element) || isObjectField(project, element)) continue;
    const control = controlOf(project, element.type);
    if (!control) {
      const fault = whyUnknown(project, element);
      if (fault) report("uxml/unknown-element", tagSpan(element), fault.message, fault);
    } else if (control.isEditorOnly && hostsShowing(project, file).length > 0) {
      const message = `<${element.tag}> exists only in the Editor, but a scene shows this document: in a build it reads "Unknown type". Use a runtime element.`;
      report("uxml/editor-only", tagSpan(element), message);
    } else if (control.lineage.includes("VisualElement") && takesNoChildren(project, element.parent)) {
      const message = `A ${element.parent.localName} takes no children, so loading this document throws. Move <${element.tag}> to a UXML of its own for the rows, or use a ScrollView.`;
      report("uxml/misplaced-element", tagSpan(element), message);
    }
  }
};

/** Lists and trees make their own rows, and have no content container. */
function takesNoChildren(project: CheckedProject, { type, localName }: UxmlElement): boolean {
  return /^(MultiColumn)?(List|Tree)View$/.test(localName) && controlOf(project, type)?.isCustom === false;
}

/** Such as `<Bindings>`: a tag with no namespace of its own that fills a field of the element around it. */
function isObjectField(project: CheckedProject, { tag, localName, parent }: UxmlElement): boolean {
  if (localName === "Bindings" || localName === "null") return true;
  if (tag !== localName || !parent?.parent || builtInElements.has(localName)) return false;
  const around = controlOf(project, parent.type);
  return !around || around.isCustom || /Column/.test(parent.localName);
}

function whyUnknown(project: CheckedProject, element: UxmlElement): (Details & { message: string }) | undefined {
  const { tag, type, localName } = element;
  const version = project.unityVersion;
  const namespace = type.slice(0, Math.max(0, type.length - localName.length - 1));
  const isUnitys = namespace === engineNamespace || namespace === editorNamespace;
  if (isUnitys && internalElements.has(localName)) return undefined;
  const unknown = (cure: string, certain: boolean): Details & { message: string } => ({
    message: `<${tag}> is no element that Unity ${version.text} knows, and shows as "Unknown type". ${cure}`,
    certain: certain && isKnownVersion(version),
  });

  const namesakes = typesNamed(project, localName);
  const own = namesakes.filter(({ fullName }) => fullName === type);
  if (own.length > 0) {
    const mark = isFrom(version, "2023.2")
      ? "Make it partial and mark it [UxmlElement]"
      : `Add public new class UxmlFactory : UxmlFactory<${localName}, UxmlTraits> { }`;
    // A factory in a branch of #if that we did not take, or a source generator, may register it after all.
    const isPlain = own.every(
      ({ file, modifiers }) =>
        !modifiers.includes("partial") && !/Uxml(Factory|Element|Object)/.test(project.text(file) ?? ""),
    );
    return { ...unknown(`The class ${type} is not offered to UXML. ${mark}.`, isPlain), target: own[0]?.file };
  }
  const declaredIn = filesDeclaring(project).get(localName) ?? [];
  if (declaredIn.some((file) => scriptOf(project, file).error) || (declaredIn.length > 0 && namesakes.length === 0))
    return undefined;

  const builtIn = builtInElements.get(localName);
  const custom = [...customTags(project).keys()];
  const elsewhere = custom.find((other) => other === localName || other.endsWith(`.${localName}`));
  if (builtIn && (isUnitys || namespace === "" || /^unity\w*(\.uie|\.ui$|$)|^https?:/i.test(namespace))) {
    if (builtIn.abstract) return unknown("It is only a base class; use one of the controls that derive from it.", true);
    if (builtIn.since && !isFrom(version, builtIn.since))
      return unknown(`It came in Unity ${builtIn.since}; build it from other elements.`, true);
    const meant = spelled(element, `${namespaceOf(builtIn, version)}.${localName}`);
    return unknown(`Write ${meant}.`, namespace !== "" || !project.loose);
  }
  const isMoved = namesakes.some(({ attributes }) => attributes.includes("MovedFrom"));
  if (isMoved) return undefined;

  const isOurs = filesDeclaring(project).has(namespace);
  const isOutOfSight = !isUnitys && (hasUnseenCode(project) || /^Unity/.test(namespace));
  if (elsewhere)
    return isOutOfSight && !isOurs ? undefined : unknown(`Write ${spelled(element, elsewhere)}.`, !isOutOfSight);

  const available = [...builtInElements.values()]
    .map((each) => `${namespaceOf(each, version)}.${each.name}`)
    .filter((each) => controlOf(project, each));
  const candidates = new Map(
    [...(isUnitys || namespace === "" ? available : []), ...custom].map((each) => [each.replace(/.*\./, ""), each]),
  );
  const name =
    closest(localName, candidates.keys()) ?? (isUnitys || namespace === "" ? insteadOf("tags", localName) : undefined);
  const meant = name && candidates.get(name);
  const isSure = namespace === engineNamespace || (!isOutOfSight && (isOurs || namespace === "" || isUnitys));
  if (meant && (isUnitys || isOurs || namespace === ""))
    return unknown(`Did you mean ${spelled(element, meant)}?`, isSure);
  if (isOutOfSight) return undefined;
  const cure = /^(link|stylesheet)$/i.test(localName)
    ? 'Link a sheet with <Style src="…" />.'
    : "Use a built-in element, or define it in C# as a custom control.";
  return unknown(cure, namespace === engineNamespace || (isOurs && isSure));
}

/** How to write a type in this element's place. */
function spelled({ namespaces }: UxmlElement, type: string): string {
  const dot = type.lastIndexOf(".");
  const [namespace, name] = [type.slice(0, Math.max(dot, 0)), type.slice(dot + 1)];
  const prefix = [...namespaces].find(([, each]) => each === namespace)?.[0];
  if (prefix !== undefined) return `<${prefix && `${prefix}:`}${name}>`;
  if (!namespaces.get("") && !namespace.startsWith("Unity")) return `<${type}>`;
  const usual = { [engineNamespace]: "ui", [editorNamespace]: "uie" }[namespace] ?? "custom";
  return namespace ? `<${usual}:${name}> with xmlns:${usual}="${namespace}" on the root element` : `<${name} xmlns="">`;
}
