import { z } from "zod";
import { defineTool } from "../tool.js";
import type { Staging } from "./target.js";

const MAX_CANDIDATES = 6;
const MAX_LINKS_OF_A_ROLE = 6;

export const whoTool = defineTool({
  name: "who",
  description: "Traces who owns a piece of UI: scene, UXML, winning USS rules, and C# that queries or overwrites it.",
  effect: "reads",
  input: z.object({ target: z.string().describe("An element name, .class, visible text or asset path") }),
  async run({ target }, { workspace }: Staging) {
    const { who } = await import("../../project/knowledge/who.js");
    const { describeOwners } = await import("../../project/knowledge/describe.js");
    const owners = await who(workspace, target, MAX_CANDIDATES);
    return { text: describeOwners(target, owners, MAX_LINKS_OF_A_ROLE), data: { ...owners } };
  },
});
