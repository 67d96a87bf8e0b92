import type { Progress } from "@modelcontextprotocol/sdk/types.js";
import type { Project } from "../project/project.js";
import type { Policy } from "./policy.js";

export interface CallOptions {
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Puts a question to the user, where there is a way to. */
  confirm?: ((question: string) => Promise<boolean>) | undefined;
  /** Sent to an Editor as `_meta`, such as a trace context. */
  meta?: Record<string, unknown> | undefined;
}

/** What a tool works with that changes the project at once, rather than staging. */
export interface Caller extends CallOptions {
  project: Project;
  policy: Policy;
  /** Calls a tool of the open Editor, if there is one, and throws its failure. */
  askEditor?: ((name: string, input: Record<string, unknown>) => Promise<Record<string, unknown>>) | undefined;
}
