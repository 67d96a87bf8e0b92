import type { ContentPart } from "../../models/messages.js";
import { orchestrator } from "../orchestrator.js";
import type { History } from "../runtime/history.js";
import type { Assigner } from "./assign.js";

/** Who takes the request. In the product that is the orchestrator; evals also measure other designs. */
export interface Lead {
  run(opening: Opening, context: Assigner): Promise<{ summary: string; history?: History }>;
  /** Whether faults in the whole change go to the specialists that own them. */
  mendsWithSpecialists: boolean;
}

export interface Opening {
  /** The user's own words. */
  request: string;
  /** The request with its mode, the news and the project brief. */
  prompt: ContentPart[];
  history: History | undefined;
  conversationId: string;
}

export const orchestratorLead: Lead = {
  mendsWithSpecialists: true,
  async run({ prompt, history, conversationId }, context) {
    const model = context.deps.models.of("orchestrator");
    const result = await orchestrator.run(prompt, { ...context, model, history, conversationId });
    return { summary: result.output, history: result.history };
  },
};
