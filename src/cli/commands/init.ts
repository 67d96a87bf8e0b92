import { type Command, Option } from "commander";
import type { ClientConfig, ClientName } from "../../project/client-configs.js";
import type { PluginInstall } from "../../project/plugin-install.js";
import { addCommand, type CommonOptions, printResult } from "../command.js";
import { plain } from "../terminal.js";

const CLIENTS: readonly ClientName[] = ["claude", "cursor", "vscode", "codex"];

export function register(program: Command): void {
  addCommand(program, "init", "add the Editor plugin to a project, or upgrade it")
    .option("--force", "replace a plugin that is newer or has your own changes, which are backed up")
    .addOption(new Option("--client <names...>", "also add the MCP server to these clients' configs").choices(CLIENTS))
    .action(async (options: CommonOptions & { force?: boolean; client?: ClientName[] }): Promise<void> => {
      const [{ openProject }, { installPlugin }, { readLauncher, recordLauncher }, { configureClient }] =
        await Promise.all([
          import("../../project/project.js"),
          import("../../project/plugin-install.js"),
          import("../../project/launcher.js"),
          import("../../project/client-configs.js"),
        ]);
      const project = openProject(options.project);
      const plugin = installPlugin(project, { force: options.force });
      recordLauncher(project);
      const launcher = readLauncher(project);
      const clients = (options.client ?? []).flatMap((client) =>
        launcher ? configureClient(project, client, launcher) : [],
      );
      printResult(options, { plugin, clients }, () =>
        plain([describe(plugin), ...clients.map(describeClient)].join("\n")),
      );
    });
}

function describe({ action, path, note }: PluginInstall): string {
  const outcome = {
    installed: `Added the plugin in ${path}. Commit that folder to share it with your team.`,
    upgraded: `Upgraded the plugin in ${path}.`,
    unchanged: `The plugin in ${path} is up to date.`,
    kept: `Left the plugin in ${path} as it is.`,
  }[action];
  return [outcome, note, 'In Unity, open Window > Panelwright. "panelwright doctor" checks the set-up.']
    .filter(Boolean)
    .join("\n");
}

function describeClient({ path, action }: ClientConfig): string {
  if (action === "unchanged") return `The MCP server in ${path} is up to date.`;
  return `${action === "added" ? "Added" : "Updated"} the MCP server in ${path}. Restart the client. The entry holds this machine's paths, so do not commit it.`;
}
