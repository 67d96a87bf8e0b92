import { type Edges, emptyRect, identity, inset, type Matrix, noEdges, type Rect } from "./geometry.js";
import type { Picture } from "./pictures.js";
import { initialStyle, type Property, type Style } from "./style/properties.js";
import type { Declaration, Sheet } from "./style/sheets.js";
import type { TextBlock } from "./text/lines.js";

/** These count every instance of a template, and the parts of controls. */
export const treeLimits = { elements: 10_000, depth: 64, characters: 200_000, directives: 20_000 } as const;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The declaration that won a property. */
export interface StyleSource extends Place {
  /** With variables filled in. */
  readonly value: string;
  /** Absent for a `style` attribute. */
  readonly selector?: string;
  /** From our stand-in for Unity's own theme, so `file` is not in the project. */
  readonly builtIn: boolean;
  /** The element that it was declared for: an ancestor, where the value is inherited. */
  readonly element: VisualElement;
}

/** A still picture has no use for the value of these, but they have a source all the same. */
export type Transition = `transition${string}`;

export type State = "hover" | "active" | "focus" | "checked" | "disabled";

/** An element of the tree that Unity would build. Each stage of the preview fills in its own fields. */
export class VisualElement implements Place, Rect {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** "" where it has none. */
  name = "";
  readonly classes: string[] = [];
  attributes: ReadonlyMap<string, string> = new Map();
  /** The text that it draws itself, with any rich text tags. A field's label and value are the text of its parts. */
  text: string | undefined;
  /** In the hierarchy, so it may be a part of a control. */
  parent: VisualElement | undefined;
  /** What selectors take for its parent: the control that it was added to, and not that control's inner container. */
  logicalParent: VisualElement | undefined;
  readonly children: VisualElement[] = [];
  /** Where children from the markup go. */
  contentContainer: VisualElement = this;
  readonly states = new Set<State>();
  /** Whether people click or type in it. */
  isInteractive = false;
  /** A custom control, whose own C# may give it content and a size. */
  isCustom = false;
  /** A ScrollView's content leaves clipping to the viewport, whatever its `overflow` is. */
  mayClip = true;

  readonly sheets: Sheet[] = [];
  inlineStyle: readonly Declaration[] = [];
  /** What the control's own code sets, which wins over every rule. */
  readonly codeStyle: Partial<Style> = {};
  /** The control's code for when its children have been added. */
  onChildrenAdded?: () => void;
  /** The control's code for when sizes are known. Layout runs again if it changes a style. */
  onLayout?: (restyle: (element: VisualElement, style: Partial<Style>) => void) => void;

  style: Style = initialStyle;
  /** A property with no source has its initial value, or one that the control's code set. */
  sources: ReadonlyMap<Property | Transition, StyleSource> = new Map();
  /** False where it or an ancestor has `display: none`. */
  displayed = true;

  /** What an Image shows. */
  picture: Picture | undefined;
  textBlock: TextBlock | undefined;
  /** Relative to its parent, before any transform. */
  layout: Rect = emptyRect;
  border: Edges = noEdges;
  padding: Edges = noEdges;
  /** From its own coordinates to the panel's. */
  matrix: Matrix = identity;
  // Unity's `worldBound`, in panel coordinates.
  x = 0;
  y = 0;
  width = 0;
  height = 0;

  constructor(
    /** Without its namespace, as selectors name it: `Button`. */
    readonly type: string,
    /** A part stands where its control does. */
    place: Place,
    /** Made by a control for its own use, and so not in the markup. */
    readonly isPart: boolean,
  ) {
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
  }

  get borderBox(): Rect {
    return { x: 0, y: 0, width: this.layout.width, height: this.layout.height };
  }

  get contentBox(): Rect {
    return inset(inset(this.borderBox, this.border), this.padding);
  }

  /** How far inside its edges it clips its text and children, if it does. */
  get clipInsets(): Edges | undefined {
    if (this.style.overflow === "visible" || !this.mayClip) return undefined;
    if (this.style["-unity-overflow-clip-box"] === "padding-box") return this.border;
    const [[top, right, bottom, left], padding] = [this.border, this.padding];
    return [top + padding[0], right + padding[1], bottom + padding[2], left + padding[3]];
  }

  /** The element of the markup that this is, or is a part of. */
  get owner(): VisualElement {
    return this.isPart && this.parent ? this.parent.owner : this;
  }

  append(child: VisualElement): VisualElement {
    child.parent?.children.splice(child.parent.children.indexOf(child), 1);
    child.parent = this;
    child.logicalParent = this;
    this.children.push(child);
    return child;
  }

  /** From its parent outwards. */
  ancestors(): VisualElement[] {
    const ancestors: VisualElement[] = [];
    for (let next = this.parent; next; next = next.parent) ancestors.push(next);
    return ancestors;
  }

  /** In the order in which they are painted. */
  descendants(found: VisualElement[] = []): VisualElement[] {
    for (const child of this.children) {
      found.push(child);
      child.descendants(found);
    }
    return found;
  }
}

/** `Button #play`, else `Button "Play"`, else `Button .primary`, else `Button`. */
export function describe(element: VisualElement): string {
  const { type, name, classes, attributes } = element.owner;
  const text = (attributes.get("text") ?? attributes.get("label"))?.replace(/<[^<>]*>/g, "").trim();
  const ownClass = classes.find((entry) => !entry.startsWith("unity-"));
  if (name) return `${type} #${name}`;
  if (text) return `${type} ${JSON.stringify(text.length > 24 ? `${text.slice(0, 24)}…` : text)}`;
  return ownClass ? `${type} .${ownClass}` : type;
}
