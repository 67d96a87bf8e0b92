import { stripVTControlCharacters } from "node:util";
import { InputError } from "../errors.js";
import { openProject } from "../project/project.js";
import { attribute } from "../telemetry/genai.js";
import { readTrace, readTraces, type SpanRecord } from "../telemetry/store.js";
import { summarize, type Totals, type TraceSummary, totalsOf } from "../telemetry/totals.js";
import { isAgentRun, isModelRequest, type SpanNode, spanTree, withDescendants } from "../telemetry/tree.js";
import { type CommonOptions, printResult } from "./command.js";
import { type Row, table } from "./table.js";
import { colors } from "./terminal.js";

const LONGEST_NOTE = 140;

export interface TraceFlags extends CommonOptions {
  list?: boolean;
}

export async function showTrace(id: string | undefined, flags: TraceFlags): Promise<void> {
  if (flags.list && id) throw new InputError("Give an id or --list, not both.");
  const directory = openProject(flags.project).statePath("traces");
  if (flags.list) {
    const traces = Array.from(
      readTraces(directory, (problem) => console.error(`skipped: ${problem}`)),
      summarize,
    );
    printResult(flags, { traces }, () => formatTraceList(traces));
    return;
  }
  const trace = readTrace(directory, id);
  const summary = summarize(trace);
  printResult(flags, { ...summary, spans: trace.spans }, () => formatTrace(summary, trace.spans));
}

function formatTrace(summary: TraceSummary, spans: readonly SpanRecord[]): string {
  const { id, startedAt, usage, agents, sequentialRequests } = summary;
  const tree = spanTree(spans).flatMap((root) => treeRows(root, "", ""));
  const perAgent = agents.map((own) => [
    oneLine(own.agent),
    `${own.requests}`,
    duration(own.modelMs),
    ...usageCells(own),
  ]);
  return [
    `${colors.bold(`Trace ${oneLine(id)}`)}, ${localTime(startedAt)}`,
    ...(summary.replayed
      ? [colors.yellow("A replay: no model was asked. Tokens and cost are the recorded ones.")]
      : []),
    "",
    table(["span", "time", ...usageHeadings], tree),
    "",
    table(
      ["agent", "requests", "model time", ...usageHeadings],
      [...perAgent, ["total", `${usage.requests}`, "", ...usageCells(usage)].map(colors.bold)],
    ),
    "",
    `Model requests: ${usage.requests}, at most ${sequentialRequests} one after another.`,
  ].join("\n");
}

function formatTraceList(traces: readonly TraceSummary[]): string {
  if (traces.length === 0) return "There is no trace yet. `panelwright run` saves one for each task.";
  const rows = traces.map(({ id, startedAt, durationMs, usage, error, replayed }) => [
    oneLine(id.slice(0, 8)),
    localTime(startedAt),
    duration(durationMs),
    `${usage.requests}`,
    ...usageCells(usage),
    [error && colors.red("failed"), replayed && colors.yellow("replay")].filter(Boolean).join(", "),
  ]);
  return table(["id", "started", "time", "requests", ...usageHeadings, ""], rows);
}

function treeRows(node: SpanNode, branch: string, indent: string): Row[] {
  const name = isAgentRun(node) ? colors.bold(oneLine(node.name)) : oneLine(node.name);
  const usage =
    isModelRequest(node) || isAgentRun(node) || branch === "" ? usageCells(totalsOf(withDescendants(node))) : [];
  const noteIndent = colors.dim(`${indent}${node.children.length > 0 ? "│" : " "}  `);
  return [
    [`${colors.dim(branch)}${name}${node.error ? colors.red(" ✗") : ""}`, duration(node.end - node.start), ...usage],
    ...notesOn(node).map((note) => `${noteIndent}${colors.dim(shorten(oneLine(note)))}`),
    ...node.children.flatMap((child, index) =>
      index === node.children.length - 1
        ? treeRows(child, `${indent}└─ `, `${indent}   `)
        : treeRows(child, `${indent}├─ `, `${indent}│  `),
    ),
  ];
}

/** An error passes up through every span around it, and is told only where it began. */
function notesOn({ attributes, error, children }: SpanNode): string[] {
  const list = (name: string): string[] => [attributes[name] ?? []].flat().map(String);
  const problems = list(attribute.problems);
  const began = error && problems.length === 0 && !children.some((child) => child.error === error);
  return [...list(attribute.retries).map((reason) => `retried: ${reason}`), ...problems, ...(began ? [error] : [])];
}

const usageHeadings = ["tokens in", "cached", "out", "cost"];

function usageCells({ inputTokens, cacheReadTokens, outputTokens, cost }: Totals): string[] {
  const tokens = [inputTokens, cacheReadTokens, outputTokens].map((count) => count.toLocaleString("en-US"));
  if (cost === null) return [...tokens, "unknown"];
  return [...tokens, cost > 0 && cost < 0.0001 ? "<$0.0001" : `$${cost.toFixed(4)}`];
}

function duration(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** Swedish dates read as ISO 8601 does. */
function localTime(iso: string): string {
  return new Date(iso).toLocaleString("sv-SE");
}

/** Tool names and errors can come from a model, and must not steer the terminal. */
function oneLine(text: string): string {
  return stripVTControlCharacters(text).replace(/[\s\p{Cc}]+/gu, " ");
}

function shorten(text: string): string {
  return text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE - 1)}…` : text;
}
