import { listFiles } from "../tools/workspace/files.js";
import { attachUiTool, currentScene, readSceneTool } from "../tools/workspace/scenes.js";
import type { Specialist } from "./specialist.js";
import {
  describeHosts,
  describeOtherScenes,
  describePanelSettings,
  isDocument,
  listDocuments,
} from "./task/documents.js";

const instructions = `You put UI into a Unity scene: a GameObject with a UIDocument that points at the UXML and at PanelSettings, and the controller beside it. One attach_ui call does all of that for one document.

- Give each new screen a GameObject of its own, at the scene's root or under the parent that its other UI shares, named after the screen in the manner of the names already there. A GameObject holds one UIDocument, so naming one that shows another document replaces that document.
- To add a controller to a screen that is in the scene already, or to mend its references, name its existing object.
- Pass the plan's script as controller, although it may not be written yet.
- Leave scene out unless the task names a scene other than the current one. Leave panelSettings out unless the task asks for a particular one.
- A menu or dialog must draw above what is there: give it a sortingOrder higher than that of the scene's other documents.
- attach_ui makes a scene or prefab that does not exist yet.
- Templates, list rows and Editor windows do not go in a scene.`;

export const scene: Specialist = {
  name: "scene",
  description:
    "Shows a UXML in a scene or prefab: GameObject, UIDocument, PanelSettings, controller. Its files are the scene, or none for the current one.",
  instructions,
  owns: [".unity", ".prefab", ".asset"],
  tools: [attachUiTool, readSceneTool, listFiles],

  context({ files, plan }, staging) {
    const current = currentScene(staging);
    const named = files.filter((path) => /\.(unity|prefab)$/i.test(path));
    return [
      `The current scene is ${current}.`,
      ...(named.length > 0 ? named : [current]).map((path) => describeHosts(staging.workspace, path)),
      ...describeOtherScenes(staging.workspace, named.length > 0 ? named : [current]),
      ...(plan.some(isDocument) ? [] : [listDocuments(staging.workspace)]),
      describePanelSettings(staging.workspace),
    ];
  },

  outline: (path, { sceneOperations }) => ({ operations: sceneOperations.filter(({ scene }) => scene === path) }),
};
