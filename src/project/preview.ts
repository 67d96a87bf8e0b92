import { readFileSync } from "node:fs";
import { InputError } from "../errors.js";
import { installedPath } from "../installation.js";
import type { Assets, PanelSettings, UiHost } from "../uitoolkit/assets.js";
import { isEditorFile } from "../uitoolkit/checks/knowledge/files.js";
import type { Diagnostic } from "../uitoolkit/diagnostic.js";
import type { Context } from "../uitoolkit/layout/context.js";
import { type StyleOptions, styleDocument } from "../uitoolkit/layout/document.js";
import type { VisualElement } from "../uitoolkit/layout/element.js";
import { layoutFindings } from "../uitoolkit/layout/findings/findings.js";
import type { Size } from "../uitoolkit/layout/geometry.js";
import { layOut } from "../uitoolkit/layout/layout.js";
import { panelScale, referenceSize } from "../uitoolkit/layout/panel.js";
import { Pictures } from "../uitoolkit/layout/pictures.js";
import { Fonts } from "../uitoolkit/layout/text/fonts.js";
import { type Theme, themes } from "../uitoolkit/layout/themes/themes.js";
import { withinTimeLimit } from "../uitoolkit/layout/time-limit.js";
import { readUxml } from "../uitoolkit/layout/tree.js";
import { editorNamespace, parseUxml } from "../uitoolkit/uxml/parse.js";
import { findPanelSettings, readPanelSettings } from "./panel-settings.js";
import { extensionOf } from "./paths.js";
import { findUiHosts } from "./ui-hosts.js";

export interface PreviewOptions {
  /** The screen or window, in pixels. By default the PanelSettings' reference resolution, else the theme's own. */
  readonly size?: Size;
  /** By default `editor` for Editor UI that no scene shows. */
  readonly theme?: Theme;
  /** `hover`, `active`, `focus`, `checked` or `disabled`; `play:hover` for the elements named `play` alone. */
  readonly state?: string | readonly string[];
  /** Style sheets that code attaches to the root. */
  readonly sheets?: readonly string[];
  /** By default those of the UIDocument that shows the file, else those that the project uses most. */
  readonly panelSettings?: string;
}

export interface Preview {
  readonly size: Size;
  /** Screen pixels to one unit of the panel. */
  readonly scale: number;
  readonly theme: Theme;
  readonly panelSettings: string | undefined;
  /** In painting order, with the parts of controls. */
  readonly elements: readonly VisualElement[];
  readonly diagnostics: Diagnostic[];
  /** Where the picture falls short of Unity's, a sentence each. `png` may add an image that proves damaged. */
  readonly notDrawn: string[];
  png(options?: { maxWidth?: number }): Promise<Uint8Array>;
}

const largestSide = 8192;

/** Lays out a UXML file as Unity would, approximately. Nothing is drawn until `png` is called. */
export async function previewUxml(assets: Assets, path: string, options: PreviewOptions = {}): Promise<Preview> {
  if (options.size) assertSize(options.size);
  const context: Context = { assets, notDrawn: new Set() };
  const { settings, ...styleOptions } = surroundings(path, options, context);
  const { theme } = styleOptions;
  const { backdrop, defaultSize } = themes[theme];
  const reference = referenceSize(settings);
  const size = options.size ?? (reference && isDrawable(reference) ? reference : defaultSize);
  const scale = panelScale(settings, size);
  const area = { x: 0, y: 0, width: size.width / scale, height: size.height / scale };

  const { panel, root } = styleDocument(path, styleOptions, context);
  const pictures = new Pictures(context);
  await layOut(panel, area, scale, new Fonts(context, defaultFont), pictures);
  const isEditor = theme === "editor";
  const screen = { panel: area, scale, isEditor, backdrop: isEditor ? backdrop : undefined };
  return {
    size,
    scale,
    theme,
    panelSettings: settings?.file,
    elements: root.descendants(),
    diagnostics: withinTimeLimit(panel, "judge", () => layoutFindings(root, screen)),
    get notDrawn() {
      return [...context.notDrawn];
    },
    async png({ maxWidth = size.width } = {}) {
      if (!(maxWidth >= 1)) throw new InputError(`A picture cannot be ${maxWidth} pixels wide. Allow at least 1.`);
      const width = Math.min(size.width, Math.floor(maxWidth));
      const height = Math.max(1, Math.round((size.height * width) / size.width));
      const [{ drawPng }, { withRenderer }] = await Promise.all([
        import("../uitoolkit/draw/draw.js"),
        import("./renderer.js"),
      ]);
      const zoom = (scale * width) / size.width;
      return withRenderer((render) => drawPng({ panel, pictures, backdrop }, { width, height }, zoom, render));
    },
  };
}

/** The cascade alone: every element with its `style`, and the `sources` that won. There are no boxes. */
export function styleUxml(assets: Assets, path: string, options: PreviewOptions = {}): VisualElement[] {
  const context: Context = { assets, notDrawn: new Set() };
  return styleDocument(path, surroundings(path, options, context), context).root.descendants();
}

function isDrawable({ width, height }: Size): boolean {
  return [width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= largestSide);
}

function assertSize(size: Size): void {
  if (isDrawable(size)) return;
  throw new InputError(
    `${size.width}x${size.height} cannot be drawn. Give whole pixels, from 1 to ${largestSide} a side.`,
  );
}

/** The theme and the panel that the file is shown in. */
function surroundings(
  path: string,
  options: PreviewOptions,
  context: Context,
): StyleOptions & { settings?: PanelSettings } {
  const { assets, notDrawn } = context;
  if (extensionOf(path) !== ".uxml") throw new InputError(`${path} is not a UXML file. Name a .uxml file.`);
  const { text } = readUxml(context, path);
  const absent = options.sheets?.find((sheet) => !/\.[ut]ss$/i.test(sheet) || assets.text(sheet) === undefined);
  if (absent !== undefined) throw new InputError(`${absent} is not a style sheet of the project. Name a .uss file.`);
  const common = { sheets: options.sheets, states: [options.state ?? []].flat() };
  if (options.theme === "editor") return { ...common, theme: "editor" };

  const hosts = findUiHosts(assets);
  const own = hosts.filter(({ source }) => source.guid && source.guid === assets.guidOf(path));
  const isRuntime = options.theme || options.panelSettings || own.length > 0 || !isEditorUi(path, text);
  if (!isRuntime) return { ...common, theme: "editor" };
  const settings = options.panelSettings
    ? namedSettings(assets, options.panelSettings)
    : usualSettings(assets, own, hosts);
  const themeFile = settings?.theme.guid && assets.pathOf(settings.theme.guid);
  if (settings && !themeFile) notDrawn.add(`The theme of ${settings.file}: it has none here, so the default stands in`);
  return { ...common, theme: "runtime", themeFile, settings };
}

function isEditorUi(path: string, text: string): boolean {
  const { root, elements } = parseUxml(text);
  return (
    isEditorFile(path) ||
    root?.attributes.get("editor-extension-mode")?.value.toLowerCase() === "true" ||
    elements.some(({ type }) => type.startsWith(`${editorNamespace}.`))
  );
}

function namedSettings(assets: Assets, path: string): PanelSettings {
  const settings = readPanelSettings(assets, path);
  if (settings) return settings;
  throw new InputError(`${path} is not a PanelSettings asset. Name one that is.`);
}

/** A template, or a document that no scene shows yet, most likely ends up in the panel that the others use. */
function usualSettings(assets: Assets, own: readonly UiHost[], all: readonly UiHost[]): PanelSettings | undefined {
  const mostUsed = (hosts: readonly UiHost[]): PanelSettings | undefined => {
    const guids = hosts.flatMap(({ panelSettings }) => panelSettings.guid ?? []);
    const uses = (guid: string): number => guids.filter((other) => other === guid).length;
    const paths = [...new Set(guids)].sort((a, b) => uses(b) - uses(a)).flatMap((guid) => assets.pathOf(guid) ?? []);
    return paths[0] === undefined ? undefined : readPanelSettings(assets, paths[0]);
  };
  return mostUsed(own) ?? mostUsed(all) ?? findPanelSettings(assets)[0];
}

const fontFiles = new Map<string, Uint8Array>();

function defaultFont(variant: string): Uint8Array {
  const bytes = fontFiles.get(variant) ?? readFileSync(installedPath(`assets/Inter-${variant}.ttf`));
  fontFiles.set(variant, bytes);
  return bytes;
}
