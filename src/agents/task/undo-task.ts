import { z } from "zod";
import { InputError, messageOf, PanelwrightError } from "../../errors.js";
import { inTurn } from "../../project/journal/turns.js";
import { openProject, type Project } from "../../project/project.js";
import { assertUndoable, lastTask, undo } from "../../project/transaction.js";
import { connectEditor } from "../../tools/editor/client.js";
import { EditorCalls } from "./editor-calls.js";

const noteSchema = z.object({ sceneChange: z.string() });

/** Takes back the last task: its files, and what an Editor did to a scene for it. */
export async function undoTask(project: Project, options: { force?: boolean } = {}): ReturnType<typeof undo> {
  // Asked first as well, so that a project with nothing to undo is not written to.
  assertUndoable(project, options);
  return inTurn(project, () => takeBack(project, options));
}

async function takeBack(project: Project, options: { force?: boolean }): ReturnType<typeof undo> {
  assertUndoable(project, options);
  const sceneChange = noteSchema.safeParse(lastTask(project)?.note).data?.sceneChange;
  const client = await connectEditor(project);
  if (!client) {
    if (!sceneChange || options.force) return undo(project, options);
    throw new InputError(
      "That task changed a scene through the Editor. Open the project in Unity and undo again, or pass --force to take back the files alone.",
    );
  }
  const editor = new EditorCalls(client);
  try {
    await editor.requireWritable(project);
    if (sceneChange) {
      await editor.revertUi(sceneChange).catch((error: unknown) => {
        if (options.force) return;
        throw new PanelwrightError(`${messageOf(error)}\nTo take back the files alone, pass --force.`, {
          cause: error,
        });
      });
    }
    const undone = await undo(project, options);
    await editor.refresh(undone.changes.map(({ path }) => path));
    return undone;
  } finally {
    await client.close();
  }
}

/** The same for a library's user, who names the project by a folder in it. */
export async function undoLastTask(options: { project?: string; force?: boolean } = {}): ReturnType<typeof undo> {
  return undoTask(openProject(options.project), options);
}
