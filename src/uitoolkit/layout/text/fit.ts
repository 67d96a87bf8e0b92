import type { VisualElement } from "../element.js";
import { type Size, union } from "../geometry.js";
import type { Style } from "../style/properties.js";
import type { Pair } from "../style/values.js";
import type { Fonts } from "./fonts.js";
import { type Letter, type Line, Paragraphs, sizeOf, type TextBlock, widthOf } from "./lines.js";
import { alignments } from "./rich-text.js";

/** Places an element's text in its content box: sized to fit, wrapped, cut with an ellipsis, and aligned. */
export function fitText(element: VisualElement, measured: Paragraphs, fonts: Fonts, scale: number): TextBlock {
  const { style, contentBox: box } = element;
  // Rounding may have taken up to a pixel from the width that the text was measured for.
  const room = { width: box.width + 0.99 / scale, height: box.height + 0.99 / scale };
  const range = style["-unity-text-auto-size"];
  const text = range === "none" ? measured : largestThatFits(element, fonts, range, room);
  const whole = text.lines(room.width);
  const elides = style["text-overflow"] === "ellipsis" && style.overflow === "hidden";
  const kept = elides ? elide(whole, text, room, style["-unity-text-overflow-position"]) : whole;

  const [vertical, horizontal = ""] = style["-unity-text-align"].split("-");
  const spare = box.height - sizeOf(kept).height;
  const top = box.y + (vertical === "upper" ? 0 : vertical === "middle" ? spare / 2 : spare);
  const lines = kept.map((line) => ({
    ...line,
    x: box.x + (box.width - line.width) * (line.letters[0]?.format.align ?? alignments.get(horizontal) ?? 0),
    baseline: top + line.baseline,
  }));
  const bounds = lines
    .map(({ x, width, baseline, ascent, descent }) => ({ x, y: baseline - ascent, width, height: ascent + descent }))
    .reduce(union);
  return { lines, bounds, isElided: kept.some((line, index) => line !== whole[index]) };
}

function largestThatFits(element: VisualElement, fonts: Fonts, range: Pair<number>, room: Size): Paragraphs {
  let [low, high] = [Math.max(1, range[0]), range[1]];
  while (high - low > 0.25) {
    const middle = (low + high) / 2;
    const { width, height } = new Paragraphs(element, fonts, middle).measure(room.width);
    if (width <= room.width && height <= room.height) low = middle;
    else high = middle;
  }
  return new Paragraphs(element, fonts, low);
}

function elide(lines: Line[], text: Paragraphs, room: Size, position: Style["-unity-text-overflow-position"]): Line[] {
  const kept = lines.filter((line, index) => index === 0 || line.baseline + line.descent <= room.height);
  return kept.map((line, index) => {
    const hasMore = index === kept.length - 1 && kept.length < lines.length;
    if (line.width <= room.width && !hasMore) return line;
    const ellipsis = text.letter("…", line.letters.at(-1)?.format);
    const width = room.width - ellipsis.advance;
    const head = take(line.letters, hasMore || position === "end" ? width : position === "middle" ? width / 2 : 0);
    const tail = hasMore || position === "end" ? [] : take(line.letters.toReversed(), width - widthOf(head)).reverse();
    const letters = [...head, ellipsis, ...tail];
    return { ...line, letters, width: widthOf(letters) };
  });
}

function take(letters: readonly Letter[], width: number): Letter[] {
  let used = 0;
  const end = letters.findIndex(({ advance }) => {
    used += advance;
    return used > width;
  });
  return letters.slice(0, end < 0 ? undefined : end);
}
