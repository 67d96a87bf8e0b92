import { closest, didYouMean, isSpelledLike, listOf } from "../../suggest.js";
import { syntaxOf } from "../../uss/properties.js";
import { insteadOf } from "../../uss/web.js";
import type { AttributeKind } from "../../uxml/elements.js";
import { type UxmlAttribute, valueSpan } from "../../uxml/parse.js";
import { isFrom } from "../../version.js";
import type { Check, Report } from "../check.js";
import { type Control, controlOf } from "../knowledge/controls.js";
import { documentOf } from "../knowledge/documents.js";
import { codeStrings } from "../knowledge/scripts.js";
import type { CheckedProject } from "../project.js";

const kindsInCSharp = new Map<string | undefined, AttributeKind>([
  ["bool", "bool"],
  ["int", "int"],
  ["long", "int"],
  ["float", "number"],
  ["double", "number"],
]);

const shapes = {
  bool: [/^(true|false)$/i, "true or false"],
  int: [/^[+-]?\d+$/, "a whole number"],
  number: [/^[+-]?((\d[\d,]*(\.\d*)?|\.\d+)(e[+-]?\d+)?|infinity|nan)$/i, "a number with no unit"],
} as const;

export const checkAttributes: Check = (project, file, report) => {
  for (const element of documentOf(project, file).elements) {
    const control = controlOf(project, element.type);
    if (!control) continue;
    for (const attribute of element.attributes.values())
      checkAttribute(project, control, element.localName, attribute, report);
  }
};

export function checkAttribute(
  project: CheckedProject,
  control: Control,
  owner: string,
  attribute: UxmlAttribute,
  report: Report,
): void {
  const { name, start } = attribute;
  const version = project.unityVersion;
  const span = { start, end: start + name.length };
  const known = control.builtIn?.attributes.get(name);
  const isAvailable = known && (!known.since || isFrom(version, known.since));
  if (name === "class" || name === "name") checkHook(attribute, report);
  if (control.customAttributes.has(name))
    checkValue(attribute, kindsInCSharp.get(control.customAttributes.get(name)), report);
  // A UxmlTraits class names its attributes in strings, and may give a built-in name another type.
  else if (control.isCustom && (!control.builtIn || isAvailable || codeStrings(project).whole.has(name))) return;
  else if (isAvailable) checkValue(attribute, known.kind, report);
  else if (known) {
    report(
      "uxml/unknown-attribute",
      span,
      `Unity ${version.text} ignores "${name}" on ${owner}: it came in ${known.since}. Remove it, and set it from C# if you need it.`,
    );
  } else {
    const builtIn = [...(control.builtIn?.attributes ?? [])].filter(
      ([, { since }]) => !since || isFrom(version, since),
    );
    const inTraits = control.isCustom
      ? [...codeStrings(project).whole].filter((each) => isSpelledLike(each, name) && !each.startsWith("--"))
      : [];
    const names = [...builtIn.map(([each]) => each), ...control.customAttributes.keys(), ...inTraits];
    const caption = /^(text|label|title)$/.test(name)
      ? ["text", "label", "title"].find((each) => names.includes(each))
      : undefined;
    const meant =
      closest(name, names) ??
      caption ??
      (name === "placeholder" ? names.find((each) => each === "placeholder-text") : undefined);
    const advice = syntaxOf(name, version)
      ? `write style="${name}: …", or set it in USS`
      : owner === "Instance"
        ? undefined
        : insteadOf("attributes", name);
    const cure = meant ? didYouMean(meant) : advice ? ` Instead, ${advice}.` : " Remove it.";
    report("uxml/unknown-attribute", span, `${owner} has no attribute "${name}", so Unity ignores it.${cure}`);
  }
}

/** `class=".a, .b"`, written as a selector is. */
function checkHook(attribute: UxmlAttribute, report: Report): void {
  const { name, value } = attribute;
  const meant =
    name === "class" ? value.replace(/,\s*/g, " ").replace(/(?<=^|\s)\./g, "") : value.replace(/^#(?=[a-z])/i, "");
  if (meant === value) return;
  const message = `The punctuation in ${name}="${value}" is part of the ${name}, so no plain selector matches it. Write ${name}="${meant.trim()}".`;
  report("uxml/invalid-value", valueSpan(attribute), message, { certain: false });
}

function checkValue(attribute: UxmlAttribute, kind: AttributeKind | undefined, report: Report): void {
  const value = attribute.value.trim();
  if (!kind || kind === "text" || kind === "asset" || value === "") return;
  const says = `${attribute.name}="${attribute.value}" is not valid, so Unity keeps the default.`;
  if (typeof kind === "string") {
    const [shape, wanted] = shapes[kind];
    if (!shape.test(value))
      report("uxml/invalid-value", valueSpan(attribute), `${says} Write ${wanted}.`, { certain: false });
  } else if (!/^-?\d+$/.test(value) && !kind.some((member) => member.toLowerCase() === value.toLowerCase())) {
    const meant = closest(value, kind);
    const fix = meant && isSpelledLike(meant, value) ? meant : undefined;
    report(
      "uxml/invalid-value",
      valueSpan(attribute),
      `${says}${didYouMean(meant) || ` Write one of: ${listOf(kind)}.`}`,
      { fix },
    );
  }
}
