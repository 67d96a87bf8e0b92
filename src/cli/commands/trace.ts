import type { Command } from "commander";
import { InputError } from "../../errors.js";
import { addCommand, type CommonOptions, printResult } from "../command.js";

export function register(program: Command): void {
  addCommand(program, "trace [id]", "show a task's spans with time, tokens and cost (default: the last task)")
    .option("--list", "list the saved traces, newest first")
    .action(showTrace);
}

async function showTrace(id: string | undefined, options: CommonOptions & { list?: boolean }): Promise<void> {
  if (options.list && id) throw new InputError("Give an id or --list, not both.");
  const [{ openProject }, { readTrace, readTraces }, { summarize }, { formatTrace, formatTraceList }] =
    await Promise.all([
      import("../../project/project.js"),
      import("../../telemetry/store.js"),
      import("../../telemetry/totals.js"),
      import("../trace-format.js"),
    ]);
  const directory = openProject(options.project).statePath("traces");
  if (options.list) {
    const traces = Array.from(
      readTraces(directory, (problem) => console.error(`skipped: ${problem}`)),
      summarize,
    );
    printResult(options, { traces }, () => formatTraceList(traces));
    return;
  }
  const trace = readTrace(directory, id);
  const summary = summarize(trace);
  printResult(options, { ...summary, spans: trace.spans }, () => formatTrace(summary, trace.spans));
}
