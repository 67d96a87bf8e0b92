import type { Rect } from "../geometry.js";

const bandHeight = 64;
const mostBands = 32;

/**
 * Files items by the horizontal bands that they cover, so that a long list is not compared pair by pair.
 * The lookup gives, in their first order, those that may touch a rectangle.
 */
export function indexByHeight<T>(items: readonly T[], rectOf: (item: T) => Rect): (rect: Rect) => readonly T[] {
  const bands = new Map<number | "tall", number[]>();
  for (const [index, item] of items.entries()) {
    for (const band of bandsOf(rectOf(item)) ?? ["tall" as const]) {
      const filed = bands.get(band) ?? [];
      filed.push(index);
      bands.set(band, filed);
    }
  }
  return (rect) => {
    const indexes = bandsOf(rect)?.flatMap((band) => bands.get(band) ?? []);
    if (!indexes) return items;
    return [...new Set([...indexes, ...(bands.get("tall") ?? [])])]
      .sort((a, b) => a - b)
      .flatMap((index) => items[index] ?? []);
  };
}

function bandsOf({ y, height }: Rect): number[] | undefined {
  const first = Math.floor(y / bandHeight);
  const length = Math.floor((y + height) / bandHeight) - first + 1;
  return length <= mostBands ? Array.from({ length }, (_, index) => first + index) : undefined;
}
