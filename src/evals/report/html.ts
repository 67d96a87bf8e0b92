import type { EvalRun } from "../results.js";
import { type Row, summarizeRun } from "../summary.js";
import { caseCard } from "./case-card.js";
import { costChart } from "./chart.js";
import { columnsFor, dollars, percent } from "./figures.js";
import { Markup, markup } from "./markup.js";
import { STYLES } from "./styles.js";

/** The page has no script, and this forbids one, whatever a model has written into it. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

export function htmlReport(run: EvalRun): string {
  const summary = summarizeRun(run);
  const { passed, failed, errors, cost, notices, variants, headToHead } = summary;
  const title = `Panelwright eval${run.replay ? " (replay)" : ""}`;
  const tile = (label: string, figure: string | number, tone = ""): Markup =>
    markup`<div class="card"><b class="${figure !== 0 && tone}">${figure}</b><span class="muted">${label}</span></div>`;
  const order = { failed: 0, error: 1, passed: 2 };
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>${title}</title>
<style>${new Markup(STYLES)}</style></head><body>
<h1>${title}</h1><p class="muted">${run.startedAt.slice(0, 16).replace("T", " ")} UTC</p>
${notices.length > 0 && markup`<div class="card notices">${notices.map((notice) => markup`<p>${notice}</p>`)}</div>`}
<div class="tiles">${[
    tile("passed", passed, "passed"),
    tile("failed", failed, "failed"),
    tile("errors, in no pass rate", errors, "error"),
    tile(run.pricedAs ? "at list prices" : run.replay ? "cost when recorded" : "cost", dollars(cost)),
  ]}</div>
${
  headToHead.length > 0 &&
  markup`<h2>Head to head</h2><p class="muted">Over the cases that every variant has a verdict on.</p>
<div class="card">${table("variant", headToHead)}</div>`
}
<h2>Scores by specialist</h2>
<p class="muted">A bar is solid for the first try and pale for the final pass rate; the line is the 95% interval. Requests, tokens and cost are for one case.</p>
${variants.map(({ variant, rows }) => markup`<div class="card"><h3>${variant}</h3>${table("target", rows)}</div>`)}
<h2>Cost against quality</h2><p class="muted">Higher and further left is better.</p>${costChart(summary)}
<h2>Cases</h2><label><input type="checkbox" id="problems"> Hide those that passed</label>
${run.cases.toSorted((a, b) => order[a.outcome] - order[b.outcome]).map(caseCard)}
</body></html>
`.source;
}

function table(heading: string, rows: readonly Row[]): Markup {
  const columns = columnsFor(rows);
  const body = rows.map(
    (row) =>
      markup`<tr class="${row.group === "all" && "total"}"><td>${row.group}</td><td>${row.cases > 0 && meter(row)}</td>${columns.map(
        ({ cell }) => markup`<td>${cell(row)}</td>`,
      )}</tr>`,
  );
  return markup`<table><tr><th>${heading}</th><th></th>${columns.map((column) => markup`<th>${column.heading}</th>`)}</tr>${body}</table>`;
}

function meter({ firstTry, passRate, interval: [low, high] }: Row): Markup {
  return markup`<div class="meter"><i class="final" style="width:${percent(passRate)}"></i><i style="width:${percent(firstTry)}"></i><i class="interval" style="left:${percent(low)};width:${percent(high - low)}"></i></div>`;
}
