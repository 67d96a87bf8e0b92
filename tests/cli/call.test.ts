import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readDiscovery } from "../../src/tools/editor/discovery.js";
import { cli, cliArguments, startCli } from "../support/cli.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { copyProject, snapshot, tempDir, writeFiles } from "../support/files.js";

test("call takes its input from a flag, a file or stdin, and undo takes a write back", async () => {
  const cwd = copyProject();
  const before = snapshot(cwd);
  const input = join(tempDir(), "input.json");
  writeFileSync(input, Buffer.from('\ufeff{"path": "Assets/Ä.txt", "content": "é\\u001b"}', "utf16le"));
  expect(await cli(["call", "write_file", "--input-file", input], { cwd })).toMatchObject({ code: 0 });
  const read = await cli(["call", "read_file", "--input-file", "-", "--json"], {
    cwd,
    stdin: '{"path": "Assets/Ä.txt"}',
  });
  expect(read.json()).toMatchObject({ content: [{ text: "é\u001b" }], structuredContent: { truncated: false } });
  expect((await cli(["call", "read_file", "--input", '{"path": "Assets/Ä.txt"}'], { cwd })).stdout).toBe("é\ufffd\n");
  await cli(["undo"], { cwd });
  expect(snapshot(cwd)).toEqual(before);
});

test("reading past a file's end is not mistaken for an empty file", async () => {
  const cwd = copyProject();
  writeFiles(cwd, { "Assets/Two.txt": "one\ntwo\n", "Assets/None.txt": "" });
  const read = async (input) => (await cli(["call", "read_file", "--input", JSON.stringify(input)], { cwd })).stdout;
  expect(await read({ path: "Assets/Two.txt", startLine: 9 })).toBe("(The file ends before line 9.)\n");
  expect(await read({ path: "Assets/None.txt" })).toBe("(empty)\n");
});

test.each([
  [["read_file", "--input", '{"path": "Assets/No.txt"}'], 1, /does not exist/],
  [["write_file", "--read-only", "--input", '{"path": "Assets/A.txt", "content": ""}'], 1, /--read-only/],
  [["read_file"], 2, /Invalid arguments/],
  [["read_file", "--input", "{path: 1}"], 2, /no JSON object/],
  [["read_file", "--input-file", "absent.json"], 2, /cannot be read/],
  [["play_mode"], 2, /open the project in Unity/],
])("call %j exits with %i", async (args, code, message) => {
  expect(await cli(["call", ...args], { cwd: copyProject() })).toEqual(
    expect.objectContaining({ code, stdout: "", stderr: expect.stringMatching(message) }),
  );
});

test("call saves a picture", async () => {
  const [cwd, out] = [copyProject(), join(tempDir(), "hud.png")];
  await cli(["call", "preview", "--input", '{"path": "Assets/UI/Hud/Hud.uxml"}', "--out", out], { cwd });
  expect(readFileSync(out, "latin1").slice(1, 4)).toBe("PNG");
});

test("tools lists them, and shows the arguments of one", async () => {
  const cwd = copyProject();
  expect((await cli(["tools", "--json"], { cwd })).json().tools).toContainEqual(
    expect.objectContaining({
      name: "undo",
      description: expect.any(String),
      inputSchema: { type: "object", properties: {} },
      effect: "destroys",
    }),
  );
  expect((await cli(["tools", "edit_script"], { cwd })).stdout).toContain("  - `op` (replace_method | delete_method");
  expect(await cli(["tools", "edit"], { cwd })).toMatchObject({ code: 2 });
});

describe.skipIf(!hasDotnet || process.platform === "win32")(needing("dotnet", "with Editors"), () => {
  test("they are listed and chosen, and one's console is followed", { timeout: 300_000 }, async () => {
    const [first, second] = [copyProject(), join(tempDir(), "My Gäme - 2")];
    cpSync(first, second, { recursive: true });
    await startEditor(first);
    const editor = await startEditor(second, { scene: "" });
    // The real ps, shown only this test's processes.
    const [bin, pids] = [tempDir(), [first, second].map((root) => readDiscovery(root)?.pid)];
    const ps = execFileSync("which", ["ps"], { encoding: "utf8" }).trim();
    writeFiles(bin, { ps: `#!/bin/sh\nshift\nexec ${ps} -ww -p ${pids} "$@"\n` });
    chmodSync(join(bin, "ps"), 0o755);
    const options = { cwd: tempDir(), env: { PATH: bin + delimiter + process.env.PATH } };

    const { editors } = (await cli(["tools", "--editors", "--json"], options)).json();
    expect(editors.map(({ project }) => project).sort()).toEqual([first, second].sort());
    const stateOf = async (choice) =>
      (await cli(["call", "editor_state", "--editor", choice, "--json"], options)).json();
    expect((await stateOf(`${pids[0]}`)).structuredContent).toHaveProperty("activeScene");
    expect((await stateOf("my gäme - 2")).structuredContent).not.toHaveProperty("activeScene");
    expect((await stateOf("Other")).error).toContain(second);

    const { child, finished } = startCli(["call", "read_console", "--follow", "--input", '{"severity": "warning"}'], {
      cwd: second,
    });
    let printed = "";
    child.stdout.on("data", (chunk) => (printed += chunk));
    for (const word of ["One", "Two"]) {
      await editor.evaluate(`Debug.Log("Noise"); Debug.LogWarning("${word}");`);
      await vi.waitFor(() => expect(printed).toContain(word), { timeout: 60_000 });
    }
    child.kill("SIGINT");
    expect(await finished).toMatchObject({ code: 0, stdout: "warning: One\nwarning: Two\n" });

    const unread = spawn(process.execPath, [...cliArguments, "call", "read_console", "--follow"], { cwd: second });
    onTestFinished(() => void unread.kill());
    unread.stdout.destroy();
    expect(await once(unread, "exit")).toEqual([0, null]);
  });
});
