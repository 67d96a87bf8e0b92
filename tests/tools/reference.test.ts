import { describe, expect, onTestFinished, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { taskTools } from "../../src/server/mcp-tasks.js";
import { DEFAULT_TOOLS } from "../../src/tools/catalog.js";
import { byGroup, toolDetails } from "../../src/tools/reference.js";
import { Toolbox } from "../../src/tools/toolbox.js";
import { startMcp } from "../server/mcp-client.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { tempProject } from "../support/files.js";

const everythingOn = { "UserSettings/Panelwright/switches.json": '{"version": 1, "groups": {"code": true}}' };

/** Real tokenizers get over 4 characters of our list into a token: see docs/mcp.md. */
const CHARACTERS_A_TOKEN = 3.5;

function faultsOf(schema, where: string): string[] {
  const forbidden = ["$schema", "$ref", "anyOf", "oneOf", "allOf"].filter((keyword) => keyword in schema);
  return [
    ...forbidden.map((keyword) => `${where} has ${keyword}`),
    ...(typeof schema.type === "string" ? [] : [`${where} has no single type`]),
    ...(schema.type === "array" ? faultsOf(schema.items ?? {}, `${where}[]`) : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => faultsOf(inner, `${where}.${name}`)),
  ];
}

describe.skipIf(!hasDotnet)(needing("dotnet", "with all of the Editor's tools"), { timeout: 300_000 }, () => {
  test("the default list is short and cheap, and every schema is flat", async () => {
    const root = tempProject(everythingOn);
    await startEditor(root);
    const { tools } = await (await startMcp(root)).client.listTools();
    expect(tools.map(({ name }) => name).sort()).toEqual([...DEFAULT_TOOLS, "more_tools", "call_tool"].sort());
    expect(tools.length).toBeLessThan(30);
    expect(JSON.stringify(tools).length / CHARACTERS_A_TOKEN).toBeLessThan(4000);

    const all = (await (await startMcp(root, ["--groups", "all"])).client.listTools()).tools;
    expect(all.length).toBeGreaterThan(tools.length);
    expect([...tools, ...all].flatMap(({ name, inputSchema }) => faultsOf(inputSchema, name))).toEqual([]);
  });

  test("docs/tools.md is what the schemas say", async () => {
    const root = tempProject(everythingOn);
    await startEditor(root);
    const toolbox = new Toolbox(openProject(root), { taskTools: async () => taskTools });
    onTestFinished(() => toolbox.close());
    const page = [
      "# Tool reference",
      "Generated from the schemas by `npx vitest run tests/tools/reference --update`. [Tools and MCP](mcp.md) says how to call them.",
      `An MCP client is offered these unasked: ${DEFAULT_TOOLS.map((name) => `\`${name}\``).join(", ")}.`,
      ...byGroup(await toolbox.list()).flatMap(([group, tools]) => [
        `## Group \`${group}\``,
        ...tools.map(toolDetails),
      ]),
    ];
    await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/tools.md");
  });
});
