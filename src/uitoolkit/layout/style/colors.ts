import type { Color } from "../../uss/colors.js";

export type { Color };

export const clear: Color = { r: 0, g: 0, b: 0, a: 0 };
export const black: Color = { r: 0, g: 0, b: 0, a: 1 };
export const white: Color = { r: 255, g: 255, b: 255, a: 1 };

export function formatColor({ r, g, b }: Color): string {
  return `#${Buffer.from([r, g, b].map(Math.round)).toString("hex")}`;
}

export function withOpacity(color: Color, opacity: number): Color {
  return { ...color, a: color.a * opacity };
}

/** `top` painted over an opaque colour. */
export function blend(top: Color, below: Color): Color {
  const mix = (channel: keyof Color): number => top[channel] * top.a + below[channel] * (1 - top.a);
  return { r: mix("r"), g: mix("g"), b: mix("b"), a: 1 };
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(first: Color, second: Color): number {
  const [a, b] = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(a / b, b / a);
}

function luminance({ r, g, b }: Color): number {
  const linear = (value: number): number => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
}
