import { black, clear, white } from "./colors.js";
import * as read from "./values.js";
import { either, keyword, meaning, type Reader } from "./values.js";

interface Longhand<T> {
  readonly read: Reader<T>;
  readonly initial: T;
  readonly inherited: boolean;
}

function own<T>(reader: Reader<T>, initial: NoInfer<T>): Longhand<T> {
  return { read: reader, initial, inherited: false };
}

function inherited<T>(reader: Reader<T>, initial: NoInfer<T>): Longhand<T> {
  return { read: reader, initial, inherited: true };
}

const none = keyword("none");
const size = own(read.lengthOrAuto, "auto");
const limit = own(either(read.lengthOrAuto, meaning({ none: "auto" })), "auto");
const margin = own(read.lengthOrAuto, 0);
const length = own(read.length, 0);
const thickness = own(read.px, 0);
const paint = own(read.color, clear);
const align = keyword("auto", "flex-start", "center", "flex-end", "stretch");
const asset = either(read.assetLink, none);
const placement = own(read.placement, { share: 0.5, offset: 0 });
const repeat = keyword("repeat", "no-repeat", "space", "round");
const unchanged = <T>(value: T): T => value;

/** The properties that bear on a still picture, with Unity's initial values. */
export const longhands = {
  display: own(keyword("flex", "none"), "flex"),
  position: own(keyword("relative", "absolute"), "relative"),
  overflow: own(keyword("visible", "hidden", "scroll"), "visible"),
  "-unity-overflow-clip-box": own(keyword("padding-box", "content-box"), "padding-box"),
  visibility: inherited(keyword("visible", "hidden"), "visible"),
  opacity: own(read.number, 1),

  "flex-direction": own(keyword("column", "column-reverse", "row", "row-reverse"), "column"),
  "flex-wrap": own(keyword("nowrap", "wrap", "wrap-reverse"), "nowrap"),
  "flex-grow": own(read.number, 0),
  "flex-shrink": own(read.number, 1),
  "flex-basis": size,
  "align-content": own(align, "flex-start"),
  "align-items": own(align, "stretch"),
  "align-self": own(align, "auto"),
  "justify-content": own(
    keyword("flex-start", "center", "flex-end", "space-between", "space-around", "space-evenly"),
    "flex-start",
  ),

  width: size,
  height: size,
  "min-width": size,
  "min-height": size,
  "max-width": limit,
  "max-height": limit,
  "aspect-ratio": own(either(read.ratio, keyword("auto")), "auto"),
  top: size,
  right: size,
  bottom: size,
  left: size,
  "margin-top": margin,
  "margin-right": margin,
  "margin-bottom": margin,
  "margin-left": margin,
  "padding-top": length,
  "padding-right": length,
  "padding-bottom": length,
  "padding-left": length,

  "border-top-width": thickness,
  "border-right-width": thickness,
  "border-bottom-width": thickness,
  "border-left-width": thickness,
  "border-top-color": paint,
  "border-right-color": paint,
  "border-bottom-color": paint,
  "border-left-color": paint,
  "border-top-left-radius": length,
  "border-top-right-radius": length,
  "border-bottom-right-radius": length,
  "border-bottom-left-radius": length,

  "background-color": paint,
  "background-image": own(asset, "none"),
  "background-size": own(
    either(
      keyword("cover", "contain"),
      read.pair<read.Length | "auto">(read.lengthOrAuto, () => "auto"),
    ),
    ["100%", "100%"],
  ),
  "background-position-x": placement,
  "background-position-y": placement,
  "background-repeat": own(
    either(
      read.pair(repeat, unchanged),
      meaning({ "repeat-x": ["repeat", "no-repeat"], "repeat-y": ["no-repeat", "repeat"] }),
    ),
    ["no-repeat", "no-repeat"],
  ),
  "-unity-background-image-tint-color": own(read.color, white),
  "-unity-slice-top": thickness,
  "-unity-slice-right": thickness,
  "-unity-slice-bottom": thickness,
  "-unity-slice-left": thickness,
  "-unity-slice-scale": own(read.px, 1),

  translate: own(
    either(
      read.pair(read.length, () => 0),
      meaning({ none: [0, 0] }),
    ),
    [0, 0],
  ),
  scale: own(either(read.pair<number>(read.number, unchanged), meaning({ none: [1, 1] })), [1, 1]),
  rotate: own(either(read.degrees, meaning({ none: 0 })), 0),
  "transform-origin": own(read.origin, ["50%", "50%"]),

  color: inherited(read.color, black),
  "font-size": inherited(read.length, 14),
  "-unity-font": inherited(asset, "none"),
  "-unity-font-definition": inherited(asset, "none"),
  "-unity-font-style": inherited(keyword("normal", "bold", "italic", "bold-and-italic"), "normal"),
  "-unity-text-align": inherited(
    keyword(
      "upper-left",
      "upper-center",
      "upper-right",
      "middle-left",
      "middle-center",
      "middle-right",
      "lower-left",
      "lower-center",
      "lower-right",
    ),
    "upper-left",
  ),
  "-unity-text-generator": inherited(keyword("standard", "advanced"), "standard"),
  "-unity-text-auto-size": inherited(either(read.bestFit, none), "none"),
  "white-space": inherited(keyword("normal", "nowrap", "pre", "pre-wrap"), "normal"),
  "letter-spacing": inherited(read.px, 0),
  "word-spacing": inherited(read.px, 0),
  "-unity-paragraph-spacing": inherited(read.px, 0),
  "text-overflow": own(keyword("clip", "ellipsis"), "clip"),
  "-unity-text-overflow-position": own(keyword("start", "middle", "end"), "end"),
  "text-shadow": inherited(either(read.shadow, none), "none"),
  "-unity-text-outline-width": inherited(read.px, 0),
  "-unity-text-outline-color": inherited(read.color, clear),

  // The Image control reads these custom properties.
  "--unity-image": own(asset, "none"),
  "--unity-image-size": own(keyword("scale-to-fit", "scale-and-crop", "stretch-to-fill"), "scale-to-fit"),
  "--unity-image-tint-color": own(read.color, white),
};

export type Property = keyof typeof longhands;

/** An element's computed values. `font-size` is always in pixels. */
export type Style = { [P in Exclude<Property, "font-size">]: (typeof longhands)[P]["initial"] } & {
  "font-size": number;
};

export function isProperty(name: string): name is Property {
  return Object.hasOwn(longhands, name);
}

export const inheritedProperties: readonly Property[] = Object.keys(longhands)
  .filter(isProperty)
  .filter((name) => longhands[name].inherited);

export const initialStyle = Object.fromEntries(
  Object.entries(longhands).map(([name, { initial }]) => [name, initial]),
) as Readonly<Style>;

export const sides = ["top", "right", "bottom", "left"] as const;
export const corners = ["top-left", "top-right", "bottom-right", "bottom-left"] as const;
