import type { Model } from "../../models/model.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { SpecialistName } from "../specialist.js";
import type { Proofs } from "./proofs.js";
import type { TaskSkills } from "./skills.js";

export const MODES = ["agent", "plan", "ask"] as const;
export type Mode = (typeof MODES)[number];

export type AgentName = "orchestrator" | SpecialistName;

export interface TaskModels {
  of(agent: AgentName): Model;
  seesImages(agent: AgentName): boolean;
}

/** What the agents of one task share. */
export interface TaskState {
  mode: Mode;
  /** Nothing may be written, not even by tools that are not staged. */
  dryRun: boolean;
  models: TaskModels;
  staging: Staging;
  skills: TaskSkills;
  /** Absent only where an eval measures what the proofs are worth. */
  proofs: Proofs | undefined;
  /** The look may be mended once, so only one picture is offered unasked. */
  pictureOffered: boolean;
  /** Ends what the task opened. */
  cleanUps: (() => Promise<void>)[];
}
