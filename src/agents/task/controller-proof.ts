import { posix } from "node:path";
import { outlineScript } from "../../project/check/index.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";

/** Every script that the task puts on a GameObject must be one that Unity can put there. */
export async function faultyControllers({ workspace, sceneOperations }: Staging): Promise<Diagnostic[]> {
  const findings: Diagnostic[] = [];
  for (const file of new Set(sceneOperations.flatMap(({ controller }) => controller ?? []))) {
    const message = await whyNotAComponent(file, workspace.text(file));
    if (message)
      findings.push({ file, line: 1, column: 1, severity: "error", rule: "scene/unusable-controller", message });
  }
  return findings;
}

async function whyNotAComponent(path: string, text: string | undefined): Promise<string | undefined> {
  const { name } = posix.parse(path);
  if (text === undefined) return "The scene uses this script, but it does not exist. Write it.";
  if (/\/Editor\//i.test(path))
    return "The scene uses this script, but scripts in an Editor folder cannot be components.";
  const { classes } = await outlineScript(text);
  const bases = classes.filter((each) => each.name === name).flatMap((each) => each.bases);
  const mayBeBehaviour = bases.some(
    (base) => !/(^|\.)(I[A-Z]\w+|EditorWindow|ScriptableObject|VisualElement)$/.test(base),
  );
  return mayBeBehaviour ? undefined : `The scene uses this script, so it must declare "class ${name} : MonoBehaviour".`;
}
