import { z } from "zod";
import type { ContentPart, ToolCall } from "../../models/messages.js";
import type { Model, ToolDefinition } from "../../models/model.js";
import { ModelRetry } from "./errors.js";
import type { AgentEvent } from "./events.js";
import type { UsageMeter } from "./usage.js";

/** Decides on a call that needs approval. A string refuses it and tells the model why. */
export type Approver = (call: ToolCall, agent: string) => boolean | string | Promise<boolean | string>;

/** What a run shares with its instructions, tools and validators, and passes on to the agents it delegates to. */
export interface RunContext<Deps> {
  deps: Deps;
  model: Model;
  meter: UsageMeter;
  signal: AbortSignal;
  onEvent: ((event: AgentEvent) => void) | undefined;
  approve: Approver | undefined;
}

export interface ToolContext<Deps> extends RunContext<Deps> {
  call: ToolCall;
  /** All the calls of the same reply, this one included. They run side by side. */
  calls: readonly ToolCall[];
}

export type ToolOutput = string | ContentPart[];

export interface Tool<Deps = unknown> extends ToolDefinition {
  needsApproval?: boolean;
  /** Throw `ModelRetry` for a mistake that the model can mend. Any other error ends the run. */
  run: (input: unknown, context: ToolContext<Deps>) => Promise<ToolOutput>;
}

/** Tools that are known only once a run starts, such as those of an MCP server. */
export type Toolset<Deps = unknown> = (context: RunContext<Deps>) => Promise<readonly Tool<Deps>[]>;

interface ToolOptions<Input extends z.ZodObject, Deps> {
  name: string;
  description: string;
  input: Input;
  needsApproval?: boolean;
  run: (input: z.output<Input>, context: ToolContext<Deps>) => ToolOutput | Promise<ToolOutput>;
}

export function tool<Input extends z.ZodObject, Deps = unknown>(options: ToolOptions<Input, Deps>): Tool<Deps> {
  const { input: schema, run, ...definition } = options;
  return {
    ...definition,
    inputSchema: jsonSchemaOf(schema),
    run: async (input, context) => run(parseInput(schema, input), context),
  };
}

export function jsonSchemaOf(schema: z.ZodType): Record<string, unknown> {
  // Some services reject a schema that names its dialect.
  const { $schema: _dialect, ...jsonSchema } = z.toJSONSchema(schema, { io: "input" });
  return jsonSchema;
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw new ModelRetry(`Invalid arguments:\n${z.prettifyError(parsed.error)}`);
  return parsed.data;
}

export function argumentsOf(call: ToolCall): unknown {
  try {
    // Some services send nothing at all for a tool with no parameters.
    return JSON.parse(call.arguments.trim() || "{}");
  } catch (error) {
    throw new ModelRetry(`The arguments are not valid JSON (${String(error)}). Send the call again.`);
  }
}
