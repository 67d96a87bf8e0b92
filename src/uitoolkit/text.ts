/** A stretch of a file's text, in UTF-16 offsets from 0; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Why a file, or a part of it, could not be read. */
export interface SyntaxFault extends Span {
  readonly message: string;
  /** Some versions of Unity's parser may read past it. */
  readonly tolerated?: boolean;
}

/** Files past these limits are not read. Real UI files stay far below both. */
export const limits = { characters: 4_000_000, depth: 200 } as const;

/**
 * Remembers a pure function of a text. Results are shared, so callers must not change them.
 * Two generations bound the memory: what was not asked for during the last `budget` characters is dropped.
 */
export function cachedByText<T extends object>(compute: (text: string) => T, budget = 32_000_000): (text: string) => T {
  let young = new Map<string, T>();
  let old = new Map<string, T>();
  let size = 0;
  return (text) => {
    const known = young.get(text);
    if (known) return known;
    const result = old.get(text) ?? compute(text);
    if (size > budget) [old, young, size] = [young, new Map(), 0];
    young.set(text, result);
    size += text.length + 64;
    return result;
  };
}

const lineStarts = cachedByText((text) => {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
});

/** The line and column of an offset, both counted from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const starts = lineStarts(text);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

/** The offset of a line and column, both counted from 1. */
export function offsetAt(text: string, line: number, column = 1): number {
  return (lineStarts(text)[line - 1] ?? text.length) + column - 1;
}
