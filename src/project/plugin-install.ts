import { createHash } from "node:crypto";
import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { installedPath, version } from "../installation.js";
import { renamePatiently } from "../rename.js";
import { isAtLeast } from "../uitoolkit/version.js";
import { ifPresent, jsonFields, namesIn, pathFrom, readIfPresent } from "./files.js";
import { pluginName } from "./paths.js";
import type { Project } from "./project.js";
import { decodeText } from "./text.js";

/** Lists what we copied, so that an upgrade can tell a team's edits from ours. Unity ignores names with a leading dot. */
const receiptName = ".panelwright-install.json";
const receiptVersion = 1;

export type InstalledPlugin =
  | { kind: "embedded"; path: string; version: string }
  /** The Package Manager fetches it, from a git URL, a folder or a registry. */
  | { kind: "manifest"; path: string; source: string };

export interface PluginInstall {
  action: "installed" | "upgraded" | "unchanged" | "kept";
  path: string;
  /** Why the plugin was kept as it is, or where a copy of the replaced one is. */
  note?: string;
}

type Hashes = Record<string, unknown>;

const readJson = (file: string): Record<string, unknown> =>
  jsonFields(decodeText(readIfPresent(file) ?? new Uint8Array()));
const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === "object" ? { ...value } : {});

export const supportsPlugin = (project: Project): boolean => isAtLeast(project.unityVersion, 2021, 3);

/** An embedded package comes first, as it does for Unity. */
export function findPlugin(project: Project): InstalledPlugin | undefined {
  for (const folder of namesIn(join(project.root, "Packages"))) {
    const manifest = readJson(join(project.root, "Packages", folder, "package.json"));
    if (manifest.name === pluginName)
      return { kind: "embedded", path: `Packages/${folder}`, version: String(manifest.version) };
  }
  const path = "Packages/manifest.json";
  const source = fieldsOf(readJson(join(project.root, path)).dependencies)[pluginName];
  return typeof source === "string" ? { kind: "manifest", path, source } : undefined;
}

/** Whether a plugin's version is a later release than this command's. */
export function isNewer(pluginVersion: string): boolean {
  const release = (text: string): string => /^[\d.]*/.exec(text)?.[0] ?? "";
  return release(pluginVersion).localeCompare(release(version), "en", { numeric: true }) > 0;
}

/**
 * Embeds a copy of the plugin under `Packages/`. Committed, it works for the whole team with no path of one machine
 * and no change to the manifest. Without `force`, it never loses an edit and never downgrades.
 */
export function installPlugin(
  project: Project,
  { force = false, source = installedPath("unity-plugin") } = {},
): PluginInstall {
  if (!supportsPlugin(project)) {
    throw new InputError(
      `The plugin needs Unity 2021.3 or later, and this project uses ${project.unityVersion.text}. Upgrade the project.`,
    );
  }
  const found = findPlugin(project);
  const path = found?.path ?? `Packages/${pluginName}`;
  const target = join(project.root, path);
  const kept = (note: string): PluginInstall => ({ action: "kept", path, note });
  if (found?.kind === "manifest") return kept(`It comes from ${found.source}: update it in Unity's Package Manager.`);
  const existing = ifPresent(() => lstatSync(target));
  if (existing?.isFile()) throw new InputError(`${path} is a file, where the plugin's folder belongs. Move it away.`);
  if (existing?.isSymbolicLink()) return kept("It is a link: update the folder that it leads to.");
  if (found && isNewer(found.version) && !force) {
    return kept(`It is version ${found.version}, newer than this command (${version}): update the command.`);
  }

  const shipped = hashFiles(source);
  const present = existing ? hashFiles(target) : {};
  const receipt = readJson(join(target, receiptName));
  const copied = receipt.version === receiptVersion ? fieldsOf(receipt.files) : {};
  const differing = Object.keys({ ...shipped, ...present }).filter((file) => shipped[file] !== present[file]);
  if (differing.length === 0) return { action: "unchanged", path };

  const edited = differing.filter((file) => file in present && present[file] !== copied[file]);
  if (edited.length > 0 && !force) {
    const upToDate = Object.keys({ ...shipped, ...copied }).every((file) => shipped[file] === copied[file]);
    const names = `${edited.slice(0, 3).join(", ")}${edited.length > 3 ? ` and ${edited.length - 3} more` : ""}`;
    if (upToDate) return kept(`It is up to date, with your own changes to ${names}.`);
    throw new InputError(
      `${path} has changes of your own (${names}), so it was not upgraded. Move them out, or pass --force to replace the folder and keep a backup.`,
    );
  }

  const backup = edited.length > 0 ? project.statePath("plugin-backups", String(Date.now())) : undefined;
  try {
    if (backup) cpSync(target, backup, { recursive: true });
    replaceFolder(target, source, shipped);
  } catch (error) {
    throw new PanelwrightError(
      `${path} could not be written, and is as it was (${messageOf(error)}). Check its permissions, close programs that hold its files, and try again.`,
    );
  }
  return { action: existing ? "upgraded" : "installed", path, note: backup && `Your changes are in ${backup}.` };
}

/** Swaps whole folders, so that an open Editor never compiles half of one version with half of another. */
function replaceFolder(target: string, source: string, files: Hashes): void {
  const staging = join(target, "..", ".panelwright-staging");
  const [fresh, old] = [join(staging, "new"), join(staging, "old")];
  rmSync(staging, { recursive: true, force: true });
  try {
    // Written, not copied, because a read-only installation would pass its permissions on.
    for (const file of filesIn(source)) {
      mkdirSync(join(fresh, file, ".."), { recursive: true });
      writeFileSync(join(fresh, file), readFileSync(join(source, file)));
    }
    writeFileSync(join(fresh, receiptName), `${JSON.stringify({ version: receiptVersion, files }, null, 2)}\n`);
    if (existsSync(target)) renamePatiently(target, old);
    renamePatiently(fresh, target);
  } finally {
    if (!existsSync(target) && existsSync(old)) renamePatiently(old, target);
    rmSync(staging, { recursive: true, force: true });
  }
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && ![receiptName, ".DS_Store", "Thumbs.db"].includes(entry.name))
    .map((entry) => pathFrom(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** Git changes line ends and Unity rewrites importer settings. Neither is an edit, so of a .meta only the GUID counts. */
function hashFiles(folder: string): Hashes {
  const hash = (file: string): string => {
    const text = decodeText(readFileSync(join(folder, file)));
    const guid = file.endsWith(".meta") ? /^guid: (\w+)/m.exec(text)?.[1] : undefined;
    return guid ?? createHash("sha256").update(text).digest("hex").slice(0, 32);
  };
  return Object.fromEntries(filesIn(folder).map((file) => [file, hash(file)]));
}
