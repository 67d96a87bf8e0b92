import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { bundleCli } from "../../scripts/bundle-cli.mjs";
import { cli } from "../support/cli.js";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { copyProject, repository, tempDir } from "../support/files.js";

async function bundle() {
  // Inside the package, where the bundle finds its dependencies.
  const builds = join(repository, "tests/cli/bin");
  mkdirSync(builds, { recursive: true });
  const folder = mkdtempSync(join(builds, "bundle-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await bundleCli(folder);
  return { folder, program: [join(folder, "bin.cjs")] };
}

async function expectAsFromSource(program, commandLines, options) {
  for (const [code, ...args] of commandLines) {
    const [built, source] = await Promise.all([cli(args, { ...options, program }), cli(args, options)]);
    expect(built, args.join(" ")).toMatchObject({ code, stdout: source.stdout, stderr: source.stderr });
  }
}

test("the bundle answers as the source does", async () => {
  const commandLines = [
    [0, "--help"],
    [0, "check", "--json"],
    [0, "call", "--help"],
    [0, "call", "read_scene", "--input-file", "-"],
    [2, "call", "editor_state", "--json"],
    [2, "call", "read_scene", "--project", tempDir(), "--json"],
    [2, "call"],
  ];
  await expectAsFromSource((await bundle()).program, commandLines, { cwd: copyProject(), stdin: "{}" });
});

describe.skipIf(!hasDotnet)(needing("dotnet", "with an Editor"), () => {
  test("call answers as from source, and a plain one needs none of the rest of the program", async () => {
    const options = { cwd: copyProject(), stdin: "{}" };
    await startEditor(options.cwd);
    const { folder, program } = await bundle();
    const throughAll = [
      [0, "call", "list_files"],
      [1, "call", "play_mode", "--read-only"],
    ];
    await expectAsFromSource(program, throughAll, options);

    rmSync(join(folder, "main.js"));
    const plain = [
      [0, "call", "editor_state"],
      [0, "call", "read_scene", "--input-file", "-", "--json"],
      [1, "call", "read_asset", "--input", '{"path": "Assets/None.mat"}'],
      [2, "call", "editor_state", "--input", '{"colour": 1}', "--json"],
      [2, "call", "editor_state", "--input", "{"],
      [2, "call", "no_such_tool"],
    ];
    await expectAsFromSource(program, plain, options);
  });
});
