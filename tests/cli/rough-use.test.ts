import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { redLives, writeDataset } from "../evals/support.js";
import { cli, cliArguments, startCli } from "../support/cli.js";
import { copyProject, tempProject } from "../support/files.js";
import { settingsPanel, task } from "../support/settings-panel.js";
import { said, startTeam } from "../support/team.js";

const answering = (...replies) => startTeam({ any: replies }, { any: "" });
const underAFile = "ProjectSettings/ProjectVersion.txt/a";

test("a task goes on when nobody reads its progress or its report", async () => {
  const cwd = copyProject();
  const { flags, env } = await startTeam(settingsPanel());
  const options = { cwd, env: { ...process.env, ...env } };
  const child = spawn(process.execPath, [...cliArguments, "run", task, "--yes", ...flags], options);
  for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(readdirSync(join(cwd, "Assets/UI"))).toContain("Options");
});

test("what the system refuses is said with no stack", async () => {
  const { code, stderr, json } = await cli(["skills", "new", "a", "--into", underAFile, "--json"], {
    cwd: tempProject(),
  });
  expect([code, json().status, stderr]).toEqual([1, "failed", expect.stringMatching(/^error: .*permissions.*\n$/)]);
});

test.each([
  [["run", "Why?", "--yes", "--record", underAFile], /cannot be written/],
  [["run", "Why?", "--yes", "--record", ""], /It is empty/],
  [["eval", "--out", underAFile], /cannot be written/],
  [["eval", "--out", ""], /It is empty/],
  [["eval", "--model", ""], /It is empty/],
])("%j is refused before a model is paid", async (args, message) => {
  const { flags, env, requests } = await answering();
  const dataset = args[0] === "eval" ? [writeDataset([redLives("a")])] : [];
  const { code, json } = await cli([...args, ...dataset, ...flags, "--json"], { env, cwd: tempProject() });
  expect([code, json().error, requests]).toEqual([2, expect.stringMatching(message), []]);
});

test("a failure after the result adds no second JSON document", async () => {
  const cwd = tempProject();
  const { flags, env } = await answering(() => {
    mkdirSync(join(cwd, "a.json"));
    return { text: "Because." };
  });
  const { code, json, stderr } = await cli(["run", "Why?", "--yes", "--record", "a.json", "--json", ...flags], {
    env,
    cwd,
  });
  expect([code, json().status, stderr]).toEqual([2, "answered", expect.stringContaining("cannot be written")]);
});

test("chat reads a file of requests saved as UTF-16, and keeps the results before a failure", async () => {
  const { flags, env, requests } = await answering({ text: "Groß." });
  const stdin = Buffer.from("\ufeffGröße?\r\n/undo\r\n", "utf16le");
  const { code, json } = await cli(["chat", "--json", ...flags], { env, cwd: tempProject(), stdin });
  expect(said(requests[0])).toMatch(/Request: Größe\?$/);
  expect([code, json()]).toMatchObject([1, { status: "failed", results: [{ summary: "Groß." }] }]);
});

test("chat answers a program line by line, and leaves though its input stays open", async () => {
  const { flags, env } = await answering({ text: "Because." });
  const options = { cwd: tempProject(), env: { ...process.env, ...env } };
  const child = spawn(process.execPath, [...cliArguments, "chat", ...flags], options);
  onTestFinished(() => void child.kill());
  child.stdin.write("Why?\n/ex");
  expect(String(await once(child.stdout, "data"))).toContain("Because.");
  child.stdin.write("it\n");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends a piped chat, and not just one of its requests", async () => {
  const { flags, env } = await answering(() => new Promise(() => child.kill("SIGINT")), { text: "Second." });
  const { child, finished } = startCli(["chat", "--json", ...flags], { env, cwd: tempProject(), stdin: "One\nTwo\n" });
  const { code, json } = await finished;
  expect([code, json().results.map(({ status }) => status)]).toEqual([1, ["cancelled"]]);
});
