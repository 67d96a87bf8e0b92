import { hexColor } from "../../uss/colors.js";
import { treeLimits, type VisualElement } from "../element.js";
import { white } from "../style/colors.js";
import { addClasses, amount, type Control, choices, field, flag, label, part } from "./parts.js";

export function textInput(element: VisualElement, kind: string, fallback = ""): void {
  const { attributes } = element;
  const input = field(element, ["unity-base-text-field", kind], { type: "TextInput", name: "unity-text-input" });
  const value = attributes.get("value") ?? attributes.get("text") ?? fallback;
  const placeholder = value ? undefined : attributes.get("placeholder-text");
  const multiline = flag(element, "multiline");
  addClasses(input, `unity-base-text-field__input--${multiline ? "multiline" : "single-line"}`);
  if (placeholder) addClasses(input, "unity-base-text-field__input--placeholder");
  const masked = flag(element, "password")
    ? (attributes.get("mask-character")?.[0] ?? "*").repeat(value.length)
    : value;
  part(
    multiline ? part(input, "unity-base-text-field__multiline-container") : input,
    "unity-text-element unity-text-element--inner-input-field-component",
    { type: "TextElement", text: placeholder ?? masked, attributes: { "enable-rich-text": "false" } },
  );
}

/** Gives the input, which holds the check mark and the text. */
export function toggle(element: VisualElement, kind = "unity-toggle"): VisualElement {
  const input = field(element, [kind]);
  const text = element.attributes.get("text");
  const holder = kind === "unity-radio-button" ? part(input, `${kind}__checkmark-background`) : input;
  part(holder, `${kind}__checkmark`, { name: "unity-checkmark" });
  if (text) label(input, `${kind}__text`, text);
  if (flag(element, "value")) check(element);
  return input;
}

function check(element: VisualElement): void {
  for (const target of [element, element.children.at(-1)]) target?.states.add("checked");
}

const radioButtonGroup: Control = (element) => {
  const input = field(element, ["unity-radio-button-group"]);
  const listed = part(input, "unity-radio-button-group__container", { name: "choicesContentContainer" });
  // So many are refused as soon as the control is built.
  for (const text of choices(element).slice(0, treeLimits.elements)) {
    toggle(part(listed, "", { type: "RadioButton", attributes: { text } }), "unity-radio-button");
  }
  element.contentContainer = part(input, "unity-radio-button-group__container", { name: "contentContainer" });
  element.onChildrenAdded = () => {
    const chosen = input.descendants().filter(({ type }) => type === "RadioButton")[amount(element, "value", -1)];
    if (chosen) check(chosen);
  };
};

const toggleButtonGroup: Control = (element) => {
  element.contentContainer = field(element, ["unity-toggle-button-group"]);
  addClasses(element.contentContainer, "unity-button-group unity-toggle-button-group__container");
  element.onChildrenAdded = () => {
    const buttons = element.contentContainer.children;
    for (const [index, button] of buttons.entries()) {
      const place =
        buttons.length === 1 ? "standalone" : index === 0 ? "left" : index === buttons.length - 1 ? "right" : "mid";
      addClasses(button, `unity-button-group__button unity-button-group__button--${place}`);
    }
    if (!flag(element, "allow-empty-selection")) buttons[0]?.states.add("checked");
  };
};

function popup(kinds: readonly string[], textOf: (element: VisualElement) => string | undefined): Control {
  return (element) => {
    const input = field(element, kinds);
    const text = textOf(element) ?? "";
    part(input, `unity-text-element ${kinds[0]}__text`, { type: "PopupTextElement", text });
    part(input, `${kinds[0]}__arrow`);
  };
}

function listPopup(kind: string, fallback?: string): Control {
  return popup(
    ["unity-base-popup-field", kind],
    (element) => choices(element)[amount(element, "index", -1)] ?? fallback,
  );
}

/** Unity shows `UpperLeft` as "Upper Left". */
function enumText({ attributes }: VisualElement): string | undefined {
  return attributes.get("value")?.replace(/(?<=[a-z])(?=[A-Z])/g, " ");
}

/** `rows` name the number fields, as in `["X Y", "W H"]`. */
function composite(element: VisualElement, kind: string, rows: readonly string[], prefix = ""): void {
  const input = field(element, ["unity-composite-field", kind]);
  const values = (element.attributes.get("value") ?? "").split(",");
  const isWhole = kind.includes("int-");
  if (rows.length > 1) addClasses(element, "unity-composite-field--multi-line");
  for (const row of rows) {
    const group = rows.length > 1 ? part(input, "unity-composite-field__field-group") : input;
    for (const [index, name] of row.split(" ").entries()) {
      const value = values.shift()?.trim() || element.owner.attributes.get(prefix + name.toLowerCase());
      const inner = part(group, `unity-composite-field__field ${index ? "" : "unity-composite-field__field--first"}`, {
        type: isWhole ? "IntegerField" : "FloatField",
        name: `unity-${name.toLowerCase()}-input`,
        attributes: { label: name, value },
      });
      textInput(inner, isWhole ? "unity-integer-field" : "unity-float-field", "0");
    }
    if (row.length === "X Y".length) part(group, "unity-composite-field__field-spacer");
  }
}

function bounds(kind: string, vector: string, labels: readonly string[]): Control {
  return (element) => {
    const input = field(element, [kind]);
    for (const text of labels) {
      const row = part(input, "unity-bounds-field__center-field", {
        type: "Vector3Field",
        attributes: { label: text },
      });
      composite(row, vector, ["X Y Z"], text.charAt(0).toLowerCase());
    }
  };
}

const colorField: Control = (element) => {
  const input = field(element, ["unity-color-field"]);
  const written = element.attributes.get("value") ?? "";
  const [r, g = 0, b = 0, a = 1] = written.match(/[\d.]+/g)?.map((channel) => Math.min(1, Number(channel) || 0)) ?? [];
  const color = hexColor(written.slice(1)) ?? (r === undefined ? white : { r: r * 255, g: g * 255, b: b * 255, a });
  const container = part(input, "unity-color-field__color-container");
  part(container, "unity-color-field__color").codeStyle["background-color"] = { ...color, a: 1 };
  part(container, "unity-color-field__alpha").codeStyle.width = `${color.a * 100}%`;
  if (flag(element, "show-eye-dropper", true)) part(input, "unity-color-field__eyedropper");
};

const objectField: Control = (element) => {
  const input = field(element, ["unity-object-field"]);
  const type = /\b(\w+)\s*(,|$)/.exec(element.attributes.get("type") ?? "")?.[1] ?? "Object";
  const display = part(input, "unity-object-field-display unity-object-field__object", { type: "ObjectFieldDisplay" });
  label(display, "unity-object-field-display__label", `None (${type})`);
  part(input, "unity-object-field__selector", { type: "ObjectFieldSelector" });
};

const numberField =
  (kind: string): Control =>
  (element) =>
    textInput(element, kind, "0");
const vector =
  (kind: string, ...rows: string[]): Control =>
  (element) =>
    composite(element, kind, rows);

export const fields: Readonly<Record<string, Control>> = {
  TextField: (element) => textInput(element, "unity-text-field"),
  IntegerField: numberField("unity-integer-field"),
  UnsignedIntegerField: numberField("unity-unsigned-integer-field"),
  LongField: numberField("unity-long-field"),
  UnsignedLongField: numberField("unity-unsigned-long-field"),
  FloatField: numberField("unity-float-field"),
  DoubleField: numberField("unity-double-field"),
  Hash128Field: (element) => textInput(element, "unity-hash128-field", "0".repeat(32)),
  GUIDField: (element) => textInput(element, "unity-guid-field", "0".repeat(32)),
  Toggle: (element) => void toggle(element),
  RadioButton: (element) => void toggle(element, "unity-radio-button"),
  RadioButtonGroup: radioButtonGroup,
  ToggleButtonGroup: toggleButtonGroup,
  DropdownField: listPopup("unity-popup-field"),
  EnumField: popup(["unity-enum-field"], enumText),
  EnumFlagsField: popup(
    ["unity-base-popup-field", "unity-enum-flags-field"],
    (element) => enumText(element) ?? "Nothing",
  ),
  TagField: popup(
    ["unity-base-popup-field", "unity-tag-field"],
    ({ attributes }) => attributes.get("value") ?? "Untagged",
  ),
  LayerField: listPopup("unity-layer-field", "Default"),
  MaskField: listPopup("unity-mask-field", "Nothing"),
  Mask64Field: listPopup("unity-mask64-field", "Nothing"),
  LayerMaskField: listPopup("unity-layer-mask-field", "Nothing"),
  Vector2Field: vector("unity-vector2-field", "X Y"),
  Vector2IntField: vector("unity-vector2-int-field", "X Y"),
  Vector3Field: vector("unity-vector3-field", "X Y Z"),
  Vector3IntField: vector("unity-vector3-int-field", "X Y Z"),
  Vector4Field: vector("unity-vector4-field", "X Y Z W"),
  RectField: vector("unity-rect-field", "X Y", "W H"),
  RectIntField: vector("unity-rect-int-field", "X Y", "W H"),
  BoundsField: bounds("unity-bounds-field", "unity-vector3-field", ["Center", "Extents"]),
  BoundsIntField: bounds("unity-bounds-int-field", "unity-vector3-int-field", ["Position", "Size"]),
  ColorField: colorField,
  ObjectField: objectField,
  CurveField: (element) => void field(element, ["unity-curve-field"]),
  GradientField: (element) => void field(element, ["unity-gradient-field"]),
};
