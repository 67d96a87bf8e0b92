import { z } from "zod";
import type { ToolDefinition } from "../../models/model.js";
import { jsonSchemaOf, parseInput } from "./tool.js";

export const FINISH = "finish";

/** How a model hands in its answer: as prose, or as the arguments of the `finish` tool. */
export interface OutputFormat<Output> {
  tool: ToolDefinition | undefined;
  parse(answer: unknown): Output;
}

export function outputFormat<Output>(schema: z.ZodType<Output>): OutputFormat<Output> {
  const { type } = jsonSchemaOf(schema);
  if (type === "string") return { tool: undefined, parse: (text) => parseInput(schema, text) };
  if (type === "object") return { tool: finishTool(schema), parse: (input) => parseInput(schema, input) };
  // Tool arguments must be an object, so any other answer travels inside one.
  const wrapped = z.object({ value: schema });
  return { tool: finishTool(wrapped), parse: (input) => parseInput(wrapped, input).value };
}

function finishTool(schema: z.ZodType): ToolDefinition {
  return {
    name: FINISH,
    description:
      "Hands in your result. Call it in the same reply as your last actions: it counts after they have run, and only if none failed.",
    inputSchema: jsonSchemaOf(schema),
  };
}
