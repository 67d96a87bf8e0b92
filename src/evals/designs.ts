import { singleAgentLead } from "../agents/single.js";
import { specialists } from "../agents/specialists.js";
import { assign } from "../agents/task/assign.js";
import { type Lead, orchestratorLead } from "../agents/task/lead.js";
import type { Design } from "../agents/task/run-task.js";
import type { Case } from "./case.js";

/** How the work is done, apart from the models. These also name the folders of recordings. */
export const DESIGNS = [
  "multi",
  "single",
  "multi-no-proofs",
  "single-no-proofs",
  "multi-no-skills",
  "single-no-skills",
] as const;
export type DesignName = (typeof DESIGNS)[number];

export function hasSpecialists(design: DesignName): boolean {
  return design.startsWith("multi");
}

export function hasSkills(design: DesignName): boolean {
  return !design.endsWith("-no-skills");
}

export function designFor(design: DesignName, own: Case): Design {
  const lead = hasSpecialists(design) ? teamLead(own) : singleAgentLead(own.assign, own.show);
  // Never the user's own skills, or a score would depend on whose machine it ran on.
  return {
    lead,
    proofs: !design.endsWith("-no-proofs"),
    skillSources: hasSkills(design) ? ["project", "built-in"] : [],
  };
}

function teamLead({ target, assign: files = [], show: references = [] }: Case): Lead {
  const specialist = specialists.find(({ name }) => name === target);
  if (!specialist) return orchestratorLead;
  return {
    // Nobody else may make up for its faults.
    mendsWithSpecialists: false,
    run: ({ request }, context) => assign(specialist, { task: request, files, references, plan: files }, context),
  };
}
