import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { isAlive } from "../../../src/project/processes.js";
import { cliArguments } from "../../support/cli.js";
import { startEditor } from "../../support/editor.js";
import { copyProject, tempDir, writeFiles } from "../../support/files.js";

const patiently = { timeout: 100_000, interval: 100 };
const quote = JSON.stringify;

/** What `panelwright init` records, for the command as it runs from source. */
export function recordLauncher(root: string, launcher = { node: process.execPath, arguments: cliArguments }) {
  writeFiles(root, { "Library/Panelwright/launcher.json": JSON.stringify({ version: 1, ...launcher }) });
}

/** A copy of the example project, whose settings name the scripted model. */
export function panelProject(model: string | undefined = "openai-chat:scripted") {
  const root = copyProject();
  const prices = model ? { [model]: { input: 3, output: 15 } } : {};
  writeFiles(root, { "ProjectSettings/Panelwright.json": JSON.stringify({ model: model || undefined, prices }) });
  recordLauncher(root);
  return root;
}

/** Opens Window > Panelwright in the Unity double, and gives the user's hands and eyes. The panel starts `serve`. */
export async function openPanel(root: string, env: Record<string, string> = {}) {
  const config = tempDir();
  const pids = new Set<number>();
  // This runs after the Editor has quit: every service must then end by itself.
  onTestFinished(() => expect.poll(() => [...pids].filter(isAlive), patiently).toEqual([]));
  const editor = await startEditor(root, { env: { XDG_CONFIG_HOME: config, ...env } });

  const read = () => editor.evaluate<string>("return WindowUser.Read();");
  const open = () => editor.evaluate(`EditorApplication.ExecuteMenuItem("Window/Panelwright");`);
  await open();
  const panel = {
    editor,
    config,
    read,
    open,
    close: () => editor.evaluate("Object.All<EditorWindow>().Single().Close();"),
    click: (path: string) => editor.evaluate(`WindowUser.Click(${quote(path)});`),
    type: (path: string, text: string) => editor.evaluate(`WindowUser.Type(${quote(path)}, ${quote(text)});`),
    /** Waits until the window shows this, and gives all that it shows. */
    async see(text: string | RegExp) {
      let shown = "";
      await expect.poll(async () => (shown = await read()), patiently).toMatch(text);
      return shown;
    },
    async send(text: string) {
      await panel.type("prompt", text);
      await panel.see("[Send]");
      panel.servicePid();
      await panel.click("Send");
    },
    servicePid(): number {
      const { pid } = JSON.parse(readFileSync(join(root, "Library/Panelwright/service.json"), "utf8"));
      pids.add(pid);
      return pid;
    },
    errors: async () => (await editor.state()).console.filter(({ type }) => type === "Error" || type === "Exception"),
  };
  return panel;
}

/** A scripted reply that is held back until the test lets it go. */
export function held<T>(reply: T) {
  let release = () => {};
  const released = new Promise<T>((resolve) => {
    release = () => resolve(reply);
  });
  return { script: () => released, release };
}

/** A skill whose script leaves a file in the project, and one that cannot be loaded. */
export const skillFiles = {
  ".agents/skills/marks/SKILL.md":
    "---\nname: marks\ndescription: Leaves a mark in the project. Use when asked for marks.\n---\nRun mark.mjs.",
  ".agents/skills/marks/mark.mjs": `import fs from "node:fs"; fs.writeFileSync("mark-" + process.argv[2], "");`,
  ".agents/skills/broken/SKILL.md": "---\nname: [\n---\n",
};
