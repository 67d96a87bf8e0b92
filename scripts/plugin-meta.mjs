// Gives every file and folder of the Unity package the .meta that it lacks. An installed package is immutable, so
// Unity ignores whatever has none.
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const common = "  userData: \n  assetBundleName: \n  assetBundleVariant: \n";
const importer = (name, settings = "") => `${name}:\n  externalObjects: {}\n${settings}${common}`;
const script = "  serializedVersion: 2\n  defaultReferences: []\n  executionOrder: 0\n  icon: {instanceID: 0}\n";
const builtIn = (fileId) =>
  `ScriptedImporter:\n  internalIDToNameTable: []\n  externalObjects: {}\n  serializedVersion: 2\n${common}` +
  `  script: {fileID: ${fileId}, guid: 0000000000000000e000000000000000, type: 0}\n`;

const importers = {
  ".cs": importer("MonoImporter", script),
  ".asmdef": importer("AssemblyDefinitionImporter"),
  ".json": importer("TextScriptImporter"),
  ".md": importer("TextScriptImporter"),
  ".uss": `${builtIn(12385)}  disableValidation: 0\n`,
  ".uxml": builtIn(13804),
};

function importerOf(entry) {
  if (entry.isDirectory()) return `folderAsset: yes\n${importer("DefaultImporter")}`;
  if (entry.name === "package.json") return importer("PackageManifestImporter");
  return importers[extname(entry.name)] ?? importer("DefaultImporter");
}

function addMetas(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (/^\.|~$|\.meta$/.test(entry.name)) continue;
    const path = join(folder, entry.name);
    if (!existsSync(`${path}.meta`)) {
      const guid = randomBytes(16).toString("hex");
      writeFileSync(`${path}.meta`, `fileFormatVersion: 2\nguid: ${guid}\n${importerOf(entry)}`);
      console.log(`wrote ${path}.meta`);
    }
    if (entry.isDirectory()) addMetas(path);
  }
}

addMetas(process.argv[2] ?? fileURLToPath(new URL("../unity-plugin", import.meta.url)));
