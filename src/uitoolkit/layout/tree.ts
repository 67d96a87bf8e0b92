import { InputError } from "../../errors.js";
import { positionAt } from "../text.js";
import { parseInlineStyle } from "../uss/parse.js";
import { builtInElements } from "../uxml/elements.js";
import { templateName } from "../uxml/links.js";
import { isDirective, isInstance, parseUxml, type UxmlAttribute, type UxmlElement, valueSpan } from "../uxml/parse.js";
import { type Context, nameOfLink, resolveLink, whyAbsent } from "./context.js";
import { buildControl } from "./controls/controls.js";
import { flag } from "./controls/parts.js";
import { treeLimits, VisualElement } from "./element.js";
import { type Declaration, declarationAt, isFatal, type SheetLoader } from "./style/sheets.js";
import type { AssetLink } from "./style/values.js";

/** One use of a UXML file. */
interface Clone {
  readonly file: string;
  readonly text: string;
  readonly root: UxmlElement;
  readonly target: VisualElement;
  /** The files that it is nested in, and itself. */
  readonly chain: readonly string[];
  /** The `AttributeOverrides` in force, the outermost last, as those win. */
  readonly overrides: readonly UxmlElement[];
  readonly slots: Map<string, VisualElement>;
}

/** Builds the elements of a UXML file inside `target`, with templates expanded and controls given their parts. */
export function cloneTree(file: string, target: VisualElement, sheets: SheetLoader, context: Context): void {
  new TreeBuilder(sheets, context).clone(file, target, [], []);
}

/** The root of a UXML file, or an error that says why there is none. */
export function readUxml({ assets }: Pick<Context, "assets">, file: string): { text: string; root: UxmlElement } {
  const text = assets.text(file);
  if (text === undefined)
    throw new InputError(`${file} was not found in the project. Name a .uxml file that is there.`);
  const { root, error } = parseUxml(text);
  if (root?.localName === "UXML") return { text, root };
  const { line, column } = positionAt(text, error?.start ?? root?.start ?? 0);
  const reason = error?.message ?? "Its root element is not UXML";
  throw new InputError(`${file}:${line}:${column} cannot be read. ${reason}. Mend the file and try again.`);
}

class TreeBuilder {
  #elements = 0;
  #characters = 0;
  #directives = 0;
  readonly #inlineStyles = new Map<string, Declaration[]>();
  readonly #inlineVerdicts = new Map<string, boolean>();

  constructor(
    private readonly sheets: SheetLoader,
    private readonly context: Context,
  ) {}

  clone(file: string, target: VisualElement, outer: readonly string[], overrides: readonly UxmlElement[]): Clone {
    const chain = [...outer, file];
    if (outer.includes(file)) {
      throw new InputError(`Templates include each other: ${chain.join(" > ")}. Remove one of these instances.`);
    }
    const clone = { file, ...readUxml(this.context, file), target, chain, overrides, slots: new Map() };
    this.#characters += clone.root.attributes.get("class")?.value.length ?? 0;
    this.#holdLimits(target);
    target.classes.push(...clone.root.classes);
    this.#addChildren(clone.root, clone, () => target, target);
    return clone;
  }

  #addChildren(
    node: UxmlElement,
    clone: Clone,
    containerFor: (child: UxmlElement) => VisualElement,
    parent: VisualElement,
  ): void {
    for (const child of node.children) {
      if (isDirective(child)) {
        this.#directives++;
        this.#holdLimits(parent);
        const link = child.localName === "Style" && linkIn(child, clone.file);
        if (link) parent.sheets.push(...this.sheets.load(link));
      } else if (child.localName === "Bindings") {
        this.context.notDrawn.add(`Data bindings in ${clone.file}: their values come at run time`);
      } else if (!isData(child)) this.#add(child, clone, containerFor(child), parent);
    }
  }

  #add(node: UxmlElement, clone: Clone, container: VisualElement, parent: VisualElement): void {
    const place = { file: clone.file, ...positionAt(clone.text, node.start) };
    const element = new VisualElement(isInstance(node) ? "TemplateContainer" : node.localName, place, false);
    container.append(element).logicalParent = parent;
    element.name = node.name ?? "";
    element.attributes = attributesOf(node, clone.overrides);
    this.#elements++;
    for (const [name, value] of element.attributes) if (name !== "style") this.#characters += value.length;
    this.#holdLimits(element);
    const style = node.attributes.get("style");
    if (style && this.#keepsInlineStyles(clone)) element.inlineStyle = this.#inlineStyleOf(style, clone);
    if (!flag(element, "enabled", true)) element.states.add("disabled");

    const template = isInstance(node) ? this.#instantiate(node, element, clone) : undefined;
    if (!isInstance(node)) buildControl(element, node, this.context);
    if (!template) this.#elements += element.descendants().length;
    this.#holdLimits(element);
    element.classes.push(...node.classes);
    const slotFor = (child: UxmlElement): VisualElement | undefined =>
      template?.slots.get(child.attributes.get("slot")?.value ?? "");
    this.#addChildren(node, clone, (child) => (slotFor(child) ?? element).contentContainer, element);
    element.onChildrenAdded?.();

    const slot = element.attributes.get("slot-name");
    if (slot) clone.slots.set(slot, element);
    if (element.attributes.has("content-container") || element.attributes.has("contentContainer")) {
      clone.target.contentContainer = element.contentContainer;
    }
  }

  #instantiate(node: UxmlElement, element: VisualElement, clone: Clone): Clone | undefined {
    const name = element.attributes.get("template");
    const declared = clone.root.children.find(
      (child) => child.localName === "Template" && templateName(child) === name,
    );
    const link = declared && linkIn(declared, clone.file);
    const resolution = link && resolveLink(this.context.assets, link, [".uxml"]);
    if (resolution?.status === "found" && this.context.assets.text(resolution.path) !== undefined) {
      const overrides = node.children.filter((child) => child.localName === "AttributeOverrides");
      return this.clone(resolution.path, element, clone.chain, [...overrides, ...clone.overrides]);
    }
    this.context.notDrawn.add(
      link && resolution
        ? `Template ${nameOfLink(link, resolution)}: ${whyAbsent(resolution)}`
        : `Template "${name ?? ""}": ${clone.file} does not declare it`,
    );
    return undefined;
  }

  #keepsInlineStyles({ file, text }: Clone): boolean {
    const { assets, notDrawn } = this.context;
    const fails = ({ attributes }: UxmlElement): boolean =>
      parseInlineStyle(attributes.get("style")?.value ?? "").declarations.some((one) =>
        isFatal(one, assets.unityVersion),
      );
    const keeps = this.#inlineVerdicts.get(file) ?? !parseUxml(text).elements.some(fails);
    this.#inlineVerdicts.set(file, keeps);
    if (!keeps) notDrawn.add(`Inline styles of ${file}: Unity drops them all for an error in one; run check`);
    return keeps;
  }

  #inlineStyleOf(style: UxmlAttribute, { file, text }: Clone): Declaration[] {
    const key = `${file} ${style.start}`;
    const declarations =
      this.#inlineStyles.get(key) ??
      parseInlineStyle(style.value).declarations.map((declaration) =>
        declarationAt({ file, ...positionAt(text, valueSpan(style, declaration).start) }, declaration),
      );
    this.#inlineStyles.set(key, declarations);
    return declarations;
  }

  #holdLimits(element: VisualElement): void {
    const { elements, depth, characters, directives } = treeLimits;
    const excess =
      (this.#elements > elements && `has more than ${elements} elements`) ||
      (element.ancestors().length > depth && `nests more than ${depth} elements deep`) ||
      (this.#characters > characters && `has more than ${characters} characters in its attributes`) ||
      (this.#directives > directives && `has more than ${directives} links and overrides`);
    if (!excess) return;
    throw new InputError(
      `The document ${excess} at ${element.file}:${element.line}, with its templates expanded. Preview a smaller part of it.`,
    );
  }
}

/** Children that fill in a property of their parent, such as a list's columns, and make no element. */
function isData({ localName, attributes }: UxmlElement): boolean {
  const isBinding = attributes.has("property");
  return isBinding || /^[a-z]/.test(localName) || builtInElements.get(localName)?.object === true;
}

function linkIn({ attributes }: UxmlElement, file: string): AssetLink | undefined {
  const [src, path] = [attributes.get("src"), attributes.get("path")];
  return src ? { kind: "url", target: src.value, file } : path && { kind: "resource", target: path.value, file };
}

function attributesOf(node: UxmlElement, overrides: readonly UxmlElement[]): Map<string, string> {
  const attributes = new Map([...node.attributes].map(([name, { value }]) => [name, value]));
  for (const override of overrides) {
    // Unity 6 takes a path of names, of which the last is the element's own.
    const target = override.attributes.get("element-name")?.value;
    if (!node.name || (target !== node.name && target?.split(" ").at(-1) !== node.name)) continue;
    for (const [name, { value }] of override.attributes) {
      if (!["element-name", "name", "class", "style"].includes(name)) attributes.set(name, value);
    }
  }
  return attributes;
}
