/** By block, with the endings of its parts and variants. */
const blocks = {
  "base-field": "__label __input --no-label",
  "text-element": "",
  label: "",
  button: "",
  "repeat-button": "",
  image: "",
  disabled: "",
  "group-box": "__label",
  "help-box": "__label __icon",
  toggle: "__label __input __checkmark __text",
  "radio-button": "__label __input __checkmark __checkmark-background __text",
  "base-text-field": "__label __input __input--placeholder",
  "text-field": "__label __input",
  "integer-field": "__label __input",
  "float-field": "__label __input",
  "base-slider":
    "__label __input __drag-container __tracker __dragger __dragger-border __fill __text-field --horizontal --vertical",
  slider: "__label __input",
  "slider-int": "__label __input",
  "min-max-slider": "__label __input __tracker __dragger __min-thumb __max-thumb",
  "base-popup-field": "__label __input __text __arrow",
  "popup-field": "__label __input",
  "enum-field": "__label __input __text __arrow",
  "base-dropdown": "__container-inner __container-outer __item __label __checkmark",
  "progress-bar": "__container __background __progress __title __title-container",
  "scroll-view":
    "__content-container __content-viewport __content-and-vertical-scroll-container __horizontal-scroller __vertical-scroller",
  scroller: "__slider __low-button __high-button --horizontal --vertical",
  foldout: "__toggle __input __checkmark __text __content",
  "collection-view": "__item __item--selected",
  "list-view": "__item __footer __empty-label",
  "tree-view": "__item __item-toggle",
  "tab-view": "__header-container __content-container",
  tab: "__header __header-label __header-underline __content-container",
};

/** The classes of the everyday controls, which sheets restyle. Unity has over a thousand more. */
export const everydayClasses: readonly string[] = Object.entries(blocks).flatMap(([block, endings]) =>
  [...new Set(["", ...endings.split(" ")])].map((ending) => `unity-${block}${ending}`),
);
