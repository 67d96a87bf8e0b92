import { existsSync } from "node:fs";
import type { Command } from "commander";
import { addCommand, type CommonOptions, printResult } from "../command.js";
import { plain } from "../terminal.js";

export function register(program: Command): void {
  addCommand(program, "who <target...>", "trace who owns an element, a class, a visible text or an asset")
    .option("--all", "show every candidate, not only the first 20")
    .action(async (words: string[], options: CommonOptions & { all?: boolean }) => {
      const { openProject } = await import("../../project/project.js");
      const { Workspace } = await import("../../project/workspace.js");
      const { who } = await import("../../project/knowledge/who.js");
      const { describeOwners } = await import("../../project/knowledge/describe.js");
      const project = openProject(options.project);
      const typed = words.join(" ");
      const target = /\w\.\w+$/.test(typed) && existsSync(typed) ? project.relative(typed) : typed;
      const owners = await who(new Workspace(project), target, options.all ? Number.POSITIVE_INFINITY : undefined);
      printResult(options, owners, () => plain(describeOwners(target, owners)));
      if (owners.total === 0) process.exitCode = 1;
    });
}
