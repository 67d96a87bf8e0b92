import { closest, didYouMean } from "../../suggest.js";
import type { Span } from "../../text.js";
import { keywordsOf } from "../../uss/grammar.js";
import { parseInlineStyle, type UssDeclaration } from "../../uss/parse.js";
import { propertiesOf, propertyHistory, syntaxOf } from "../../uss/properties.js";
import { faultsOfValue } from "../../uss/value-faults.js";
import { parseValue } from "../../uss/values.js";
import { insteadOf } from "../../uss/web.js";
import { valueSpan } from "../../uxml/parse.js";
import { isKnownVersion } from "../../version.js";
import type { Check, Report } from "../check.js";
import { documentOf } from "../knowledge/documents.js";
import { kindOf } from "../knowledge/files.js";
import { blocksOf } from "../knowledge/sheets.js";
import type { CheckedProject } from "../project.js";
import { dropsDeclaration, dropsEverything } from "./consequences.js";

/** For a sheet's rules and for a document's inline styles alike. */
export const checkDeclarations: Check = (project, file, report) => {
  for (const { declarations, inFile } of blocksOf(project, file)) {
    const reportInFile: Report = (rule, span, message, details) => report(rule, inFile(span), message, details);
    for (const declaration of declarations) checkDeclaration(project, file, declaration, reportInFile);
  }
  for (const { attributes } of kindOf(file) === "document" ? documentOf(project, file).elements : []) {
    const style = attributes.get("style");
    for (const error of style ? parseInlineStyle(style.value).errors : []) {
      if (style)
        report("uss/syntax", valueSpan(style, error), `${error.message}. Unity may drop this whole style attribute.`, {
          certain: !error.tolerated,
        });
    }
  }
};

function checkDeclaration(project: CheckedProject, file: string, declaration: UssDeclaration, report: Report): void {
  const { property, value, valueStart, important, start, end } = declaration;
  const version = project.unityVersion;
  if (!property.startsWith("--") && !syntaxOf(property, version)) {
    const since = propertyHistory.get(property)?.at(-1)?.[0];
    const names = propertiesOf(version);
    // A prefix does not make a web property Unity's.
    const bare = property.replace(/^-?unity-/, "");
    const respelled = names.find((name) => name === `-${property}` || (bare !== property && name === bare));
    const advice = respelled ? undefined : insteadOf("properties", bare);
    const meant = advice
      ? undefined
      : (respelled ?? names.find((name) => name === `-unity-${property}`) ?? closest(property, names));
    const cause = since
      ? `"${property}" came in Unity ${since}, and this project is on ${version.text}.`
      : `USS has no property "${property}".`;
    const cure = advice ? ` Instead, ${advice}.` : (!since && didYouMean(meant)) || " Remove it.";
    const span: Span = { start, end: start + property.length };
    const certain = isKnownVersion(version) && meant !== property.toLowerCase();
    report("uss/unknown-property", span, `${cause} ${dropsDeclaration}${cure}`, { certain });
  }
  for (const fault of faultsOfValue(version, property, value)) {
    const cost = fault.isFatal
      ? ` ${dropsEverything(file)}`
      : fault.rule === "uss/missing-unit" || fault.certain === false
        ? ""
        : ` ${dropsDeclaration}`;
    const span = { start: valueStart + fault.start, end: valueStart + fault.end };
    const certain = fault.certain !== false && isKnownVersion(version);
    report(fault.rule, span, `${fault.cause}${cost} ${fault.cure}`, { certain, fix: fault.fix });
  }
  if (property === "transition" || property === "transition-property") checkTransition(project, declaration, report);
  if (important) {
    const message = "USS has no !important. Remove it, and make the selector more specific if the rule has to win.";
    report("uss/important", { start: end, end: important.end }, message);
  }
}

/** Unity takes any name here, and animates nothing for one that it does not know. */
function checkTransition(
  { unityVersion }: CheckedProject,
  { value, valueStart }: UssDeclaration,
  report: Report,
): void {
  const keywords = ["none", "initial", "ignored", ...keywordsOf(syntaxOf("transition", unityVersion) ?? "")];
  for (const term of parseValue(value)) {
    if (term.kind !== "keyword") continue;
    const name = term.name.toLowerCase();
    if (name.startsWith("--") || keywords.includes(name) || propertyHistory.has(name)) continue;
    const advice = insteadOf("properties", name);
    const cure = advice
      ? ` Instead, ${advice}.`
      : didYouMean(closest(name, [...propertiesOf(unityVersion), ...keywords])) || " Name a USS property.";
    const span = { start: valueStart + term.start, end: valueStart + term.end };
    report("uss/invalid-value", span, `USS has no property "${term.name}", so this animates nothing.${cure}`, {
      certain: false,
    });
  }
}
