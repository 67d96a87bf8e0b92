import { isAtLeast, type UnityVersion } from "../../uitoolkit/version.js";
import { builtInScript } from "../meta.js";
import { builtIn } from "./unity-file.js";
import { yamlString } from "./yaml-node.js";

/** A document to be added to a file. */
export interface NewDocument {
  id: string;
  text: string;
}

export const fileHeader = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";

const classIds = {
  GameObject: 1,
  Transform: 4,
  Camera: 20,
  OcclusionCullingSettings: 29,
  AudioListener: 81,
  RenderSettings: 104,
  MonoBehaviour: 114,
  LightmapSettings: 157,
  NavMeshSettings: 196,
  SceneRoots: 1660057539,
};

/** The id that each kind of asset gives to its main object, and whether Unity imports it (3) or saves it (2). */
const mainObjects = {
  uxml: ["9197481963319205126", 3],
  theme: ["-4733365628477956816", 3],
  script: ["11500000", 3],
  panelSettings: ["11400000", 2],
} as const;

export function assetReference(kind: keyof typeof mainObjects, guid: string): string {
  const [fileId, type] = mainObjects[kind];
  return `{fileID: ${fileId}, guid: ${guid}, type: ${type}}`;
}

export function localReference(id = "0"): string {
  return `{fileID: ${id}}`;
}

/** Lines that are `false` belong to another Unity version. */
type Lines = readonly (string | false)[];

function document(type: keyof typeof classIds, id: string, lines: Lines): NewDocument {
  const body = lines.flatMap((line) => (line === false ? [] : `  ${line}\n`)).join("");
  return { id, text: `--- !u!${classIds[type]} &${id}\n${type}:\n${body}` };
}

const objectFields = [
  "m_ObjectHideFlags: 0",
  "m_CorrespondingSourceObject: {fileID: 0}",
  "m_PrefabInstance: {fileID: 0}",
  "m_PrefabAsset: {fileID: 0}",
];

function component(type: keyof typeof classIds, id: string, owner: string, lines: Lines): NewDocument {
  return document(type, id, [...objectFields, `m_GameObject: ${localReference(owner)}`, ...lines]);
}

function behaviourFields(script: string, name = ""): Lines {
  return [
    "m_Enabled: 1",
    "m_EditorHideFlags: 0",
    `m_Script: ${script}`,
    `m_Name: ${name}`,
    "m_EditorClassIdentifier: ",
  ];
}

export function gameObject(id: string, name: string, components: readonly string[], tag = "Untagged"): NewDocument {
  return document("GameObject", id, [
    ...objectFields,
    "serializedVersion: 6",
    "m_Component:",
    ...components.map((each) => `- component: ${localReference(each)}`),
    "m_Layer: 0",
    `m_Name: ${yamlString(name)}`,
    `m_TagString: ${tag}`,
    "m_Icon: {fileID: 0}",
    "m_NavMeshLayer: 0",
    "m_StaticEditorFlags: 0",
    "m_IsActive: 1",
  ]);
}

interface Placement {
  father?: string;
  /** Given only in files that order their objects by it. */
  rootOrder?: number;
  position?: string;
}

export function transform(id: string, owner: string, { father, rootOrder, position }: Placement): NewDocument {
  return component("Transform", id, owner, [
    rootOrder === undefined && "serializedVersion: 2",
    "m_LocalRotation: {x: 0, y: 0, z: 0, w: 1}",
    `m_LocalPosition: ${position ?? "{x: 0, y: 0, z: 0}"}`,
    "m_LocalScale: {x: 1, y: 1, z: 1}",
    "m_ConstrainProportionsScale: 0",
    "m_Children: []",
    `m_Father: ${localReference(father)}`,
    rootOrder !== undefined && `m_RootOrder: ${rootOrder}`,
    "m_LocalEulerAnglesHint: {x: 0, y: 0, z: 0}",
  ]);
}

export function script(id: string, owner: string, guid: string): NewDocument {
  return component("MonoBehaviour", id, owner, behaviourFields(assetReference("script", guid)));
}

export interface HostFields {
  panelSettings: string;
  uxml: string;
  parent?: string;
  sortingOrder?: number;
}

export function uiDocument(id: string, owner: string, fields: HostFields, version: UnityVersion): NewDocument {
  const worldSpace = ["m_WorldSpaceSizeMode: 1", "m_WorldSpaceWidth: 1920", "m_WorldSpaceHeight: 1080"];
  return component("MonoBehaviour", id, owner, [
    ...behaviourFields(builtInScript(builtIn.UIDocument)),
    `m_PanelSettings: ${assetReference("panelSettings", fields.panelSettings)}`,
    `m_ParentUI: ${localReference(fields.parent)}`,
    `sourceAsset: ${assetReference("uxml", fields.uxml)}`,
    `m_SortingOrder: ${fields.sortingOrder ?? 0}`,
    ...(isAtLeast(version, 6000) ? worldSpace : []),
  ]);
}

/** From this release on, scenes are known to list their roots. Every later one still reads `m_RootOrder`. */
export function listsRoots(version: UnityVersion): boolean {
  return isAtLeast(version, 2022, 3, 7);
}

/** A scene with a camera. Unity gives the fields that are left out their defaults. */
export function emptyScene(version: UnityVersion): string {
  const listed = listsRoots(version);
  const documents = [
    document("OcclusionCullingSettings", "1", ["m_ObjectHideFlags: 0", "serializedVersion: 2"]),
    document("RenderSettings", "2", ["m_ObjectHideFlags: 0", "serializedVersion: 9", "m_Fog: 0"]),
    document("LightmapSettings", "3", ["m_ObjectHideFlags: 0", "serializedVersion: 12"]),
    document("NavMeshSettings", "4", ["serializedVersion: 2", "m_ObjectHideFlags: 0"]),
    gameObject("1000", "Main Camera", ["1003", "1001", "1002"], "MainCamera"),
    component("Camera", "1001", "1000", [
      "m_Enabled: 1",
      "serializedVersion: 2",
      "m_ClearFlags: 2",
      "m_BackGroundColor: {r: 0.1, g: 0.12, b: 0.18, a: 1}",
      "near clip plane: 0.3",
      "far clip plane: 1000",
      "field of view: 60",
      "m_Depth: -1",
    ]),
    component("AudioListener", "1002", "1000", ["m_Enabled: 1"]),
    transform("1003", "1000", { rootOrder: listed ? undefined : 0, position: "{x: 0, y: 1, z: -10}" }),
  ];
  const roots = document("SceneRoots", "9223372036854775807", ["m_ObjectHideFlags: 0", "m_Roots:", "- {fileID: 1003}"]);
  return fileHeader + [...documents, ...(listed ? [roots] : [])].map(({ text }) => text).join("");
}

/** A PanelSettings that scales with the screen from 1920x1080. */
export function panelSettingsAsset(name: string, theme: string, version: UnityVersion): string {
  const shader = (id: number): string => `{fileID: ${id}, guid: 0000000000000000f000000000000000, type: 0}`;
  const since = (major: number, minor = 0): boolean => isAtLeast(version, major, minor);
  const shaders = since(6000, 3)
    ? [
        `m_DefaultShader: ${shader(9100)}`,
        `m_RuntimeGaussianBlurShader: ${shader(20300)}`,
        `m_RuntimeColorEffectShader: ${shader(20301)}`,
        `m_SDFShader: ${shader(19011)}`,
        `m_BitmapShader: ${shader(9001)}`,
        `m_SpriteShader: ${shader(19012)}`,
      ]
    : [`m_RuntimeShader: ${shader(9100)}`, `m_RuntimeWorldShader: ${shader(9102)}`];
  const asset = component("MonoBehaviour", mainObjects.panelSettings[0], "0", [
    ...behaviourFields(builtInScript(builtIn.PanelSettings), yamlString(name)),
    `themeUss: ${assetReference("theme", theme)}`,
    since(6000) && "m_DisableNoThemeWarning: 0",
    "m_TargetTexture: {fileID: 0}",
    since(6000) && "m_RenderMode: 0",
    "m_ScaleMode: 2",
    since(2022, 3) && "m_ReferenceSpritePixelsPerUnit: 100",
    since(6000) && "m_PixelsPerUnit: 100",
    "m_Scale: 1",
    "m_ReferenceDpi: 96",
    "m_FallbackDpi: 96",
    "m_ReferenceResolution: {x: 1920, y: 1080}",
    "m_ScreenMatchMode: 0",
    "m_Match: 0.5",
    "m_SortingOrder: 0",
    "m_TargetDisplay: 0",
    since(6000) && "m_BindingLogLevel: 0",
    "m_ClearDepthStencil: 1",
    "m_ClearColor: 0",
    "m_ColorClearValue: {r: 0, g: 0, b: 0, a: 0}",
    since(6000) && "m_VertexBudget: 0",
    "m_DynamicAtlasSettings:",
    "  m_MinAtlasSize: 64",
    "  m_MaxAtlasSize: 4096",
    "  m_MaxSubTextureSize: 64",
    `  m_ActiveFilters: ${since(2022, 3) ? -1 : 31}`,
    `m_AtlasBlitShader: ${shader(9101)}`,
    ...shaders,
    since(6000) && "m_ICUDataAsset: {fileID: 0}",
    since(6000) && "forceGammaRendering: 0",
    "textSettings: {fileID: 0}",
  ]);
  return fileHeader + asset.text;
}
