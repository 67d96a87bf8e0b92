import { engineNamespace } from "../../uxml/parse.js";
import type { Check } from "../check.js";
import { ancestryOf, filesDeclaring, scriptOf, typesNamed } from "../knowledge/scripts.js";

/** The names that UI Toolkit shares with another namespace, and which of the two is most likely meant. */
const shared = [
  { other: "UnityEngine", names: ["Cursor"], meant: "UnityEngine" },
  { other: "UnityEngine.UI", names: ["Button", "Image", "Slider", "Toggle"], meant: engineNamespace },
];

export const checkAmbiguousNames: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  const { code, types } = script;
  const usingOf = (namespace: string): number =>
    code.search(new RegExp(`\\busing\\s+${namespace.replaceAll(".", "\\.")}\\s*;`));
  // Inside one of Unity's namespaces, that namespace's own type wins.
  if (script.error || usingOf(engineNamespace) < 0 || types.some(({ namespace }) => namespace.startsWith("Unity")))
    return;
  const firstNamespace = code.search(/\bnamespace\b/);
  const isInner = (at: number): boolean => firstNamespace >= 0 && at > firstNamespace;

  for (const { other, names, meant } of shared) {
    const usings = [usingOf(other), usingOf(engineNamespace)];
    if (usings.some((at) => at < 0 || isInner(at) || !script.isCertain({ start: at, end: at }))) continue;
    for (const name of names) {
      const start = code.search(
        new RegExp(`(?<![.\\w])${name}(?=\\.\\w|>|[ \\t]+\\w+\\s*[;=,)])|${name}\\b(?<=\\bnew\\s+${name})`),
      );
      const span = { start, end: start + name.length };
      if (start < 0 || !script.isCertain(span) || filesDeclaring(project).has(name)) continue;
      // An alias, a variable or a member of that name settles it.
      const lineage = types.flatMap((type) => ancestryOf(project, type.name));
      const isMember = lineage.some((each) => typesNamed(project, each).some(({ fields }) => fields.has(name)));
      if (isMember || new RegExp(`[\\w>\\]][ \\t]+${name}\\s*[=;,){]`).test(code)) continue;
      const message = `${name} is in both ${other} and ${engineNamespace}, so this does not compile. Add using ${name} = ${meant}.${name}; at the top, or write the full name.`;
      report("csharp/ambiguous-name", span, message, { certain: !project.loose });
    }
  }
};
