import type { CallToolResult, Tool } from "@modelcontextprotocol/sdk/types.js";
import { z } from "zod";
import { InputError } from "../errors.js";
import type { CallOptions } from "../tools/caller.js";
import { DEFAULT_TOOLS } from "../tools/catalog.js";
import { annotationsOf, effectOf } from "../tools/policy.js";
import { defineTool, parsedOrSame } from "../tools/tool.js";
import type { ListedTool, Toolbox } from "../tools/toolbox.js";

/** What one MCP client is offered: a short list, the groups that it has asked for, and two tools that reach the rest. */
export class Offer {
  readonly groups: Set<string>;

  constructor(
    readonly toolbox: Toolbox,
    groups: readonly string[],
    readonly onChange: () => void,
  ) {
    this.groups = new Set(groups);
  }

  includes({ definition, group }: ListedTool): boolean {
    return DEFAULT_TOOLS.includes(definition.name) || this.groups.has(group) || this.groups.has("all");
  }

  async list(signal?: AbortSignal): Promise<Tool[]> {
    const tools = await this.toolbox.list(signal);
    const offered = tools.filter((tool) => this.includes(tool)).map(({ definition }) => definition);
    const onlyReads = tools.every(({ definition }) => effectOf(definition) === "reads");
    const door = { ...callTool, annotations: annotationsOf(onlyReads ? "reads" : "destroys") };
    return this.groups.has("all") ? offered : [...offered, moreTools.definition, door];
  }

  call(
    name: string,
    input: Record<string, unknown>,
    options: CallOptions & { signal: AbortSignal },
  ): Promise<CallToolResult> {
    if (name === moreTools.definition.name) return moreTools.call(input, this, options.signal);
    if (name !== callTool.name) return this.toolbox.call(name, input, options);
    const call = forwardedCall.safeParse(input);
    if (!call.success) throw new InputError("call_tool takes a tool's name, and its input as a JSON object.");
    return this.toolbox.call(call.data.name, call.data.input ?? {}, options);
  }
}

const moreTools = defineTool({
  name: "more_tools",
  description:
    "Names the further tools by group (objects, assets, tests and more, with Unity open). Given a group, describes its tools and adds them.",
  effect: "reads",
  input: z.object({ group: z.string().optional() }),
  async run({ group }, offer: Offer, signal) {
    const all = await offer.toolbox.list(signal);
    const tools = all.filter((tool) => tool.group === group).map(({ definition }) => definition);
    if (group && tools.length > 0) {
      offer.groups.add(group);
      offer.onChange();
      return { text: JSON.stringify(tools), data: { tools } };
    }
    const groups: Record<string, string[]> = {};
    for (const tool of all.filter((tool) => !offer.includes(tool))) {
      groups[tool.group] = [...(groups[tool.group] ?? []), tool.definition.name];
    }
    const editorOpen = offer.toolbox.editor.isOpen;
    const text = [
      ...Object.entries(groups).map(([name, names]) => `${name}: ${names.join(", ")}`),
      ...(editorOpen ? [] : ["Unity does not have the project open. When it does, there are more."]),
    ].join("\n");
    if (group) throw new InputError(`There is no group "${group}", or it is switched off. There are:\n${text}`);
    return { text: text || "You have all the tools.", data: { groups, editorOpen } };
  },
});

/** For clients that read the list of tools only once. */
const callTool: Tool = {
  name: "call_tool",
  description: "Calls a tool from more_tools that is not in your list.",
  inputSchema: {
    type: "object",
    properties: { name: { type: "string" }, input: { type: "string", description: "A JSON object" } },
    required: ["name"],
  },
};

const forwardedCall = z.strictObject({
  name: z.string(),
  input: z.preprocess(
    (input) => (typeof input === "string" ? parsedOrSame(input || "{}") : input),
    z.record(z.string(), z.unknown()).nullish(),
  ),
});
