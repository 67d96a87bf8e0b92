import type { Command } from "commander";
import { addCommand } from "../command.js";
import type { ListFlags } from "../tools/list.js";
import { addEditorFlag } from "../tools/toolbox.js";

export function register(program: Command): void {
  addEditorFlag(addCommand(program, "tools [name]", "list the tools, or show the arguments of one tool or group"))
    .option("--read-only", "only those that change nothing")
    .option("--editors", "list the running Editors instead")
    .option("--approve <server>", "let the agents use an MCP server that the settings name")
    .option("-y, --yes", "approve without asking")
    .action(async (name: string | undefined, flags: ListFlags) => {
      const { approveServer, listEditors, listTools } = await import("../tools/list.js");
      if (flags.approve) return approveServer(flags.approve, flags);
      return flags.editors ? listEditors(flags) : listTools(name, flags);
    });
}
