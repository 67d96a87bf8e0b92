import { singleAgentLead } from "../agents/single.js";
import { specialists } from "../agents/specialists.js";
import { assign } from "../agents/task/assign.js";
import { type Lead, orchestratorLead } from "../agents/task/lead.js";
import type { Case } from "./case.js";

/** How the work is done, apart from the models. These also name the folders of recordings. */
export const DESIGNS = ["multi", "single", "multi-no-proofs", "single-no-proofs"] as const;
export type DesignName = (typeof DESIGNS)[number];

export function hasSpecialists(design: DesignName): boolean {
  return design.startsWith("multi");
}

export function designFor(design: DesignName, own: Case): { lead: Lead; proofs: boolean } {
  const lead = hasSpecialists(design) ? teamLead(own) : singleAgentLead(own.assign, own.show);
  return { lead, proofs: !design.endsWith("-no-proofs") };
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
