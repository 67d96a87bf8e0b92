import type { ModelChoice, ModelOptions } from "../agents/task/models.js";
import { installedPath } from "../installation.js";
import { readSettings, type Settings } from "../project/settings.js";
import type { Judging } from "./attempt.js";
import type { Attempt, EvalRun } from "./results.js";
import type { Variant } from "./variants.js";

/** Our own folder is no Unity project, so these are the defaults. */
export const NO_SETTINGS = readSettings({ root: installedPath(".") });

export interface EvalOptions extends Pick<ModelOptions, "vision" | "env">, Pick<Judging, "pictures" | "signal"> {
  /** By default the team, on the default models. In a replay, every design that is recorded. */
  variants?: readonly Variant[] | undefined;
  /** Their models, prices and limits hold for every case. */
  settings?: Settings | undefined;
  judgeModel?: ModelChoice | undefined;
  repeats?: number | undefined;
  concurrency?: number | undefined;
  /** For one attempt. */
  timeoutSeconds?: number | undefined;
  /** In US dollars, for the whole run. */
  maxCost?: number | undefined;
  /** Saves each attempt's replies in this folder, with `note`. */
  record?: { folder: string; note?: string | undefined } | undefined;
  /** Takes the replies from this folder. `update` saves how each case ends now as its expected ending. */
  replay?: { folder: string; update?: boolean | undefined } | undefined;
  /** The attempts of an interrupted run. Those that came to a verdict are not made again. */
  earlier?: readonly Attempt[] | undefined;
  /** Is given each attempt as it ends, and the run so far. */
  onAttempt?: ((attempt: Attempt, run: EvalRun) => void) | undefined;
}
