import type { Assets } from "../../uitoolkit/assets.js";
import { CheckedProject } from "../../uitoolkit/checks/project.js";
import { type CheckOptions, runChecks } from "../../uitoolkit/checks/run.js";
import { preprocess } from "../../uitoolkit/csharp/preprocess.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { positionAt } from "../../uitoolkit/text.js";
import { newestKnownVersion } from "../../uitoolkit/version.js";
import { scriptReader, sourcesOf } from "./sources.js";

export type { RuleSettings } from "../../uitoolkit/checks/rules.js";
export type { CheckOptions };

// What was worked out last time is compared with the sources by value, so it is safe to keep for any project.
let last: CheckedProject | undefined;

/** Every finding, sorted by file and position. A second call costs only what has changed since the first. */
export async function checkProject(assets: Assets, options?: CheckOptions): Promise<Diagnostic[]> {
  const sources = await sourcesOf(assets);
  last = last?.advance(sources) ?? new CheckedProject(sources);
  return runChecks(last, options);
}

interface ScriptOutline {
  namespace?: string;
  classes: { name: string; bases: string[] }[];
  queries: { name?: string; className?: string; type?: string; line: number }[];
}

/** What a script declares and asks of its document. Names that are built at run time are left out. */
export async function outlineScript(text: string): Promise<ScriptOutline> {
  const { types, queries } = (await scriptReader())(preprocess(text, newestKnownVersion).text);
  const classes = types.filter(({ kind }) => kind === "class");
  const namespace = classes[0]?.namespace;
  return {
    ...(namespace && { namespace }),
    classes: classes.map(({ name, bases }) => ({ name, bases: [...bases] })),
    queries: queries.map(({ name, classes: [first], type, start }) => ({
      ...(name?.text && { name: name.text }),
      ...(first?.text && { className: first.text }),
      ...(type && { type: type.name }),
      line: positionAt(text, start).line,
    })),
  };
}
