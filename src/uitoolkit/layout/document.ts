import { InputError } from "../../errors.js";
import { parseUxml } from "../uxml/parse.js";
import type { Context } from "./context.js";
import { part } from "./controls/parts.js";
import { type State, VisualElement } from "./element.js";
import { cascade } from "./style/cascade.js";
import { SheetLoader } from "./style/sheets.js";
import type { Theme } from "./themes/themes.js";
import { withinTimeLimit } from "./time-limit.js";
import { cloneTree } from "./tree.js";

export interface StyleOptions {
  readonly theme: Theme;
  /** A PanelSettings' theme. It takes the stand-in's place, and gets it back by importing Unity's default theme. */
  readonly themeFile?: string;
  /** Attached to the document's root, as C# would: after the sheets that the UXML links. */
  readonly sheets?: readonly string[];
  /** `hover` for every element, or `play:hover` for those named `play`. */
  readonly states?: readonly string[];
}

const states: readonly State[] = ["hover", "active", "focus", "checked", "disabled"];

/** Builds a document's tree and runs the cascade, with no layout. `root` is the panel's only child. */
export function styleDocument(
  file: string,
  options: StyleOptions,
  context: Context,
): { panel: VisualElement; root: VisualElement } {
  const loader = new SheetLoader(context);
  const panel = new VisualElement("PanelRootElement", { file, line: 1, column: 1 }, true);
  const themeSheets = options.themeFile ? loader.loadFile(options.themeFile, true) : [];
  panel.sheets.push(...(themeSheets.length > 0 ? themeSheets : [loader.standIn(options.theme)]));
  const root = part(panel, "unity-ui-document__root", { type: "TemplateContainer" });
  cloneTree(file, root, loader, context);
  for (const sheet of options.sheets ?? []) root.sheets.push(...loader.loadFile(sheet));
  if (!options.sheets?.length) noteUnlinkedSheet(file, context);

  const elements = root.descendants();
  for (const state of options.states ?? []) force(state, elements);
  for (const element of elements) {
    if (element.parent?.states.has("disabled")) element.states.add("disabled");
    else if (element.states.has("disabled")) element.classes.push("unity-disabled");
    if (element.states.has("disabled"))
      for (const state of ["hover", "active", "focus"] as const) element.states.delete(state);
  }
  withinTimeLimit(panel, "style", () => cascade(panel, context));
  return { panel, root };
}

/** Editor windows often attach their sheet in C#. Guessing so would hide a missing link, so it is only suggested. */
function noteUnlinkedSheet(file: string, { assets, notDrawn }: Context): void {
  const sheet = file.replace(/uxml$/i, "uss");
  const linksAny = parseUxml(assets.text(file) ?? "").elements.some(({ localName }) => localName === "Style");
  if (linksAny || !assets.exists(sheet)) return;
  notDrawn.add(`Style sheet ${sheet}: the UXML does not link it. If C# attaches it, pass it with --style`);
}

function force(request: string, elements: readonly VisualElement[]): void {
  const [, name, word] = /^#?(?:(.*):)?(.*)$/s.exec(request) ?? [];
  const state = states.find((known) => known === word?.toLowerCase());
  if (!state)
    throw new InputError(`"${request}" names no state. Use ${states.join(", ")}, or name:hover for one element.`);
  // Disabling every container too would fade each control once more for each of them.
  const everywhere = (element: VisualElement): boolean => state === "hover" || element.isInteractive;
  const targets = elements.filter((element) => (name ? element.name === name : everywhere(element)));
  if (name && targets.length === 0)
    throw new InputError(`No element is named "${name}", so it cannot be given a state.`);
  for (const target of targets) {
    const parts = target.descendants().filter((inner) => inner.owner === target);
    const above = state === "hover" ? target.ancestors() : [];
    for (const element of [target, ...parts, ...above]) element.states.add(state);
  }
}
