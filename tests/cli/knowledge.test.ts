import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { copyProject, repository } from "../support/files.js";

const manual = readFileSync(join(repository, "docs/project-knowledge.md"), "utf8").replaceAll("\r\n", "\n");
const cwd = join(repository, "examples/unity-project");

test("who prints what the manual shows", async () => {
  const [, command, output] = /```console\n\$ panelwright (.*)\n([^`]*)```/.exec(manual) ?? [];
  expect(await cli(command.split(" "), { cwd })).toMatchObject({ code: 0, stdout: output });
});

test("who fails when nothing matches", async () => {
  const { code, json } = await cli(["who", "no", "such", "words", "--json"], { cwd });
  expect([code, json()]).toEqual([1, { candidates: [], total: 0 }]);
});

test("teach writes the map, with the project's naming", async () => {
  const root = copyProject();
  expect((await cli(["teach", "--json"], { cwd: root })).json()).toMatchObject({ status: "created" });
  expect(readFileSync(join(root, "PANELWRIGHT.md"), "utf8")).toMatch(
    /- UXML: element names are kebab-case.*HudController.cs/s,
  );
});
