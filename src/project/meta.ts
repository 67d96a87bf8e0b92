import { randomBytes } from "node:crypto";
import { extensionOf } from "./paths.js";

/** The GUID under which Unity keeps the scripts that are part of the Editor itself. */
export const builtInGuid = "0000000000000000e000000000000000";

const labels = "  userData: \n  assetBundleName: \n  assetBundleVariant: \n";

function importer(name: string, fields = ""): string {
  return `${name}:\n  externalObjects: {}\n${fields}${labels}`;
}

function scriptedImporter(fileId: number): string {
  return `ScriptedImporter:\n  internalIDToNameTable: []\n  externalObjects: {}\n  serializedVersion: 2\n${labels}  script: ${builtInScript(fileId)}\n`;
}

const importers: Record<string, string> = {
  ".uxml": scriptedImporter(13804),
  ".uss": `${scriptedImporter(12385)}  disableValidation: 0\n`,
  ".tss": `${scriptedImporter(12388)}  disableValidation: 0\n`,
  ".cs": importer(
    "MonoImporter",
    "  serializedVersion: 2\n  defaultReferences: []\n  executionOrder: 0\n  icon: {instanceID: 0}\n",
  ),
  ".asset": importer("NativeFormatImporter", "  mainObjectFileID: 11400000\n"),
  ".unity": importer("DefaultImporter"),
  ".prefab": importer("PrefabImporter"),
  ".asmdef": importer("AssemblyDefinitionImporter"),
  ".json": importer("TextScriptImporter"),
  ".md": importer("TextScriptImporter"),
  ".txt": importer("TextScriptImporter"),
};

export function builtInScript(fileId: number | string): string {
  return `{fileID: ${fileId}, guid: ${builtInGuid}, type: 0}`;
}

export function newGuid(): string {
  return randomBytes(16).toString("hex");
}

export function guidIn(meta: string | undefined): string | undefined {
  return /^guid: *["']?([0-9a-f]{32})/im.exec(meta ?? "")?.[1]?.toLowerCase();
}

/** For other kinds of file, Unity adds the importer's block when it first imports them. */
export function fileMeta(path: string, guid: string): string {
  return `fileFormatVersion: 2\nguid: ${guid}\n${importers[extensionOf(path)] ?? ""}`;
}

export function folderMeta(guid: string): string {
  return `fileFormatVersion: 2\nguid: ${guid}\nfolderAsset: yes\n${importer("DefaultImporter")}`;
}
