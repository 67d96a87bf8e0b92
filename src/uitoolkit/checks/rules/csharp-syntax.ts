import { posix } from "node:path";
import { isFrom } from "../../version.js";
import type { Check } from "../check.js";
import { ancestryOf, scriptOf } from "../knowledge/scripts.js";
import { derive } from "../project.js";

const setsLanguageVersion = derive((project) =>
  project.paths().some((path) => path.endsWith(".rsp") && /langversion/i.test(project.text(path) ?? "")),
);

export const checkScript: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  if (script.overLimit)
    report("file/too-large", { start: 0, end: 0 }, `${script.overLimit}, so it is not checked. Split it up.`);
  if (script.error) {
    // With a guessed branch of #if, we may have put together what no compiler sees.
    report("csharp/syntax", script.error, `${script.error.message}.`, { certain: !script.hasGuesses });
    return;
  }
  for (const use of script.newerSyntax) {
    if (setsLanguageVersion(project) || !script.isCertain(use)) continue;
    report("csharp/syntax", use, `Unity compiles C# 9, and ${use.advice}.`, { certain: !project.loose });
  }

  const expected = posix.parse(file).name;
  if (script.types.some(({ name }) => name === expected)) return;
  const components = script.types.filter(
    ({ name, modifiers }) =>
      !modifiers.some((each) => /^(abstract|generic|nested|partial)$/.test(each)) &&
      ancestryOf(project, name).includes("MonoBehaviour"),
  );
  const [component] = components;
  if (!component) return;
  // From 2022.2 Unity takes a file's only component, whatever its name.
  const isFound = components.length === 1 && isFrom(project.unityVersion, "2022.2");
  const certain = components.length === 1 && !project.loose;
  const message = `A component should be named as its file, and ${expected}.cs holds ${component.name}. Rename the class to ${expected}, or the file to ${component.name}.cs.`;
  report("csharp/file-name", component, message, { certain, severity: isFound ? "info" : undefined });
};
