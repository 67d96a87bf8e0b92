import { textInput, toggle } from "./fields.js";
import { addClasses, type Control, flag, part } from "./parts.js";
import { button } from "./texts.js";

const searchField: Control = (element) => {
  addClasses(element, "unity-search-field-base unity-toolbar-search-field");
  part(element, "unity-search-field-base__search-button", { type: "Button", name: "unity-search" });
  const attributes = Object.fromEntries(element.attributes);
  textInput(
    part(element, "unity-search-field-base__text-field", { type: "TextField", attributes }),
    "unity-text-field",
  );
};

export const toolbars: Readonly<Record<string, Control>> = {
  Toolbar: (element) => addClasses(element, "unity-toolbar"),
  ToolbarButton: button("unity-toolbar-button"),
  ToolbarToggle: (element) => {
    toggle(element);
    addClasses(element, "unity-toolbar-toggle");
  },
  ToolbarMenu: (element) => {
    addClasses(element, "unity-text-element unity-toolbar-menu");
    const text = element.attributes.get("text") ?? "";
    part(element, "unity-text-element unity-toolbar-menu__text", { type: "TextElement", text });
    part(element, "unity-toolbar-menu__arrow");
    element.isInteractive = true;
  },
  ToolbarSpacer: (element) =>
    addClasses(element, `unity-toolbar-spacer ${flag(element, "flex") ? "unity-toolbar-spacer--flexible" : ""}`),
  ToolbarSearchField: searchField,
  ToolbarPopupSearchField: searchField,
  ToolbarBreadcrumbs: (element) => addClasses(element, "unity-toolbar-breadcrumbs"),
};
