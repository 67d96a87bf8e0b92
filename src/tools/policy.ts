import type { Tool } from "@modelcontextprotocol/sdk/types.js";

/** What a tool does to the project. Modes, the read-only switch and approvals all follow from this. */
export type Effect = "reads" | "writes" | "destroys";

/** What a caller may do. */
export interface Policy {
  /** Why nothing may change, if nothing may: "--read-only was given", say. */
  readOnlyBecause?: string | undefined;
  /** Lets scripts be written that run by themselves in the Editor. */
  allowEditorCode?: boolean | undefined;
}

export function annotationsOf(effect: Effect): Tool["annotations"] {
  return { readOnlyHint: effect === "reads", destructiveHint: effect === "destroys" };
}

/** MCP takes a tool that does not say for one that destroys. */
export function effectOf({ annotations }: Tool): Effect {
  if (annotations?.readOnlyHint) return "reads";
  return annotations?.destructiveHint === false ? "writes" : "destroys";
}

export function isAllowed(tool: Tool, { readOnlyBecause }: Policy): boolean {
  return readOnlyBecause === undefined || effectOf(tool) === "reads";
}

/** Asked where one of our agents makes the call. Other clients ask by the same annotations. */
export function needsApproval(tool: Tool): boolean {
  return effectOf(tool) !== "reads";
}

export function policyOfTask({ mode, dryRun }: { mode: string; dryRun: boolean }): Policy {
  if (mode !== "agent") return { readOnlyBecause: `this is ${mode} mode` };
  return dryRun ? { readOnlyBecause: "this is a dry run" } : {};
}
