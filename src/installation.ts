import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// Resolved by package name, which holds from source, from the build and from a bundle alike.
const manifestPath: string = createRequire(import.meta.url).resolve("panelwright/package.json");

/** The absolute path of a file that ships with Panelwright, such as `assets/c-sharp.wasm`. */
export function installedPath(path: string): string {
  return join(dirname(manifestPath), path);
}

export const version: string = JSON.parse(readFileSync(manifestPath, "utf8")).version;
