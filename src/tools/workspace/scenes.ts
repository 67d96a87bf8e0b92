import { z } from "zod";
import { InputError } from "../../errors.js";
import { type AttachUi, attachUi } from "../../project/attach-ui.js";
import { ensurePanelSettings } from "../../project/panel-settings.js";
import { listScenes, readScene, type SceneObject } from "../../project/scenes.js";
import { uiHostsIn } from "../../project/ui-hosts.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { boundedLines } from "../bounded.js";
import { defineTool } from "../tool.js";
import { hasEnding } from "./files.js";
import type { Staging } from "./target.js";

const MAX_OBJECTS = 300;
const FIRST_SCENE = "Assets/Scenes/Main.unity";

export const scene = z.string().optional().describe("A .unity or .prefab path. Leave it out for the current scene");

export function currentScene({ workspace, activeScene }: Staging): string {
  return activeScene ?? listScenes(workspace)[0]?.path ?? FIRST_SCENE;
}

function flatten(objects: readonly SceneObject[]): { path: string; active: boolean; components: string[] }[] {
  return objects.flatMap(({ path, active, components, children }) => [
    { path, active, components },
    ...flatten(children),
  ]);
}

export const readSceneTool = defineTool({
  name: "read_scene",
  description: "Lists the GameObjects of a scene or prefab, with their components.",
  effect: "reads",
  input: z.object({ scene, under: z.string().optional().describe("Only this object and those below it, such as /UI") }),
  run(input, staging: Staging) {
    const { workspace } = staging;
    const scene = workspace.locate(input.scene || currentScene(staging));
    const top = `/${input.under ?? ""}/`.replace(/\/+/g, "/");
    const objects = flatten(readScene(workspace, scene)).filter(({ path }) => `${path}/`.startsWith(top));
    const lines = objects.map(
      ({ path, active, components }) => `${path}${active ? "" : " (inactive)"}: ${components.join(", ")}`,
    );
    return {
      text: `${scene}\n${boundedLines(lines, MAX_OBJECTS, "Narrow it with under.") || "No such objects."}`,
      data: { scene, objects: objects.slice(0, MAX_OBJECTS), truncated: objects.length > MAX_OBJECTS },
    };
  },
});

/** A document that is there already keeps its PanelSettings. */
function ownPanelSettings(assets: Assets, scene: string, object: string): string | undefined {
  const isNamed = (path: string): boolean => (object.startsWith("/") ? path === object : path.endsWith(`/${object}`));
  const guid =
    assets.exists(scene) && uiHostsIn(assets, scene).find((host) => isNamed(host.object))?.panelSettings.guid;
  return guid ? assets.pathOf(guid) : undefined;
}

export const attachUiTool = defineTool({
  name: "attach_ui",
  description:
    "Shows a UXML in a scene: gives a GameObject a UIDocument, with PanelSettings and a controller. What is already there is updated, never doubled.",
  effect: "writes",
  input: z.object({
    scene,
    object: z.string().min(1).describe("A GameObject's name or path, such as /UI/Menu. It is made if absent"),
    uxml: z.string().describe("The .uxml path"),
    panelSettings: z
      .string()
      .optional()
      .describe("An .asset path. Leave it out to use the project's usual one, which is made if there is none"),
    controller: z.string().optional().describe("The .cs path of a MonoBehaviour to add"),
    sortingOrder: z.int().optional().describe("Higher draws on top of other documents"),
  }),
  run(input, staging: Staging) {
    const { workspace } = staging;
    const uxml = workspace.locate(input.uxml);
    const controller = input.controller ? workspace.locate(input.controller) : undefined;
    if (!hasEnding(uxml, [".uxml"]) || !workspace.exists(uxml)) {
      throw new InputError(`${uxml} is not a UXML file of this project. Give the path of one that exists.`);
    }
    if (controller && !hasEnding(controller, [".cs"])) {
      throw new InputError(`controller is a script's path, such as Assets/Scripts/Menu.cs, not "${input.controller}".`);
    }
    const scene = workspace.locate(input.scene || currentScene(staging));
    const operation: AttachUi = {
      ...input,
      scene,
      uxml,
      controller,
      panelSettings: ensurePanelSettings(
        workspace,
        input.panelSettings || ownPanelSettings(workspace, scene, input.object),
      ),
    };
    const { object, created } = attachUi(workspace, operation);
    staging.sceneOperations.push(operation);
    const { panelSettings } = operation;
    return {
      text: `${created ? "Made" : "Updated"} ${object} in ${scene}, with ${panelSettings}.`,
      data: { scene, object, created, panelSettings },
    };
  },
});
