import type { Command } from "commander";
import { InputError } from "../../errors.js";
import type { Toolbox } from "../../tools/toolbox.js";
import type { CommonOptions } from "../command.js";
import { interruptible } from "../interrupt.js";

export interface EditorFlags extends CommonOptions {
  editor?: string;
}

export interface ToolFlags extends EditorFlags {
  readOnly?: boolean;
  allowEditorCode?: boolean;
}

export function addEditorFlag(command: Command): Command {
  return command.option("--editor <name|pid>", 'the project of a running Editor, from "panelwright tools --editors"');
}

export function addToolFlags(command: Command): Command {
  return addEditorFlag(command)
    .option("--read-only", "refuse every tool that writes or destroys")
    .option("--allow-editor-code", "let scripts be written that run by themselves in the Editor");
}

/** Does `work` with the project's tools. Ctrl+C aborts its signal, and an Editor is told so before we exit. */
export async function withToolbox<T>(
  flags: ToolFlags,
  work: (toolbox: Toolbox, stop: AbortSignal) => Promise<T>,
): Promise<T> {
  const [{ openProject }, { Toolbox }] = await Promise.all([
    import("../../project/project.js"),
    import("../../tools/toolbox.js"),
  ]);
  if (flags.editor && flags.project) throw new InputError("--editor and --project both name a project. Pass one.");
  const folder = flags.editor
    ? await (await import("../../tools/editor/running.js")).chooseEditor(flags.editor)
    : flags.project;
  const toolbox = new Toolbox(openProject(folder), {
    readOnlyBecause: flags.readOnly ? "--read-only was given" : undefined,
    allowEditorCode: flags.allowEditorCode,
    taskTools: async () => (await import("../../server/mcp-tasks.js")).taskTools,
  });
  return interruptible((stop) => work(toolbox, stop)).finally(() => toolbox.close());
}
