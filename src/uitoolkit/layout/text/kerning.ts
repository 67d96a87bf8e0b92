import { findTable } from "./font-tables.js";

/** Gives the change to the advance of the glyph `left` before `right`, in font units. */
export type Kerning = (left: number, right: number) => number;

const pairAdjustment = 2;
const extension = 9;
const advanceBit = 0b100;

/**
 * Reads the pair adjustments of a font's GPOS table, if it has one. opentype.js leaves out those behind extension
 * lookups, which is where Inter and most large fonts keep theirs.
 */
export function readKerning(font: Uint8Array): Kerning | undefined {
  const start = findTable(font, "GPOS");
  if (start === undefined) return undefined;
  // Past the end of a damaged font, every count reads as zero.
  const word = (at: number): number => (font[at] ?? 0) * 256 + (font[at + 1] ?? 0);
  const follow = (table: number, field: number): number => table + word(table + field);
  /** The positions of the records after a count. */
  const records = (at: number, size: number): number[] =>
    Array.from({ length: word(at) }, (_, index) => at + 2 + index * size);
  const rangeOf = (table: number, glyph: number): number | undefined =>
    records(table + 2, 6).find((range) => word(range) <= glyph && glyph <= word(range + 2));

  function coverageIndex(table: number, glyph: number): number {
    if (word(table) === 1) return records(table + 2, 2).findIndex((record) => word(record) === glyph);
    const range = rangeOf(table, glyph);
    return range === undefined ? -1 : word(range + 4) + glyph - word(range);
  }

  function classOf(table: number, glyph: number): number {
    const record = word(table) === 1 ? records(table + 4, 2)[glyph - word(table + 2)] : rangeOf(table, glyph);
    return record === undefined ? 0 : word(word(table) === 1 ? record : record + 4);
  }

  function adjustment(table: number, left: number, right: number): number | undefined {
    const index = coverageIndex(follow(table, 2), left);
    if (index < 0) return undefined;
    const format = word(table + 4);
    const size = valueSize(format) + valueSize(word(table + 6));
    const advance = (value: number): number =>
      format & advanceBit ? (word(value + valueSize(format & (advanceBit - 1))) << 16) >> 16 : 0;
    if (word(table) === 1) {
      const pair = records(follow(table, 10 + index * 2), 2 + size).find((record) => word(record) === right);
      return pair === undefined ? undefined : advance(pair + 2);
    }
    const cell = classOf(follow(table, 8), left) * word(table + 14) + classOf(follow(table, 10), right);
    return advance(table + 16 + cell * size);
  }

  const [features, lookups] = [follow(start, 6), follow(start, 8)];
  const kern = records(features, 6).find(
    (record) => String.fromCharCode(...font.subarray(record, record + 4)) === "kern",
  );
  const groups = (kern === undefined ? [] : records(features + word(kern + 4) + 2, 2)).slice(0, 16).map((record) => {
    const lookup = follow(lookups, 2 + word(record) * 2);
    return records(lookup + 4, 2).flatMap((offset) => {
      const table = lookup + word(offset);
      if (word(lookup) !== extension) return word(lookup) === pairAdjustment ? table : [];
      return word(table + 2) === pairAdjustment ? table + word(table + 4) * 0x10000 + word(table + 6) : [];
    });
  });
  // Lookups add up. Within one, the first table that has the pair decides.
  return (left, right) =>
    groups.reduce(
      (sum, tables) =>
        sum +
        (tables.reduce<number | undefined>((found, table) => found ?? adjustment(table, left, right), undefined) ?? 0),
      0,
    );
}

/** A value record has two bytes for each bit of its format. */
function valueSize(format: number): number {
  return 2 * format.toString(2).replaceAll("0", "").length;
}
