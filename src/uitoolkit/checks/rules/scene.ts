import { posix } from "node:path";
import type { AssetField, UiHost } from "../../assets.js";
import { isBuiltInGuid } from "../../references.js";
import { offsetAt, type Span } from "../../text.js";
import type { Check } from "../check.js";
import { hostsOfClass } from "../knowledge/binding.js";
import { hasUnseenParts, kindOf } from "../knowledge/files.js";
import { codeMatches, scriptOf } from "../knowledge/scripts.js";
import { type CheckedProject, derive, type Fact, hostsOf, panelSettingsOf } from "../project.js";

/** The scenes and prefabs that hold a UIDocument, and the PanelSettings that those use. */
export const sceneFiles: Fact<string[]> = derive(
  (project) => {
    const settings = hostsOf(project).flatMap(({ panelSettings: { guid } }) => (guid && project.pathOf(guid)) || []);
    return [
      ...new Set([...hostsOf(project).map(({ file }) => file), ...settings.filter((path) => kindOf(path) === "asset")]),
    ];
  },
  { byValue: true },
);

/** Scripts of Unity's own packages that often share a GameObject with a UIDocument: the event system and its input modules. */
const packageScripts = [
  "76c392e42b5098c458856cdf6ecaaaa1",
  "4f231c4fb786f3946a6b90b886c48677",
  "01614664b831546d2ae94a42149d80ac",
];

function lineOf(project: CheckedProject, file: string, { line }: { line: number }): Span {
  const text = project.text(file) ?? "";
  const start = offsetAt(text, line);
  const written = text.slice(start, offsetAt(text, line + 1));
  return { start: start + written.length - written.trimStart().length, end: start + written.trimEnd().length };
}

export const checkHosts: Check = (project, file, report) => {
  for (const host of hostsOf(project).filter((each) => each.file === file)) {
    const { component, object, source, panelSettings, scripts } = host;
    const subject = `The ${component} on ${object}`;
    const at = (field: AssetField): Span => lineOf(project, file, field);
    const certain = !hasUnseenParts(project);
    const scriptPaths = [...scripts, ...host.referrers].map(({ guid }) => guid && project.pathOf(guid));
    const hasUnseenCode = scriptPaths.some((path) => !path || project.text(path) === undefined);

    const document = source.guid && project.pathOf(source.guid);
    if (source.guid && (!document || kindOf(document) !== "document")) {
      const cause = document ? `shows ${document}, which is no UXML` : "shows a UXML that is not in the project";
      report("scene/missing-source", at(source), `${subject} ${cause}. Assign a .uxml as its Source Asset.`, {
        certain,
      });
    } else if (
      !source.guid &&
      !hasUnseenCode &&
      !codeMatches(project, "\\.visualTreeAsset\\s*=[^=]") &&
      !buildsInCode(project, scriptPaths)
    ) {
      report(
        "scene/missing-source",
        at(source),
        `${subject} has no UXML, so it shows nothing. Assign one as its Source Asset.`,
        { certain: false },
      );
    }

    const settings = panelSettings.guid && project.pathOf(panelSettings.guid);
    if (panelSettings.guid && (!settings || kindOf(settings) !== "asset")) {
      report(
        "scene/missing-panel-settings",
        at(panelSettings),
        `${subject} uses a PanelSettings that is not in the project, so it is not drawn. Assign one.`,
        { certain },
      );
    } else if (!panelSettings.guid && !host.nested && !codeMatches(project, "\\.panelSettings\\s*=[^=]")) {
      // A prefab may be put below another document, whose PanelSettings it then uses.
      const isSure = !hasUnseenCode && /\.unity$/i.test(file);
      report(
        "scene/missing-panel-settings",
        at(panelSettings),
        `${subject} has no PanelSettings, so it is not drawn. Assign one.`,
        { certain: isSure },
      );
    }

    for (const script of scripts) {
      if (
        script.guid &&
        (project.pathOf(script.guid) || isBuiltInGuid(script.guid) || packageScripts.includes(script.guid))
      )
        continue;
      const mayBeInPackage =
        script.guid !== undefined &&
        project.packages().some(({ name, folder }) => !folder && !name.startsWith("com.unity.modules."));
      const message = `A script on ${object} is not in the project${mayBeInPackage ? ", unless a package has it" : ""}. Restore the script with its .meta, or remove the component.`;
      report("scene/missing-script", at(script), message, { certain: !mayBeInPackage });
    }
    for (const script of scripts) {
      const field = unassignedField(project, host, script);
      if (field)
        report(
          "scene/unassigned-document",
          at(script),
          `${field} on ${object} is empty, so its queries throw. Assign the ${component} to it, or get that with GetComponent.`,
        );
    }
  }
};

function buildsInCode(project: CheckedProject, scripts: readonly (string | undefined)[]): boolean {
  return scripts.some((path) => path && kindOf(path) === "script" && /UIElements/.test(project.text(path) ?? ""));
}

/** A serialized field that the script queries through, that no code sets, and that holds no document in any scene. */
function unassignedField(project: CheckedProject, host: UiHost, { guid }: AssetField): string | undefined {
  const path = guid && project.pathOf(guid);
  if (!path || kindOf(path) !== "script" || host.referrers.some((referrer) => referrer.guid === guid)) return undefined;
  const { queries, code } = scriptOf(project, path);
  for (const { origin, owner } of queries) {
    if (origin.kind !== "document" || origin.sameObject || !origin.field || owner !== posix.parse(path).name) continue;
    const isSetInCode =
      new RegExp(`\\b${origin.field}\\s*(\\?\\?)?=[^=]|\\bout\\s+${origin.field}\\b`).test(code) ||
      codeMatches(project, `\\.${origin.field}\\s*=[^=]`);
    if (!isSetInCode && hostsOfClass(project, owner, origin).length === 0) return `${owner}.${origin.field}`;
  }
  return undefined;
}

export const checkPanelSettings: Check = (project, file, report) => {
  const theme = panelSettingsOf(project, file)?.theme;
  if (!theme || (theme.guid && (project.pathOf(theme.guid) || hasUnseenParts(project)))) return;
  if (codeMatches(project, "\\.themeStyleSheet\\s*=[^=]")) return;
  const cause = theme.guid ? "has a theme that is not in the project" : "has no theme";
  const message = `This PanelSettings ${cause}, so text and controls are not drawn properly. Assign a .tss that has @import url("unity-theme://default");.`;
  report("scene/missing-theme", lineOf(project, file, theme), message);
};
