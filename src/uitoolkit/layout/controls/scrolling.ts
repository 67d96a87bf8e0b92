import type { UxmlElement } from "../../uxml/parse.js";
import { treeLimits, type VisualElement } from "../element.js";
import { clamp, type Rect, union } from "../geometry.js";
import { foldout } from "./containers.js";
import { addClasses, type Control, choice, flag, label, part } from "./parts.js";
import { scroller } from "./sliders.js";

const axes = [
  { direction: "vertical", size: "height" },
  { direction: "horizontal", size: "width" },
] as const;

function scrollView(element: VisualElement): void {
  const written = choice(element, "mode");
  const mode =
    written === "verticalandhorizontal" ? "vertical-horizontal" : written === "horizontal" ? written : "vertical";
  const inner = (parent: VisualElement, name: string): VisualElement =>
    part(parent, `unity-scroll-view__${name} unity-scroll-view__${name}--${mode}`, { name: `unity-${name}` });
  addClasses(element, `unity-scroll-view unity-scroll-view--scroll unity-scroll-view--${mode}`);
  const row = inner(element, "content-and-vertical-scroll-container");
  const viewport = inner(row, "content-viewport");
  const content = inner(viewport, "content-container");
  element.contentContainer = content;
  content.mayClip = false;

  const bars = axes.map(({ direction, size }) => {
    const options = { type: "Scroller", attributes: { direction } };
    const bar = part(direction === "vertical" ? row : element, `unity-scroll-view__${direction}-scroller`, options);
    const visibility = choice(element, `${direction}-scroller-visibility`);
    const always =
      mode.includes(direction) && (visibility === "alwaysvisible" || flag(element, `show-${direction}-scroller`));
    bar.codeStyle.display = always ? "flex" : "none";
    return { bar, size, isAutomatic: !always && visibility !== "hidden", ...scroller(bar) };
  });

  element.onLayout = (restyle) => {
    const extent = extentOf(content);
    for (const { bar, size, isAutomatic, track, dragger } of bars) {
      const overflows = extent[size] > viewport.layout[size] + 0.01;
      if (isAutomatic && overflows) restyle(bar, { display: "flex" });
      if (!bar.displayed) continue;
      const length = Math.round((track.layout[size] * viewport.layout[size]) / extent[size]);
      restyle(dragger, overflows ? { [size]: length } : { visibility: "hidden" });
      if (size === "width") restyle(bar, { "margin-right": bars[0]?.bar.layout.width ?? 0 });
    }
  };
}

/** An element's box together with what overflows it, in its parent's coordinates. */
function extentOf({ layout, children, clipInsets }: VisualElement): Rect {
  const shown = clipInsets ? [] : children.filter(({ displayed }) => displayed);
  return shown
    .map(extentOf)
    .map((rect) => ({ ...rect, x: rect.x + layout.x, y: rect.y + layout.y }))
    .reduce(union, layout);
}

function columnHeader(element: VisualElement, node: UxmlElement): void {
  const header = part(part(element, "unity-multi-column-view__header-container"), "unity-multi-column-header");
  const row = part(header, "unity-multi-column-header__column-container");
  const columns = node.children.find(({ localName }) => localName === "Columns")?.children ?? [];
  // So many are refused as soon as the control is built.
  for (const { attributes } of columns.slice(0, treeLimits.elements)) {
    if (attributes.get("visible")?.value === "false") continue;
    const column = part(row, "unity-multi-column-header__column", { name: attributes.get("name")?.value });
    column.codeStyle.width = clamp(Number.parseFloat(attributes.get("width")?.value ?? "") || 0, 35, 10_000);
    column.codeStyle["flex-grow"] = attributes.get("stretchable")?.value === "true" ? 1 : 0;
    label(column, "unity-multi-column-header__column__title", attributes.get("title")?.value ?? "");
  }
}

function collection(kind: string): Control {
  return (element, node, { notDrawn }) => {
    notDrawn.add(`The rows of the ${element.type} at ${element.file}:${element.line}: code supplies them`);
    addClasses(element, `unity-collection-view ${kind}`);
    let holder = element;
    if (flag(element, "show-foldout-header")) {
      addClasses(element, "unity-list-view--with-header");
      const attributes = { text: element.attributes.get("header-title") };
      holder = foldout(part(element, "unity-list-view__foldout-header", { type: "Foldout", attributes }));
    }
    if (element.type.startsWith("MultiColumn")) columnHeader(holder, node);
    const border = flag(element, "show-border") ? "unity-collection-view--with-border" : "";
    scrollView(part(holder, `unity-collection-view__scroll-view ${border}`, { type: "ScrollView" }));
    if (!flag(element, "show-add-remove-footer")) return;
    addClasses(element, "unity-list-view--with-footer");
    const footer = part(holder, "unity-list-view__footer", { name: "unity-list-view__footer" });
    for (const [action, text] of Object.entries({ add: "+", remove: "-" })) {
      part(footer, "unity-text-element unity-button", {
        type: "Button",
        name: `unity-list-view__${action}-button`,
        text,
      });
    }
  };
}

export const scrolling: Readonly<Record<string, Control>> = {
  ScrollView: scrollView,
  ListView: collection("unity-list-view"),
  TreeView: collection("unity-tree-view"),
  MultiColumnListView: collection("unity-list-view"),
  MultiColumnTreeView: collection("unity-tree-view"),
};
