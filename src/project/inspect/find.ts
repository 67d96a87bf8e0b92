import { InputError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { closest, didYouMean, listOf } from "../../uitoolkit/suggest.js";
import { UnityFile } from "../scene/unity-file.js";
import { componentName } from "../scenes.js";
import type { GameObject, Part } from "./objects.js";

const builtInLayers = ["Default", "TransparentFX", "Ignore Raycast", "", "Water", "UI"];

/** The one object at a path such as `/Root[0]/Child[1]`, or with a name anywhere. */
export function theObject(objects: readonly GameObject[], scene: string, wanted: string): GameObject {
  const roots = objects.filter(({ parent }) => !parent);
  const exact = objects.filter(({ name, path }) => (wanted.startsWith("/") ? path : name) === wanted);
  const matches = exact.length > 0 ? exact : below(roots, wanted.replace(/^\/|\/$/g, ""));
  if (matches[0] && matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const paths = matches.slice(0, 10).map(({ path }) => path);
    throw new InputError(
      `"${wanted}" is ambiguous in ${scene}: ${matches.length} objects match (${paths.join(", ")}). Give one of these paths.`,
    );
  }
  const name = wanted.slice(wanted.lastIndexOf("/") + 1);
  const likely = objects.some((object) => object.name === name)
    ? name
    : closest(
        name,
        objects.map(({ name }) => name),
      );
  const hint = didYouMean(objects.find((object) => object.name === likely)?.path) || " Look for it with find_objects.";
  throw new InputError(`There is no object "${wanted}" in ${scene}.${hint}`);
}

/** A name may hold a slash or brackets itself, so each sibling's is tried against the start of the path. */
function below(siblings: readonly GameObject[], path: string): GameObject[] {
  const seen = new Map<string, number>();
  return siblings.flatMap((object) => {
    const index = seen.get(object.name) ?? 0;
    seen.set(object.name, index + 1);
    return [object.name, `${object.name}[${index}]`].flatMap((step) => {
      if (path === step) return [object];
      return path.startsWith(`${step}/`) ? below(object.children, path.slice(step.length + 1)) : [];
    });
  });
}

export function isOfType(assets: Assets, { document }: Part, type: string): boolean {
  return componentName(assets, document).toLowerCase() === type.toLowerCase().split(".").at(-1);
}

/** Its type, numbered if its object has several of that type. */
export function labelOf(assets: Assets, part: Part): string {
  const type = componentName(assets, part.document);
  const namesakes = part.owner.components.filter((other) => isOfType(assets, other, type));
  return namesakes.length > 1 ? `${type}[${namesakes.indexOf(part)}]` : type;
}

/** The one component that `Type` or `Type[1]` names. */
export function theComponent(assets: Assets, object: GameObject, wanted: string): Part {
  const [, type = "", index] = /^(.*?)(?:\[(\d+)\])?$/s.exec(wanted) ?? [];
  const matches = object.components.filter((part) => isOfType(assets, part, type));
  if (index === undefined && matches.length > 1) {
    throw new InputError(`${type} is ambiguous: ${object.path} has ${matches.length}. Give one, such as ${type}[0].`);
  }
  const part = matches[Number(index ?? 0)];
  if (part) return part;
  const names = object.components.map((each) => labelOf(assets, each));
  throw new InputError(`${object.path} has no ${wanted}. It has: ${listOf(names) || "none that can be read"}.`);
}

export function layerNumber(assets: Assets, layer: string): number {
  if (/^\d+$/.test(layer)) return Number(layer);
  const [manager] = new UnityFile(assets.text("ProjectSettings/TagManager.asset") ?? "").documents;
  // An unused layer is a bare dash, or a dash and a space, so the lines are counted.
  const lines = manager?.fields.get("layers")?.source.split("\n").slice(1);
  const names = lines?.map((line) => line.replace(/^ *- ?/, "").replace(/^(["'])(.*)\1$/, "$2")) ?? builtInLayers;
  const number = names.findIndex((name) => name.toLowerCase() === layer.toLowerCase());
  if (number >= 0) return number;
  throw new InputError(`There is no layer "${layer}". There are: ${listOf(names.filter(Boolean), 32)}.`);
}
