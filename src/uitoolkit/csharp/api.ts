import { propertyHistory } from "../uss/properties.js";
import { builtInElements } from "../uxml/elements.js";
import type { Release } from "../version.js";

/** When a name in `UnityEngine.UIElements` came or went, and what to write where it is missing. */
export interface Availability {
  readonly since?: Release;
  /** The first release without it. */
  readonly removed?: Release;
  readonly advice: string;
}

function table(rows: readonly (readonly [names: string, Availability])[]): Map<string, Availability> {
  return new Map(rows.flatMap(([names, availability]) => names.split(" ").map((name) => [name, availability])));
}

const byHand = "set the element's values from C# when the data changes";

export const apiTypes: ReadonlyMap<string, Availability> = table([
  ...[...builtInElements.values()].flatMap(({ name, since, object }) =>
    since && !object ? [[name, { since, advice: "build it from other elements" }] as const] : [],
  ),
  ["TreeView TreeViewItemData", { since: "2022.1", advice: "use a ListView, or nested Foldouts" }],
  ["Painter2D", { since: "2022.1", advice: "allocate a mesh in generateVisualContent" }],
  [
    "BackgroundPosition BackgroundRepeat BackgroundSize",
    { since: "2022.2", advice: "set style.unityBackgroundScaleMode" },
  ],
  [
    "UxmlElement UxmlAttribute UxmlObject UxmlObjectReference",
    { since: "2023.2", advice: "add a nested UxmlFactory and UxmlTraits" },
  ],
  [
    "DataBinding CustomBinding BindingMode BindingId INotifyBindablePropertyChanged",
    { since: "2023.2", advice: byHand },
  ],
  [
    "ConverterGroup ConverterGroups IDataSourceViewHashProvider BindablePropertyChangedEventArgs",
    { since: "2023.2", advice: byHand },
  ],
  ["TextAutoSize PanelInputConfiguration", { since: "6000.2", advice: "do without it" }],
  ["FilterFunction FillGradient", { since: "6000.3", advice: "use a texture" }],
  ["PanelRenderer", { since: "6000.5", advice: "use UIDocument and its rootVisualElement" }],
  [
    "UxmlFactory UxmlTraits IUxmlAttributes",
    { removed: "6000.6", advice: "make the class partial, and mark it [UxmlElement]" },
  ],
  [
    ["String", "Int", "Long", "Float", "Double", "Bool", "Color", "Enum", "Type", "Asset"]
      .map((kind) => `Uxml${kind}AttributeDescription`)
      .join(" "),
    { removed: "6000.6", advice: "mark a property [UxmlAttribute]" },
  ],
]);

export const apiMembers: ReadonlyMap<string, Availability> = table([
  [
    "selectionChanged selectedIndicesChanged itemsChosen",
    { since: "2022.2", advice: "use onSelectionChange or onItemsChosen" },
  ],
  ["RegisterCallbackOnce", { since: "2023.2", advice: "use RegisterCallback, and unregister in the handler" }],
  ["dataSource dataSourcePath SetBinding ClearBinding ClearBindings", { since: "2023.2", advice: byHand }],
  ["iconImage", { since: "2023.2", advice: "set style.backgroundImage on a child element" }],
  ["itemTemplate", { since: "2023.2", advice: "set makeItem" }],
  ["makeNoneElement makeHeader makeFooter", { since: "2023.2", advice: "add that element beside the list" }],
  ["UnregisterAllRemovableCallbacks", { since: "6000.3", advice: "unregister each callback" }],
]);

/** What uGUI's components have and elements do not, and what to write for it. */
export const uguiMembers: ReadonlyMap<string, string> = new Map([
  ["onClick", "write clicked += handler"],
  ["onValueChanged", "call RegisterValueChangedCallback"],
  ["isOn", "use value"],
  ["interactable", "call SetEnabled"],
  ["minValue", "use lowValue"],
  ["maxValue", "use highValue"],
  ["gameObject", "set style.display to show or hide it"],
]);

const shorthands =
  /^(all|flex|margin|padding|border-(width|color|radius)|transition|background-position|-unity-text-outline)$/;

/** The members of `element.style`, by the first release that has each. There are no shorthands among them. */
export const styleMembers: ReadonlyMap<string, Release | undefined> = new Map(
  [...propertyHistory]
    .filter(([property]) => !shorthands.test(property))
    .map(([property, history]) => [
      property
        .replace("-unity-font-style", "-unity-font-style-and-weight")
        .replace(/^-/, "")
        .replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      history.at(-1)?.[0],
    ]),
);
