import { black, type Color, contrast } from "../../uitoolkit/layout/style/colors.js";

/** In degrees. Neighbours overlap, since people disagree about the colours between them. */
const HUES: Record<string, [from: number, to: number]> = {
  red: [340, 380],
  orange: [15, 48],
  yellow: [38, 70],
  green: [70, 170],
  cyan: [160, 200],
  blue: [190, 255],
  purple: [250, 310],
  pink: [300, 355],
};

/** Black and white have the same contrast with a colour of this contrast with black. */
const MIDDLE = Math.sqrt(21);

export function lightness(color: Color): number {
  return contrast(color, black);
}

/** Every word for a colour that a dataset's `looks` accepts. */
export function namesOf(color: Color): string[] {
  const { r, g, b, a } = color;
  if (a < 0.1) return ["clear"];
  const brightest = Math.max(r, g, b);
  const chroma = brightest - Math.min(r, g, b);
  const sector = brightest === r ? (g - b) / chroma : brightest === g ? (b - r) / chroma + 2 : (r - g) / chroma + 4;
  const hue = (sector * 60 + 360) % 360;
  const hues = Object.entries(HUES).filter(([, [from, to]]) => [hue, hue + 360].some((at) => at >= from && at <= to));
  return [
    ...(chroma < Math.max(16, brightest / 5) ? ["gray"] : hues.map(([name]) => name)),
    lightness(color) > MIDDLE ? "light" : "dark",
    ...(a > 0.99 ? ["opaque"] : []),
  ];
}
