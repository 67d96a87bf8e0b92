import { existsSync } from "node:fs";
import { chooseModels } from "../agents/task/models.js";
import { messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import type { Model } from "../models/model.js";
import { isOpenInEditor } from "../project/editor-lock.js";
import { readLauncher } from "../project/launcher.js";
import { findPlugin, isNewer, supportsPlugin } from "../project/plugin-install.js";
import { openProject, type Project } from "../project/project.js";
import { readSettings, type Settings } from "../project/settings.js";
import { EditorChannel } from "../tools/editor/channel.js";
import { findEditor, readDiscovery } from "../tools/editor/discovery.js";
import { withSavedKeys } from "./keys.js";

/** An error stops tasks from running; a warning costs one feature. The message of either names the cure. */
interface Finding {
  name: string;
  status: "ok" | "warning" | "error";
  message: string;
}

interface Surroundings {
  env?: NodeJS.ProcessEnv;
  nodeVersion?: string;
}

type Verdict = Omit<Finding, "name">;

const ok = (message: string): Verdict => ({ status: "ok", message });
const warning = (message: string): Verdict => ({ status: "warning", message });
const failure = (message: string): Verdict => ({ status: "error", message });

const oldestNode = "20.19";
const patienceMs = 5000;

/** Checks everything that a task needs, without a request to any model. */
export async function diagnose(
  dir: string | undefined,
  { env = withSavedKeys(process.env), nodeVersion = process.versions.node }: Surroundings = {},
): Promise<Finding[]> {
  const findings: Finding[] = [];
  async function check(name: string, examine: () => Verdict | Promise<Verdict>): Promise<void> {
    try {
      findings.push({ name, ...(await examine()) });
    } catch (error) {
      const cure = error instanceof PanelwrightError ? "" : ". Check that file and its permissions.";
      findings.push({ name, ...failure(messageOf(error) + cure) });
    }
  }

  const found: { project?: Project; settings?: Settings } = {};
  await check("node", () => checkNode(nodeVersion));
  await check("project", () => {
    found.project = openProject(dir);
    found.settings = readSettings(found.project);
    return ok(`${found.project.root}, Unity ${found.project.unityVersion.text}`);
  });
  const { project, settings } = found;
  if (!project) return findings;
  if (settings) await check("models", () => checkModels(settings, env));
  await check("plugin", () => checkPlugin(project));
  if (findings.at(-1)?.status !== "error" && findPlugin(project)) await check("panel", () => checkLauncher(project));
  await check("editor", () => checkEditor(project));
  return findings;
}

function checkNode(nodeVersion: string): Verdict {
  return nodeVersion.localeCompare(oldestNode, "en", { numeric: true }) >= 0
    ? ok(nodeVersion)
    : failure(`Node ${nodeVersion} is too old. Install ${oldestNode} or later.`);
}

function checkModels(settings: Settings, env: NodeJS.ProcessEnv): Verdict {
  const names = new Set<string>();
  const wrapModel = (model: Model): Model => {
    names.add(model.name);
    return model;
  };
  chooseModels({ env, wrapModel }, settings);
  return ok(`${[...names].join(", ")} (no request was made)`);
}

function versionMismatch(pluginVersion: string): string | undefined {
  if (pluginVersion === version) return undefined;
  const cure = isNewer(pluginVersion) ? "Update the panelwright command." : 'Update it with "panelwright init".';
  return `The plugin is version ${pluginVersion} and this command is ${version}. ${cure}`;
}

function checkPlugin(project: Project): Verdict {
  if (!supportsPlugin(project))
    return warning("The plugin needs Unity 2021.3 or later. Upgrade the project to use it.");
  const plugin = findPlugin(project);
  if (!plugin)
    return warning('Not installed, so there is no chat panel and no link to the Editor. Run "panelwright init".');
  if (plugin.kind === "manifest") return ok(`from ${plugin.source}`);
  const mismatch = versionMismatch(plugin.version);
  return mismatch ? warning(mismatch) : ok(`${plugin.version} in ${plugin.path}`);
}

function checkLauncher(project: Project): Verdict {
  const launcher = readLauncher(project);
  if (!launcher)
    return warning('The chat panel has not been told where Node and this command are. Run "panelwright init".');
  const script = launcher.arguments.at(-1) ?? "";
  const gone = [launcher.node, script].find((path) => !existsSync(path));
  if (gone !== undefined) return warning(`The chat panel would start ${gone}, which is gone. Run "panelwright init".`);
  return ok(`starts ${script}`);
}

async function checkEditor(project: Project): Promise<Verdict> {
  const editor = findEditor(project.root);
  if (!editor && isOpenInEditor(project)) {
    const cure = findPlugin(project)
      ? "Switch to Unity so that it imports the plugin, and mend any compile errors."
      : 'Run "panelwright init".';
    return warning(`Unity has the project open without the plugin running, so scenes cannot be changed. ${cure}`);
  }
  if (!editor) {
    const leftover = readDiscovery(project.root) ? " (the address that an earlier one left behind is ignored)" : "";
    return ok(`not open${leftover}; tasks change the files directly`);
  }
  if (editor.status === "reloading" && Date.now() - editor.since < 60_000)
    return warning("Unity is reloading scripts. Try again in a moment.");

  const channel = new EditorChannel(project.root, { blockedAfterMs: patienceMs, reloadTimeoutMs: 60_000 });
  const { silentMs, activity } = await channel.request("panelwright/status").finally(() => channel.close());
  if (Number(silentMs) > patienceMs) {
    const why = activity
      ? `It is ${activity}: let it finish.`
      : "A modal dialog may be open: switch to Unity and close it.";
    return warning(`Connected, but Unity has not updated for ${Math.round(Number(silentMs) / 1000)} s. ${why}`);
  }
  const mismatch = versionMismatch(editor.pluginVersion);
  if (mismatch) return warning(`${mismatch} Then switch to Unity so that it compiles.`);
  return ok(`connected to Unity ${editor.unityVersion} (process ${editor.pid}, port ${editor.port})`);
}
