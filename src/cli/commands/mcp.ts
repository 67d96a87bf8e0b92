import type { Command } from "commander";
import { addCommand } from "../command.js";
import { addToolFlags, type ToolFlags, withToolbox } from "../tools/toolbox.js";

export function register(program: Command): void {
  addToolFlags(addCommand(program, "mcp", "serve the tools to an MCP client over stdio"))
    .option("--groups <names>", 'also list these groups of tools, separated by commas, or "all"')
    .action(async (flags: ToolFlags & { groups?: string }) => {
      const { serveOverStdio } = await import("../../server/mcp.js");
      const groups = flags.groups?.split(/[\s,]+/) ?? [];
      await withToolbox(flags, (toolbox, stop) => serveOverStdio(toolbox, groups, stop));
    });
}
