import { InputError, PanelwrightError } from "../../errors.js";
import { effectOf } from "../../tools/policy.js";
import { printResult } from "../command.js";
import { plain } from "../terminal.js";
import { type ToolFlags, withToolbox } from "./toolbox.js";

export interface ListFlags extends ToolFlags {
  editors?: boolean;
  approve?: string;
  yes?: boolean;
}

export async function listEditors(flags: ToolFlags): Promise<void> {
  const editors = await (await import("../../tools/editor/running.js")).runningEditors();
  const lines = editors.map(
    ({ name, pid, unityVersion, project }) => `${name}  ${pid}  Unity ${unityVersion}  ${project}`,
  );
  printResult(flags, { editors }, () => plain(lines.join("\n")) || "No Editor with the plugin is running.");
}

export function listTools(name: string | undefined, flags: ToolFlags): Promise<void> {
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

export function approveServer(name: string, flags: ListFlags): Promise<void> {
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
