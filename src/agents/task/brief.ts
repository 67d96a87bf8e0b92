import { listScenes } from "../../project/scenes.js";
import { findUiHosts } from "../../project/ui-hosts.js";
import { boundedLines } from "../../tools/bounded.js";
import { currentScene } from "../../tools/workspace/scenes.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Assets, UiHost } from "../../uitoolkit/assets.js";
import { listOf } from "../../uitoolkit/suggest.js";
import { outlineUxml } from "../../uitoolkit/uxml/outline.js";
import { describePanelSettings, isDocument, markIfAbsent, pathIn } from "./documents.js";

const LIMITS = { documents: 12, names: 14, uses: 3, sheets: 8, scripts: 15, scenes: 6 };

/** What the orchestrator knows of the project before it reads anything. Its size does not grow with the project. */
export function projectBrief(staging: Staging, request: string): string {
  const { workspace } = staging;
  const hosts = findUiHosts(workspace);
  const ranked = (paths: readonly string[], limit: number): string[] => mostRelevant(paths, request, limit);
  const withEnding = (ending: RegExp): string[] => workspace.paths().filter((path) => ending.test(path));

  const documents = ranked(workspace.paths().filter(isDocument), LIMITS.documents);
  const shown = documents.slice(0, LIMITS.documents);
  const linked = new Set(shown.flatMap((path) => outlineUxml(workspace, path).stylesheets));
  const sheets = withEnding(/\.[ut]ss$/i).filter((path) => !linked.has(path));
  const current = currentScene(staging);
  const scenes = listScenes(workspace)
    .map(({ path }) => path)
    .filter((path) => path !== current);

  return [
    `Unity ${workspace.unityVersion.text}. The current scene is ${current}${workspace.exists(current) ? "" : ", which is made when UI is first put in it"}.`,
    section("Other scenes", scenes, LIMITS.scenes),
    section(
      "Documents",
      [...shown.map((path) => describe(path, workspace, hosts)), ...documents.slice(shown.length)],
      LIMITS.documents,
    ),
    section("Other style sheets", ranked(sheets, LIMITS.sheets), LIMITS.sheets),
    section("Scripts", ranked(withEnding(/\.cs$/i), LIMITS.scripts), LIMITS.scripts),
    describePanelSettings(workspace),
  ]
    .filter(Boolean)
    .join("\n");
}

function section(title: string, items: readonly string[], limit: number): string {
  const lines = items.map((item) => `- ${item}`);
  return items.length === 0 ? "" : `${title}:\n${boundedLines(lines, limit, "Use list_files.")}`;
}

function describe(path: string, assets: Assets, hosts: readonly UiHost[]): string {
  const { elements, stylesheets } = outlineUxml(assets, path);
  // What the player can press says the most about what a screen already does.
  const isControl = ({ type }: { type: string }): boolean => !/(^|\.)(VisualElement|Label|Instance)$/.test(type);
  const names = [...elements.filter(isControl), ...elements.filter((element) => !isControl(element))].flatMap(
    ({ name }) => name ?? [],
  );
  const guid = assets.guidOf(path);
  const shownBy = hosts
    .filter(({ source }) => guid !== undefined && source.guid === guid)
    .map(({ object, file, scripts, sortingOrder }) => {
      const controllers = scripts
        .flatMap((script) => pathIn(assets, script) ?? [])
        .map((path) => markIfAbsent(path, assets));
      return `${object} in ${file} at sorting order ${sortingOrder}${controllers.length > 0 ? ` with ${listOf(controllers, LIMITS.uses)}` : ""}`;
    });
  return [
    path,
    `links ${listOf(stylesheets, LIMITS.uses) || "no sheet"}`,
    ...(shownBy.length > 0 ? [`shown by ${listOf(shownBy, LIMITS.uses)}`] : []),
    ...(names.length > 0 ? [`names ${listOf(names, LIMITS.names)}`] : []),
  ].join("; ");
}

/** A list that fits keeps its order, so that a small project's brief is the same for every request. */
function mostRelevant(paths: readonly string[], request: string, limit: number): string[] {
  if (paths.length <= limit) return [...paths];
  const words = [...new Set(request.toLowerCase().match(/[\p{L}\d]{4,}/gu))];
  const score = (path: string): number =>
    4 * words.filter((word) => path.toLowerCase().includes(word)).length +
    (path.startsWith("Assets/") ? 2 : 0) +
    (/UI|Menu|Hud|Screen|Manager/.test(path) ? 1 : 0);
  return paths
    .map((path) => ({ path, score: score(path) }))
    .sort((a, b) => b.score - a.score)
    .map(({ path }) => path);
}
