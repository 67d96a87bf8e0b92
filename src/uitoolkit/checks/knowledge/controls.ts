import { type BuiltInElement, builtInElements, namespaceOf } from "../../uxml/elements.js";
import { editorNamespace, engineNamespace } from "../../uxml/parse.js";
import { isFrom } from "../../version.js";
import { derive, type Fact } from "../project.js";
import { isEditorFile } from "./files.js";
import { ancestryOf, scriptOf, typesNamed, uiScripts } from "./scripts.js";

/** What a tag makes. */
export interface Control {
  /** Its class, and every base and interface that we know of. */
  readonly lineage: readonly string[];
  /** Itself, or the nearest of Unity's elements that it derives from. Absent if its bases lead out of sight. */
  readonly builtIn?: BuiltInElement;
  readonly isCustom: boolean;
  readonly isEditorOnly: boolean;
  /** The C# types of the attributes that the project's classes add. */
  readonly customAttributes: ReadonlyMap<string, string>;
}

/** The project's own tags, each with its class and the file that registers it. */
export const customTags: Fact<Map<string, { name: string; file: string }>> = derive(
  (project) => {
    const tags = new Map<string, { name: string; file: string }>();
    for (const file of uiScripts(project)) {
      if (!project.text(file)?.includes("Uxml")) continue;
      for (const { name, fullName, uxmlName, factoryOf } of scriptOf(project, file).types) {
        if (uxmlName) tags.set(fullName.slice(0, -name.length) + uxmlName, { name, file });
        for (const made of factoryOf ? typesNamed(project, factoryOf) : [])
          tags.set(made.fullName, { name: made.name, file });
      }
    }
    return tags;
  },
  { byValue: true },
);

/** By an element's full type. Absent for a tag that neither this Unity version nor the project's C# is seen to have. */
export const controlOf: Fact<Control | undefined> = derive(
  (project, type): Control | undefined => {
    const dot = type.lastIndexOf(".");
    const [namespace, own] = [type.slice(0, Math.max(dot, 0)), builtInElements.get(type.slice(dot + 1))];
    if (own && !own.abstract && (!own.since || isFrom(project.unityVersion, own.since))) {
      const home = namespaceOf(own, project.unityVersion);
      if (namespace === home || (namespace === editorNamespace && own.editor)) {
        const isEditorOnly = home !== engineNamespace;
        return { lineage: own.lineage, builtIn: own, isCustom: false, isEditorOnly, customAttributes: new Map() };
      }
    }
    const custom = customTags(project).get(type);
    if (!custom) return undefined;
    const ancestry = ancestryOf(project, custom.name);
    const types = ancestry.flatMap((name) => typesNamed(project, name));
    const builtIn = types.flatMap(({ bases }) => builtInElements.get(bases[0] ?? "") ?? [])[0];
    return {
      lineage: [...ancestry, ...(builtIn?.lineage ?? [])],
      builtIn,
      isCustom: true,
      isEditorOnly: isEditorFile(custom.file),
      customAttributes: new Map(types.flatMap(({ uxmlAttributes }) => [...uxmlAttributes])),
    };
  },
  { byValue: true },
);
