import type { Command } from "commander";
import { addCommand, type CommonOptions, printResult } from "../command.js";

const said = {
  created: "Wrote %s. Add your own rules to it, and commit it: the agents read it in every task.",
  refreshed: "Refreshed %s. Your edits are kept.",
  unchanged: "%s is up to date.",
};

export function register(program: Command): void {
  addCommand(program, "teach", "write or refresh the project's map, which the team edits and the agents read").action(
    async (options: CommonOptions) => {
      const { openProject } = await import("../../project/project.js");
      const { Workspace } = await import("../../project/workspace.js");
      const { teach } = await import("../../project/knowledge/teach.js");
      const { markupConventions, scriptConventions } = await import("../../agents/task/conventions.js");
      const workspace = new Workspace(openProject(options.project));
      const listed = (kind: string, sentences: string[]): string[] =>
        sentences.map((sentence) => sentence.replace(/^(In this project, )?/, `${kind}: `));
      const naming = [
        ...listed("UXML", markupConventions(workspace)),
        ...listed("C#", await scriptConventions(workspace, "Assets/")),
      ];
      const taught = await teach(workspace, naming);
      printResult(options, taught, () => said[taught.status].replace("%s", taught.path));
    },
  );
}
