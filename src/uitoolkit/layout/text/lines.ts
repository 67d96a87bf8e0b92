import type { VisualElement } from "../element.js";
import type { Rect, Size } from "../geometry.js";
import type { Fonts, Glyph, Typeface } from "./fonts.js";
import { type Format, parseRichText, type Run } from "./rich-text.js";

export interface Letter {
  readonly character: string;
  readonly glyph: Glyph;
  readonly format: Format;
  /** In pixels, with kerning and spacing. */
  readonly advance: number;
  /** A project's font has one face, which Unity thickens for bold and slants for italic. */
  readonly isSynthetic: boolean;
}

export interface Line {
  readonly letters: readonly Letter[];
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  /** From the top of the text. */
  readonly baseline: number;
}

/** Text in its place, in its element's coordinates. */
export interface TextBlock {
  readonly lines: readonly (Line & { readonly x: number })[];
  readonly bounds: Rect;
  /** Whether an ellipsis took the place of what did not fit. */
  readonly isElided: boolean;
}

const syntheticBoldSpacing = 0.07;
const tabInSpaces = 4;
const invisible = /[\p{Cc}\p{Cf}\p{Variation_Selector}]/u;
const wide =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f]/u;
const isSpace = ({ character }: Letter): boolean => " \t\u200b".includes(character);

export function widthOf(letters: readonly Letter[]): number {
  return letters.reduce((width, { advance }) => width + advance, 0);
}

/** An element's text, turned into glyphs once and then broken into lines at any width. */
export class Paragraphs {
  readonly #paragraphs: Letter[][] = [[]];
  readonly #sizes = new Map<number, Size>();
  readonly #named: Typeface | undefined;
  readonly #base: Format;
  /** Pixels to one unit of the spacing properties. The standard generator reads them as hundredths of an em. */
  readonly #spacingUnit: number;

  constructor(
    private readonly element: VisualElement,
    private readonly fonts: Fonts,
    size = element.style["font-size"],
  ) {
    const { style, text = "", attributes } = element;
    const weight = style["-unity-font-style"];
    this.#named = fonts.named(style);
    this.#base = { size, color: style.color, bold: weight.includes("bold"), italic: weight.includes("italic") };
    this.#spacingUnit = style["-unity-text-generator"] === "advanced" ? 1 : size / 100;
    const isRich = attributes.get("enable-rich-text")?.toLowerCase() !== "false";
    for (const run of isRich ? parseRichText(text, this.#base) : [{ text, format: this.#base }]) this.#add(run);
  }

  get wraps(): boolean {
    return ["normal", "pre-wrap"].includes(this.element.style["white-space"]);
  }

  measure(width: number): Size {
    const size = this.#sizes.get(width) ?? sizeOf(this.lines(width));
    this.#sizes.set(width, size);
    return size;
  }

  lines(width: number): Line[] {
    const face = this.#named ?? this.fonts.standIn(false, false);
    const lines: Line[] = [];
    let top = 0;
    for (const paragraph of this.#paragraphs) {
      for (const letters of this.wraps ? wrap(paragraph, width) : [paragraph]) {
        const size = letters.reduce((most, { format }) => Math.max(most, format.size), 0) || this.#base.size;
        const [ascent, descent] = [face.ascent * size, face.descent * size];
        lines.push({ letters, width: widthOf(letters), ascent, descent, baseline: top + ascent });
        top += ascent + descent + face.lineGap * size;
      }
      top += this.element.style["-unity-paragraph-spacing"] * this.#spacingUnit;
    }
    return lines;
  }

  letter(character: string, format = this.#base, next?: string): Letter {
    const { style, file } = this.element;
    const drawn = character === "\t" || invisible.test(character) ? " " : character;
    const own = this.#named?.glyph(drawn);
    const glyph = own?.index ? own : this.fonts.standIn(format.bold, format.italic).glyph(drawn);
    const isSynthetic = glyph === own;
    if (glyph.index === 0) this.fonts.noteMissingGlyphs(file);
    if (drawn !== character) {
      const advance = character === "\t" ? glyph.advance * tabInSpaces * format.size : 0;
      return { character, glyph, format, advance, isSynthetic };
    }
    const ems =
      (glyph.index === 0 ? 1 : glyph.advance) +
      (next ? glyph.face.kerning(glyph, glyph.face.glyph(next)) : 0) +
      (isSynthetic && format.bold ? syntheticBoldSpacing : 0);
    const spacing = (style["letter-spacing"] + (character === " " ? style["word-spacing"] : 0)) * this.#spacingUnit;
    return { character, glyph, format, advance: ems * format.size + spacing + (format.spacing ?? 0), isSynthetic };
  }

  #add({ text, format }: Run): void {
    const { letterCase } = format;
    const characters = [...(letterCase === "upper" ? text.toUpperCase() : letterCase ? text.toLowerCase() : text)];
    for (const [index, character] of characters.entries()) {
      if (character === "\n") this.#paragraphs.push([]);
      else this.#paragraphs.at(-1)?.push(this.letter(character, format, characters[index + 1]));
    }
  }
}

export function sizeOf(lines: readonly Line[]): Size {
  const last = lines.at(-1);
  const width = lines.reduce((most, line) => Math.max(most, line.width), 0);
  return { width, height: last ? last.baseline + last.descent : 0 };
}

/** Breaks after spaces, hyphens and ideographs, and inside a word only where it is wider than a line. */
function wrap(letters: readonly Letter[], width: number): Letter[][] {
  const lines: Letter[][] = [];
  let [start, lastBreak, used] = [0, 0, 0];
  for (const [index, letter] of letters.entries()) {
    if (used + letter.advance > width + 0.01 && index > start && !isSpace(letter)) {
      const end = lastBreak > start ? lastBreak : index;
      const line = letters.slice(start, end);
      lines.push(line.slice(0, line.findLastIndex((kept) => !isSpace(kept)) + 1));
      [start, used] = [end, widthOf(letters.slice(end, index))];
    }
    used += letter.advance;
    const mayBreak = isSpace(letter) || letter.character === "-" || wide.test(letter.character);
    if (mayBreak && !letter.format.noBreak) lastBreak = index + 1;
  }
  return [...lines, letters.slice(start)];
}
