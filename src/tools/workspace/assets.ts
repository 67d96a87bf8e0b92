import { posix } from "node:path";
import { z } from "zod";
import { InputError } from "../../errors.js";
import { dependenciesOf, mainObjectOf, nameAsset, typeOfAsset } from "../../project/inspect/assets.js";
import { flattenMaterial } from "../../project/inspect/materials.js";
import { fieldsOf } from "../../project/inspect/values.js";
import { View } from "../../project/inspect/view.js";
import { notFound, type Workspace } from "../../project/workspace.js";
import { dataReply, defineTool } from "../tool.js";
import { pathsMatching } from "./files.js";
import { viewing } from "./objects.js";
import { pageOf, paging } from "./paging.js";
import type { Staging } from "./target.js";

const MAX_DEPENDENCIES = 100;

const text = z.string().optional();
const everydayNames = new Map([
  ["prefab", "gameobject"],
  ["scene", "sceneasset"],
  ["script", "monoscript"],
  ["texture", "texture2d"],
]);

function locateAsset(workspace: Workspace, pathOrGuid: string): string {
  const named = /^[\da-f]{32}$/i.test(pathOrGuid) ? workspace.pathOf(pathOrGuid) : pathOrGuid;
  if (named === undefined) throw new InputError(`No asset has the GUID ${pathOrGuid}. Look for it with find_assets.`);
  const path = workspace.locate(named);
  if (!workspace.exists(path)) throw notFound(workspace, path);
  return path;
}

export const findAssets = defineTool({
  name: "find_assets",
  description: "Searches the project's assets.",
  effect: "reads",
  input: z.object({
    name: text.describe("Part of it"),
    type: text.describe("Such as Material, Prefab, Scene or a class"),
    under: text.describe("A folder"),
    uses: text.describe("Only those that refer to this asset"),
    ...paging,
  }),
  run({ name = "", type = "", under, uses, ...input }, staging: Staging) {
    const { workspace } = staging;
    const used = uses && locateAsset(workspace, uses);
    const kind = everydayNames.get(type.toLowerCase()) ?? type.toLowerCase();
    const matches = pathsMatching(staging, { under }).filter(
      (path) =>
        posix.basename(path).toLowerCase().includes(name.toLowerCase()) &&
        (!kind || typeOfAsset(workspace, path).toLowerCase() === kind) &&
        (!used || dependenciesOf(workspace, path).includes(used)),
    );
    const { items, ...page } = pageOf(matches, input);
    const assets = items.map((path) => ({ path, guid: workspace.guidOf(path), type: typeOfAsset(workspace, path) }));
    return dataReply({ assets, ...page });
  },
});

export const readAsset = defineTool({
  name: "read_asset",
  description: "Reads an asset's GUID, dependencies and properties.",
  effect: "reads",
  input: z.object({ path: z.string().describe("A path or GUID"), ...viewing }),
  run(input, { workspace }: Staging) {
    const path = locateAsset(workspace, input.path);
    const guid = workspace.guidOf(path);
    const main = mainObjectOf(workspace, path);
    if (input.property && !main)
      throw new InputError(`${path} has no properties to read. Try read_object or read_file.`);
    const view = new View(input);
    let properties: unknown;
    if (main) {
      const { m_Name: _, ...saved } = fieldsOf(main.fields, (reference) =>
        nameAsset(workspace, { ...reference, guid: reference.guid ?? guid }),
      );
      const material = main.type === "Material" ? flattenMaterial(workspace, main, saved) : undefined;
      properties = view.show(material?.fields ?? saved, material?.defaults);
    }
    const dependencies = dependenciesOf(workspace, path);
    return dataReply({
      path,
      guid,
      type: typeOfAsset(workspace, path),
      bytes: workspace.sizeOf(path),
      dependencies: dependencies.slice(0, MAX_DEPENDENCIES),
      properties,
      truncated: view.truncated || dependencies.length > MAX_DEPENDENCIES,
    });
  },
});
