import { z } from "zod";
import { InputError, PanelwrightError } from "../../errors.js";
import { textOfResult } from "../results.js";
import type { EditorTools } from "./tools.js";

const USUAL_SECONDS = 30;
const MOST_SECONDS = 600;
/** For compiling, and for the Editor to report the timeout itself, with the snippet's log. */
const GRACE_SECONDS = 15;

const evaluationSchema = z.object({
  status: z.enum(["ok", "compileError", "runtimeError", "timeout"]),
  id: z.number().optional(),
  value: z.string().optional(),
  type: z.string().optional(),
  errors: z
    .array(z.object({ line: z.number().optional(), column: z.number().optional(), message: z.string() }))
    .default([]),
  logs: z.array(z.object({ type: z.string(), message: z.string() })).default([]),
  truncated: z.boolean().default(false),
});

const historySchema = z.object({
  history: z.array(z.object({ id: z.number(), code: z.string(), status: z.string() })),
  scripts: z.array(z.string()),
});

export type Evaluation = z.infer<typeof evaluationSchema>;

export interface Snippet {
  code?: string | undefined;
  script?: string | undefined;
  replay?: number | undefined;
  validate?: boolean | undefined;
  saveAs?: string | undefined;
  timeoutSeconds?: number | undefined;
  reset?: boolean | undefined;
}

/** Throws `InputError` if the Editor refuses the snippet. */
export async function evaluate(editor: EditorTools, snippet: Snippet, signal: AbortSignal): Promise<Evaluation> {
  // The Editor cannot end one call that does not return, so we keep a deadline of our own.
  const seconds = Math.ceil(Math.min(snippet.timeoutSeconds ?? USUAL_SECONDS, MOST_SECONDS)) + GRACE_SECONDS;
  const deadline = AbortSignal.timeout(seconds * 1000);
  try {
    return await ask(editor, "eval_csharp", snippet, evaluationSchema, AbortSignal.any([signal, deadline]));
  } catch (error) {
    if (!deadline.aborted || signal.aborted) throw error;
    const message = `Unity has not answered for ${seconds} s. The snippet was told to stop, but may still hold the Editor.`;
    return { status: "timeout", errors: [{ message }], logs: [], truncated: false };
  }
}

export function readHistory(editor: EditorTools, signal: AbortSignal): Promise<z.infer<typeof historySchema>> {
  return ask(editor, "eval_history", {}, historySchema, signal);
}

async function ask<T>(
  editor: EditorTools,
  name: string,
  input: object,
  schema: z.ZodType<T>,
  signal: AbortSignal,
): Promise<T> {
  const result = await editor.call(name, input, { signal });
  const text = textOfResult(result);
  // A snippet that a reload cut short did run, so that is no refusal.
  if (result.isError) throw /\breloaded\b/.test(text) ? new PanelwrightError(text) : new InputError(text);
  const parsed = schema.safeParse(result.structuredContent);
  if (parsed.success) return parsed.data;
  throw new PanelwrightError(`The plugin's ${name} is of another version. Run "panelwright init" to match them.`);
}
