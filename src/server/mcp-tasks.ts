import { z } from "zod";
import type { TaskEvent, TaskReport } from "../agents/task/report.js";
import { MODES } from "../agents/task/state.js";
import { PanelwrightError } from "../errors.js";
import { boundedLines } from "../tools/bounded.js";
import type { Caller } from "../tools/caller.js";
import { editorCodeRefusal } from "../tools/headless.js";
import { defineTool, type ServedTool } from "../tools/tool.js";
import { formatDiagnostic } from "../uitoolkit/diagnostic.js";
import { withoutMeta } from "./entries.js";
import { withSavedKeys } from "./keys.js";

const MAX_DIFF_LINES = 600;

const runTaskTool = defineTool({
  name: "run_task",
  description:
    "Has Panelwright's agents build or change UI Toolkit UI from a sentence: UXML, USS, C# and scene wiring, proved before it is written. Uses the user's model key.",
  effect: "writes",
  input: z.object({
    task: z.string(),
    mode: z.enum(MODES).optional(),
    dryRun: z.boolean().optional(),
    conversationId: z.string().optional().describe("Of a task to follow up"),
  }),
  async run({ task, mode, dryRun, conversationId }, { project, policy, onProgress, confirm }: Caller, signal) {
    const { runTask } = await import("../agents/task/run-task.js");
    let progress = 0;
    const report = await runTask(task, {
      project: project.root,
      env: withSavedKeys(process.env),
      mode,
      conversationId,
      signal,
      // Whoever allowed this call has allowed the change, but not code that runs by itself, nor calls in the Editor.
      approve: dryRun ? undefined : ({ risks }) => risks.length === 0 || policy.allowEditorCode === true,
      approveCall: confirm && ((call) => confirm(`Allow ${call.name} ${call.arguments}?`)),
      onEvent(event) {
        const message = describeEvent(event);
        if (message) onProgress?.({ progress: ++progress, message });
      },
    });
    if (report.status === "rejected") throw editorCodeRefusal(report.risks);
    if (report.status === "failed" || report.status === "cancelled") {
      throw new PanelwrightError(
        `The task ${report.error ? `failed: ${report.error}` : "was cancelled."} ${report.summary}`,
      );
    }
    const diff = boundedLines(report.diff.split("\n"), MAX_DIFF_LINES, 'See all with "panelwright run --dry-run".');
    const shown = { ...report, diff: report.status === "proposed" ? diff : "" };
    return { text: describeReport(shown), data: shown };
  },
});

function describeEvent(event: TaskEvent): string | undefined {
  if (event.type === "stage") return event.stage;
  if (event.type === "tool-call") return `${event.agent}: ${event.call.name}`;
  return event.type === "progress" ? event.message : undefined;
}

function describeReport(report: TaskReport): string {
  return [
    `${report.status}: ${report.summary}`,
    ...describeChanges(report.changes),
    ...report.diagnostics.map(formatDiagnostic),
    ...report.proved,
    ...report.notProved,
    `conversationId: ${report.conversationId}`,
    report.diff,
  ]
    .join("\n")
    .trimEnd();
}

function describeChanges(changes: TaskReport["changes"]): string[] {
  return withoutMeta(changes).map(({ path, action }) => `${action} ${path}`);
}

const undoTool = defineTool({
  name: "undo",
  description: "Takes back the last task or file write. Not for the Editor's own tools.",
  effect: "destroys",
  input: z.object({}),
  async run(_, { project }: Caller) {
    const { undoTask } = await import("../agents/task/undo-task.js");
    const { task, changes } = await undoTask(project);
    return {
      text: [`Took back ${JSON.stringify(task)}:`, ...describeChanges(changes)].join("\n"),
      data: { task, changes },
    };
  },
});

export const taskTools: readonly ServedTool<Caller>[] = [runTaskTool, undoTool];
