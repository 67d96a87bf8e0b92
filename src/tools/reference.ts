import { effectOf } from "./policy.js";
import type { ListedTool } from "./toolbox.js";

/** As much of a JSON Schema as our flat ones use. */
interface Schema {
  type?: string;
  enum?: unknown[];
  description?: string;
  default?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

export function byGroup(tools: readonly ListedTool[]): [string, ListedTool[]][] {
  const groups = [...new Set(tools.map(({ group }) => group))];
  return groups.map((name) => [name, tools.filter(({ group }) => group === name)]);
}

/** A line for each tool. */
export function toolOverview(tools: readonly ListedTool[]): string {
  const width = Math.max(0, ...tools.map(({ definition }) => definition.name.length));
  const line = ({ definition }: ListedTool): string =>
    `  ${definition.name.padEnd(width)}  ${effectOf(definition).padEnd(8)}  ${definition.description?.split(/(?<=\.) /, 1)}`;
  return byGroup(tools)
    .map(([group, members]) => [group, ...members.map(line)].join("\n"))
    .join("\n");
}

/** One tool with its arguments, as Markdown that also reads well in a terminal. */
export function toolDetails({ definition, needsEditor }: ListedTool): string {
  const heading = `### ${definition.name} (${effectOf(definition)}${needsEditor ? ", needs the Editor" : ""})`;
  return [heading, definition.description, argumentLines(definition.inputSchema, "").join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

function argumentLines({ properties = {}, required = [] }: Schema, indent: string): string[] {
  return Object.entries(properties).flatMap(([name, schema]) => {
    const traits = [
      typeOf(schema),
      ...(required.includes(name) ? ["required"] : []),
      ...(schema.default === undefined ? [] : [`default ${JSON.stringify(schema.default)}`]),
    ];
    const line = `${indent}- \`${name}\` (${traits.join(", ")})${schema.description ? `: ${schema.description}` : ""}`;
    return [line, ...argumentLines(schema.items ?? schema, `${indent}  `)];
  });
}

function typeOf(schema: Schema): string {
  if (schema.enum) return schema.enum.join(" | ");
  return schema.items ? `list of ${typeOf(schema.items)}` : (schema.type ?? "any");
}
