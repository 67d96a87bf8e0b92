import type { Diagnostic } from "../../diagnostic.js";
import type { VisualElement } from "../element.js";
import { inset, intersect, isEmpty, type Rect, transformRect } from "../geometry.js";
import type { Color } from "../style/colors.js";
import type { Property } from "../style/properties.js";

export interface Screen {
  /** In panel units. */
  readonly panel: Rect;
  readonly scale: number;
  /** What is behind the panel, where that is known. */
  readonly backdrop: Color | undefined;
  readonly isEditor: boolean;
}

/** An element that is meant to be seen. */
export interface Shown {
  readonly element: VisualElement;
  /** Its place in the painting order. */
  readonly order: number;
  readonly opacity: number;
  /** What its ancestors leave of the plane for it, and the nearest of them that clips. */
  readonly clip: Rect;
  readonly clipper: VisualElement | undefined;
  readonly scrolls: boolean;
  /** It or an ancestor is transformed, as a drawer is until code slides it in. */
  readonly isMoved: boolean;
  /** The nearest absolute ancestor. What lies in another layer may cover it on purpose. */
  readonly layer: VisualElement | undefined;
  /** Where its text is, in panel coordinates. */
  readonly ink: Rect | undefined;
}

export type Finding = readonly [severity: Diagnostic["severity"], message: string];
/** Prepares for one screen, and gives what judges each element of it, in painting order. */
export type Rule = (screen: Screen, all: readonly Shown[]) => (item: Shown) => Finding | undefined;

const everywhere: Rect = { x: -1e9, y: -1e9, width: 2e9, height: 2e9 };

export const px = (value: number): string => `${Math.round(value)} px`;
export const isAuthored = (element: VisualElement, property: Property): boolean =>
  element.sources.get(property)?.builtIn === false;
export const isControl = (element: VisualElement): boolean => element.isInteractive && !element.isPart;
export const hasImage = ({ style, picture }: VisualElement): boolean =>
  style["background-image"] !== "none" || !!picture;
export const hasBox = (element: VisualElement): boolean =>
  element.style["background-color"].a > 0.1 || element.style["background-image"] !== "none";

/** In painting order. */
export function shownElements(root: VisualElement): Shown[] {
  const all: Shown[] = [];
  collect(
    root,
    { opacity: 1, clip: everywhere, clipper: undefined, scrolls: false, isMoved: false, layer: undefined },
    all,
  );
  return all;
}

function collect(element: VisualElement, outer: Omit<Shown, "element" | "order" | "ink">, all: Shown[]): void {
  const { style, matrix, textBlock, classes } = element;
  const opacity = outer.opacity * Math.min(1, style.opacity);
  if (!element.displayed || opacity <= 0.05 || style.scale.some((factor) => factor === 0)) return;
  // A translation of -50% centres an element, and moves nothing out of the way.
  const isMoved =
    outer.isMoved ||
    style.rotate !== 0 ||
    style.translate.some((length) => Number.parseFloat(`${length}`) !== 0 && length !== "-50%");
  const ink =
    textBlock && element.text?.trim() && !isEmpty(textBlock.bounds)
      ? transformRect(matrix, textBlock.bounds)
      : undefined;
  const shown = { ...outer, opacity, isMoved };
  if (style.visibility === "visible") all.push({ ...shown, element, order: all.length, ink });

  const inner = { ...shown, layer: style.position === "absolute" ? element : outer.layer };
  // All of a ScrollView's content can be scrolled to, so it is a plane of its own.
  if (classes.includes("unity-scroll-view__content-viewport")) {
    Object.assign(inner, { clip: everywhere, clipper: undefined, scrolls: true, layer: element });
  } else if (element.clipInsets)
    Object.assign(inner, { clip: intersect(outer.clip, innerBounds(element)), clipper: element });
  for (const child of element.children) collect(child, inner, all);
}

export function innerBounds({ matrix, borderBox, clipInsets, border }: VisualElement): Rect {
  return transformRect(matrix, inset(borderBox, clipInsets ?? border));
}
