import type { ToolCall, ToolResult } from "../../models/messages.js";
import type { ReplyDelta } from "../../models/model.js";
import type { Usage } from "./usage.js";

export type RunEvent =
  | { type: "agent-start" }
  | ReplyDelta
  | { type: "tool-call"; call: ToolCall }
  | { type: "tool-result"; result: ToolResult }
  /** The agent's answer was sent back to it. */
  | { type: "retry"; problems: readonly string[] }
  | { type: "agent-end"; usage: Usage; failed: boolean };

/** What happens in a run and in the runs that it delegates to, as it happens. */
export type AgentEvent = RunEvent & { agent: string };
