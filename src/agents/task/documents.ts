import { posix } from "node:path";
import { findPanelSettings } from "../../project/panel-settings.js";
import { findUiHosts, uiHostsIn } from "../../project/ui-hosts.js";
import { boundedLines } from "../../tools/bounded.js";
import type { AssetField, Assets } from "../../uitoolkit/assets.js";
import { outlineUxml } from "../../uitoolkit/uxml/outline.js";
import type { Assignment } from "../specialist.js";

// What a model is told of documents, hosts and panels. Every list is bounded, so that it does not grow with the project.

const MAX_DOCUMENTS = 4;
const MAX_ELEMENTS = 150;
const MAX_HOSTS = 20;
const MAX_OTHER_SCENES = 2;
const MAX_PANELS = 4;
const SCALE_MODES = ["constant pixel size", "constant physical size", "scales with the screen"];

export function isDocument(path: string): boolean {
  return /\.uxml$/i.test(path);
}

export function pathIn(assets: Assets, { guid }: AssetField): string | undefined {
  return guid === undefined ? undefined : assets.pathOf(guid);
}

/** The documents that these files are, style or control. */
export function documentsUsing(files: readonly string[], assets: Assets): string[] {
  const styled = files.some((path) => /\.uss$/i.test(path))
    ? assets
        .paths()
        .filter(
          (path) => isDocument(path) && outlineUxml(assets, path).stylesheets.some((sheet) => files.includes(sheet)),
        )
    : [];
  const controlled = files.some((path) => /\.cs$/i.test(path) && assets.exists(path))
    ? findUiHosts(assets)
        .filter(({ scripts, referrers }) =>
          [...scripts, ...referrers].some((script) => files.includes(pathIn(assets, script) ?? "")),
        )
        .flatMap(({ source }) => pathIn(assets, source) ?? [])
    : [];
  return [...new Set([...files.filter(isDocument), ...styled, ...controlled])].filter((path) => assets.exists(path));
}

/** The documents that an assignment is written against. */
export function documentsOf({ files, plan }: Assignment, assets: Assets): string[] {
  return documentsUsing([...plan.filter(isDocument), ...files], assets).slice(0, MAX_DOCUMENTS);
}

/** A document that is `shown` whole needs no outline. */
export function describeDocuments(paths: readonly string[], assets: Assets, shown: readonly string[]): string[] {
  return paths
    .filter((path) => !shown.includes(path))
    .map((path) => {
      const { elements, stylesheets, templates } = outlineUxml(assets, path);
      const lines = elements.map(({ type, name, classes, text, depth }) => {
        const marks = [type, name && `#${name}`, ...classes.map((each) => `.${each}`), text && JSON.stringify(text)];
        return "  ".repeat(depth) + marks.filter(Boolean).join(" ");
      });
      const uses = templates.length > 0 ? `, and uses the templates ${templates.join(", ")}` : "";
      const links = `${path} links ${stylesheets.join(", ") || "no sheet"}${uses}. Its elements:`;
      return `${links}\n${boundedLines(lines, MAX_ELEMENTS, "Read the file for the rest.")}`;
    });
}

export function listDocuments(assets: Assets): string {
  const controllers = assets.paths().filter((path) => /(Controller|Presenter|View|Screen|Menu)\.cs$/.test(path));
  const paths = [...assets.paths().filter(isDocument), ...controllers];
  return `The project's documents, and likely controllers:\n${boundedLines(paths, MAX_HOSTS, "Use list_files.") || "none"}`;
}

export function describeHosts(assets: Assets, scene: string): string {
  if (!assets.exists(scene)) return `${scene} does not exist yet; attach_ui makes it.`;
  const lines = uiHostsIn(assets, scene).map(({ object, source, panelSettings, sortingOrder, scripts }) => {
    const uses = [source, panelSettings, ...scripts].flatMap((field) => pathIn(assets, field) ?? []);
    return `- ${object}: sortingOrder ${sortingOrder}; ${uses.join(", ") || "nothing is assigned"}`;
  });
  return lines.length > 0
    ? `UI in ${scene}:\n${boundedLines(lines, MAX_HOSTS, "Use read_scene.")}`
    : `${scene} has no UI yet.`;
}

/** The other scenes by name, and the UI of the first few, since a task often names a scene but not its path. */
export function describeOtherScenes(assets: Assets, described: readonly string[]): string[] {
  const others = assets.paths().filter((path) => /\.unity$/i.test(path) && !described.includes(path));
  if (others.length <= MAX_OTHER_SCENES) return others.map((path) => describeHosts(assets, path));
  return [`The other scenes:\n${boundedLines(others, MAX_HOSTS, "Use list_files.")}`];
}

export function describePanelSettings(assets: Assets): string {
  const lines = findPanelSettings(assets).map(({ file, scaleMode, referenceResolution: { width, height } }) => {
    const reference = scaleMode === 2 ? ` from ${width}x${height}` : "";
    return `- ${file} (${SCALE_MODES[scaleMode] ?? "unknown scaling"}${reference})`;
  });
  if (lines.length === 0)
    return "There are no PanelSettings yet. The one that is made scales with the screen from 1920x1080.";
  return `PanelSettings:\n${boundedLines(lines, MAX_PANELS, "Use list_files.")}`;
}

/** A path for a model, which must not plan around a file that cannot be read. */
export function markIfAbsent(path: string, assets: Assets): string {
  return assets.text(path) === undefined ? `${path} (absent from this checkout)` : path;
}

/** How many leading folders two paths share. */
export function nearness(first: string, second: string): number {
  const folders = posix.dirname(second).split("/");
  const differing = posix
    .dirname(first)
    .split("/")
    .findIndex((folder, index) => folder !== folders[index]);
  return differing < 0 ? posix.dirname(first).split("/").length : differing;
}
