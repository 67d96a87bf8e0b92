import { describe, expect, test } from "vitest";
import { ownershipFacts, ownersOfRequest } from "../../../src/agents/task/ownership.js";
import { ownershipFaults } from "../../../src/agents/task/ownership-proof.js";
import { game, hud, workspaceOf } from "../../project/knowledge/fixture.js";
import { uxml } from "../../support/assets.js";

describe("a specialist's facts", () => {
  const factsFor = async (path: string, files = game()) =>
    (
      await ownershipFacts(
        { task: "", files: [path], references: [], plan: [] },
        { workspace: workspaceOf(files), sceneOperations: [] },
      )
    ).join("\n");

  test("say what overrules a file and who shares it", async () => {
    expect(await factsFor("Assets/Hud.uxml")).toMatch(/#gold is set at run time, at Assets\/Hud.cs:\d+: gold.text = /);
    expect(await factsFor("Assets/Card.uxml")).toMatch(
      /every instance in Assets\/Shop.uxml.*#price has AttributeOverrides/s,
    );
    expect(await factsFor("Assets/Theme.uss")).toMatch(
      /Assets\/Hud.uxml, Assets\/Shop.uxml.*\.hidden is put on by C#/s,
    );
    expect(await factsFor("Assets/Hud.uss", game({ "Assets/Hud.cs": hud("gold.style.color = c;") }))).toContain(
      "sets style.color of #gold",
    );
  });

  test("are empty for a new file", async () => {
    expect(await factsFor("Assets/New.uxml")).toBe("");
  });
});

describe("the orchestrator's lines", () => {
  const linesFor = async (request: string, files = game()) =>
    (await ownersOfRequest(request, workspaceOf(files))).join("\n");

  test("give the chain of a text, and show two candidates", async () => {
    expect(await linesFor('Change "Gold" to "Coins"')).toMatch(
      /#gold.*Hud.uxml:3; shown by .*unity.*set at run time by Assets\/Hud.cs/,
    );
    expect(await linesFor("make the close button red")).toMatch(/"close" has 2 candidates.*Hud.uxml:4.*Shop.uxml:7/s);
  });

  test("are empty for new UI, and bounded for a common word", async () => {
    expect(await linesFor("Close the gap: create a settings panel with pause and exit buttons")).toBe("");
    const many = Array.from({ length: 60 }, (_, index) => [
      `Assets/D${index}.uxml`,
      uxml('<ui:Button text="Close" />'),
    ]);
    const lines = await linesFor('Rename "Close"', game(Object.fromEntries(many)));
    expect(lines).toContain("62 candidates");
    expect(lines.length).toBeLessThan(700);
  });
});

describe("the proof", () => {
  async function faultsAfter(edits: string[][], files = {}) {
    const workspace = workspaceOf(game(files));
    for (const [name, find, replace] of edits) {
      if (find === undefined) workspace.remove(`Assets/${name}`);
      else workspace.edit(`Assets/${name}`, [{ find, replace }]);
    }
    return (await ownershipFaults(workspace)).map(
      ({ severity, file, rule }) => `${severity} ${file.slice(7)} ${rule.slice(10)}`,
    );
  }
  const coins = ["Hud.uxml", "Gold: 0", "Coins: 0"];

  test("a text that C# always overwrites has to change there", async () => {
    expect(await faultsAfter([coins])).toEqual(["error Hud.cs overwritten-text"]);
    expect(await faultsAfter([coins, ["Hud.cs", "Gold:", "Coins:"]])).toEqual([]);
    expect(await faultsAfter([["Hud.uxml", "Gold: 0", "Gold: 999"]])).toEqual([]);
    expect(await faultsAfter([coins], { "Assets/Hud.cs": hud("gold.text = coins.ToString();") })).toEqual([
      "warning Hud.cs overwritten-text",
    ]);
  });

  test.each([
    'if (coins > 0) gold.text = $"Gold: {coins}";',
    'if (coins == 0) return; gold.text = $"Gold: {coins}";',
    'gold.schedule.Execute(() => gold.text = "Gold: 1");',
    'gold.text += "Gold";',
    'gold.text = gold.text + "Gold";',
    'gold.tooltip = "Gold";',
  ])("but not where the code is %s", async (code) => {
    expect(await faultsAfter([coins], { "Assets/Hud.cs": hud(code) })).toEqual([]);
  });

  test("a rename has to reach selectors, overrides and queries that check lets pass", async () => {
    const gold = ["Hud.uxml", 'name="gold"', 'name="purse"'];
    expect(await faultsAfter([gold])).toEqual(["error Hud.uss stale-name"]);
    const loose = { "Assets/Hud.cs": hud("gold.parent.Add(new Label());") };
    expect(await faultsAfter([gold, ["Hud.uss", "#gold", "#purse"]], loose)).toEqual(["error Hud.cs stale-name"]);
    expect(await faultsAfter([["Card.uxml", 'name="price"', 'name="cost"']])).toEqual(["error Shop.uxml stale-name"]);
    expect(await faultsAfter([["Hud.uss", ".stat", ".figure"]])).toEqual(["error Hud.uxml stale-name"]);
    expect(await faultsAfter([["Theme.uss", ".hidden", ".gone"]])).toEqual(["error Shop.cs stale-name"]);
  });

  test("a rule that is only left over is a warning, and one that others use is nothing", async () => {
    expect(await faultsAfter([["Hud.uxml", ' class="stat"', ""]])).toEqual(["warning Hud.uss stale-name"]);
    const replaced = [
      "Hud.uxml",
      'name="gold" text="Gold: 0" class="stat"',
      'name="mana" text="Gold: 0" class="stat bar"',
    ];
    expect(await faultsAfter([replaced], { "Assets/Hud.cs": "" })).toEqual(["warning Hud.uss stale-name"]);
    expect(await faultsAfter([["Hud.uxml", 'class="button"', 'class="link"']])).toEqual([]);
    expect(await faultsAfter([["Hud.uxml", "<ui:Label", '<ui:Label name="level" text="1" /><ui:Label']])).toEqual([]);
  });

  test("a deleted file must not be referred to", async () => {
    const files = { "Assets/Old.cs": "class Old {}", "Assets/A.cs": "class A { Old old; }" };
    expect(await faultsAfter([["Old.cs"]], files)).toEqual(["error A.cs deleted-file"]);
    expect(await faultsAfter([["Old.cs"], ["A.cs"]], files)).toEqual([]);
    expect(await faultsAfter([["Hud.cs"]])).toEqual([expect.stringMatching(/^error .*unity deleted-file/)]);
  });
});
