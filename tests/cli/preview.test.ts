import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { uxml } from "../support/assets.js";
import { cli } from "../support/cli.js";
import { copyProject, repository, snapshot, tempProject } from "../support/files.js";
import { pngSize } from "../support/preview.js";

const files = {
  "Assets/A.uxml": uxml('<ui:Button name="play" text="Play the game"/>'),
  "Assets/A.uss": "#play { margin: 0; width: 100px; height: 40px } #play:hover { width: 30px }",
};

test("--json gives boxes and findings, and the picture stays out of Assets", async () => {
  const root = tempProject(files);
  const before = snapshot(root);
  const { code, json } = await cli([
    "preview",
    "Assets/A.uxml",
    "--project",
    root,
    "--size",
    "400x300",
    "--style",
    "Assets/A.uss",
    "--state",
    "hover",
    "--json",
  ]);
  expect(code).toBe(0);
  expect(json()).toMatchObject({
    out: join(root, "Library/Panelwright/previews/A.png"),
    elements: [{ name: "play", type: "Button", x: 0, y: 0, width: 30, height: 40, line: 2 }],
    diagnostics: [{ rule: "layout/clipped-text" }],
  });
  expect(pngSize(readFileSync(json().out))).toEqual([400, 300]);
  expect(snapshot(root)).toEqual(before);
});

test("people are told what is missing, and that it is an approximation", async () => {
  const { stdout } = await cli(["preview", "A.uxml", "--size", "90x60"], { cwd: join(tempProject(files), "Assets") });
  expect(stdout).toMatch(/Not drawn:\n {2}Style sheet Assets\/A.uss: .*--style\nThis is an approximation/);
});

test.each([
  [["Assets/B.uxml"], /was not found/],
  [["Assets/A.uxml", "--size", "big"], /such as 1920x1080/],
  [["Assets/A.uxml", "--out", "Assets/A.uxml"], /End the name in .png/],
])("%j is refused, and nothing is written", async (args, message) => {
  const cwd = tempProject(files);
  const before = snapshot(cwd);
  expect(await cli(["preview", ...args], { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(snapshot(cwd)).toEqual(before);
});

test("the manual's examples run", async () => {
  const cwd = copyProject();
  const examples = readFileSync(join(repository, "docs/preview.md"), "utf8").match(/(?<=^panelwright ).*/gm);
  for (const example of examples) expect((await cli(example.split(" "), { cwd })).code).toBe(0);
  expect(pngSize(readFileSync(join(cwd, "hud-1280x720.png")))).toEqual([1280, 720]);
  expect(pngSize(readFileSync(join(cwd, "hud-720x1280.png")))).toEqual([720, 1280]);
}, 120_000);
