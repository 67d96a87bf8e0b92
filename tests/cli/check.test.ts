import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rules } from "../../src/uitoolkit/checks/rules.js";
import { uxml } from "../support/assets.js";
import { cli } from "../support/cli.js";
import { repository, tempDir, tempProject, writeFiles } from "../support/files.js";

const page = (name: string) => readFileSync(join(repository, "docs", name), "utf8");
const example = (language: string) => new RegExp(`\`\`\`${language}\\n([^\`]*)`).exec(page("check.md"))?.[1] ?? "";
const menu = (sheet: string) => ({
  "Assets/UI/Menu.uss": sheet,
  "Assets/UI/Menu.uxml": uxml('<Style src="Menu.uss" />'),
});

describe("check", { timeout: 120_000 }, () => {
  test("prints what its page shows, and fails on an error", async () => {
    const { code, stdout } = await cli(["check"], { cwd: join(tempProject(menu(example("css"))), "Assets") });
    expect({ code, stdout }).toEqual({ code: 1, stdout: example("text") });
  });

  test("follows the project's settings and the version asked for, in JSON and in SARIF", async () => {
    const outer = tempDir();
    const project = {
      ...menu(".a { width: 1; background-size: cover; }"),
      "ProjectSettings/Panelwright.json": example("json"),
      "ProjectSettings/ProjectVersion.txt": "m_EditorVersion: 6000.0.25f1\n",
    };
    writeFiles(join(outer, "My Game"), project);
    writeFiles(outer, { ".git/HEAD": "" });
    const { code, json } = await cli(
      ["check", "My Game", "--json", "--unity-version", "2021.3", "--sarif", "out.sarif"],
      { cwd: outer },
    );
    expect(code).toBe(1);
    expect(json().diagnostics).toMatchObject([
      { file: "Assets/UI/Menu.uss", line: 1, column: 13, severity: "error", rule: "uss/missing-unit", fixable: true },
      { rule: "uss/unknown-property", fixable: false },
    ]);
    const [{ results }] = JSON.parse(readFileSync(join(outer, "out.sarif"), "utf8")).runs;
    expect(results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "My%20Game/Assets/UI/Menu.uss" },
      region: { startLine: 1, startColumn: 13, endColumn: 14 },
    });
  });

  test("--fix says what it mended, and passes", async () => {
    const { code, stdout } = await cli(["check", "--fix", "--project", tempProject(menu(".a { width: 1; }"))]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^No findings.*\nMended 1 finding/);
  });

  test("a version that is none is bad usage", async () => {
    const { code, stderr } = await cli(["check", "--unity-version", "latest"], { cwd: tempProject() });
    expect(code).toBe(2);
    expect(stderr).toContain("no Unity version");
  });
});

test("the page of rules lists each as the code has it", () => {
  const rows = page("rules.md")
    .split("\n")
    .filter((line) => line.startsWith("| `"));
  expect(rows).toEqual(Object.entries(rules).map(([id, [severity, text]]) => `| \`${id}\` | ${severity} | ${text} |`));
});
