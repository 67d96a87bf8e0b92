import { customTags } from "../../uitoolkit/checks/knowledge/controls.js";
import { hostsShowing, includesOf, withParents } from "../../uitoolkit/checks/knowledge/documents.js";
import { filesOf, invert } from "../../uitoolkit/checks/knowledge/files.js";
import { withUsers } from "../../uitoolkit/checks/knowledge/sheets.js";
import { hostsOf } from "../../uitoolkit/checks/project.js";
import { listOf } from "../../uitoolkit/suggest.js";
import { outlineUss } from "../../uitoolkit/uss/outline.js";
import { scriptsByAssembly } from "../check/assemblies.js";
import { listScenes } from "../scenes.js";
import type { Workspace } from "../workspace.js";
import { allReaches } from "./code.js";
import { loadersOf } from "./elements.js";
import { clip, type Knowledge } from "./knowledge.js";
import type { Sections } from "./map-file.js";

const LIMITS = { lines: 12, screens: 20, sheets: 4, tokens: 16, peers: 3, line: 500 };

/** What the files say of a project. Its size does not grow with the project, and the same files give the same lines. */
export function surveyOf(known: Knowledge, workspace: Workspace, naming: readonly string[]): Sections {
  const ownFirst = (paths: readonly string[]): string[] => [...paths].sort((a, b) => isForeign(a) - isForeign(b));
  const hosts = hostsOf(known);
  const scenes = listScenes(workspace).sort(
    (a, b) => Number(b.inBuild) - Number(a.inBuild) || (a.path < b.path ? -1 : 1),
  );
  const assemblies = [...scriptsByAssembly(known.assets)].sort(
    ([, [a = ""]], [, [b = ""]]) => isForeign(a) - isForeign(b),
  );
  const controls = [...customTags(known)].sort((a, b) => isForeign(a[1].file) - isForeign(b[1].file));

  const sheets = ownFirst(
    filesOf(known, "sheet").toSorted((a, b) => withUsers(known, b).length - withUsers(known, a).length),
  )
    .map((path) => ({ path, variables: outlineUss(known.text(path) ?? "").variables }))
    .filter(({ variables }) => variables.length > 0);

  const queriers = invert([...new Set(allReaches(known).map(({ file }) => file))], (script) =>
    allReaches(known).flatMap(({ file, found, tie }) =>
      file === script && (tie !== "guessed" || found.length === 1) ? found.map((each) => each.file) : [],
    ),
  );
  const weight = (path: string): number =>
    withParents(known, path).length > 1 ? 2 : Number(hostsShowing(known, path).length === 0);
  const documents = ownFirst(filesOf(known, "document").toSorted((a, b) => weight(a) - weight(b)));
  const describeScreen = (path: string): string => {
    const parents = withParents(known, path).slice(1);
    const shownBy = parents.length > 0 ? [] : hostsShowing(known, path);
    const beside = shownBy.flatMap(({ scripts }) => scripts.flatMap(({ guid }) => (guid && known.pathOf(guid)) || []));
    const facts = [
      ...some("a template of", parents),
      ...some(
        "shown by",
        shownBy.map(({ object, file }) => `${object} in ${file}`),
      ),
      ...some("code in", [...(queriers.get(path) ?? []), ...loadersOf(known, path).map(({ file }) => file), ...beside]),
      ...some("styled by", includesOf(known, path).sheets),
    ];
    return `${path}: ${facts.join("; ") || "nothing was found that uses it"}`;
  };

  return {
    naming: bounded(naming, LIMITS.lines, (line) => line),
    tokens: bounded(sheets, LIMITS.sheets, ({ path, variables }) => {
      return `${path}: ${listOf(
        variables.map(({ name, value }) => (value.length > 24 ? name : `${name} ${value}`)),
        LIMITS.tokens,
      )}`;
    }),
    controls: bounded(controls, LIMITS.lines, ([tag, { file }]) => `${tag}: ${file}`),
    screens: bounded(documents, LIMITS.screens, describeScreen),
    scenes: bounded(scenes, LIMITS.lines, ({ path, inBuild }) => {
      const ui = some(
        "UI on",
        hosts.flatMap(({ file, object }) => (file === path ? object : [])),
      );
      return `${path}: ${[inBuild ? "in the build" : "not in the build", ...ui].join("; ")}`;
    }),
    assemblies: bounded(
      assemblies,
      LIMITS.lines,
      ([name, scripts]) => `${name}: scripts under ${commonFolder(scripts)}`,
    ),
  };
}

/** Bought and sample code says little of how the team works. */
function isForeign(path: string): number {
  return Number(/\/(Plugins|Samples|ThirdParty|Third Party|TextMesh Pro|Tests?)\//i.test(path));
}

function some(lead: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${lead} ${listOf([...new Set(items)], LIMITS.peers)}`] : [];
}

function bounded<T>(items: readonly T[], limit: number, describe: (item: T) => string): string[] {
  // A name from the project must not be able to open or close one of the map's markers.
  const lines = items.slice(0, limit).map((item) => `- ${clip(describe(item), LIMITS.line).replaceAll("<", "&lt;")}`);
  return items.length > limit ? [...lines, `- Not listed: ${items.length - limit} more`] : lines;
}

function commonFolder([first = "", ...others]: readonly string[]): string {
  const names = first.split("/").slice(0, -1);
  while (names.length > 1 && !others.every((path) => path.startsWith(`${names.join("/")}/`))) names.pop();
  return names.join("/");
}
