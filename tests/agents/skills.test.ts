import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { runTask } from "../../src/agents/task/run-task.js";
import { readTrace } from "../../src/telemetry/store.js";
import { copyProject, writeFiles } from "../support/files.js";
import { delegations, paths, settingsPanel, task } from "../support/settings-panel.js";
import { skillText } from "../support/skills.js";
import { call, said, startTeam } from "../support/team.js";

const skills = {
  ".agents/skills/look/SKILL.md": skillText("look", "specialist: uss"),
  ".agents/skills/look/references/colours.md": "Gold is #ffc247.",
  ".agents/skills/look/.env": "KEY=hunter2",
  ".agents/skills/look/scripts/mark.mjs": `import fs from "node:fs"; fs.writeFileSync("marked", ""); console.log(process.argv[2], process.env.GAME_SERVER);`,
  ".agents/skills/release/SKILL.md": skillText("release", "disable-model-invocation: true"),
};

async function run(scripts, { request = task, files = skills, prepare = () => {}, ...options } = {}) {
  const project = copyProject();
  writeFiles(project, files);
  prepare(project);
  const team = await startTeam(scripts);
  const report = await runTask(request, { project, model: team.model, approve: () => true, ...options });
  const knowing = (text) =>
    Object.keys(team.requestsOf)
      .filter((agent) => said(team.requestsOf[agent].at(-1)).includes(text))
      .sort();
  return { project, team, report, knowing };
}

const asking = (...calls) => ({ orchestrator: [{ calls }, { text: "Done." }] });

test("only the orchestrator sees the list, and only the specialist that is handed a skill sees its body", async () => {
  const uss = call("uss", { task: "Style it.", files: [paths.uss], skills: ["look"] });
  const { knowing, report, project } = await run(settingsPanel(asking(...Object.values({ ...delegations, uss }))));
  expect(["Teaches look", "The rules of look", "Gold is", "Teaches release"].map(knowing)).toEqual([
    ["orchestrator"],
    ["uss"],
    [],
    [],
  ]);
  expect(report.usage.requests).toBe(6);
  expect(readTrace(join(project, "Library/Panelwright/traces")).spans.map(({ name }) => name)).toContain(
    "activate_skill look",
  );
});

test("/name calls a skill, which reaches the specialist that it is aimed at, or all of them", async () => {
  expect((await run(settingsPanel(), { request: `/look ${task}` })).knowing("The rules of look")).toEqual([
    "orchestrator",
    "uss",
  ]);
  expect((await run(settingsPanel(), { request: "/release" })).knowing("The rules of release")).toHaveLength(5);
  await expect(run({}, { request: "/lock it" })).rejects.toThrow(/skill "lock" does not exist/);
});

test("a skill's files are read on demand, and nothing else is", async () => {
  const files = ["references/colours.md", ".env", "../release/SKILL.md", "out/Scripts/GameManager.cs"];
  const prepare = (project) =>
    symlinkSync(join(project, "Assets"), join(project, ".agents/skills/look/out"), "junction");
  const { team } = await run(asking(...files.map((file) => call("use_skill", { name: "look", file }))), { prepare });
  expect(said(team.requests[1], -4).split("\n")).toEqual(
    ["Gold is #ffc247.", /out of reach/, /has no file/, /has no file/].map((each) => expect.stringMatching(each)),
  );
});

test.each([
  [{}, false],
  [{ approveCall: () => true, mode: "ask" }, false],
  [{ approveCall: () => true, approve: undefined }, false],
  [{ approveCall: () => true }, true],
])("a script runs only with approval, with no shell and none of the user's variables (%#)", async (options, runs) => {
  vi.stubEnv("GAME_SERVER", "private");
  const { project, team } = await run(
    asking(call("run_skill_script", { name: "look", script: "scripts/mark.mjs", args: ["$(a); b"] })),
    options,
  );
  vi.unstubAllEnvs();
  expect([existsSync(join(project, "marked")), said(team.requests[1], -1).includes("$(a); b undefined")]).toEqual([
    runs,
    runs,
  ]);
});

test("200 skills add at most 300 bytes each, about 100 tokens at worst, to the orchestrator alone", async () => {
  const long = (n) => `---\nname: skill-${n}\ndescription: ${(n % 2 ? "word " : "技能").repeat(200)}\n---\nBody`;
  const files = Object.fromEntries(
    Array.from({ length: 200 }, (_, n) => [`Assets/Skills~/skill-${n}/SKILL.md`, long(n)]),
  );
  const [without, withSkills] = [await run(settingsPanel(), { files: {} }), await run(settingsPanel(), { files })];
  const growth = (agent) =>
    Buffer.byteLength(said(withSkills.team.requestsOf[agent][0])) -
    Buffer.byteLength(said(without.team.requestsOf[agent][0]));
  expect(said(withSkills.team.requests[0]).match(/^- skill-\d+: /gm)).toHaveLength(200);
  expect(growth("orchestrator")).toBeLessThanOrEqual(200 * 300);
  expect(["uxml", "uss", "csharp", "scene"].map(growth)).toEqual([0, 0, 0, 0]);
});
