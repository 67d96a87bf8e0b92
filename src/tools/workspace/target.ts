import type { AttachUi } from "../../project/attach-ui.js";
import type { Workspace } from "../../project/workspace.js";

/** What the workspace tools work on. Nothing that they do reaches the disk until the workspace is committed. */
export interface Staging {
  workspace: Workspace;
  /** The scene edits so far. They are staged as YAML too, but an open Editor has to make them itself. */
  sceneOperations: AttachUi[];
  /** The scene that is open in an Editor. */
  activeScene?: string | undefined;
  /** The file endings that the caller may change; any, if absent. */
  owns?: readonly string[] | undefined;
}
