import { z } from "zod";
import { isOfType, labelOf, layerNumber, theComponent, theObject } from "../../project/inspect/find.js";
import { type GameObject, readObjects, readPart } from "../../project/inspect/objects.js";
import { View } from "../../project/inspect/view.js";
import { dataReply, defineTool } from "../tool.js";
import { pageOf, paging } from "./paging.js";
import { currentScene, scene } from "./scenes.js";
import type { Staging } from "./target.js";

const text = z.string().optional();

export const viewing = {
  property: text.describe("Only this, such as items[2].name"),
  omitDefaults: z.boolean().default(false).describe("Leave out what is zero, empty or usual"),
};

export const findObjects = defineTool({
  name: "find_objects",
  description: "Lists or searches the GameObjects of a scene or prefab.",
  effect: "reads",
  input: z.object({
    scene,
    name: text.describe("Part of it"),
    tag: text,
    layer: text,
    component: text,
    under: text.describe("Only this object and those below it"),
    depth: z.int().min(1).optional().describe("Levels to list"),
    ...paging,
  }),
  run({ name, tag, layer, component, under, depth, ...input }, staging: Staging) {
    const { workspace } = staging;
    const scene = workspace.locate(input.scene || currentScene(staging));
    const all = readObjects(workspace, scene);
    const top = under && under !== "/" ? theObject(all, scene, under) : undefined;
    const layerWanted = layer ? layerNumber(workspace, layer) : undefined;
    const depths = new Map<GameObject | undefined, number>();
    const matches = all.filter((object) => {
      const above = (top ? object === top : !object.parent) ? 0 : depths.get(object.parent);
      if (above === undefined || (depth !== undefined && above >= depth)) return false;
      depths.set(object, above + 1);
      const own = object.own && (tag || layer) ? readPart(object.own) : {};
      return (
        (!name || object.name.toLowerCase().includes(name.toLowerCase())) &&
        (!tag || String(own.m_TagString).toLowerCase() === tag.toLowerCase()) &&
        (!layer || own.m_Layer === layerWanted) &&
        (!component || object.components.some((part) => isOfType(workspace, part, component)))
      );
    });
    const { items, ...page } = pageOf(matches, input);
    const objects = items.map(({ path, active, components, children }) => ({
      path,
      active,
      components: components.map((part) => labelOf(workspace, part)),
      children: children.length,
    }));
    return dataReply({ scene, objects, ...page });
  },
});

export const readObject = defineTool({
  name: "read_object",
  description: "Reads the serialized properties of a GameObject and its components.",
  effect: "reads",
  input: z.object({
    object: z.string().describe("A name, or a path such as /Root/Child[1]"),
    scene,
    component: text,
    ...viewing,
  }),
  run(input, staging: Staging) {
    const { workspace } = staging;
    const scene = workspace.locate(input.scene || currentScene(staging));
    const object = theObject(readObjects(workspace, scene), scene, input.object);
    const view = new View(input);
    const properties = !input.component && object.own ? view.show(readPart(object.own)) : undefined;
    const parts = input.component
      ? [theComponent(workspace, object, input.component)]
      : input.property
        ? []
        : object.components;
    const components = parts.map((part) => ({
      type: labelOf(workspace, part),
      properties: view.show(readPart(part)),
    }));
    return dataReply({
      scene,
      path: object.path,
      prefab: object.prefab,
      properties,
      components,
      truncated: view.truncated,
    });
  },
});
