import { z } from "zod";
import { isOfType, layerNumber, theComponent, theObject } from "../../project/inspect/find.js";
import { type GameObject, readObjects, readPart } from "../../project/inspect/objects.js";
import { View } from "../../project/inspect/view.js";
import { componentName } from "../../project/scenes.js";
import { dataReply, defineTool } from "../tool.js";
import { pageOf, paging } from "./paging.js";
import { currentScene } from "./scenes.js";
import type { Staging } from "./target.js";

const text = z.string().optional();

export const findObjects = defineTool({
  name: "find_objects",
  description: "Finds GameObjects.",
  effect: "reads",
  input: z.object({
    scene: text,
    name: text,
    tag: text,
    layer: text,
    component: text,
    under: text,
    depth: z.int().optional(),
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
        (!tag || own.m_TagString === tag) &&
        (!layer || own.m_Layer === layerWanted) &&
        (!component || object.components.some((part) => isOfType(workspace, part, component)))
      );
    });
    const { items, ...page } = pageOf(matches, input);
    const objects = items.map(({ path, active, components, children }) => ({
      path,
      active,
      components: components.map(({ document }) => componentName(workspace, document)),
      children: children.length,
    }));
    return dataReply({ scene, objects, ...page });
  },
});

export const readObject = defineTool({
  name: "read_object",
  description: "Reads a GameObject.",
  effect: "reads",
  input: z.object({
    object: z.string(),
    scene: text,
    component: text,
    property: text,
    omitDefaults: z.boolean().default(false),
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
      type: componentName(workspace, part.document),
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
