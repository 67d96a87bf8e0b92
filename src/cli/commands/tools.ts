import type { Command } from "commander";
import { InputError, PanelwrightError } from "../../errors.js";
import { effectOf } from "../../tools/policy.js";
import { addCommand, printResult } from "../command.js";
import { plain } from "../terminal.js";
import { addEditorFlag, type ToolFlags, withToolbox } from "../toolbox.js";

interface Flags extends ToolFlags {
  editors?: boolean;
  approve?: string;
  yes?: boolean;
}

export function register(program: Command): void {
  addEditorFlag(addCommand(program, "tools [name]", "list the tools, or show the arguments of one tool or group"))
    .option("--read-only", "only those that change nothing")
    .option("--editors", "list the running Editors instead")
    .option("--approve <server>", "let the agents use an MCP server that the settings name")
    .option("-y, --yes", "approve without asking")
    .action((name: string | undefined, flags: Flags) => {
      if (flags.approve) return approveServer(flags.approve, flags);
      return flags.editors ? listEditors(flags) : listTools(name, flags);
    });
}

async function listEditors(flags: ToolFlags): Promise<void> {
  const editors = await (await import("../../tools/editor/running.js")).runningEditors();
  const lines = editors.map(
    ({ name, pid, unityVersion, project }) => `${name}  ${pid}  Unity ${unityVersion}  ${project}`,
  );
  printResult(flags, { editors }, () => plain(lines.join("\n")) || "No Editor with the plugin is running.");
}

function listTools(name: string | undefined, flags: ToolFlags): Promise<void> {
  return withToolbox(flags, async (toolbox, signal) => {
    const { toolDetails, toolOverview } = await import("../../tools/reference.js");
    const listed = (await toolbox.list(signal)).filter(
      (tool) => !name || [tool.definition.name, tool.group].includes(name),
    );
    const note = toolbox.editor.isOpen ? "" : "\n\nThere are more tools while Unity has the project open.";
    if (name && listed.length === 0) throw new InputError(`No tool or group is named "${name}". List them all.${note}`);
    const tools = listed.map(({ definition, ...about }) => ({ ...definition, ...about, effect: effectOf(definition) }));
    printResult(flags, { tools }, () =>
      plain(name ? listed.map(toolDetails).join("\n\n") : toolOverview(listed) + note),
    );
  });
}

function approveServer(name: string, flags: Flags): Promise<void> {
  return withToolbox(flags, async ({ project }, signal) => {
    const { UserServer } = await import("../../tools/user-servers.js");
    const server = new UserServer(project, name);
    console.error(plain(server.describe()));
    if (!flags.yes) {
      if (!process.stdin.isTTY) throw new InputError("There is no terminal to ask in. To approve that, pass --yes.");
      const { confirm } = await import("@clack/prompts");
      const answer = await confirm({ message: "Approve it?", initialValue: false, output: process.stderr, signal });
      if (answer !== true) throw new PanelwrightError("It was not approved.");
    }
    server.approve();
    const client = await server.connect(signal);
    const { tools } = await client.listTools().finally(() => client.close());
    printResult(flags, { tools }, () => plain(`Approved. Its tools: ${tools.map((tool) => tool.name).join(", ")}`));
  });
}
