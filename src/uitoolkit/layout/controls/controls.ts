import type { Assets } from "../../assets.js";
import { hexColor } from "../../uss/colors.js";
import { builtInElements } from "../../uxml/elements.js";
import { editorNamespace, engineNamespace, type UxmlElement } from "../../uxml/parse.js";
import type { Context } from "../context.js";
import type { VisualElement } from "../element.js";
import { containers } from "./containers.js";
import { fields, textInput } from "./fields.js";
import { addClasses, type Control, choice, showImage } from "./parts.js";
import { scrolling } from "./scrolling.js";
import { sliders } from "./sliders.js";
import { texts } from "./texts.js";
import { toolbars } from "./toolbars.js";

const image: Control = (element) => {
  const { attributes, codeStyle } = element;
  addClasses(element, "unity-image");
  showImage(element, attributes.get("source"));
  const tint = hexColor(attributes.get("tint-color")?.slice(1) ?? "");
  if (tint) codeStyle["--unity-image-tint-color"] = tint;
  if (choice(element, "scale-mode") === "stretchtofill") codeStyle["--unity-image-size"] = "stretch-to-fill";
  if (choice(element, "scale-mode") === "scaleandcrop") codeStyle["--unity-image-size"] = "scale-and-crop";
};

const drawnByCode: Control = ({ type, file, line }, _, { notDrawn }) =>
  void notDrawn.add(`The content of the ${type} at ${file}:${line}: code draws it`);

const propertyField: Control = (element, _, { notDrawn }) => {
  notDrawn.add(`Each PropertyField in ${element.file}: its type is unknown, so a text field stands in for it`);
  const words = element.attributes
    .get("binding-path")
    ?.replace(/^(.*\.)?(m_|_)?/, "")
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  element.attributes = new Map([
    ["label", words?.replace(/^./, (first) => first.toUpperCase()) ?? ""],
    ...element.attributes,
  ]);
  textInput(element, "unity-property-field");
};

const controls = new Map<string, Control>(
  Object.entries({
    VisualElement: () => {},
    BindableElement: () => {},
    TemplateContainer: () => {},
    Image: image,
    IMGUIContainer: drawnByCode,
    InspectorElement: drawnByCode,
    PropertyField: propertyField,
    ...texts,
    ...fields,
    ...sliders,
    ...containers,
    ...scrolling,
    ...toolbars,
  }),
);

export function buildControl(element: VisualElement, node: UxmlElement, context: Context): void {
  const isUnitys = [engineNamespace, editorNamespace].some(
    (namespace) => node.type === `${namespace}.${node.localName}`,
  );
  const control = isUnitys ? controls.get(node.localName) : undefined;
  if (control) control(element, node, context);
  else if (node.type === `${engineNamespace}.${node.localName}` && !builtInElements.has(node.localName)) {
    // This is what Unity shows for it.
    element.attributes = new Map([["text", `Unknown type: '${node.type}'`]]);
    texts.Label?.(element, node, context);
  } else {
    const base = builtInBase(context.assets, node.localName) ?? "VisualElement";
    context.notDrawn.add(`Control ${node.type}: its C# is not run, so a ${base} stands in`);
    element.isCustom = true;
    controls.get(base)?.(element, node, context);
  }
}

/** The standard control that a custom one derives from, going by the scripts that are named after their classes. */
function builtInBase(assets: Assets, type: string): string | undefined {
  const seen = new Set<string>();
  for (let name: string | undefined = type; name && /^\w+$/.test(name) && !seen.has(name); ) {
    seen.add(name);
    const script = assets.paths().find((path) => path.endsWith(`/${name}.cs`));
    const declaration: RegExp = new RegExp(`\\bclass\\s+${name}\\s*(?:<[^>]*>\\s*)?:\\s*(?:\\w+\\.)*(\\w+)`);
    name = declaration.exec((script && assets.text(script)) ?? "")?.[1];
    if (name && controls.has(name)) return name;
  }
  return undefined;
}
