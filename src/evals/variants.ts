import { chooseModels, type ModelOptions } from "../agents/task/models.js";
import type { Settings } from "../project/settings.js";
import { type DesignName, hasSpecialists } from "./designs.js";
import { distinct } from "./results.js";
import { SPECIALISTS } from "./specs.js";

/** One column of the matrix: a design, and the models that it runs on. */
export interface Variant extends Pick<ModelOptions, "model" | "specialistModel"> {
  design: DesignName;
}

/** A variant's name in reports. A missing key or a bad model name is refused here, before anything is spent. */
export function labelOf(variant: Variant, settings: Settings, env: NodeJS.ProcessEnv | undefined): string {
  const { design } = variant;
  const team = hasSpecialists(design);
  const models = chooseModels({ ...variant, env }, settings);
  const names = (["orchestrator", ...(team ? SPECIALISTS : [])] as const).map((agent) => models.of(agent).name);
  return `${design} ${distinct(names).join(" + ")}`;
}
