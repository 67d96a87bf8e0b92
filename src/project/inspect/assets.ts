import type { Assets } from "../../uitoolkit/assets.js";
import { resolveUrl, targetOf } from "../../uitoolkit/references.js";
import { extensionOf } from "../paths.js";
import { isBuiltIn, type UnityDocument, UnityFile } from "../scene/unity-file.js";
import type { Reference } from "../scene/yaml-node.js";
import { componentName } from "../scenes.js";
import { decodeText } from "../text.js";

/** The class that Unity imports each kind of file as. Its own YAML files name theirs. */
const endingsByType = {
  SceneAsset: "unity",
  GameObject: "prefab fbx obj blend dae",
  Material: "mat",
  MonoScript: "cs",
  VisualTreeAsset: "uxml",
  StyleSheet: "uss",
  ThemeStyleSheet: "tss",
  Texture2D: "png jpg jpeg tga psd tif tiff gif bmp exr hdr",
  AudioClip: "wav mp3 ogg aif aiff flac",
  VideoClip: "mp4 mov webm",
  Font: "ttf otf",
  Shader: "shader shadergraph",
  ComputeShader: "compute",
  TextAsset: "txt json xml bytes csv yaml html htm md fnt",
  AssemblyDefinitionAsset: "asmdef",
  InputActionAsset: "inputactions",
  AnimatorController: "controller",
};
const types = new Map(
  Object.entries(endingsByType).flatMap(([type, endings]) => endings.split(" ").map((ending) => [`.${ending}`, type])),
);
const referringJson = [".asmdef", ".asmref", ".shadergraph"];
const guidForm = /(?<=guid\\?"?[:=]\s{0,40}\\?"?)[\da-f]{32}/gi;
const urlForm = /(?:\bsrc\s*=|\burl\(|@import)\s*(["'])(.+?)\1/g;
const mayBeYaml = [undefined, "SceneAsset", "GameObject", "Material", "AnimatorController"];

function yamlOf(assets: Assets, path: string): string | undefined {
  const bytes = mayBeYaml.includes(types.get(extensionOf(path))) ? assets.bytes(path) : undefined;
  return bytes && decodeText(bytes.subarray(0, 16)).startsWith("%YAML") ? decodeText(bytes) : undefined;
}

/** The main object of an asset that Unity keeps as YAML. Scenes and prefabs have none. */
export function mainObjectOf(assets: Assets, path: string): UnityDocument | undefined {
  if ([".unity", ".prefab"].includes(extensionOf(path))) return undefined;
  const file = new UnityFile(yamlOf(assets, path) ?? "");
  const named = /mainObjectFileID: (-?\d+)/.exec(assets.text(`${path}.meta`) ?? "")?.[1];
  // Unity numbers a main object as its class id times 100,000.
  return file.byId(named) ?? file.documents.find(({ id }) => /^\d{1,5}00000$/.test(id)) ?? file.documents[0];
}

export function typeOfAsset(assets: Assets, path: string): string {
  const known = types.get(extensionOf(path));
  const main = known ? undefined : mainObjectOf(assets, path);
  if (!main) return known ?? "DefaultAsset";
  return isBuiltIn(main, "PanelSettings") ? "PanelSettings" : componentName(assets, main);
}

/** An asset outside the project's own files, as in a registry package, is named by its GUID. */
export function nameAsset(assets: Assets, { guid = "", fileId }: Reference): string {
  const path = assets.pathOf(guid);
  if (!path) return /^0{16}[def]0{15}$/.test(guid) ? `(built-in ${fileId})` : guid;
  const main = extensionOf(path) === ".asset" ? mainObjectOf(assets, path) : undefined;
  const inner = main && main.id !== fileId ? new UnityFile(assets.text(path) ?? "").byId(fileId) : undefined;
  const sheet = types.get(extensionOf(path)) === "Texture2D" ? (assets.text(`${path}.meta`) ?? "") : "";
  const name = inner?.fields.get("m_Name")?.text() ?? new RegExp(`213: ${fileId}\\n +second: (.*)`).exec(sheet)?.[1];
  return name ? `${path}#${name}` : path;
}

/** The files of the project that an asset, or its import settings, refer to. */
export function dependenciesOf(assets: Assets, path: string): string[] {
  const isMarkup = [".uxml", ".uss", ".tss"].includes(extensionOf(path));
  const text = (isMarkup || referringJson.includes(extensionOf(path)) ? assets.text(path) : yamlOf(assets, path)) ?? "";
  const guids = [text, assets.text(`${path}.meta`) ?? ""].flatMap((each) => each.match(guidForm) ?? []);
  const urls = isMarkup ? [...text.replace(/&(quot|apos);/g, "'").matchAll(urlForm)] : [];
  const paths = [
    ...[...new Set(guids)].map((guid) => assets.pathOf(guid)),
    ...urls.map(([, , url = ""]) => targetOf(resolveUrl(assets, path, url.replaceAll("&amp;", "&")))),
  ];
  return [...new Set(paths.flatMap((each) => (each && each !== path ? each : [])))].sort();
}
