import type { Command } from "commander";
import { addCommand, type CommonOptions, printResult } from "../command.js";
import { plain } from "../terminal.js";

const undoing = { create: "removed ", modify: "restored", delete: "restored" };

export function register(program: Command): void {
  addCommand(program, "undo", "take back the last task")
    .option("--force", "also take back files that were changed since, keeping copies of them")
    .action(async (options: CommonOptions & { force?: boolean }) => {
      const { openProject } = await import("../../project/project.js");
      const { undoTask } = await import("../../agents/task/undo-task.js");
      const undone = await undoTask(openProject(options.project), { force: options.force });
      printResult(options, undone, () =>
        plain(
          [
            `Took back ${JSON.stringify(undone.task)}`,
            ...undone.changes.map(({ path, action }) => `  ${undoing[action]} ${path}`),
            ...(undone.keptIn ? [`Your versions of the files that you had changed are in ${undone.keptIn}`] : []),
          ].join("\n"),
        ),
      );
    });
}
