import type { UnityVersion } from "./version.js";

/**
 * A project's assets as Unity sees them: on disk, staged, or in a test's memory.
 * Paths are project-relative, use `/`, and match in their exact letter case.
 */
export interface Assets {
  readonly unityVersion: UnityVersion;
  /** True for a folder taken out of its project: what lies outside it may exist. Paths are relative to the folder. */
  readonly loose?: boolean;
  /** Every file that Unity imports under `Assets/` and in embedded packages, sorted, without the `.meta` files. */
  paths(): readonly string[];
  /** Also true for an asset of which only the `.meta` is here, as in a partial checkout. */
  exists(path: string): boolean;
  /** Decoded, with no byte-order mark and with `\n` line ends, however the file was saved. */
  text(path: string): string | undefined;
  bytes(path: string): Uint8Array | undefined;
  /** In bytes, where that is cheaper to learn than the bytes themselves. */
  sizeOf?(path: string): number | undefined;
  guidOf(path: string): string | undefined;
  pathOf(guid: string): string | undefined;
  /** The packages that the project names or embeds. `folder` is absent for one whose files are not among these. */
  packages(): readonly { name: string; version?: string; folder?: string }[];
}

export type TextAssets = Omit<Assets, "bytes">;

/** A serialized field that points at an asset. */
export interface AssetField {
  /** Absent when the field is empty. */
  guid?: string;
  line: number;
}

/** A UIDocument or PanelRenderer in a scene or prefab. */
export interface UiHost {
  file: string;
  line: number;
  component: "UIDocument" | "PanelRenderer";
  /** The GameObject's path, such as `/UI/Settings`. */
  object: string;
  source: AssetField;
  panelSettings: AssetField;
  /** A document below another one uses its parent's PanelSettings. */
  nested: boolean;
  sortingOrder: number;
  /** The other scripts on the same GameObject. */
  scripts: AssetField[];
  /** Scripts anywhere in the file that hold this component in a serialized field. */
  referrers: (AssetField & { field: string })[];
}

/** What a PanelSettings asset says, in Unity's own numbers for the two modes. */
export interface PanelSettings {
  file: string;
  theme: AssetField;
  scaleMode: number;
  scale: number;
  referenceDpi: number;
  fallbackDpi: number;
  referenceResolution: { width: number; height: number };
  screenMatchMode: number;
  match: number;
}
