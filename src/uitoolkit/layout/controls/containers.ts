import type { VisualElement } from "../element.js";
import { clamp } from "../geometry.js";
import { toggle } from "./fields.js";
import { addClasses, amount, type Control, choice, flag, label, part, showImage } from "./parts.js";

/** Gives the container for its content. */
export function foldout(element: VisualElement): VisualElement {
  const isOpen = flag(element, "value", true);
  const depth = element.ancestors().filter(({ classes }) => classes.includes("unity-foldout")).length;
  addClasses(element, `unity-foldout unity-foldout--depth-${depth > 4 ? "max" : depth}`);
  const attributes = { text: element.attributes.get("text"), value: String(isOpen) };
  const input = toggle(part(element, "unity-foldout__toggle", { type: "Toggle", attributes }));
  addClasses(input, "unity-foldout__input");
  for (const child of input.children) addClasses(child, `unity-foldout__${child.text ? "text" : "checkmark"}`);
  if (isOpen) element.states.add("checked");
  element.contentContainer = part(element, "unity-foldout__content", { name: "unity-content" });
  element.contentContainer.codeStyle.display = isOpen ? "flex" : "none";
  return element.contentContainer;
}

const groupBox: Control = (element) => {
  const text = element.attributes.get("text");
  addClasses(element, "unity-group-box");
  if (text) label(element, "unity-group-box__label", text);
};

const helpBox: Control = (element) => {
  const kind = choice(element, "message-type");
  addClasses(element, "unity-help-box");
  if (["info", "warning", "error"].includes(kind)) part(element, `unity-help-box__icon unity-help-box__icon--${kind}`);
  label(element, "unity-help-box__label", element.attributes.get("text") ?? "");
};

const tab: Control = (element) => {
  const [text, icon] = [element.attributes.get("label"), element.attributes.get("icon-image")];
  const named = (parent: VisualElement, name: string): VisualElement => part(parent, name, { name });
  addClasses(element, "unity-tab");
  const header = named(element, "unity-tab__header");
  if (icon) showImage(part(header, "unity-image unity-tab__header-image", { type: "Image" }), icon);
  label(header, "unity-tab__header-label", text ?? "", "unity-tab__header-label");
  named(header, "unity-tab__header-underline");
  if (flag(element, "closeable")) named(header, "unity-tab__close-button");
  element.contentContainer = named(element, "unity-tab__content-container");
};

const tabView: Control = (element) => {
  const [headers, content] = ["unity-tab-view__header-container", "unity-tab-view__content-container"];
  addClasses(element, "unity-tab-view");
  const row = part(element, headers, { name: headers });
  element.contentContainer = part(element, content, { name: content });
  element.onChildrenAdded = () => {
    const tabs = element.contentContainer.children.filter(({ classes }) => classes.includes("unity-tab"));
    for (const [index, page] of tabs.entries()) {
      const [header] = page.children;
      if (header) row.append(header);
      if (index > 0) page.codeStyle.display = "none";
      else for (const chosen of [page, header]) chosen?.states.add("checked");
    }
  };
};

const twoPaneSplitView: Control = (element) => {
  const base = "unity-two-pane-split-view";
  const vertical = choice(element, "orientation") === "vertical";
  const variant = vertical ? "vertical" : "horizontal";
  addClasses(element, `${base} ${base}--${variant}`);
  element.contentContainer = part(element, `${base}__content-container ${base}--${variant}`, {
    name: "unity-content-container",
  });
  const bar = (parent: VisualElement, name: string): VisualElement =>
    part(parent, `${base}__${name} ${base}__${name}--${variant}`, { name: `unity-${name}` });
  const anchor = bar(element, "dragline-anchor");
  bar(anchor, "dragline");
  element.onChildrenAdded = () => {
    const panes = element.contentContainer.children;
    const secondIsFixed = amount(element, "fixed-pane-index", 0) === 1;
    const [fixed, flexible] = secondIsFixed ? panes.toReversed() : panes;
    if (!fixed || !flexible || panes.length > 2) return;
    const size = clamp(amount(element, "fixed-pane-initial-dimension", 100), 0, 100_000);
    Object.assign(fixed.codeStyle, { [vertical ? "height" : "width"]: size, "flex-grow": 0, "flex-shrink": 0 });
    Object.assign(flexible.codeStyle, { "flex-grow": 1, "flex-shrink": 0, "flex-basis": 0 });
    anchor.codeStyle[secondIsFixed ? (vertical ? "bottom" : "right") : vertical ? "top" : "left"] = size;
  };
};

export const containers: Readonly<Record<string, Control>> = {
  Box: (element) => addClasses(element, "unity-box"),
  Foldout: foldout,
  GroupBox: groupBox,
  HelpBox: helpBox,
  Tab: tab,
  TabView: tabView,
  TwoPaneSplitView: twoPaneSplitView,
};
