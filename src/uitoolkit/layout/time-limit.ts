import { runInNewContext } from "node:vm";
import { InputError } from "../../errors.js";
import type { VisualElement } from "./element.js";

const cures = {
  style: "Link fewer sheets, or preview a smaller part of it",
  "lay out": "Nest its flexible elements less deeply, or shorten its texts",
  judge: "Preview a smaller part of it",
  draw: "Preview a smaller part of it",
};

/**
 * Runs one stage of a preview. No count of elements foretells its time: Yoga's, for one, doubles every few levels
 * for some nestings of flexible boxes. `work` is stopped where it stands, so it must not read the project.
 */
export function withinTimeLimit<T>(panel: VisualElement, stage: keyof typeof cures, work: () => T): T {
  try {
    return runInNewContext("work()", { work }, { timeout: 5000 + 2 * panel.descendants().length });
  } catch (error) {
    if (Object(error).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new InputError(`${panel.file} takes too long to ${stage}. ${cures[stage]}.`);
  }
}
