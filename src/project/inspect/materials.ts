import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ifPresent, readIfPresent } from "../files.js";
import { guidIn } from "../meta.js";
import type { UnityDocument } from "../scene/unity-file.js";
import { decodeText } from "../text.js";
import type { Workspace } from "../workspace.js";
import { childOf, type Fields, isFields, type Value } from "./values.js";

const settingDefaults: Fields = { m_CustomRenderQueue: -1, m_ValidKeywords: [], m_EnableInstancingVariants: 0 };
const untiled = { x: 1, y: 1, z: 0, w: 0 };

/** Unity's Standard shader is built in, so no project has its source. */
const standard = {
  fileId: "46",
  name: "Standard",
  defaults: {
    _Color: { r: 1, g: 1, b: 1, a: 1 },
    _EmissionColor: { r: 0, g: 0, b: 0, a: 1 },
    _Cutoff: 0.5,
    _Glossiness: 0.5,
    _Parallax: 0.02,
    ...filled("_GlossMapScale _SpecularHighlights _GlossyReflections _BumpScale _OcclusionStrength", 1),
    ...filled("_DetailNormalMapScale _SrcBlend _ZWrite", 1),
    ...filled("_SmoothnessTextureChannel _Metallic _UVSec _Mode _DstBlend", 0),
  },
};

/** A material with its shader's properties at the top, and those of their defaults that can be known. */
export function flattenMaterial(
  workspace: Workspace,
  material: UnityDocument,
  saved: Fields,
): { fields: Fields; defaults: Fields } {
  const shader = shaderOf(workspace, material);
  const fields: Fields = { m_Shader: shader?.name ?? saved.m_Shader ?? null };
  const defaults: Fields = { ...settingDefaults, ...shader?.defaults };
  for (const [key, usual] of Object.entries(settingDefaults)) fields[key] = saved[key] ?? usual;
  const entriesOf = (list: string): [string, Value][] => {
    const items = childOf(saved.m_SavedProperties, list);
    return Array.isArray(items) ? items.filter(isFields).flatMap((item) => Object.entries(item)) : [];
  };
  for (const [key, value] of ["m_Colors", "m_Floats", "m_Ints"].flatMap(entriesOf)) fields[key] = value;
  for (const [key, slot] of entriesOf("m_TexEnvs")) {
    const at = (vector: string, axis: string): Value => childOf(childOf(slot, vector), axis) ?? 0;
    fields[key] = childOf(slot, "m_Texture") ?? null;
    fields[`${key}_ST`] = {
      x: at("m_Scale", "x"),
      y: at("m_Scale", "y"),
      z: at("m_Offset", "x"),
      w: at("m_Offset", "y"),
    };
    Object.assign(defaults, { [key]: null, [`${key}_ST`]: untiled });
  }
  return { fields, defaults };
}

function shaderOf(workspace: Workspace, material: UnityDocument): { name: string; defaults: Fields } | undefined {
  const { guid, fileId } = material.fields.get("m_Shader")?.reference() ?? {};
  if (!guid || guid.startsWith("0".repeat(16))) return fileId === standard.fileId ? standard : undefined;
  const path = workspace.pathOf(guid);
  const source = (path ? workspace.text(path) : packagedShader(workspace, guid))?.replace(
    /\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm,
    "",
  );
  const name = /^\s*Shader\s+"([^"]+)"/m.exec(source ?? "")?.[1];
  if (!source || !name) return undefined;
  const declarations = source.matchAll(/(\w+)\s*\(\s*"[^"\n]*"\s*,[^=\n]*=\s*(\([^)]*\)|[-+\d.]+)/g);
  const defaults = [...declarations].map(([, key, value = ""]) => {
    const [r = 0, g = 0, b = 0, a = 1] = value.replace("(", "").split(",").map(Number.parseFloat);
    return [key, value.startsWith("(") ? { r, g, b, a } : r];
  });
  return { name, defaults: Object.fromEntries(defaults) };
}

/** The render pipelines' shaders are in the package cache, once Unity has opened the project. */
function packagedShader({ project }: Workspace, guid: string): string | undefined {
  const cache = join(project.root, "Library/PackageCache");
  const textOf = (path: string): string => decodeText(readIfPresent(join(cache, path)) ?? new Uint8Array());
  const paths = ifPresent(() => readdirSync(cache, { recursive: true, encoding: "utf8" })) ?? [];
  const meta = paths.find((path) => path.endsWith(".shader.meta") && guidIn(textOf(path)) === guid);
  return meta && textOf(meta.slice(0, -".meta".length));
}

function filled(names: string, value: number): Fields {
  return Object.fromEntries(names.split(" ").map((name) => [name, value]));
}
