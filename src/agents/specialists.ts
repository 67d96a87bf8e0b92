import { hasEnding } from "../tools/workspace/files.js";
import { csharp } from "./csharp.js";
import { scene } from "./scene.js";
import type { Specialist } from "./specialist.js";
import { uss } from "./uss.js";
import { uxml } from "./uxml.js";

/**
 * In the order in which their work is checked, which keeps findings free of races: the scene binds a controller
 * to its document, and a controller may add classes that a sheet styles.
 */
export const specialists: readonly Specialist[] = [uxml, scene, csharp, uss];

export function ownerOf(path: string): Specialist | undefined {
  return specialists.find(({ owns }) => hasEnding(path, owns));
}
