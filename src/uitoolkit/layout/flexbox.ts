import {
  Align,
  Display,
  Edge,
  Errata,
  FlexDirection,
  Justify,
  type MeasureFunction,
  MeasureMode,
  type Node,
  Overflow,
  PositionType,
  Wrap,
  type Yoga,
} from "yoga-layout/load";
import type { VisualElement } from "./element.js";
import { type Edges, finite, type Size } from "./geometry.js";
import { holdsPercentOfAuto, limitsInPixels } from "./percentages.js";
import { type Style, sides } from "./style/properties.js";
import type { Length } from "./style/values.js";

/** The size that an element's text or picture asks for, given the width that it may use. */
export type Measure = (availableWidth: number) => Size;

/** Each pass settles the percentage limits one level further in. */
const mostPasses = 6;
const hidden = { left: 0, top: 0, width: 0, height: 0 };
const edges = { top: Edge.Top, right: Edge.Right, bottom: Edge.Bottom, left: Edge.Left };
const directions = {
  column: FlexDirection.Column,
  "column-reverse": FlexDirection.ColumnReverse,
  row: FlexDirection.Row,
  "row-reverse": FlexDirection.RowReverse,
};
const wraps = { nowrap: Wrap.NoWrap, wrap: Wrap.Wrap, "wrap-reverse": Wrap.WrapReverse };
const aligns = {
  auto: Align.Auto,
  "flex-start": Align.FlexStart,
  center: Align.Center,
  "flex-end": Align.FlexEnd,
  stretch: Align.Stretch,
};
const justifies = {
  "flex-start": Justify.FlexStart,
  center: Justify.Center,
  "flex-end": Justify.FlexEnd,
  "space-between": Justify.SpaceBetween,
  "space-around": Justify.SpaceAround,
  "space-evenly": Justify.SpaceEvenly,
};

/** Sets `layout`, `border`, `padding` and `displayed`, on the grid of a screen with `scale` pixels to the unit. */
export function runFlexbox(
  yoga: Yoga,
  root: VisualElement,
  size: Size,
  scale: number,
  measureOf: (element: VisualElement) => Measure | undefined,
): void {
  const config = yoga.Config.create();
  // Unity's Yoga predates the fixes that these flags turn off.
  config.setErrata(Errata.Classic);
  // Yoga rounds text down and other boxes to the nearest pixel. Unity puts every edge on its nearest pixel of
  // the screen, so `read` does the rounding.
  config.setPointScaleFactor(0);
  const nodes = new Map<VisualElement, Node>();
  const build = (element: VisualElement): Node => {
    const node = yoga.Node.create(config);
    nodes.set(element, node);
    applyStyle(node, element.style);
    if (element.style.overflow === "scroll" || holdsPercentOfAuto(element)) node.setOverflow(Overflow.Scroll);
    for (const [index, child] of element.children.entries()) node.insertChild(build(child), index);
    // As in Unity, an element with children takes no size from its own text.
    const measure = element.children.length === 0 && measureOf(element);
    if (measure) node.setMeasureFunc(measureFunction(measure, scale));
    return node;
  };
  const node = build(root);
  for (let pass = 0; pass === 0 || (pass < mostPasses && node.isDirty()); pass++) {
    node.calculateLayout(size.width, size.height);
    read(root, node, 0, 0, (value) => finite(Math.round(value * scale + 0.0001) / scale));
    for (const [element, inner] of nodes) {
      const limits = limitsInPixels(element);
      if (limits.length > 0) applyStyle(inner, { ...element.style, ...Object.fromEntries(limits) });
    }
  }
}

function measureFunction(measure: Measure, scale: number): MeasureFunction {
  const fit = (wanted: number, room: number, mode: MeasureMode): number => {
    const whole = Math.ceil(wanted * scale - 0.001) / scale;
    return mode === MeasureMode.Exactly ? room : mode === MeasureMode.AtMost ? Math.min(whole, room) : whole;
  };
  return (width, widthMode, height, heightMode) => {
    const wanted = measure(widthMode === MeasureMode.Undefined ? Number.POSITIVE_INFINITY : width);
    return { width: fit(wanted.width, width, widthMode), height: fit(wanted.height, height, heightMode) };
  };
}

function applyStyle(node: Node, style: Style): void {
  const set = (length: Length | "auto"): Length | undefined => (length === "auto" ? undefined : length);
  node.setDisplay(style.display === "none" ? Display.None : Display.Flex);
  node.setPositionType(style.position === "absolute" ? PositionType.Absolute : PositionType.Relative);
  node.setFlexDirection(directions[style["flex-direction"]]);
  node.setFlexWrap(wraps[style["flex-wrap"]]);
  node.setFlexGrow(style["flex-grow"]);
  node.setFlexShrink(style["flex-shrink"]);
  node.setFlexBasis(style["flex-basis"]);
  node.setAlignContent(aligns[style["align-content"]]);
  node.setAlignItems(aligns[style["align-items"]]);
  node.setAlignSelf(aligns[style["align-self"]]);
  node.setJustifyContent(justifies[style["justify-content"]]);
  node.setWidth(style.width);
  node.setHeight(style.height);
  node.setMinWidth(set(style["min-width"]));
  node.setMinHeight(set(style["min-height"]));
  node.setMaxWidth(set(style["max-width"]));
  node.setMaxHeight(set(style["max-height"]));
  if (style["aspect-ratio"] !== "auto") node.setAspectRatio(style["aspect-ratio"]);
  for (const side of sides) {
    node.setPosition(edges[side], set(style[side]));
    node.setMargin(edges[side], style[`margin-${side}`]);
    node.setPadding(edges[side], style[`padding-${side}`]);
    node.setBorder(edges[side], style[`border-${side}-width`]);
  }
}

function read(
  element: VisualElement,
  node: Node,
  parentX: number,
  parentY: number,
  round: (value: number) => number,
): void {
  const { parent } = element;
  element.displayed = element.style.display === "flex" && (parent?.displayed ?? true);
  const around = (edge: (edge: Edge) => number): Edges =>
    element.displayed ? [edge(Edge.Top), edge(Edge.Right), edge(Edge.Bottom), edge(Edge.Left)] : [0, 0, 0, 0];
  // A border that is there at all is at least one pixel wide.
  element.border = around((edge) => round(node.getComputedBorder(edge)) || node.getComputedBorder(edge) || 0);
  element.padding = around((edge) => finite(node.getComputedPadding(edge)));

  const { left, top, width, height } = element.displayed ? node.getComputedLayout() : hidden;
  const [x, y] = [parentX + left, parentY + top];
  element.layout = {
    x: round(x) - round(parentX),
    y: round(y) - round(parentY),
    width: round(x + width) - round(x),
    height: round(y + height) - round(y),
  };
  for (const [index, child] of element.children.entries()) read(child, node.getChild(index), x, y, round);
}
