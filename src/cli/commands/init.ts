import type { Command } from "commander";
import type { PluginInstall } from "../../project/plugin-install.js";
import { addCommand, type CommonOptions, printResult } from "../command.js";
import { plain } from "../terminal.js";

export function register(program: Command): void {
  addCommand(program, "init", "add the Editor plugin to a project, or upgrade it")
    .option("--force", "replace a plugin that is newer or has your own changes, which are backed up")
    .action(async (options: CommonOptions & { force?: boolean }): Promise<void> => {
      const [{ openProject }, { installPlugin }, { recordLauncher }] = await Promise.all([
        import("../../project/project.js"),
        import("../../project/plugin-install.js"),
        import("../../project/launcher.js"),
      ]);
      const project = openProject(options.project);
      const plugin = installPlugin(project, { force: options.force });
      recordLauncher(project);
      printResult(options, { plugin }, () => plain(describe(plugin)));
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
