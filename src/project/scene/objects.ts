import { InputError } from "../../errors.js";
import type { UnityVersion } from "../../uitoolkit/version.js";
import { extensionOf } from "../paths.js";
import type { UnityFileEditor } from "./editor.js";
import { type Hierarchy, type HierarchyNode, rootOrderOf, sceneRoots } from "./hierarchy.js";
import { gameObject, listsRoots, localReference, transform } from "./templates.js";

const longestObjectPath = 500;

/** The deepest object that exists on the way to a name or path, and the names that are missing below it. */
export function findObject(
  file: string,
  { roots, nodes }: Hierarchy,
  object: string,
): { node?: HierarchyNode; missing: string[] } {
  const names = object.replace(/^\/|\/$/g, "").split("/");
  if (object.length > longestObjectPath || names.some((name) => name.trim() === "" || /\p{Cc}|\p{Cs}/u.test(name))) {
    throw new InputError(
      `Give the GameObject as a name or a path such as /UI/Menu: at most ${longestObjectPath} characters, with no empty name and no control character.`,
    );
  }
  // A name may itself hold a slash, so whole names and paths are tried before the path is walked.
  const exact = nodes.filter(({ name, path }) => (object.startsWith("/") ? path : name) === object);
  let node = theOnly(file, object, exact);
  const missing = node ? [] : names;
  const [root] = roots;
  if (!node && root && extensionOf(file) === ".prefab" && root.name !== missing[0]) {
    if (object.startsWith("/"))
      throw new InputError(`A prefab has one root, so paths in ${file} start with ${root.path}.`);
    node = root;
  }
  while (missing.length > 0) {
    const candidates = (node?.children ?? roots).filter(({ name }) => name === missing[0]);
    if (candidates.length === 0) break;
    node = theOnly(file, object, candidates);
    missing.shift();
  }
  if (node && !node.transform) {
    throw new InputError(
      `${node.path} in ${file} is a prefab instance. Attach the UI in its .prefab file, or to a GameObject outside it.`,
    );
  }
  return { node, missing };
}

function theOnly(file: string, object: string, candidates: HierarchyNode[]): HierarchyNode | undefined {
  if (candidates.length < 2) return candidates[0];
  const paths = candidates.slice(0, 10).map(({ path }) => path);
  const cure = new Set(paths).size > 1 ? "Give the full path of one, or a new name" : "Give a new name";
  throw new InputError(
    `"${object}" is ambiguous in ${file}: ${candidates.length} objects match (${paths.join(", ")}). ${cure}.`,
  );
}

interface NewObjects {
  hierarchy: Hierarchy;
  parent: HierarchyNode | undefined;
  /** Each is the child of the one before. */
  names: readonly string[];
  version: UnityVersion;
}

/** Adds a chain of GameObjects. `equip` adds the last one's components and returns their ids. */
export function createObjects(editor: UnityFileEditor, objects: NewObjects, equip: (owner: string) => string[]): void {
  const { hierarchy, parent, names } = objects;
  const roots = sceneRoots(editor.file);
  const ordered = !roots && usesRootOrder(objects);
  const siblings = parent?.children ?? hierarchy.roots;
  const lastPlace = ordered
    ? siblings.reduce((most, node) => Math.max(most, (rootOrderOf(node) ?? 0) + 1), siblings.length)
    : 0;
  let father = parent?.transform?.id;
  for (const [index, name] of names.entries()) {
    const [id, transformId] = [editor.freshId(), editor.freshId()];
    // Added now to hold its place in front of its components, and again once they are known.
    editor.add(gameObject(id, name, [transformId]));
    editor.add(transform(transformId, id, { father, rootOrder: ordered ? (index === 0 ? lastPlace : 0) : undefined }));
    if (index === names.length - 1) editor.add(gameObject(id, name, [transformId, ...equip(id)]));
    if (father) editor.append(father, "m_Children", [localReference(transformId)]);
    else if (roots) editor.append(roots.id, "m_Roots", [localReference(transformId)]);
    father = transformId;
  }
}

/** A file keeps the form in which it was last saved, which may be older than the project. */
function usesRootOrder({ hierarchy, version }: NewObjects): boolean {
  const model = hierarchy.nodes.find((node) => node.transform) ?? hierarchy.nodes[0];
  return model ? rootOrderOf(model) !== undefined : !listsRoots(version);
}
