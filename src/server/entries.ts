import { randomUUID } from "node:crypto";
import type { Turn } from "../agents/task/conversation.js";
import type { Proposal, Stage, TaskEvent, TaskReport } from "../agents/task/report.js";
import { type ToolCall, textOf } from "../models/messages.js";
import { jsonFields } from "../project/files.js";
import { formatDiagnostic } from "../uitoolkit/diagnostic.js";
import type { ChangedFile, Entry, Evidence, PermissionEntry, ProposalEntry, ReportEntry, Spent } from "./protocol.js";

const MAX_DETAIL_CHARACTERS = 600;

const ACTIVITIES: Record<Stage, string> = {
  brief: "Reading the project",
  delegate: "Working",
  prove: "Checking the whole change",
  mend: "Sending faults back to the specialists",
  review: "Drawing the preview",
  commit: "Applying",
};

export function clip(text: string, length = MAX_DETAIL_CHARACTERS): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** What the panel shows of an event. Whole files, which calls and results may hold, stay out. */
export function entryOf(event: TaskEvent): Entry | undefined {
  if (event.type === "stage") return { type: "activity", text: ACTIVITIES[event.stage] };
  if (event.type === "progress") return { type: "activity", text: event.message };
  const { agent } = event;
  switch (event.type) {
    case "agent-start":
      return { type: "agent", agent, state: "working" };
    case "agent-end":
      return { type: "agent", agent, state: event.failed ? "failed" : "done", usage: spent(event.usage) };
    case "text":
      return { type: "text", agent, text: event.text };
    case "thinking":
      return undefined;
    case "restart":
      return { type: "restart", agent, text: clip(event.reason) };
    case "retry":
      return { type: "retry", agent, text: clip(event.problems.join("\n")) };
    case "tool-call":
      return callEntry(agent, event.call);
    case "tool-result": {
      const { callId, isError, content } = event.result;
      return { type: "result", agent, id: callId, failed: isError, text: clip(textOf(content)) };
    }
  }
}

function callEntry(agent: string, { id, name, arguments: input }: ToolCall): Entry {
  const fields = jsonFields(input);
  if (typeof fields.task === "string") return { type: "delegation", agent: name, id, text: clip(fields.task) };
  const subject = [fields.path, fields.object, fields.text, fields.name, fields.summary].find(
    (value) => typeof value === "string",
  );
  return { type: "call", agent, id, name, text: clip(subject ?? "") };
}

/** Nothing is clipped, and text stays unescaped: the user has to read code that they allow. */
export function permissionEntry(call: ToolCall, agent: string): PermissionEntry {
  const values = Object.entries(jsonFields(call.arguments)).map(([name, value]) => ({
    name,
    value: typeof value === "string" && value !== "" ? value : JSON.stringify(value, null, 2),
  }));
  return { type: "permission", id: randomUUID(), agent, name: call.name, arguments: values };
}

export function proposalEntry(proposal: Proposal): ProposalEntry {
  const { pictures, risks, diff } = proposal;
  const files = withoutMeta(proposal.changes).map((file) => ({ ...file, diff: hunksOf(file, diff) }));
  return { type: "proposal", id: randomUUID(), files, pictures, risks, ...evidenceOf(proposal) };
}

/** One file's hunks. They are measured by their headers, since a removed line can look like the next file's. */
function hunksOf({ path }: ChangedFile, diff: string): string {
  const hunks: string[] = [];
  let [isOurs, oldLeft, newLeft] = [false, 0, 0];
  for (const line of diff.split("\n")) {
    const header = /^@@ -\d+,(\d+) \+\d+,(\d+) @@/.exec(line);
    if (header) [oldLeft, newLeft] = [Number(header[1]), Number(header[2])];
    else if (oldLeft + newLeft > 0 || line.startsWith("\\")) {
      if (/^[ -]/.test(line)) oldLeft--;
      if (/^[ +]/.test(line)) newLeft--;
    } else {
      isOurs = line === `--- a/${path}` || line === `+++ b/${path}` || (isOurs && line === "+++ /dev/null");
      continue;
    }
    if (isOurs) hunks.push(line);
  }
  return hunks.join("\n");
}

export function reportEntry(report: TaskReport): ReportEntry {
  const { status, summary, error, changes, usage } = report;
  const files = withoutMeta(changes);
  return { type: "report", status, summary, error, files, usage: spent(usage), ...evidenceOf(report) };
}

/** A saved turn keeps what was asked and what came of it. */
export function savedEntries({ request, mode, status, summary, error, changes }: Turn, usage?: Spent): Entry[] {
  return [
    { type: "request", text: request, mode, context: [] },
    { type: "report", status, summary, error, files: withoutMeta(changes), usage: usage && spent(usage) },
  ];
}

export function withoutMeta(changes: readonly ChangedFile[]): ChangedFile[] {
  return changes.filter(({ path }) => !path.endsWith(".meta")).map(({ path, action }) => ({ path, action }));
}

function evidenceOf({ diagnostics, proved, notProved }: Proposal): Evidence {
  return { findings: diagnostics.map(formatDiagnostic), proved: [...proved], notProved: [...notProved] };
}

function spent({ requests, inputTokens, outputTokens, cost }: Spent): Spent {
  return { requests, inputTokens, outputTokens, cost };
}
