import { pathIn } from "../../agents/task/documents.js";
import { isError, Proofs } from "../../agents/task/proofs.js";
import { checkProject } from "../../project/check/index.js";
import { unifiedDiff } from "../../project/diff.js";
import { extensionOf } from "../../project/paths.js";
import { readScene, type SceneObject } from "../../project/scenes.js";
import { readSettings } from "../../project/settings.js";
import { uiHostsIn } from "../../project/ui-hosts.js";
import type { Change } from "../../project/workspace.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { outlineUss } from "../../uitoolkit/uss/outline.js";
import { outlineUxml } from "../../uitoolkit/uxml/outline.js";
import { listOf, matches, matchesGlob } from "../patterns.js";
import type { Specs } from "../specs.js";
import { contentProblems, type Evidence, fewest, outOfRange, unless, type Verdict, verdictOf } from "./evaluator.js";

export async function proofs(spec: Specs["proofs"], { after, changes }: Evidence): Promise<Verdict> {
  const { rules } = readSettings(after.project);
  const staging = { workspace: after, sceneOperations: [] };
  const brought = changes.length > 0 ? await new Proofs(staging, rules).ofWholeChange() : [];
  const all = spec.clean || spec.without ? await checkProject(after, { rules }) : [];
  const faults = [
    ...brought.filter((finding) => spec.warnings || isError(finding)),
    ...all.filter(
      (finding) => (spec.clean && isError(finding)) || listOf(spec.without).some((rule) => matches(rule, finding.rule)),
    ),
  ];
  return verdictOf(faults.map(formatDiagnostic));
}

export function changes(spec: Specs["changes"], { changes, before, after }: Evidence): Verdict {
  const described = (some: readonly Change[]): string[] =>
    some.map(({ path, action }) => `The task should not ${action} ${path}.`);
  if (spec === "none") return verdictOf(described(changes));
  const missing = (globs: string | string[] | undefined, wanted: Change["action"]): string[] =>
    listOf(globs).flatMap((glob) =>
      unless(
        changes.some(({ path, action }) => action === wanted && matchesGlob(glob, path)),
        `The task did not ${wanted} ${glob}.`,
      ),
    );
  // Each file's diff starts with two lines of names.
  const lines = changes.flatMap((change) => unifiedDiff([change]).split("\n").slice(2));
  const marked = (mark: string): number => lines.filter((line) => line.startsWith(mark)).length;
  const { only } = spec;
  return verdictOf([
    ...described(changes.filter(({ path }) => only && !listOf(only).some((glob) => matchesGlob(glob, path)))),
    ...missing(spec.creates, "create"),
    ...missing(spec.modifies, "modify"),
    ...outOfRange("Added lines", marked("+"), spec.addedLines),
    ...outOfRange("Removed lines", marked("-"), spec.removedLines),
    ...(spec.keeps ? changes.flatMap(({ path }) => lostFrom(path, before, after)) : []),
  ]);
}

function lostFrom(path: string, before: Assets, after: Assets): string[] {
  if (!before.exists(path)) return [];
  if (!after.exists(path)) return [`${path} is gone.`];
  const left = partsOf(after, path);
  return partsOf(before, path).flatMap((part) => {
    if (!left.includes(part)) return [`${path} has lost ${part}.`];
    left.splice(left.indexOf(part), 1);
    return [];
  });
}

function partsOf(assets: Assets, path: string): string[] {
  const below = ({ path, components, children }: SceneObject): string[] => [
    ...components.map((component) => `${component} on ${path}`),
    ...children.flatMap(below),
  ];
  switch (extensionOf(path)) {
    case ".uxml": {
      const { elements, stylesheets } = outlineUxml(assets, path);
      return [
        ...elements.map(({ type, name, text }) => (name ? `${type} #${name}` : `${type} "${text ?? ""}"`)),
        ...stylesheets.filter((sheet) => assets.exists(sheet)),
      ];
    }
    case ".uss":
    case ".tss":
      return outlineUss(assets.text(path) ?? "").selectors;
    case ".unity":
    case ".prefab":
      return [
        // A missing script, or a missing document, is nothing to keep.
        ...readScene(assets, path)
          .flatMap(below)
          .filter((part) => !part.startsWith("MonoBehaviour ")),
        ...uiHostsIn(assets, path).flatMap(({ source }) => pathIn(assets, source) ?? []),
      ];
    default:
      return [];
  }
}

/** Strings are matched too, so that a `//` inside one starts no comment. */
export function withoutComments(path: string, text: string): string {
  const marks: Record<string, RegExp> = {
    ".uxml": /<!--.*?-->/gs,
    ".cs": /(@"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)')|\/\/[^\n]*|\/\*.*?\*\//gs,
  };
  const comments = marks[extensionOf(path)] ?? (/\.[ut]ss$/i.test(path) ? /\/\*.*?\*\//gs : undefined);
  if (!comments) return text;
  return text.replace(comments, (found) => (/^[@"']/.test(found) ? found : found.replace(/[^\n]/g, " ")));
}

export function text(spec: Specs["text"], { after }: Evidence): Verdict {
  const problems = after
    .paths()
    .filter((path) => matchesGlob(spec.file, path))
    .map((path) => contentProblems(path, withoutComments(path, after.text(path) ?? ""), spec));
  // What is only banned is banned in every file.
  return verdictOf(
    spec.contains || problems.length === 0 ? fewest(problems, `There is no ${spec.file}.`) : problems.flat(),
  );
}

export function answer(spec: Specs["answer"], { answer }: Evidence): Verdict {
  return verdictOf(answer.trim() === "" ? ["There is no answer."] : contentProblems("The answer", answer, spec));
}
