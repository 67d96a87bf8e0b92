import { filesOf } from "../../uitoolkit/checks/knowledge/files.js";
import { scriptGuid } from "../scene/unity-file.js";
import type { Use } from "./code.js";
import { chainOfPart, nameOfComponent, nodeOf, originOf, type Part, unityFileOf, yamlOf } from "./components.js";
import type { Candidate, Knowledge } from "./knowledge.js";
import { type Fit, fitOf, mayHold } from "./wording.js";

/** A candidate whose chain is worked out only if it is shown. */
export interface Match extends Omit<Candidate, "links"> {
  key: string;
  links(): Candidate["links"];
}

/** Larger `.asset` files are terrains, meshes and baked lighting. */
const largestAsset = 1024 * 1024;

function matchOf(known: Knowledge, part: Part, fit: Fit, property?: string): Match {
  const { path, document } = part;
  const object = nodeOf(known, part)?.path;
  return {
    key: `${path} ${document.id}`,
    title: `${nameOfComponent(known, document)}${object ? ` ${object}` : ""} in ${path}`,
    exact: fit === "exact",
    links: () => chainOfPart(known, part, property),
  };
}

/** Objects with this name, and components that hold this text themselves or through a prefab override. */
export function matchesInScenes(known: Knowledge, sought: string): Match[] {
  const isWorthParsing = mayHold(sought);
  const assets = filesOf(known, "asset").filter((path) => (known.assets.sizeOf?.(path) ?? 0) <= largestAsset);
  const fitIn = (property: string, value: string): Fit => {
    if (property === "m_Name") return value === sought ? "exact" : undefined;
    if (/^m_[Tt]ext$/.test(property)) return fitOf(value, sought);
    // Of other fields only the team's own count, and only with words: numbers and references are everywhere.
    return /^(m_Script|m_EditorClassIdentifier)$/.test(property) ||
      !/^[^{]*\p{L}/u.test(value) ||
      !/\p{L}/u.test(sought)
      ? undefined
      : fitOf(value, sought);
  };
  return [...filesOf(known, "scene"), ...assets]
    .filter((path) => isWorthParsing(yamlOf(known, path)))
    .flatMap((path) =>
      unityFileOf(known, path)
        .documents.filter(
          ({ type, stripped, fields }) =>
            !stripped &&
            /^(GameObject|MonoBehaviour|TextMesh|PrefabInstance)$/.test(type) &&
            isWorthParsing(fields.source),
        )
        .flatMap((document): Match[] => {
          if (document.type === "PrefabInstance") {
            const overrides = document.fields.get("m_Modification")?.get("m_Modifications")?.items() ?? [];
            return overrides.flatMap((node) => {
              const property = node.get("propertyPath")?.text() ?? "";
              const fit = fitIn(property, node.get("value")?.text() ?? "");
              const target = fit && node.get("target")?.reference();
              const origin = target && originOf(known, target.guid, target.fileId);
              return origin ? matchOf(known, origin, fit, property) : [];
            });
          }
          const scalars = [...document.fields.source.matchAll(/\n {2}([\w<>]+): \S/g)].map(([, key = ""]) => key);
          const keys = document.type === "GameObject" ? ["m_Name"] : scalars.filter((key) => key !== "m_Name");
          return keys.flatMap((key) => {
            const fit = fitIn(key, document.fields.get(key)?.text() ?? "");
            return fit ? matchOf(known, { path, document }, fit, key === "m_Name" ? undefined : key) : [];
          });
        }),
    );
}

/** The components that a script writes to, through a serialized field or by fetching a text from its own object. */
export function matchesWrittenBy(known: Knowledge, { file, access }: Use, fit: Fit): Match[] {
  const fields = access.targets.flatMap((target) => (target.kind === "member" ? target.name : []));
  const fetches = access.targets.some((target) => target.kind === "component" && /Text/.test(target.type));
  return componentsOf(known, file).flatMap((script) => {
    const { path, document } = script;
    const held = fields.flatMap((name) => unityFileOf(known, path).follow(document.fields.get(name)) ?? []);
    const beside = fetches ? (nodeOf(known, script)?.components ?? []) : [];
    return [...held, ...beside].flatMap((component) => {
      const source = component.stripped && component.fields.get("m_CorrespondingSourceObject")?.reference();
      const part = source ? originOf(known, source.guid, source.fileId) : { path, document: component };
      const property = ["m_text", "m_Text"].find((key) => part?.document.fields.get(key));
      return part && property ? matchOf(known, part, fit, property) : [];
    });
  });
}

/** The components that are instances of a script. */
export function componentsOf(known: Knowledge, script: string): Part[] {
  const guid = known.guidOf(script);
  return filesOf(known, "scene")
    .filter((path) => guid && yamlOf(known, path).includes(guid))
    .flatMap((path) =>
      unityFileOf(known, path)
        .documents.filter((document) => !document.stripped && scriptGuid(document) === guid)
        .map((document) => ({ path, document })),
    );
}
