import { posix } from "node:path";
import type { AssetField, UiHost } from "../../assets.js";
import { isBuiltInGuid } from "../../references.js";
import { offsetAt, type Span } from "../../text.js";
import type { Check, Report } from "../check.js";
import { hostsOfClass } from "../knowledge/binding.js";
import { hasUnseenAssets, hasUnseenOwnPackage, kindOf } from "../knowledge/files.js";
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

/** Only for a finding, since it decodes the whole scene and keeps its text. */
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
    const certain = !hasUnseenAssets(project);
    const scriptPaths = [...scripts, ...host.referrers].map(({ guid }) => guid && project.pathOf(guid));
    const hasUnseenScript = scriptPaths.some((path) => !path || project.text(path) === undefined);

    const document = source.guid && project.pathOf(source.guid);
    if (source.guid && (!document || kindOf(document) !== "document")) {
      const cause = document ? `shows ${document}, which is no UXML` : "shows a UXML that is not in the project";
      report("scene/missing-source", at(source), `${subject} ${cause}. Assign a .uxml as its Source Asset.`, {
        certain,
      });
    } else if (
      !source.guid &&
      !hasUnseenScript &&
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
      const isSure = !hasUnseenScript && /\.unity$/i.test(file);
      report(
        "scene/missing-panel-settings",
        at(panelSettings),
        `${subject} has no PanelSettings, so it is not drawn. Assign one.`,
        { certain: isSure },
      );
    }

    for (const script of scripts) checkComponent(project, host, script, report);
  }
};

/** Packages of Unity's whose components are common on any GameObject. */
const componentPackages = /^com\.unity\.(netcode|entities|xr|localization|cinemachine|dedicated-server)/;

function checkComponent(project: CheckedProject, host: UiHost, script: AssetField, report: Report): void {
  const { guid } = script;
  if (guid && (project.pathOf(guid) || isBuiltInGuid(guid) || packageScripts.includes(guid))) {
    const field = unassignedField(project, host, script);
    const cure = `Assign the ${host.component} to it, or get that with GetComponent.`;
    const message = `${field} on ${host.object} is empty, so its queries throw. ${cure}`;
    if (field) report("scene/unassigned-document", lineOf(project, host.file, script), message);
    return;
  }
  const span = lineOf(project, host.file, script);
  // Newer Unity versions note the script's assembly two lines further down.
  const after = project.text(host.file)?.slice(span.end, span.end + 200) ?? "";
  const wasInAssets = /^\s*m_Name:.*\s*m_EditorClassIdentifier: Assembly-CSharp/.test(after);
  // That note stays as it was when the script moves into a package of the team's own.
  const isOurs = !guid || (wasInAssets && !hasUnseenOwnPackage(project));
  const unseen = isOurs
    ? []
    : project.packages().filter(({ name, folder }) => !folder && !name.startsWith("com.unity.modules."));
  const isLikelyThere = unseen.some(({ name }) => !name.startsWith("com.unity.") || componentPackages.test(name));
  const cause = `A script on ${host.object} is not in the project${unseen.length > 0 ? ", unless a package has it" : ""}.`;
  report("scene/missing-script", span, `${cause} Restore the script with its .meta, or remove the component.`, {
    certain: unseen.length === 0,
    severity: isLikelyThere ? "info" : undefined,
  });
}

/** A script that only queries expects a tree; any other that has to do with UI may build one. */
function buildsInCode(project: CheckedProject, scripts: readonly (string | undefined)[]): boolean {
  return scripts.some((path) => {
    if (!path || kindOf(path) !== "script") return false;
    const { code, queries } = scriptOf(project, path);
    return queries.length > 0
      ? /\.(Add|Insert|CloneTree)\(/.test(code)
      : /UI(Elements|Document)/.test(code) || hasUnseenAssets(project);
  });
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
  if (!theme || (theme.guid && (project.pathOf(theme.guid) || hasUnseenAssets(project)))) return;
  if (codeMatches(project, "\\.themeStyleSheet\\s*=[^=]")) return;
  const cause = theme.guid ? "has a theme that is not in the project" : "has no theme";
  const message = `This PanelSettings ${cause}, so text and controls are not drawn properly. Assign a .tss that has @import url("unity-theme://default");.`;
  report("scene/missing-theme", lineOf(project, file, theme), message);
};
