import { isFrom, type Release, type UnityVersion } from "../version.js";

/** The values that a property takes, in CSS's value definition syntax, from a release on. Newest first. */
type History = readonly (readonly [since: Release, syntax: string])[];

const size = "<length> | <percentage>";
const sizeOrAuto = `${size} | auto`;
const alignment = "auto | flex-start | center | flex-end | stretch";
const justification = "flex-start | center | flex-end | space-between | space-around";
const easings = ["", "-sine", "-cubic", "-circ", "-elastic", "-back", "-bounce"].flatMap((curve) =>
  ["in", "out", "in-out"].map((way) => `ease-${way}${curve}`),
);
const easing = ["linear", "ease", ...easings].join(" | ");
const anchors = ["upper", "middle", "lower"].flatMap((row) => ["left", "center", "right"].map((x) => `${row}-${x}`));
const cursors = [
  "arrow | text | link | pan | orbit | zoom | fps | resize-vertical | resize-horizontal | resize-up-left",
  "resize-up-right | slide-arrow | move-arrow | rotate-arrow | scale-arrow | arrow-plus | arrow-minus",
  "split-resize-up-down | split-resize-left-right | <asset> [ <integer> <integer> ]?",
].join(" | ");
const across = `left | center | right | ${size}`;
const down = `top | center | bottom | ${size}`;
const edge = (names: string): string => `center | [ ${names} ] [ ${size} ]?`;
const sides = (pattern: string): string =>
  ["top", "right", "bottom", "left"].map((side) => pattern.replace("*", side)).join(" ");
const always = "0.0";

const table: readonly (readonly [names: string, syntax: string | History])[] = [
  [`width height min-width min-height flex-basis ${sides("*")} ${sides("margin-*")}`, sizeOrAuto],
  ["max-width max-height", `${size} | none`],
  [`${sides("padding-*")} border-top-left-radius border-top-right-radius`, size],
  ["border-bottom-left-radius border-bottom-right-radius font-size", size],
  [
    `${sides("border-*-width")} letter-spacing word-spacing -unity-paragraph-spacing -unity-text-outline-width`,
    "<length>",
  ],
  [
    `${sides("border-*-color")} color background-color -unity-background-image-tint-color -unity-text-outline-color`,
    "<color>",
  ],
  [sides("-unity-slice-*"), "<integer>"],
  ["flex-grow flex-shrink opacity", "<number>"],
  ["margin", `[ ${sizeOrAuto} ]{1,4}`],
  ["padding border-radius", `[ ${size} ]{1,4}`],
  ["border-width", "<length>{1,4}"],
  ["border-color", "<color>{1,4}"],

  ["display", "flex | none"],
  ["position", "relative | absolute"],
  ["visibility", "visible | hidden"],
  ["overflow", "visible | hidden | scroll"],
  ["-unity-overflow-clip-box", "padding-box | content-box"],
  ["flex", `none | [ <number> <number>? ] || [ ${sizeOrAuto} ]`],
  ["flex-direction", "column | column-reverse | row | row-reverse"],
  ["flex-wrap", "nowrap | wrap | wrap-reverse"],
  ["align-content align-items align-self", alignment],
  [
    "justify-content",
    [
      ["2023.1", `${justification} | space-evenly`],
      [always, justification],
    ],
  ],
  ["aspect-ratio", [["6000.3", "auto | <number> [ / <number> ]?"]]],

  ["background-image", "<asset> | none"],
  ["-unity-background-scale-mode", "stretch-to-fill | scale-and-crop | scale-to-fit"],
  ["background-size", [["2022.2", `cover | contain | [ ${sizeOrAuto} ]{1,2}`]]],
  ["background-repeat", [["2022.2", "repeat-x | repeat-y | [ repeat | no-repeat | space | round ]{1,2}"]]],
  ["background-position-x", [["2022.2", `${edge("left | right")} | ${size}`]]],
  ["background-position-y", [["2022.2", `${edge("top | bottom")} | ${size}`]]],
  [
    "background-position",
    [
      [
        "2022.2",
        `${across} | ${down} | [ ${across} ] [ ${down} ] | [ ${edge("left | right")} ] && [ ${edge("top | bottom")} ]`,
      ],
    ],
  ],
  ["-unity-slice-scale", [["2022.2", "<length>"]]],
  ["-unity-slice-type", [["6000.0", "sliced | tiled"]]],
  ["-unity-material", [["6000.3", "none | <asset> <prop>*"]]],
  ["filter", [["6000.3", "none | <filter>+"]]],
  ["backdrop-filter", [["6000.6", "none | <filter>+"]]],
  [
    "cursor",
    [
      ["2023.2", `${cursors} | not-allowed`],
      [always, cursors],
    ],
  ],

  ["-unity-font -unity-font-definition", "<asset>"],
  ["-unity-font-style", "normal | bold | italic | bold-and-italic"],
  ["-unity-text-align", anchors.join(" | ")],
  ["-unity-text-outline", "<length> || <color>"],
  ["-unity-text-overflow-position", "start | middle | end"],
  ["text-overflow", "clip | ellipsis"],
  ["text-shadow", "<length>{2,3} && <color>?"],
  [
    "white-space",
    [
      ["6000.0", "normal | nowrap | pre | pre-wrap"],
      [always, "normal | nowrap"],
    ],
  ],
  ["-unity-text-generator", [["2023.3", "standard | advanced"]]],
  ["-unity-editor-text-rendering-mode", [["6000.0", "sdf | bitmap"]]],
  ["-unity-text-auto-size", [["6000.2", `none | [ best-fit | bestFit ] && [ ${size} ]{2}`]]],

  ["translate", `none | [ ${size} ] [ [ ${size} ] <length>? ]?`],
  ["scale", "none | <number>{1,3}"],
  [
    "rotate",
    [
      ["2023.2", "none | <angle> | [ x | y | z | <number>{3} ] && <angle>"],
      [always, "none | <angle>"],
    ],
  ],
  ["transform-origin", `${across} | ${down} | [ [ ${across} ] && [ ${down} ] ] <length>?`],
  ["transition", `[ <custom-ident> || <time> || [ ${easing} ] || <time> ]#`],
  ["transition-property", "<custom-ident>#"],
  ["transition-duration transition-delay", "<time>#"],
  ["transition-timing-function", `[ ${easing} ]#`],
  ["-unity-animation-clip", [["6000.6", "<asset> | none"]]],
  ["animation-play-state", [["6000.6", "running | paused"]]],
  ["all", "initial"],
];

/** Every property of any Unity version. */
export const propertyHistory: ReadonlyMap<string, History> = new Map(
  table.flatMap(([names, syntax]) =>
    names.split(" ").map((name): [string, History] => [name, typeof syntax === "string" ? [[always, syntax]] : syntax]),
  ),
);

/** The syntax of a property's values, if this version has the property.  */
export function syntaxOf(property: string, version: UnityVersion): string | undefined {
  return propertyHistory.get(property)?.find(([since]) => isFrom(version, since))?.[1];
}

export function propertiesOf(version: UnityVersion): string[] {
  return [...propertyHistory.keys()].filter((property) => syntaxOf(property, version));
}

export const units: readonly string[] = ["px", "%", "s", "ms", "deg", "grad", "rad", "turn"];

export const pseudoClasses: readonly string[] =
  "hover active inactive focus checked selected disabled enabled root".split(" ");
