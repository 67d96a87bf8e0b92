const margins = "put a margin on the children";
const grid = "lay out with flex-direction: row and flex-wrap: wrap, and give the children a width";
const borders = (side: string): string => `write border${side}-width and border${side}-color`;

/** What to write in USS for a web property, by pattern. */
const properties: readonly (readonly [RegExp, string])[] = [
  [/^(grid-)?(row-|column-)?gap$/, margins],
  [/^grid(-|$)|^(justify-(items|self)|columns|column-count)$/, grid],
  [/^place-/, "write align-items and justify-content"],
  [/^(z-index|order)$/, "later siblings draw on top, so reorder the elements or call BringToFront()"],
  [/^box-shadow$/, "draw the shadow with a border, or with a 9-sliced background-image behind the element"],
  [/^border$/, borders("")],
  ...["top", "right", "bottom", "left"].map((side) => [new RegExp(`^border-${side}$`), borders(`-${side}`)] as const),
  [/^border(-\w+)?-style$/, "borders are always solid, so remove it"],
  [/^border-image/, "write background-image with -unity-slice-left, -right, -top and -bottom"],
  [/^outline/, "write border-width and border-color, or -unity-text-outline for text"],
  [/^background$/, "write background-color or background-image"],
  [/^object-fit$/, "write -unity-background-scale-mode"],
  [/^font-weight$/, "write -unity-font-style: bold"],
  [/^font-style$/, "write -unity-font-style: italic"],
  [/^font(-family)?$/, 'write -unity-font-definition: url("a font asset") and font-size'],
  [/^(text-align|vertical-align)$/, "write -unity-text-align, such as middle-left or middle-center"],
  [/^text-transform$/, "write the text in that case, or wrap it in the rich text tag <uppercase>"],
  [/^text-decoration/, "wrap the text in the rich text tag <u> or <s>"],
  [/^line-height$/, "write -unity-paragraph-spacing, or use the rich text tag <line-height>"],
  [/^(word-wrap|word-break|overflow-wrap|text-wrap)$/, "write white-space: normal to wrap text"],
  [/^(-webkit-)?text-stroke/, "write -unity-text-outline"],
  [/^transform$/, "write translate, rotate or scale, each a property of its own"],
  [/^animation/, "write a transition, and toggle a class from C#"],
  [/^overflow-[xy]$/, "write overflow: hidden, or use a ScrollView"],
  [/^(pointer-events|picking-mode)$/, 'set picking-mode="Ignore" on the element in UXML'],
  [/^(focusable|tabindex|tooltip|text|selection-type)$/, "set the attribute of that name on the element in UXML"],
  [/^(font|text)-color$/, "write color"],
  [/^(image-)?tint(-color)?$/, "write -unity-background-image-tint-color"],
  [/^box-sizing$/, "sizes always include padding and border, so remove it"],
  [/^flex-flow$/, "write flex-direction and flex-wrap"],
  [/^inset/, "write left, top, right and bottom"],
  [/^(margin|padding)-(inline|block|horizontal|vertical)/, "name the sides: -left, -right, -top and -bottom"],
  [/^(float|clear)$/, "write align-self, or flex-direction: row on the parent"],
  [/^content$/, "set the text attribute of a Label"],
  [/^(user-select|appearance|will-change|list-style.*|-(webkit|moz|ms)-.*)$/, "remove it"],
];

/** For a value, by a pattern on `property: value`. */
const values: readonly (readonly [RegExp, string])[] = [
  [/^display: (inline-)?grid/, grid],
  [/^display: (block|inline|contents)/, "write display: flex, with flex-direction: row for side by side"],
  [/^position: (fixed|sticky)/, "write position: absolute"],
  [/^position: static/, "write position: relative"],
  [/^cursor: /, "write cursor: link in the Editor; at run time a cursor needs a texture's url()"],
  [/^overflow: auto/, "write overflow: hidden, or use a ScrollView"],
  [/^(align-\w+|justify-content): (start|left|top)/, "write flex-start"],
  [/^(align-\w+|justify-content): (end|right|bottom)/, "write flex-end"],
  [/^-unity-text-align: (center|middle)$/, "write middle-center"],
  [/^-unity-text-align: left$/, "write middle-left"],
  [/^-unity-text-align: right$/, "write middle-right"],
  [/: (fit|min|max)-content/, "write auto, with align-self: flex-start to keep it from stretching"],
  [/^[\w-]+: (\$|--)/, "define --name in :root, and write var(--name)"],
  [/^opacity: .*%/, "write a number from 0 to 1"],
  [/^[\w-]*color: none/, "write transparent"],
  [/currentcolor/, "write the colour, or a variable"],
];

const functions: readonly (readonly [RegExp, string])[] = [
  [/^calc$/, "write the result, or let flex-grow, margin and padding do the sum"],
  [/^(min|max|clamp)$/, "write min-width and max-width (or -height)"],
  [/gradient$/, "use a solid background-color, or a gradient texture as the background-image"],
  [/^(cubic-bezier|steps)$/, "write a named easing, such as ease-out-cubic"],
  [/^(hsla?|hwb|(ok)?l(ab|ch)|color|color-mix)$/, "write rgb(), rgba() or a hex colour"],
  [/^(translate|rotate|scale)/, "write the bare values, as in translate: 10px 0 or rotate: 45deg"],
];

const units: readonly (readonly [RegExp, string])[] = [
  [/^[sdl]?v(w|h|min|max)$/, "write % of the parent, and let PanelSettings scale the panel"],
  [/^fr$/, "write flex-grow"],
];

const atRules: readonly (readonly [RegExp, string])[] = [
  [/^(media|container)$/, "let PanelSettings scale the panel, or toggle a class from C# on GeometryChangedEvent"],
  [/keyframes$/, "write a transition, and toggle a class from C#"],
  [/^font-face$/, 'write -unity-font-definition: url("a font asset")'],
];

const selectors: readonly (readonly [RegExp, string])[] = [
  [/^:(not|is|where|has)\b/, "write out the selectors, or set the exception in a later rule"],
  [/^\[disabled\]$/, "write :disabled"],
  [/^::?(before|after)/, "add a child element and style that"],
  [/^:focus-(visible|within)$/, "write :focus"],
  [/^:(pressed|clicked)$/, "write :active"],
];

const tags: readonly (readonly [RegExp, string])[] = [
  [/^(div|section|header|footer|nav|main|body|html|form|ul|li|panel|container|row|spacer|canvas)$/, "VisualElement"],
  [/^(span|p|h[1-6]|a|text)$/, "Label"],
  [/^(input|inputfield|textarea|textbox|textinput)$/, "TextField"],
  [/^(select|dropdown|combobox)$/, "DropdownField"],
  [/^(checkbox|switch)$/, "Toggle"],
  [/^img$/, "Image"],
  [/^progress$/, "ProgressBar"],
];

const attributes: readonly (readonly [RegExp, string])[] = [
  [/^id$/, "write name"],
  [/^(classname|classes)$/, "write class"],
  [/^on-?[a-z]+$/, "give the element a name, and subscribe in C#"],
  [/^(src|image)$/, 'set background-image: url("…") in USS'],
  [/^(disabled|interactable)$/, "call SetEnabled(false) in C#"],
  [/^(hidden|visible)$/, "set display: none in USS"],
  [/^(checked|is-?on)$/, 'write value="true"'],
  [/^(options|items)$/, 'write choices="a,b"'],
  [/^(min|min-value)$/, "write low-value"],
  [/^(max|max-value)$/, "write high-value"],
];

const tables = { properties, values, functions, units, atRules, selectors, tags, attributes };

/** What UI Toolkit has in place of something from the web. */
export function insteadOf(kind: keyof typeof tables, written: string): string | undefined {
  const lower = written.toLowerCase();
  return tables[kind].find(([pattern]) => pattern.test(lower))?.[1];
}
