import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../../src/project/settings.js";
import { cli } from "../support/cli.js";
import { copyProject, repository, tempProject } from "../support/files.js";

const page = readFileSync(join(repository, "docs/mcp.md"), "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, "gs"))].map(([, text]) => text);

test.each(blocks("sh").flatMap((block) => block.split("\n")))("%s", async (line) => {
  const words = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  expect(await cli(words.slice(1), { cwd: copyProject() })).toMatchObject({ code: 0, stderr: "" });
});

test("the settings on the page are valid", () => {
  const root = tempProject({ "ProjectSettings/Panelwright.json": blocks("json")[0] });
  expect(Object.keys(readSettings({ root }).mcpServers)).toEqual(["docs", "art"]);
});
