import { type Availability, apiMembers, apiTypes, styleMembers, uguiMembers } from "../../csharp/api.js";
import { closest, didYouMean } from "../../suggest.js";
import type { Span } from "../../text.js";
import { insteadOf } from "../../uss/web.js";
import { builtInElements } from "../../uxml/elements.js";
import { editorNamespace, engineNamespace } from "../../uxml/parse.js";
import { isFrom, isKnownVersion } from "../../version.js";
import type { Check } from "../check.js";
import { filesDeclaring, hasForeignUsings, scriptOf } from "../knowledge/scripts.js";

/** A name where only a type can stand: after `new`, in `<>` or `[]`, in a base list, or before a variable.
 * The lookahead comes first, or each blank of a long comment would be searched backwards from. */
const typeUse =
  /(?=[A-Z])(?<=\bnew\s+|[<[]|\bclass\s+\w+\s*:\s*)[A-Z]\w*(?=\s*[(<>{\]]|\s*,\s*[A-Z]|\s*$)|(?<![.\w])[A-Z]\w*(?=[ \t]+\w+\s*[;=,)])/gm;

/** A member, or a member of the style, of a variable or of what `Q<T>()` gives. */
const memberUse = /\b(?:Q<(\w+)>\([^()]*\)|(\w+)(?!\??\.Q<))\??\.(style\.)?(\w+)/g;

export const checkApi: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  const { code, usings } = script;
  const version = project.unityVersion;
  if (!usings.includes(engineNamespace) || project.loose) return;
  const lacking = ({ since, removed, advice }: Availability): string | undefined => {
    if (since && !isFrom(version, since))
      return `came in Unity ${since}, and this project is on ${version.text}. Instead, ${advice}.`;
    return removed && isFrom(version, removed) ? `is gone from Unity ${removed} on. Instead, ${advice}.` : undefined;
  };
  const seen = new Set<string>();
  const once = (name: string, start: number, message: string, certain: boolean): void => {
    const span: Span = { start, end: start + name.length };
    if (seen.has(name) || !script.isCertain(span)) return;
    seen.add(name);
    report("csharp/unavailable-api", span, message, { certain: certain && isKnownVersion(version) });
  };

  for (const { 0: name, index } of code.matchAll(typeUse)) {
    const movedIn = builtInElements.get(name)?.editor;
    const isEditors =
      typeof movedIn === "string" && !usings.includes(editorNamespace) && !builtInElements.get(name)?.since;
    const availability =
      apiTypes.get(name) ??
      (isEditors ? { since: movedIn, advice: "use a TextField or a DropdownField at run time" } : undefined);
    const why = availability && lacking(availability);
    if (!why || [name, `${name}Attribute`].some((each) => filesDeclaring(project).has(each))) continue;
    // IMGUI has a TreeView of its own, and an alias may give the name to anything.
    if (usings.some((each) => each.includes("IMGUI")) || new RegExp(`using\\s+${name}\\s*=`).test(code)) continue;
    once(name, index, `${name} ${why}`, !hasForeignUsings(project, file));
  }

  const elements = elementVariables(code);
  // With uGUI in use, an alias or a using in a namespace may make Button mean its own. A MinMaxSlider has minValue.
  const hasSuchMembers = /using\s+(\w+\s*=\s*)?UnityEngine\.UI\b|MinMaxSlider/.test(code);
  for (const { 1: queried, 2: receiver = "", 3: style, 4: member = "", 0: whole, index } of code.matchAll(memberUse)) {
    if (!(queried ? isElement(queried) : elements.has(receiver))) continue;
    const start = index + whole.length - member.length;
    const availability = style ? { since: styleMembers.get(member), advice: "do without it" } : apiMembers.get(member);
    const why = availability && lacking(availability);
    // A method may be the project's own extension.
    if (why) once(member, start, `${style ?? ""}${member} ${why}`, /^[a-z]/.test(member));
    else if (!style && uguiMembers.has(member) && !hasSuchMembers)
      once(
        member,
        start,
        `"${member}" is uGUI's, and elements have none. Instead, ${uguiMembers.get(member)}.`,
        code[index - 1] !== "." || !!queried,
      );
    else if (style && /^[a-z]/.test(member) && !styleMembers.has(member)) {
      const parts = [...styleMembers.keys()].filter((each) =>
        new RegExp(`^${member.replace(/(?=[A-Z])|$/, "\\w+")}$`).test(each),
      );
      const advice = insteadOf("properties", member.replace(/[A-Z]/g, "-$&"));
      const cure =
        parts.length === 4
          ? ` Set ${parts.join(", ")}.`
          : advice
            ? ` As in USS, ${advice}.`
            : didYouMean(closest(member, styleMembers.keys()));
      once(member, start, `An element's style has no "${member}".${cure}`, true);
    }
  }
};

function isElement(type: string): boolean {
  return builtInElements.get(type.replace(`${engineNamespace}.`, ""))?.lineage.includes("VisualElement") ?? false;
}

/** The variables that are declared as one of Unity's elements, and nowhere in the file as anything else. */
function elementVariables(code: string): Set<string> {
  const [elements, others] = [new Set(["rootVisualElement"]), new Set<string>()];
  const declaration =
    /(?<![\w.])([\w.]*\w)(?:<[^<>;]*>|\[\])?\??[ \t]+(\w+)\s*(?:=\s*(?:new\s+(\w+)\s*[({;]|[\w.?]+\.Q<(\w+)>\([^()]*\)\s*;|([^;=?\s][^;=?]*\.rootVisualElement)\s*;)|[;=,){]|in\b)/g;
  for (const { 0: whole, 1: type = "", 2: name = "", 3: made, 4: queried, 5: root } of code.matchAll(declaration)) {
    if (/^(return|else|out|ref|in|new|is|as|case|await|throw)$/.test(type)) continue;
    const inferred = root ? "VisualElement" : (made ?? queried ?? "");
    (isElement(type === "var" ? inferred : type) && !whole.includes("[]") ? elements : others).add(name);
  }
  return new Set([...elements].filter((name) => !others.has(name)));
}
