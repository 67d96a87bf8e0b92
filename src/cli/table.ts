import { stripVTControlCharacters } from "node:util";
import { colors } from "./terminal.js";

/** Cells in columns, or a line that runs across them. */
export type Row = string[] | string;

/** The first column is aligned left, the others right. */
export function table(headings: string[], rows: Row[]): string {
  const all = [headings.map(colors.dim), ...rows];
  const widthOf = (cell = ""): number => stripVTControlCharacters(cell).length;
  const widths = headings.map((_, column) =>
    Math.max(...all.map((row) => (typeof row === "string" ? 0 : widthOf(row[column])))),
  );
  const align = (cell: string, column: number): string => {
    const padding = " ".repeat((widths[column] ?? 0) - widthOf(cell));
    return column === 0 ? cell + padding : padding + cell;
  };
  return all.map((row) => (typeof row === "string" ? row : row.map(align).join("  ").trimEnd())).join("\n");
}
