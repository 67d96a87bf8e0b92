import { posix } from "node:path";
import { faultyControllers } from "../../agents/task/controller-proof.js";
import { pathIn } from "../../agents/task/documents.js";
import { findUiHosts } from "../../project/ui-hosts.js";
import type { UiHost } from "../../uitoolkit/assets.js";
import { matches, matchesGlob } from "../patterns.js";
import type { Specs } from "../specs.js";
import { type Evidence, outOfRange, unless, type Verdict, verdictOf } from "./evaluator.js";

export async function scene(spec: Specs["scene"], evidence: Evidence): Promise<Verdict> {
  const { after, changes } = evidence;
  const { file, shows, object, count = 1 } = spec;
  const isWanted = (path: string): boolean =>
    shows ? matchesGlob(shows, path) : changes.some((change) => change.path === path && change.action === "create");
  const all = findUiHosts(after);
  const hosts = all.filter(
    (host) =>
      (!file || matchesGlob(file, host.file)) &&
      (!object || [host.object, posix.basename(host.object)].some((name) => matches(object, name))) &&
      isWanted(pathIn(after, host.source) ?? ""),
  );
  const own = await Promise.all(hosts.map((host) => hostProblems(spec, host, all, evidence)));
  const what = `UIDocuments${object ? ` on ${object}` : ""}${file ? ` in ${file}` : ""} that show ${shows ?? "a new document"}`;
  return verdictOf([...outOfRange(what, hosts.length, count), ...own.flat()]);
}

async function hostProblems(
  { controller, panelSettings, sortingOrder, onTop }: Specs["scene"],
  host: UiHost,
  all: readonly UiHost[],
  { after }: Evidence,
): Promise<string[]> {
  const { object, file } = host;
  const settings = pathIn(after, host.panelSettings);
  const scripts = host.scripts
    .flatMap((script) => pathIn(after, script) ?? [])
    .filter((path) => typeof controller !== "string" || matchesGlob(controller, path));
  const operations = scripts.map((path) => ({ scene: file, object, uxml: "", panelSettings: "", controller: path }));
  const unusable = await faultyControllers({ workspace: after, sceneOperations: operations });
  const isTop = all.every((other) => other === host || other.file !== file || other.sortingOrder < host.sortingOrder);
  return [
    ...unless(host.nested || settings !== undefined, `${object} has no PanelSettings.`),
    ...unless(!panelSettings || matchesGlob(panelSettings, settings ?? ""), `${object} does not use ${panelSettings}.`),
    ...unless(
      controller === undefined || scripts.length > 0 === Boolean(controller),
      controller ? `${object} lacks its controller.` : `${object} has a controller.`,
    ),
    ...(controller ? unusable.map((fault) => `${fault.file}: ${fault.message}`) : []),
    ...outOfRange(`The sorting order of ${object}`, host.sortingOrder, sortingOrder),
    ...unless(onTop === undefined || onTop === isTop, `${object} is ${isTop ? "" : "not "}above the other documents.`),
  ];
}
