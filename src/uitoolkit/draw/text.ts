import type { VisualElement } from "../layout/element.js";
import { clamp, grow, multiply, translation } from "../layout/geometry.js";
import type { Color } from "../layout/style/colors.js";
import type { Letter, TextBlock } from "../layout/text/lines.js";
import { type Canvas, numbers, type Pen, paint } from "./canvas.js";

type PlacedLine = TextBlock["lines"][number];

/** One coat of paint on the letters. `spread` widens them on every side, in pixels. */
interface Coat {
  readonly color?: Color;
  readonly spread: number;
}

/** In ems. Unity draws text from a distance field, which ends about this far from a letter. */
const fieldReach = 0.1;
const syntheticBoldSpread = 0.02;
const syntheticSlant = 0.25;
/** Stands for a character that no font has. */
const emptyBox = "M120 40V-720H880V40ZM180 -20H820V-660H180Z";
/** In one line. No more than this can be read on the widest picture. */
const mostLetters = 5000;

export function drawText(canvas: Canvas, pen: Pen, { style }: VisualElement, block: TextBlock): void {
  const size = style["font-size"];
  const shadow = style["text-shadow"];
  const outlineColor = style["-unity-text-outline-color"];
  const outline = outlineColor.a > 0 ? clamp(style["-unity-text-outline-width"], 0, size * fieldReach) : 0;

  for (const line of block.lines) {
    if (!line.letters.some(({ character }) => character.trim())) continue;
    const box = { x: line.x, y: line.baseline - line.ascent, width: line.width, height: line.ascent + line.descent };
    const area = grow(box, line.ascent / 2);
    const coat = (coat: Coat) => (): string => lineMarkup(canvas, line, coat, pen.opacity);
    if (shadow !== "none" && shadow.color.a > 0) {
      const matrix = multiply(pen.matrix, translation(shadow.x, shadow.y));
      const softness = (Math.min(shadow.blur, size * fieldReach * 2) / 2) * Math.hypot(matrix[0], matrix[1]);
      const blur = softness > 0 ? `<feGaussianBlur stdDeviation="${numbers(softness)}"/>` : undefined;
      canvas.draw({ ...pen, matrix }, area, coat({ color: shadow.color, spread: outline }), blur);
    }
    if (outline > 0) canvas.draw(pen, area, coat({ color: outlineColor, spread: outline }));
    canvas.draw(pen, area, coat({ spread: 0 }));
  }
}

function lineMarkup(canvas: Canvas, line: PlacedLine, coat: Coat, opacity: number): string {
  const marks: string[] = [];
  let x = line.x;
  for (const letter of line.letters.slice(0, mostLetters)) {
    const { advance, format } = letter;
    const baseline = line.baseline - (format.rise ?? 0);
    const bar = (top: number, height: number, color: Color): string =>
      `<path d="M${numbers(x, top)}h${numbers(advance)}v${numbers(height)}h${numbers(-advance)}Z" shape-rendering="crispEdges" ${paint("fill", color, opacity)}/>`;
    const thickness = Math.max(1, format.size / 14);
    if (format.highlight && !coat.color)
      marks.push(bar(baseline - line.ascent, line.ascent + line.descent, format.highlight));
    if (/[^\s\p{Cc}\p{Cf}\p{Variation_Selector}]/u.test(letter.character))
      marks.push(glyphMarkup(canvas, letter, x, baseline, coat, opacity));
    if (format.underline) marks.push(bar(baseline + format.size * 0.12, thickness, coat.color ?? format.color));
    if (format.strikethrough) marks.push(bar(baseline - format.size * 0.32, thickness, coat.color ?? format.color));
    x += advance;
  }
  return marks.join("");
}

function glyphMarkup(canvas: Canvas, letter: Letter, x: number, y: number, coat: Coat, opacity: number): string {
  const { glyph, format, isSynthetic } = letter;
  if (format.size <= 0) return "";
  const id = canvas.define(
    glyph,
    (id) => `<path id="${id}" d="${glyph.index ? glyph.face.outline(glyph) : emptyBox}"/>`,
  );
  const scale = format.size / 1000;
  const slant = isSynthetic && format.italic ? -syntheticSlant * scale : 0;
  const color = coat.color ?? format.color;
  const spread = coat.spread + (isSynthetic && format.bold ? syntheticBoldSpread * format.size : 0);
  const fill = paint("fill", color, opacity);
  const stroke =
    spread > 0
      ? `${paint("stroke", color, opacity)} stroke-width="${numbers((2 * spread) / scale)}" stroke-linejoin="round"`
      : "";
  return `<use href="#${id}" transform="matrix(${numbers(scale, 0, slant, scale, x, y)})" ${fill} ${stroke}/>`;
}
