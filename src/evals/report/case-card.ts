import { unifiedDiff } from "../../project/diff.js";
import { attribute } from "../../telemetry/genai.js";
import type { Trace } from "../../telemetry/store.js";
import { totalsOf } from "../../telemetry/totals.js";
import { isModelRequest, type SpanNode, spanTree } from "../../telemetry/tree.js";
import { type Attempt, spansOf } from "../results.js";
import type { Score } from "../score.js";
import { passedFirstTry } from "../summary.js";
import { dollars, titleOf, whole } from "./figures.js";
import { type Markup, markup } from "./markup.js";

const MAX_DIFF_LINES = 1500;
const MARKS: Record<Score["outcome"], string> = { passed: "✓", failed: "✗", scored: "•", skipped: "–", error: "!" };

export function caseCard(attempt: Attempt): Markup {
  const { outcome, target, variant, tasks, answer, scores, pictures, changes, traces, error, differs } = attempt;
  const { requests, inputTokens, outputTokens, cost } = totalsOf(spansOf(attempt));
  const facts = [
    `${requests} request${requests === 1 ? "" : "s"}`,
    `${whole(inputTokens + outputTokens)} tokens`,
    ...(cost === null ? [] : [dollars(cost)]),
  ];
  const retried = outcome === "passed" && !passedFirstTry(attempt);
  const section = (title: string, content: readonly Markup[]): Markup | false =>
    content.length > 0 && markup`<h4>${title}</h4>${content}`;
  const words = (texts: readonly (string | undefined)[]): Markup[] =>
    texts.flatMap((text) => (text ? markup`<p class="words">${text}</p>` : []));
  // What a model wrote comes before the YAML that a tool wrote for it.
  const rank = ({ path }: { path: string }): number => Number(/\.(unity|prefab|asset)$/i.test(path));
  const files = changes.filter(({ path }) => !path.endsWith(".meta")).sort((a, b) => rank(a) - rank(b));
  return markup`<details class="card" data-outcome="${differs ? "differs" : outcome}">
<summary><b class="${outcome}">${outcome}</b><b>${titleOf(attempt)} <span class="muted">${target} · ${variant}${retried && " · after a retry"}</span> ${differs && markup`<span class="error">not as recorded</span>`}</b><span class="muted">${facts.join(" · ")}</span></summary>
<div>${[
    section("Task", words(tasks)),
    section("Answer", words([answer])),
    section("Problem", words([differs, scores.length === 0 ? error : undefined])),
    section("Scores", scores.length > 0 ? [markup`<table class="scores">${scores.map(scoreRow)}</table>`] : []),
    section(
      "Preview",
      pictures.map(
        ({ document, png }) =>
          markup`<figure><img alt="${document}" src="data:image/png;base64,${png}"><figcaption class="muted">${document}, approximately</figcaption></figure>`,
      ),
    ),
    section("Diff", files.map(fileDiff)),
    section("Trace", traces.map(waterfall)),
  ]}</div></details>
`;
}

function scoreRow({ name, asks, outcome, agent, required, value, label, reason }: Score): Markup {
  const isPlainVerdict = value === undefined || (outcome !== "scored" && value === Number(outcome === "passed"));
  const found = [!isPlainVerdict && `${Number(value.toFixed(3))}`, label, reason, outcome === "skipped" && outcome];
  const about = [agent, !required && "optional"].filter(Boolean).join(", ");
  return markup`<tr><td class="${outcome}" title="${outcome}">${MARKS[outcome]}</td><td>${name}</td><td class="muted">${about}</td>
<td>${asks !== "{}" && markup`<code class="muted">${asks}</code>`}${found.filter(Boolean).join(" · ")}</td></tr>`;
}

function fileDiff(change: Attempt["changes"][number]): Markup {
  const lines = unifiedDiff([change]).split("\n").slice(2, -1);
  const kinds: Record<string, string> = { "+": "added", "-": "removed", "@": "muted" };
  const shown = lines
    .slice(0, MAX_DIFF_LINES)
    .map((line) => markup`<span class="${kinds[line.charAt(0)]}">${line}</span>`);
  const rest = lines.length > MAX_DIFF_LINES && markup`<span class="muted">… the rest is in report.json</span>`;
  return markup`<pre><span class="file">${change.path} (${change.action})</span>${shown}${rest}</pre>`;
}

function waterfall({ spans }: Trace): Markup {
  const start = Math.min(...spans.map((span) => span.start));
  const length = Math.max(...spans.map(({ end }) => end)) - start || 1;
  const share = (ms: number): string => ((100 * ms) / length).toFixed(2);
  const rows = (node: SpanNode, depth: number): Markup => {
    const { name, attributes, error, children } = node;
    const ms = node.end - node.start;
    const { inputTokens, outputTokens } = totalsOf([node]);
    const problems = [attributes[attribute.problems] ?? []].flat().map(String);
    // The server's side of a tool call only repeats the call.
    const shown = children.filter((child) => !child.name.startsWith("tools/call "));
    return markup`<span class="${error && "failed"}" style="padding-left:${depth * 14}px">${name}</span>
<span class="lane"><i class="${error ? "failed" : String(attributes[attribute.operation] ?? "")}" style="left:${share(node.start - start)}%;width:${share(ms)}%"></i></span>
<span class="muted">${isModelRequest(node) && `${whole(inputTokens)} in, ${whole(outputTokens)} out`}</span>
<span class="muted">${ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`}</span>
${problems.map((problem) => markup`<span class="problem failed" style="padding-left:${depth * 14 + 14}px">${problem}</span>`)}
${shown.map((child) => rows(child, depth + 1))}`;
  };
  return markup`<div class="waterfall">${spanTree(spans).map((root) => rows(root, 0))}</div>`;
}
