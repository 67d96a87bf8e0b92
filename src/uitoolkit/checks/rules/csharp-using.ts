import { engineNamespace } from "../../uxml/parse.js";
import type { Check } from "../check.js";
import { filesOf } from "../knowledge/files.js";
import { codeMatches, filesDeclaring, hasForeignUsings, scriptOf } from "../knowledge/scripts.js";
import { derive } from "../project.js";

/** Only names that no other part of Unity has: a bare `Button` may as well lack the using for uGUI. */
const types = "(?:UIDocument|VisualElement|VisualTreeAsset|TemplateContainer|PanelSettings|ClickEvent)";

/** One of them where only a type can stand, or `Q<T>`, which is an extension method and needs the using too. */
const use = new RegExp(
  [
    String.raw`(?<![.:\w])${types}(?=>|\[\]|\??[ \t]+(?!switch\b|with\b|is\b)\w+\s*[;=,)({])`,
    String.raw`${types}\b(?!\.)(?<=(?:\bnew\s+|\btypeof\(|\bclass\s+\w+\s*:\s*)\w+)`,
    String.raw`(?<=\.)Q(?=<[\w.]+>\()`,
  ].join("|"),
  "g",
);

// In any branch of #if, so it is sought in the text.
const using = /^(?:[^\n/]*;)?[ \t]*using\s+(?:global::)?(?:UnityEngine\s*\.\s*)?(?:Experimental\.)?UIElements\s*;/m;

const declaresQ = derive((project) =>
  filesOf(project, "script").some((file) => /[\w>] +Q<\w+>\(/.test(project.text(file) ?? "")),
);

export const checkUsing: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  const { code, usings, error } = script;
  if (
    error ||
    usings.some((name) => name === engineNamespace || name === "UIElements") ||
    using.test(project.text(file) ?? "")
  )
    return;
  if (/\bnamespace\s+(UnityEngine\.)?UIElements\b/.test(code)) return;

  for (const { 0: name, index: start } of code.matchAll(use)) {
    const span = { start, end: start + name.length };
    const isOwn = name === "Q" ? declaresQ(project) : filesDeclaring(project).has(name);
    if (isOwn || !script.isCertain(span) || new RegExp(`\\busing\\s+${name}\\s*=`).test(code)) continue;
    if (codeMatches(project, `\\bglobal\\s+using\\s+(${name}\\s*=|[\\w.:]*UIElements\\s*;)`)) continue;
    const message = `${name} is in ${engineNamespace}, so this does not compile. Add using ${engineNamespace}; at the top.`;
    report("csharp/missing-using", span, message, { certain: !project.loose && !hasForeignUsings(project, file) });
    return;
  }
};
