import type { CallToolResult, Tool } from "@modelcontextprotocol/sdk/types.js";
import { z } from "zod";
import { annotationsOf, type Effect } from "./policy.js";
import { BadCall } from "./results.js";

/** Counted before the items are checked: a fault in each of millions would take all memory. */
const MAX_LIST_ITEMS = 10_000;

interface ToolReply {
  /** For models and people. */
  text: string;
  /** For programs. */
  data: Record<string, unknown>;
  png?: Uint8Array;
}

/** A reply whose text is its data, as the Editor's tools give. */
export function dataReply(data: Record<string, unknown>): ToolReply {
  return { text: JSON.stringify(data), data };
}

/** A tool that we serve over MCP. It works on a `Target`, such as a staged project. */
export interface ServedTool<Target> {
  definition: Tool;
  effect: Effect;
  call(input: unknown, target: Target, signal: AbortSignal): Promise<CallToolResult>;
}

interface ToolOptions<Input extends z.ZodObject, Target> {
  name: string;
  description: string;
  effect: Effect;
  input: Input;
  run(input: z.output<Input>, target: Target, signal: AbortSignal): ToolReply | Promise<ToolReply>;
}

export function defineTool<Input extends z.ZodObject, Target>(options: ToolOptions<Input, Target>): ServedTool<Target> {
  const { name, description, effect, input: schema, run } = options;
  const inputSchema = flatSchemaOf(schema);
  return {
    effect,
    definition: {
      name,
      description,
      inputSchema,
      annotations: annotationsOf(effect),
    },
    async call(input, target, signal) {
      const parsed = schema.safeParse(normalized(input, inputSchema));
      if (!parsed.success)
        throw new BadCall(
          `Invalid arguments for ${name}:\n${z.prettifyError({ issues: parsed.error.issues.slice(0, 20) })}`,
        );
      const { text, data, png } = await run(parsed.data, target, signal);
      const content: CallToolResult["content"] = [{ type: "text", text }];
      if (png) content.push({ type: "image", mimeType: "image/png", data: Buffer.from(png).toString("base64") });
      return { content, structuredContent: data };
    },
  };
}

/** No dialect line and none of zod's safe-integer bounds: some clients reject the one, and the others cost tokens. */
function flatSchemaOf(schema: z.ZodObject): Tool["inputSchema"] {
  const { properties = {}, required } = z.toJSONSchema(schema, {
    io: "input",
    override: ({ jsonSchema }) => {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  const objects = Object.entries(properties).map(([key, value]) => [key, typeof value === "object" ? value : {}]);
  return { type: "object", properties: Object.fromEntries(objects), ...(required && { required }) };
}

/** Models send null for "not given", and numbers, lists and objects as JSON text. Text itself is never reparsed. */
function normalized(input: unknown, { properties = {} }: Tool["inputSchema"]): unknown {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return input;
  const entries = Object.entries(input).filter(([, value]) => value !== null);
  const unknown = entries.find(([key]) => !Object.hasOwn(properties, key));
  if (unknown) {
    throw new BadCall(`There is no argument "${unknown[0]}". Use: ${Object.keys(properties).join(", ") || "none"}.`);
  }
  return Object.fromEntries(
    entries.map(([key, value]) => {
      const property = properties[key];
      const wantsText = property && "type" in property && property.type === "string";
      const read = typeof value === "string" && !wantsText ? parsedOrSame(value) : value;
      if (Array.isArray(read) && read.length > MAX_LIST_ITEMS) {
        throw new BadCall(`A list has at most ${MAX_LIST_ITEMS} items, and ${key} has ${read.length}. Split the call.`);
      }
      return [key, read];
    }),
  );
}

export function parsedOrSame(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
