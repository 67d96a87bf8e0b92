/** The first `limit` items as lines, and a last line that says what was cut and how to get it. */
export function boundedLines(lines: readonly string[], limit: number, cure: string): string {
  if (lines.length <= limit) return lines.join("\n");
  return [...lines.slice(0, limit), `(${lines.length - limit} more left out. ${cure})`].join("\n");
}
