import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { InputError, PanelwrightError } from "../errors.js";

const MAX_CHARACTERS = 100_000;

/** The tool does not exist, or its arguments do not fit its schema. Nothing ran. */
export class BadCall extends InputError {}

export function failure(text: string): CallToolResult {
  return { isError: true, content: [{ type: "text", text }] };
}

/** Gives a foreseen error as the call's result. A bad call, a cancellation and a bug are thrown. */
export async function orFailure(call: () => Promise<CallToolResult>, signal?: AbortSignal): Promise<CallToolResult> {
  try {
    return await call();
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof BadCall || !(error instanceof PanelwrightError)) throw error;
    return failure(error.message);
  }
}

export function textOfResult({ content }: CallToolResult): string {
  return content.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n");
}

/** Our own tools stay below this limit. A project's or another server's may not, and would flood a model. */
export function boundedResult(result: CallToolResult): CallToolResult {
  const text = textOfResult(result);
  if (text.length <= MAX_CHARACTERS) return result;
  const cut = `${text.slice(0, MAX_CHARACTERS)}\n(Cut after ${MAX_CHARACTERS} of ${text.length} characters. Ask for less.)`;
  const others = result.content.filter(({ type }) => type !== "text");
  return { isError: result.isError, content: [{ type: "text", text: cut }, ...others] };
}
