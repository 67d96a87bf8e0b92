import { isFrom, type Release, type UnityVersion } from "../version.js";
import { editorNamespace, engineNamespace } from "./parse.js";

/** What an attribute holds. A list is the members of an enum. */
export type AttributeKind = "text" | "bool" | "int" | "number" | "asset" | readonly string[];

interface Facts {
  readonly base?: string;
  /** Only a base for others: it cannot be a tag. */
  readonly abstract?: true;
  readonly since?: Release;
  /** In `UnityEditor.UIElements`: always, or until it moved to the engine. The old tag keeps working after a move. */
  readonly editor?: true | Release;
  /** Data for the element around it, such as a column or a binding. */
  readonly object?: true;
  /** By name; `name@release` for one that came later than the element. */
  readonly attributes?: Record<string, AttributeKind>;
}

const orientation = ["Horizontal", "Vertical"];
const scrollers = ["Auto", "AlwaysVisible", "Hidden"];
const all = (kind: AttributeKind, names: string): Record<string, AttributeKind> =>
  Object.fromEntries(names.split(" ").map((name) => [name, kind]));
const moved = (base: string, attributes?: Facts["attributes"]): Facts => ({ base, editor: "2022.1", attributes });
const editor = (base: string, attributes?: Facts["attributes"]): Facts => ({ base, editor: true, attributes });
const abstract = (base: string, attributes?: Facts["attributes"]): Facts => ({ base, abstract: true, attributes });
const enumAttributes = { ...all("text", "type value"), "include-obsolete-values": "bool" } as const;
const multiColumn = {
  ...all("text", "columns sort-column-descriptions"),
  "sorting-enabled": "bool",
  "sorting-mode@2023.3": ["None", "Default", "Custom"],
} as const;

const facts: Record<string, Facts> = {
  VisualElement: {
    attributes: {
      ...all("text", "name class style tooltip view-data-key content-container contentContainer slot slot-name"),
      ...all("text", "data-source-path@2023.2 data-source-type@2023.2 authoring-id@6000.3"),
      ...all(["Position", "Ignore"], "picking-mode pickingMode"),
      ...all("bool", "focusable enabled@2023.2"),
      ...all("int", "tabindex focus-index"),
      "usage-hints": "text",
      "data-source@2023.2": "asset",
      "language-direction@2022.3": ["Inherit", "LTR", "RTL"],
    },
  },
  BindableElement: { base: "VisualElement", attributes: { "binding-path": "text" } },
  TemplateContainer: { base: "BindableElement", attributes: { template: "text" } },
  Instance: { base: "TemplateContainer" },
  Box: { base: "VisualElement" },
  IMGUIContainer: { base: "VisualElement" },
  Image: {
    base: "VisualElement",
    attributes: { "source@6000.3": "asset", ...all("text", "tint-color@6000.3 uv@6000.3 scale-mode@6000.3") },
  },
  GroupBox: { base: "BindableElement", attributes: { text: "text" } },
  Foldout: {
    base: "BindableElement",
    attributes: { text: "text", ...all("bool", "value toggle-on-label-click@2023.3") },
  },
  HelpBox: {
    base: "VisualElement",
    attributes: {
      ...all("text", "text button-text@6000.5 link-text@6000.5 link-href@6000.5"),
      "message-type": ["None", "Info", "Warning", "Error"],
    },
  },
  ProgressBar: { base: "AbstractProgressBar", editor: "2021.1" },
  AbstractProgressBar: abstract("BindableElement", { title: "text", ...all("number", "low-value high-value value") }),
  TwoPaneSplitView: {
    base: "VisualElement",
    attributes: { "fixed-pane-index": "int", "fixed-pane-initial-dimension": "number", orientation },
  },
  TabView: { base: "VisualElement", since: "2023.2", attributes: { reorderable: "bool" } },
  Tab: {
    base: "VisualElement",
    since: "2023.2",
    attributes: { label: "text", "icon-image": "asset", closeable: "bool" },
  },
  Scroller: {
    base: "VisualElement",
    attributes: { ...all("number", "low-value lowValue high-value highValue value"), direction: orientation },
  },
  ScrollView: {
    base: "VisualElement",
    attributes: {
      mode: ["Vertical", "Horizontal", "VerticalAndHorizontal"],
      "nested-interaction-kind": ["Default", "StopScrolling", "ForwardScrolling"],
      "touch-scroll-type": ["Unrestricted", "Elastic", "Clamped"],
      ...all(scrollers, "horizontal-scroller-visibility vertical-scroller-visibility"),
      ...all("bool", "show-horizontal-scroller show-vertical-scroller"),
      ...all("number", "horizontal-page-size vertical-page-size mouse-wheel-scroll-size scroll-deceleration-rate"),
      ...all("number", "elasticity elastic-animation-interval-ms"),
    },
  },

  TextElement: {
    base: "BindableElement",
    attributes: {
      text: "text",
      ...all("bool", "enable-rich-text display-tooltip-when-elided parse-escape-sequences@2022.2"),
      ...all("bool", "selectable@2023.1 emoji-fallback-support@2023.2"),
      ...all("bool", "select-word-by-double-click@2023.1 select-line-by-triple-click@2023.1"),
      ...all("bool", "double-click-selects-word@6000.0 triple-click-selects-line@6000.0"),
    },
  },
  Label: { base: "TextElement" },
  Button: { base: "TextElement", attributes: { "icon-image@2023.2": "asset" } },
  RepeatButton: { base: "TextElement", attributes: all("int", "delay interval") },
  PopupWindow: { base: "TextElement" },

  BaseField: abstract("BindableElement", all("text", "label value")),
  BaseBoolField: abstract("BaseField", { text: "text", ...all("bool", "value toggle-on-label-click@2023.3") }),
  Toggle: { base: "BaseBoolField" },
  RadioButton: { base: "BaseBoolField" },
  RadioButtonGroup: { base: "BaseField", attributes: { value: "int", ...all("text", "choices choices-list@6000.6") } },
  ToggleButtonGroup: {
    base: "BaseField",
    since: "2023.2",
    attributes: all("bool", "is-multiple-selection allow-empty-selection"),
  },
  BaseSlider: abstract("BaseField", {
    ...all("number", "value low-value high-value page-size"),
    ...all("bool", "show-input-field inverted fill@6000.0"),
    direction: orientation,
  }),
  Slider: { base: "BaseSlider" },
  SliderInt: { base: "BaseSlider", attributes: all("int", "value low-value high-value") },
  MinMaxSlider: { base: "BaseField", attributes: all("number", "min-value max-value low-limit high-limit") },
  BasePopupField: abstract("BaseField"),
  PopupField: abstract("BasePopupField"),
  DropdownField: { base: "PopupField", attributes: { index: "int", choices: "text" } },
  EnumField: moved("BaseField", enumAttributes),

  TextInputBaseField: abstract("BaseField", {
    ...all("text", "text mask-character maskCharacter keyboard-type@2022.2 placeholder-text@2023.1"),
    ...all("int", "max-length maxLength"),
    ...all("bool", "password readonly is-delayed hide-mobile-input@2022.2 auto-correction@2022.2"),
    ...all("bool", "hide-placeholder-on-focus@2023.1 select-all-on-mouse-up@2023.1 select-all-on-focus@2023.1"),
    ...all("bool", "select-word-by-double-click@2023.1 select-line-by-triple-click@2023.1"),
    ...all("bool", "emoji-fallback-support@2023.2 hide-soft-keyboard@6000.0"),
    "vertical-scroller-visibility@2023.1": scrollers,
  }),
  TextField: { base: "TextInputBaseField", attributes: { multiline: "bool" } },
  Hash128Field: moved("TextInputBaseField"),
  GUIDField: { base: "TextInputBaseField", since: "6000.4" },
  TextValueField: abstract("TextInputBaseField", { "support-expressions@6000.3": "bool" }),
  IntegerField: moved("TextValueField", { value: "int" }),
  LongField: moved("TextValueField", { value: "int" }),
  FloatField: moved("TextValueField", { value: "number" }),
  DoubleField: moved("TextValueField", { value: "number" }),
  UnsignedIntegerField: { base: "TextValueField", since: "2022.2", attributes: { value: "int" } },
  UnsignedLongField: { base: "TextValueField", since: "2022.2", attributes: { value: "int" } },

  BaseCompositeField: abstract("BaseField", { "is-delayed@6000.3": "bool" }),
  Vector2Field: moved("BaseCompositeField", all("number", "x y")),
  Vector3Field: moved("BaseCompositeField", all("number", "x y z")),
  Vector4Field: moved("BaseCompositeField", all("number", "x y z w")),
  Vector2IntField: moved("BaseCompositeField", all("int", "x y")),
  Vector3IntField: moved("BaseCompositeField", all("int", "x y z")),
  RectField: moved("BaseCompositeField", all("number", "x y w h")),
  RectIntField: moved("BaseCompositeField", all("int", "x y w h")),
  BoundsField: moved("BaseField", all("number", "cx cy cz ex ey ez")),
  BoundsIntField: moved("BaseField", all("int", "px py pz sx sy sz")),

  BaseVerticalCollectionView: abstract("BindableElement", {
    ...all("number", "fixed-item-height item-height itemHeight"),
    ...all("bool", "show-border reorderable horizontal-scrolling"),
    "virtualization-method": ["FixedHeight", "DynamicHeight"],
    "selection-type": ["None", "Single", "Multiple"],
    "show-alternating-row-backgrounds": ["None", "ContentOnly", "All"],
  }),
  BaseListView: abstract("BaseVerticalCollectionView", {
    ...all("bool", "show-foldout-header show-add-remove-footer show-bound-collection-size"),
    ...all("bool", "allow-add@2023.2 allow-remove@2023.2"),
    "header-title": "text",
    "reorder-mode": ["Simple", "Animated"],
    "binding-source-selection-mode@2023.2": ["Manual", "AutoAssign"],
  }),
  BaseTreeView: abstract("BaseVerticalCollectionView", { "auto-expand": "bool" }),
  ListView: { base: "BaseListView", attributes: { "item-template@2023.2": "asset" } },
  TreeView: { base: "BaseTreeView", attributes: { "item-template@2023.2": "asset" } },
  MultiColumnListView: { base: "BaseListView", since: "2022.1", attributes: multiColumn },
  MultiColumnTreeView: { base: "BaseTreeView", since: "2022.1", attributes: multiColumn },

  Columns: {
    object: true,
    since: "2022.1",
    attributes: {
      ...all("text", "primary-column-name stretch-mode"),
      ...all("bool", "reorderable resizable resize-preview"),
    },
  },
  Column: {
    object: true,
    since: "2022.1",
    attributes: {
      ...all("text", "name title width min-width max-width binding-path@2023.3"),
      ...all("bool", "visible stretchable sortable optional resizable"),
      ...all("asset", "header-template cell-template header-template-uxml@6000.6 cell-template-uxml@6000.6"),
    },
  },
  SortColumnDescriptions: { object: true, since: "2022.1" },
  SortColumnDescription: {
    object: true,
    since: "2022.1",
    attributes: { "column-name": "text", "column-index": "int", direction: ["Ascending", "Descending"] },
  },
  Binding: {
    object: true,
    abstract: true,
    since: "2023.2",
    attributes: { property: "text", "update-trigger": ["WhenDirty", "OnSourceChanged", "EveryUpdate"] },
  },
  CustomBinding: { base: "Binding", object: true, abstract: true, since: "2023.2" },
  DataBinding: {
    base: "Binding",
    object: true,
    since: "2023.2",
    attributes: {
      ...all("text", "data-source-path data-source-type source-to-ui-converters ui-to-source-converters"),
      "data-source": "asset",
      "binding-mode": ["TwoWay", "ToSource", "ToTarget", "ToTargetOnce"],
    },
  },

  BaseMaskField: abstract("BasePopupField"),
  MaskField: { base: "BaseMaskField", editor: "6000.5", attributes: { choices: "text" } },
  Mask64Field: {
    base: "BasePopupField",
    since: "6000.1",
    editor: "6000.5",
    attributes: all("text", "choices mask-choices@6000.6"),
  },
  LayerMaskField: editor("MaskField"),
  EnumFlagsField: editor("BaseMaskField", enumAttributes),
  LayerField: editor("PopupField"),
  TagField: editor("PopupField"),
  ColorField: editor("BaseField", all("bool", "show-eye-dropper show-alpha hdr")),
  CurveField: editor("BaseField"),
  GradientField: editor("BaseField"),
  ObjectField: editor("BaseField", {
    type: "text",
    ...all("bool", "allow-scene-objects allow-builtin-resources@6000.5"),
  }),
  PropertyField: editor("VisualElement", all("text", "binding-path label")),
  InspectorElement: editor("BindableElement"),
  Toolbar: editor("VisualElement"),
  ToolbarBreadcrumbs: editor("VisualElement"),
  ToolbarSpacer: editor("VisualElement"),
  ToolbarButton: editor("Button"),
  ToolbarToggle: editor("Toggle"),
  ToolbarMenu: editor("TextElement"),
  ToolbarSearchField: editor("VisualElement", { "placeholder-text@2023.3": "text" }),
  ToolbarPopupSearchField: editor("ToolbarSearchField"),
};

/** One of Unity's own elements, with what it inherits. */
export interface BuiltInElement extends Omit<Facts, "attributes" | "base"> {
  readonly name: string;
  /** Its own name, then its bases up to `VisualElement`. */
  readonly lineage: readonly string[];
  readonly attributes: ReadonlyMap<string, { readonly kind: AttributeKind; readonly since?: Release }>;
}

function withInherited(name: string): BuiltInElement {
  const { base, attributes: own = {}, ...rest } = facts[name] ?? {};
  const inherited = base ? withInherited(base) : undefined;
  const attributes = new Map(inherited?.attributes);
  for (const [key, kind] of Object.entries(own)) {
    const [attribute = "", since] = key.split("@");
    attributes.set(attribute, { kind, since: since as Release | undefined });
  }
  return { ...rest, name, lineage: [name, ...(inherited?.lineage ?? [])], attributes };
}

/** By class name. */
export const builtInElements: ReadonlyMap<string, BuiltInElement> = new Map(
  Object.keys(facts).map((name) => [name, withInherited(name)]),
);

/** Unity's own tools use these. They work as tags, but are not public, so nothing is known or offered of them. */
export const internalElements: ReadonlySet<string> = new Set([
  ...[
    "Angle",
    "ButtonStrip",
    "EnumToggle",
    "Length",
    "MinMaxGradient",
    "Rotate",
    "Scale",
    "TimeValue",
    "TransformOrigin",
    "Translate",
  ].map((name) => `${name}Field`),
  ...["InternalTreeView", "PropertyControl", "Syntax", "VisualSplitter"],
]);

/** The namespace that holds an element in this version. */
export function namespaceOf({ editor }: BuiltInElement, version: UnityVersion): string {
  return editor === true || (editor && !isFrom(version, editor)) ? editorNamespace : engineNamespace;
}
