import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { DiskAssets } from "../../../src/project/disk-assets.js";
import { who } from "../../../src/project/knowledge/who.js";
import { openProject } from "../../../src/project/project.js";
import { hasShared, shared } from "../../support/files.js";

// Model-traced: each chain was written down from the files before `who` was run on it. A style is the first declaration
// of a rule that wins on the element itself. The corpus has no C#, so no chain has a query.
const traced: Record<string, Record<string, string>> = {
  "llamacademy-minigolf": {
    "play-game-button": "element Main Menu.uxml:10, style Base Styles.uss:29, style Base Styles.uss:37",
    Exit: "element Main Menu.uxml:13, style Base Styles.uss:29, style Base Styles.uss:81",
    "resume-button":
      "element RuntimeUI.uxml:8, scene Game.unity:4243, style Base Styles.uss:29, style Base Styles.uss:37",
    "Next Level": "element RuntimeUI.uxml:9, scene Game.unity:4243, style Base Styles.uss:29, style Base Styles.uss:59",
    "menu-button":
      "element RuntimeUI.uxml:40, scene Game.unity:4243, style Base Styles.uss:30, style Base Styles.uss:59, style Runtime Styles.uss:2, style Runtime Styles.uss:8",
    "stars-3-par": "element RuntimeUI.uxml:21, scene Game.unity:4243, style Runtime Styles.uss:39",
    "#current-strokes":
      "element RuntimeUI.uxml:17, scene Game.unity:4243, style Runtime Styles.uss:39, style Runtime Styles.uss:79",
    "level-label":
      "element RuntimeUI.uxml:39, scene Game.unity:4243, style Base Styles.uss:24, style Runtime Styles.uss:85",
    "stars-0-icon":
      "element RuntimeUI.uxml:32, scene Game.unity:4243, style Runtime Styles.uss:49, style Runtime Styles.uss:54",
    "Get the Code":
      "element About.uxml:12, instance Main Menu.uxml:16, style Base Styles.uss:29, style Base Styles.uss:59",
    "about-title": "element About.uxml:6, instance Main Menu.uxml:16, style Main Menu.uss:8, style About.uxml:6",
    Holes:
      "element LevelSelection.uxml:7, scene Game.unity:4243, instance Main Menu.uxml:15, instance RuntimeUI.uxml:41, style Main Menu.uss:8, style LevelSelection.uss:2, style LevelSelection.uss:14",
  },
  "Jofresh77-Aquasolace": {
    "Spiel starten": "element MainMenu.uxml:11, scene MainMenu.unity:158, style MainMenu.uss:5",
    credits_button: "element MainMenu.uxml:14, scene MainMenu.unity:158, style MainMenu.uss:5, style MainMenu.uxml:14",
  },
  "LibraStack-UnityMvvmToolkit": {
    NumberContainer:
      "element CounterView.uxml:7, scene MainScene.unity:158, style app.uss:13, style theme-light.uss:15, style theme-animations.uss:20",
  },
  "RadratSoftworks-nofun": {
    Yes: "element PopupDialog.uxml:9, scene MophunMessageBox.prefab:50, style PopupDialog.uss:56, style PopupDialog.uxml:9, style Panel.uss:9",
    TitleValue:
      "element PopupDialog.uxml:4, scene MophunMessageBox.prefab:50, style PopupDialog.uss:33, style PopupDialog.uxml:4, style Panel.uss:4",
    SearchBar:
      "element GameListDocument.uxml:4, scene EmulatorScene.unity:394, style GameListDocument.uxml:4, binding GameListDocument.uxml:6",
    "Holder text": "element EmulatorScene.unity:573, script EmulatorScene.unity:2786",
  },
  "llamacademy-uitk-runtime-data-binding": {
    // The first trace overlooked the script, which holds the template in a field (Demo.unity:451).
    "attack-speed":
      "element UnitDisplay.uxml:23, scene Demo.unity:418, instance Runtime UI.uxml:5, binding UnitDisplay.uxml:25, script RuntimeUI.cs:1",
  },
};

const rows = Object.entries(traced).flatMap(([project, chains]) =>
  Object.entries(chains).map((row) => [project, ...row]),
);

test.skipIf(!hasShared).each(rows)("%s: %s", async (project, question, chain) => {
  const { candidates } = await who(new DiskAssets(openProject(join(shared, "corpus/projects", project))), question);
  const found = candidates.map(({ links }) =>
    links
      .filter(({ detail }) => !detail.includes("(inherited)"))
      .map(({ role, file, line }) => `${role} ${posix.basename(file)}:${line}`),
  );
  const expected = chain.split(", ");
  expect(found.find((links) => links.includes(expected[0]))?.sort()).toEqual(expected.sort());
});
