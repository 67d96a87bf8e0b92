import type { UxmlElement } from "../../uxml/parse.js";
import type { Context } from "../context.js";
import { VisualElement } from "../element.js";

/** Does what a control's constructor does in Unity: adds its classes and its inner elements, under Unity's names. */
export type Control = (element: VisualElement, node: UxmlElement, context: Context) => void;

interface PartOptions {
  readonly type?: string;
  readonly name?: string;
  readonly text?: string;
  readonly attributes?: Readonly<Record<string, string | undefined>>;
}

export function addClasses(element: VisualElement, classes: string): void {
  element.classes.push(...classes.split(" ").filter(Boolean));
}

export function part(parent: VisualElement, classes: string, options: PartOptions = {}): VisualElement {
  const element = parent.append(new VisualElement(options.type ?? "VisualElement", parent, true));
  element.name = options.name ?? "";
  element.text = options.text;
  element.attributes = new Map(
    Object.entries(options.attributes ?? {}).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
  addClasses(element, classes);
  return element;
}

export function label(parent: VisualElement, classes: string, text: string, name?: string): VisualElement {
  return part(parent, `unity-text-element unity-label ${classes}`, { type: "Label", text, name });
}

/**
 * Makes a field's label and its input, and gives the input. Each of the field's `kinds`, such as `unity-toggle`,
 * is a class of the field, and with `__label` and `__input` a class of those.
 */
export function field(element: VisualElement, kinds: readonly string[], input: PartOptions = {}): VisualElement {
  const all = ["unity-base-field", ...kinds];
  const suffixed = (suffix: string): string => all.map((kind) => kind + suffix).join(" ");
  const text = element.attributes.get("label");
  addClasses(element, `${suffixed("")} ${text ? "" : "unity-base-field--no-label"}`);
  element.isInteractive = true;
  if (text) label(element, suffixed("__label"), text);
  return part(element, suffixed("__input"), input);
}

export function flag(element: VisualElement, name: string, fallback = false): boolean {
  const value = element.attributes.get(name)?.trim().toLowerCase();
  return value === "true" || (value !== "false" && fallback);
}

export function amount(element: VisualElement, name: string, fallback: number): number {
  const value = Number.parseFloat(element.attributes.get(name) ?? "");
  return Number.isFinite(value) ? value : fallback;
}

/** An enum's value in lower case; "" where it is not given. */
export function choice(element: VisualElement, name: string): string {
  return element.attributes.get(name)?.trim().toLowerCase() ?? "";
}

export function choices(element: VisualElement): string[] {
  const list = element.attributes.get("choices");
  return list ? list.split(",").map((entry) => entry.trim().replaceAll("%2C", ",")) : [];
}

/** Makes an Image show the asset that an attribute names. */
export function showImage(image: VisualElement, target: string | undefined): void {
  if (target) image.codeStyle["--unity-image"] = { kind: "url", target, file: image.file };
}
