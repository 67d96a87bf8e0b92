import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { repository, tempDir } from "../support/files.js";
import { call, edit, finish, said, startTeam } from "../support/team.js";

const sheet = "Assets/UI/Hud/Hud.uss";

/** A model that hands over the skill if it is listed, and knows the house colour only from it. */
async function evaluate(...more) {
  const skillsIn = (request) => (said(request).includes("- house-colours") ? ["house-colours"] : []);
  const { flags, env } = await startTeam({
    orchestrator: [
      (request) => ({ calls: [call("uss", { task: "Danger.", files: [sheet], skills: skillsIn(request) })] }),
      { text: "Done." },
    ],
    uss: [
      (request) => ({
        calls: [edit(sheet, "#ffc247", /Danger is always (#\w+)/.exec(said(request))?.[1] ?? "#ff5555"), finish()],
      }),
    ],
  });
  const args = [
    "eval",
    join(repository, "datasets/skills.yaml"),
    "--case",
    "team-palette-for-warning",
    "--out",
    tempDir(),
    "--json",
  ];
  return (await cli([...args, ...flags, ...more], { env })).json();
}

test("a run says whether skills triggered, and --no-skills shows what they are worth", async () => {
  const [withSkills, without] = [await evaluate(), await evaluate("--no-skills")];
  expect([withSkills.cases[0].passed, without.cases[0].passed]).toEqual([true, false]);
  expect(withSkills.summary.notices).toEqual([expect.stringMatching(/triggered in 1 of 1 .* stayed out in 1 of 1/)]);
  expect(without.summary.notices).toEqual([]);
});
