import { posix } from "node:path";
import { InputError } from "../errors.js";
import type { Assets, PanelSettings } from "../uitoolkit/assets.js";
import { extensionOf } from "./paths.js";
import { UnityFileEditor } from "./scene/editor.js";
import { assetReference, panelSettingsAsset } from "./scene/templates.js";
import { builtIn, isBuiltIn, type UnityDocument, UnityFile } from "./scene/unity-file.js";
import { decodeText } from "./text.js";
import { findUiHosts } from "./ui-hosts.js";
import type { Workspace } from "./workspace.js";

const defaultFolder = "Assets/UI Toolkit";
const defaultThemeName = "UnityDefaultRuntimeTheme";
/** A PanelSettings has about 2 kB. Terrains and baked lighting are `.asset` files too, and are never opened. */
const largestPanelSettings = 64 * 1024;

export function readPanelSettings(assets: Assets, path: string): PanelSettings | undefined {
  const found = open(assets, path);
  if (!found) return undefined;
  const { fields } = found.document;
  const resolution = fields.get("m_ReferenceResolution");
  return {
    file: path,
    theme: found.file.assetField(found.document, fields.get("themeUss")),
    scaleMode: fields.get("m_ScaleMode")?.number() ?? 1,
    scale: fields.get("m_Scale")?.number() ?? 1,
    referenceDpi: fields.get("m_ReferenceDpi")?.number() ?? 96,
    fallbackDpi: fields.get("m_FallbackDpi")?.number() ?? 96,
    referenceResolution: {
      width: resolution?.get("x")?.number() ?? 1200,
      height: resolution?.get("y")?.number() ?? 800,
    },
    screenMatchMode: fields.get("m_ScreenMatchMode")?.number() ?? 0,
    match: fields.get("m_Match")?.number() ?? 0,
  };
}

export function findPanelSettings(assets: Assets): PanelSettings[] {
  return assets.paths().flatMap((path) => (extensionOf(path) === ".asset" && readPanelSettings(assets, path)) || []);
}

/**
 * The path of a PanelSettings with a theme: the given one, or else the project's most used that draws on the screen.
 * What is missing is staged.
 */
export function ensurePanelSettings(workspace: Workspace, path?: string): string {
  const file =
    path === undefined
      ? (mostUsed(workspace) ?? freePath(workspace, defaultFolder, "PanelSettings", ".asset"))
      : workspace.locate(path);
  const settings = readPanelSettings(workspace, file);
  if (extensionOf(file) !== ".asset" || (!settings && workspace.sizeOf(file) !== undefined)) {
    throw new InputError(`${file} is not a PanelSettings asset. Name one that is, or a new .asset file.`);
  }
  if (!workspace.exists(file)) {
    // Refuses a path that cannot be written, before a theme is staged for it.
    workspace.reserveGuid(file);
    workspace.write(file, panelSettingsAsset(posix.parse(file).name, ensureTheme(workspace), workspace.unityVersion));
  } else if (settings && !settings.theme.guid) {
    const theme = assetReference("theme", ensureTheme(workspace));
    workspace.splice(file, (text) => {
      const editor = new UnityFileEditor(file, new UnityFile(text));
      for (const document of editor.file.documents.filter(isPanelSettings)) editor.set(document, "themeUss", theme);
      return editor.splices();
    });
  }
  return file;
}

function isPanelSettings(document: UnityDocument): boolean {
  return isBuiltIn(document, "PanelSettings");
}

function open(assets: Assets, path: string): { file: UnityFile; document: UnityDocument } | undefined {
  const bytes = (assets.sizeOf?.(path) ?? 0) > largestPanelSettings ? undefined : assets.bytes(path);
  const text = bytes && decodeText(bytes);
  if (!text?.includes(`fileID: ${builtIn.PanelSettings},`)) return undefined;
  const file = new UnityFile(text);
  const document = file.documents.find(isPanelSettings);
  return document && { file, document };
}

function mostUsed(assets: Assets): string | undefined {
  const candidates = findPanelSettings(assets)
    .filter(({ file, theme }) => theme.guid && drawsOnScreen(assets, file))
    .map(({ file }) => file);
  if (candidates.length < 2) return candidates[0];
  const used = findUiHosts(assets).map(({ panelSettings }) => panelSettings.guid);
  const uses = (file: string): number => used.filter((guid) => guid && guid === assets.guidOf(file)).length;
  return candidates.reduce((best, file) => (uses(file) > uses(best) ? file : best));
}

function drawsOnScreen(assets: Assets, path: string): boolean {
  const fields = open(assets, path)?.document.fields;
  return !fields?.get("m_RenderMode")?.number() && !fields?.get("m_TargetTexture")?.reference();
}

/** The GUID of a theme that has Unity's default styles. */
function ensureTheme(workspace: Workspace): string {
  const themes = workspace
    .paths()
    .filter((path) => extensionOf(path) === ".tss" && workspace.text(path)?.includes("unity-theme://default"));
  const found = themes.find((path) => posix.parse(path).name === defaultThemeName) ?? themes[0];
  const theme = found ?? freePath(workspace, `${defaultFolder}/UnityThemes`, defaultThemeName, ".tss");
  if (!found) workspace.write(theme, '@import url("unity-theme://default");\n');
  return workspace.reserveGuid(theme);
}

/** Numbers a name that is taken, as Unity does. */
function freePath(workspace: Workspace, folder: string, name: string, extension: string): string {
  for (let number = 0; ; number++) {
    const path = workspace.locate(`${folder}/${name}${number === 0 ? "" : ` ${number}`}${extension}`);
    if (!workspace.exists(path)) return path;
  }
}
