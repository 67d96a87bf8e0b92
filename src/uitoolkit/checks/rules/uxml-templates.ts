import { closest, didYouMean } from "../../suggest.js";
import { directivesOf, templateName } from "../../uxml/links.js";
import { isInstance, tagSpan, type UxmlElement, valueSpan } from "../../uxml/parse.js";
import type { Check, IsFull, Report } from "../check.js";
import { controlOf } from "../knowledge/controls.js";
import {
  documentOf,
  elementsWith,
  includesOf,
  resolvedLinks,
  shownElements,
  withTemplates,
} from "../knowledge/documents.js";
import { closure } from "../knowledge/files.js";
import type { CheckedProject } from "../project.js";
import { checkAttribute } from "./uxml-attributes.js";

export const checkTemplates: Check = (project, file, report, isFull) => {
  const document = documentOf(project, file);
  const templates = directivesOf(document, "Template");
  for (const link of [...directivesOf(document, "Style"), ...templates]) checkLink(link, report);

  const declared = new Map<string, UxmlElement>();
  for (const template of templates) {
    const name = templateName(template);
    if (name === undefined)
      report(
        "uxml/invalid-link",
        tagSpan(template),
        'This Template has no name, so nothing can use it. Add name="…".',
        { certain: false },
      );
    else if (declared.has(name))
      report("uxml/invalid-link", tagSpan(template), `Two templates are named "${name}". Rename or remove this one.`);
    else declared.set(name, template);
  }

  for (const instance of document.elements.filter(isInstance)) {
    if (isFull("uxml/unknown-template")) break;
    const wanted = instance.attributes.get("template");
    const template = declared.get(wanted?.value ?? "");
    if (!wanted?.value) {
      report(
        "uxml/unknown-template",
        tagSpan(instance),
        'This Instance names no template. Add template="…" with the name of a <Template>.',
      );
    } else if (!template) {
      const cure =
        didYouMean(closest(wanted.value, declared.keys())) ||
        ` Add <ui:Template name="${wanted.value}" src="….uxml" /> at the top.`;
      report("uxml/unknown-template", valueSpan(wanted), `No template is named "${wanted.value}".${cure}`);
    } else if (template.start > instance.start) {
      report(
        "uxml/unknown-template",
        valueSpan(wanted),
        `The template "${wanted.value}" is declared after this use. Move its <Template> to the top.`,
      );
    }
  }

  const included = (each: string): string[] =>
    [...includesOf(project, each).templates.values()].flatMap((path) => path ?? []);
  for (const { kind, attribute, resolution } of resolvedLinks(project, file)) {
    if (kind !== "Template" || resolution.status !== "found" || !closure([resolution.path], included).includes(file))
      continue;
    const message = `${resolution.path} leads back to this file, and Unity refuses templates that include each other. Remove one of the <Template> links.`;
    report("uxml/template-cycle", valueSpan(attribute), message, { target: resolution.path });
  }

  for (const override of directivesOf(document, "AttributeOverrides")) {
    checkOverride(project, file, override, report, isFull);
  }
};

function checkLink(link: UxmlElement, report: Report): void {
  const { localName, attributes } = link;
  if (attributes.has("src") === attributes.has("path")) {
    const message = attributes.has("src") ? "has both src and path. Keep src only." : 'names no file. Add src="…".';
    report("uxml/invalid-link", tagSpan(link), `Unity drops this ${localName}, which ${message}`);
  }
  for (const attribute of localName === "Template" ? attributes.values() : []) {
    if (/^(name|src|path)$/.test(attribute.name)) continue;
    report(
      "uxml/invalid-link",
      attribute,
      `A Template takes only name and src. Move "${attribute.name}" to the Instance.`,
    );
  }
}

function checkOverride(
  project: CheckedProject,
  file: string,
  override: UxmlElement,
  report: Report,
  isFull: IsFull,
): void {
  const { parent, attributes } = override;
  const wanted = attributes.get("element-name");
  if (!parent || !isInstance(parent) || !wanted?.value) {
    const message =
      'AttributeOverrides works only directly inside an Instance, with element-name="…" naming an element of the template.';
    report("uxml/invalid-override", tagSpan(override), message);
    return;
  }
  const template = includesOf(project, file).templates.get(parent.attributes.get("template")?.value ?? "");
  const files = template ? withTemplates(project, [template]) : [];
  // The value may be a path of names through nested instances.
  const name = wanted.value.trim().split(/\s+/).at(-1) ?? "";
  const targets = [name, wanted.value].flatMap((each) => elementsWith(project, files, `#${each}`));
  const isAbsent = template && targets.length === 0 && !files.some((each) => includesOf(project, each).opaque);
  if (isAbsent && !isFull("uxml/invalid-override")) {
    const names = files.flatMap((each) => shownElements(project, each)).flatMap((element) => element.name ?? []);
    const cure = didYouMean(closest(name, names)) || " Name one of its elements.";
    report(
      "uxml/invalid-override",
      valueSpan(wanted),
      `${template} has no element named "${name}", so this changes nothing.${cure}`,
      { target: template },
    );
  }

  const [target, ...others] = targets;
  const control = target && others.every(({ type }) => type === target.type) && controlOf(project, target.type);
  for (const attribute of attributes.values()) {
    if (/^(name|class|style)$/.test(attribute.name)) {
      report(
        "uxml/invalid-override",
        attribute,
        `Unity cannot override "${attribute.name}". Put a class on the Instance, and style through that.`,
      );
    } else if (control && attribute !== wanted) checkAttribute(project, control, target.localName, attribute, report);
  }
}
