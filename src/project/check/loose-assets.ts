import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import type { UnityVersion } from "../../uitoolkit/version.js";
import { largestFile } from "../disk-assets.js";
import { codeOf, ifPresent } from "../files.js";
import { guidIn } from "../meta.js";
import { isIgnoredByUnity } from "../paths.js";
import { decodeText } from "../text.js";

const mostEntries = 100_000;

/** UI files outside any Unity project, such as a package's own repository. Symlinks are not followed. */
export class LooseAssets implements Assets {
  readonly loose = true;
  readonly #files = new Set<string>();
  readonly #paths: string[];
  #pathsByGuid?: Map<string | undefined, string>;

  /** `depth` limits how many levels of folders below `root` are read. */
  constructor(
    readonly root: string,
    readonly unityVersion: UnityVersion,
    depth = Number.POSITIVE_INFINITY,
  ) {
    const folders = [{ prefix: "", level: 0 }];
    for (const { prefix, level } of folders) {
      for (const entry of readableEntries(join(root, prefix))) {
        if (isIgnoredByUnity(entry.name) || entry.name === "node_modules") continue;
        if (entry.isFile()) this.#files.add(prefix + entry.name);
        else if (entry.isDirectory() && level < depth)
          folders.push({ prefix: `${prefix}${entry.name}/`, level: level + 1 });
      }
      if (this.#files.size + folders.length > mostEntries) {
        throw new InputError(
          `${root} is no Unity project, and holds over ${mostEntries} files. Name the folder with the UI files.`,
        );
      }
    }
    this.#paths = [...this.#files].filter((path) => !path.endsWith(".meta")).sort();
  }

  paths(): readonly string[] {
    return this.#paths;
  }

  exists(path: string): boolean {
    return this.#files.has(path) || this.#files.has(`${path}.meta`);
  }

  text(path: string): string | undefined {
    const bytes = this.bytes(path);
    return bytes && decodeText(bytes);
  }

  bytes(path: string): Uint8Array | undefined {
    const file = join(this.root, path);
    try {
      return this.#files.has(path)
        ? ifPresent(() => (statSync(file).size > largestFile ? undefined : readFileSync(file)))
        : undefined;
    } catch (error) {
      throw new InputError(`${file} cannot be read (${codeOf(error)}). Check its permissions.`, { cause: error });
    }
  }

  guidOf(path: string): string | undefined {
    return guidIn(this.text(`${path}.meta`));
  }

  pathOf(guid: string): string | undefined {
    this.#pathsByGuid ??= new Map(this.#paths.map((path) => [this.guidOf(path), path]));
    return this.#pathsByGuid.get(guid);
  }

  packages(): ReturnType<Assets["packages"]> {
    return [];
  }
}

/** A loose file's neighbours may be anybody's, so a folder that is closed to us is passed over. */
function readableEntries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
