import { TARGETS } from "../case.js";
import type { Row, Summary } from "../summary.js";
import { dollars, percent, whole } from "./figures.js";
import { type Markup, markup } from "./markup.js";

const PLOT = { left: 56, top: 24, width: 1000, height: 240 };
const COLORS = ["#4c6ef5", "#e8590c", "#0ca678", "#be4bdb", "#c99700", "#d6336c"];
const LABEL = { characterWidth: 7.5, height: 15 };

/** Pass rate against cost, for each variant and target. Tokens stand in where a price is unknown. */
export function costChart({ variants }: Summary): Markup {
  const colorOf = (index: number): string => COLORS[index % COLORS.length] ?? "";
  const points = variants.flatMap(({ rows }, index) =>
    rows
      .filter(({ group, cases }) => cases > 0 && TARGETS.some((target) => target === group))
      .map((row) => ({ row, color: colorOf(index) })),
  );
  const priced = points.every(({ row }) => row.cost !== null) && points.some(({ row }) => row.cost);
  const spent = (row: Row): number => (priced ? (row.cost ?? 0) : row.inputTokens + row.outputTokens);
  const format = priced ? dollars : whole;
  // A specialist alone can cost a hundredth of the whole system, so the scale is logarithmic.
  const powers = points.flatMap(({ row }) => (spent(row) > 0 ? Math.log10(spent(row)) : []));
  const low = Math.floor(powers.length > 0 ? Math.min(...powers) : 0);
  const decades = Math.floor(Math.max(low, ...powers)) + 1 - low;
  const xOf = (amount: number): number => PLOT.left + (Math.max(0, Math.log10(amount) - low) / decades) * PLOT.width;
  const ticks = Array.from({ length: decades }, (_, decade) =>
    [1, 2, 5].map((factor) => factor * 10 ** (low + decade)),
  );
  const yOf = (rate: number): number => PLOT.top + (1 - rate) * PLOT.height;

  const labels: { x: number; y: number; right: number }[] = [];
  const marks = points.map(({ row, color }) => {
    const [x, y] = [xOf(spent(row)), yOf(row.passRate)];
    const label = { x, y: y + 4, right: x + 10 + row.group.length * LABEL.characterWidth };
    const collides = (other: typeof label): boolean =>
      other.x < label.right && label.x < other.right && Math.abs(other.y - label.y) < LABEL.height;
    while (labels.some(collides)) label.y += LABEL.height;
    labels.push(label);
    return markup`<g class="point" color="${color}"><title>${row.group}: ${percent(row.passRate)} for ${format(spent(row))}</title>
<line x1="${x}" x2="${x}" y1="${yOf(row.interval[0])}" y2="${yOf(row.interval[1])}" stroke-width="2" opacity=".3"/>
<circle cx="${x}" cy="${y}" r="5"/><text x="${x + 9}" y="${label.y}">${row.group}</text></g>`;
  });
  const rates = [0, 0.25, 0.5, 0.75, 1].map(
    (
      rate,
    ) => markup`<line class="grid" x1="${xOf(0)}" x2="${PLOT.left + PLOT.width}" y1="${yOf(rate)}" y2="${yOf(rate)}"/>
<text x="${PLOT.left - 10}" y="${yOf(rate) + 4}" text-anchor="end">${percent(rate)}</text>`,
  );
  const amounts = [...ticks.flat(), 10 ** (low + decades)].map(
    (tick) =>
      markup`<text x="${xOf(tick)}" y="${yOf(0) + 22}" text-anchor="middle">${priced ? `$${Number(tick.toPrecision(1))}` : whole(tick)}</text>`,
  );
  return markup`<div class="card">
<div class="legend">${variants.map(({ variant }, index) => markup`<span><span style="color:${colorOf(index)}">●</span> ${variant}</span>`)}</div>
<svg viewBox="0 0 1110 316" role="img" aria-label="Pass rate against cost">${rates}${amounts}${marks}
<text x="${PLOT.left + PLOT.width / 2}" y="310" text-anchor="middle">${priced ? "cost of a case" : "tokens for a case (a price is unknown)"}, on a log scale</text></svg></div>`;
}
