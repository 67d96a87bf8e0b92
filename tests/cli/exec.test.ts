import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { isUnfinished } from "../../src/cli/tools/repl.js";
import { startCoreHost } from "../plugin/core-host.js";
import { hasMono, needing } from "../plugin/dotnet.js";
import { cli, startCli } from "../support/cli.js";
import { tempDir, tempProject, writeFiles } from "../support/files.js";

test.each([
  ["var a = 1;", false],
  ["a++", false],
  ["Log(\"{ /* (\" + '('); // {", false],
  ['var a = @"x""\\";', false],
  ["}", false],
  ["class A {\n void B() { }", true],
  ['var a = @"x""\n', true],
  ["/* why", true],
  ["list.Select(x =>", true],
  ["var a = // why", true],
])("the REPL waits for more after %j: %s", (code, waits) => expect(isUnfinished(code)).toBe(waits));

test.each([
  [["--timeout", "soon", "1"], /above 0/],
  [["1", "--file", "a.cs"], /not both/],
  [["1"], /Open this project in Unity/],
])("exec %j is bad usage", async (args, message) => {
  const { code, json } = await cli(["exec", "--json", ...args], { cwd: tempProject() });
  expect([code, json().error]).toEqual([3, expect.stringMatching(message)]);
});

describe.skipIf(!hasMono)(needing("mono", "against the plugin's server on Mono"), { timeout: 600_000 }, () => {
  async function open(isOn = true) {
    const cwd = tempProject({
      "UserSettings/Panelwright/switches.json": `{"version": 1, "groups": {"code": ${isOn}}}`,
    });
    onTestFinished((await startCoreHost(cwd, "mono")).kill);
    return { cwd, exec: (args: string[], stdin?: string) => cli(["exec", ...args], { cwd, stdin }) };
  }

  test("it is refused until the user switches it on", async () => {
    expect(await (await open(false)).exec(["1"])).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/switched off/),
    });
  });

  test("each ending has its exit code, and an error has the snippet's own line", async () => {
    const { exec } = await open();
    expect(await exec(['Game.Warn("Hi"); 6 * 7'])).toMatchObject({
      code: 0,
      stdout: "42\n",
      stderr: "warning: Hi\n",
    });
    expect(await exec([], 'throw new System.Exception("Oops");')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Oops"),
    });
    const folder = tempDir();
    writeFiles(folder, { "a.cs": Buffer.from("\ufeffvar a = 1;\r\nabsent();\r\n", "utf16le") });
    expect(await exec(["--file", join(folder, "a.cs")])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/a\.cs:2:/),
    });
    expect(await exec(["--validate", "throw new System.Exception();"])).toMatchObject({ code: 0 });
    expect((await exec(["--json", "--timeout", "0.5", "while (true) yield return null;"])).json()).toMatchObject({
      status: "timeout",
    });
    expect(await exec(["--timeout", "0.5", "System.Threading.Thread.Sleep(600000);"])).toMatchObject({ code: 4 });
  });

  test("the REPL keeps variables, and snippets are saved, listed and replayed", async () => {
    const { exec } = await open();
    const typed = "var n = 2;\nfor (var i = 0; i < 3; i++) {\n  n *= 2;\n}\n\nn\n/reset\nn\n";
    expect(await exec(["--repl"], typed)).toMatchObject({ code: 2, stdout: "16\n" });
    await exec(["--save", "answer", "40 + 2"]);
    expect((await exec(["--script", "answer"])).stdout).toBe("42\n");
    const { history, scripts } = (await exec(["--history", "--json"])).json();
    expect(scripts).toEqual(["answer"]);
    expect((await exec(["--replay", `${history[0].id}`])).stdout).toBe("42\n");
  });

  test.skipIf(process.platform === "win32")("Ctrl+C cancels a coroutine in the Editor", async () => {
    const { cwd } = await open();
    const mark = (name) => `System.IO.Directory.CreateDirectory("${name}");`;
    const marked = (name) => vi.waitFor(() => expect(existsSync(join(cwd, name))).toBe(true), { timeout: 30_000 });
    const code = `${mark("began")} try { while (true) yield return null; } finally { ${mark("ended")} }`;
    const { child, finished } = startCli(["exec", "--timeout", "600", code], { cwd });
    await marked("began");
    child.kill("SIGINT");
    expect(await finished).toMatchObject({ code: 1 });
    await marked("ended");
  });
});
