import { openProject } from "../../../src/project/project.js";
import { Workspace } from "../../../src/project/workspace.js";
import { uxml } from "../../support/assets.js";
import { type Files, guidFor, scene, script } from "../../support/check.js";
import { tempProject } from "../../support/files.js";

export function workspaceOf(files: Files) {
  const metas = Object.keys(files).map((path) => [`${path}.meta`, `fileFormatVersion: 2\nguid: ${guidFor(path)}\n`]);
  return new Workspace(openProject(tempProject({ ...files, ...Object.fromEntries(metas) })));
}

export const ROOT = "var root = GetComponent<UIDocument>().rootVisualElement;";

/** A HUD and a shop, each with a `close` button, a controller and a sheet. The shop has two cards. */
export const game = (changes: Files = {}): Files => ({
  "Assets/Hud.uxml": uxml(`<Style src="Theme.uss" /><Style src="Hud.uss" />
<ui:Label name="gold" text="Gold: 0" class="stat" />
<ui:Button name="close" text="Close" class="button" />`),
  "Assets/Hud.uss": "#gold { color: yellow; }\n.stat { color: red; font-size: 20px; }\n",
  "Assets/Theme.uss": ".button { height: 40px; }\n.hidden { display: none; }\n",
  "Assets/Hud.cs": hud('gold.text = $"Gold: {coins}";'),
  "Assets/Card.uxml": uxml('<ui:Label name="price" text="15" class="card__price" />'),
  "Assets/Shop.uxml": uxml(`<ui:Template name="Card" src="Card.uxml" /><Style src="Theme.uss" /><Style src="Shop.uss" />
<ui:Instance template="Card" name="sword">
<AttributeOverrides element-name="price" text="120" />
</ui:Instance>
<ui:Instance template="Card" name="potion" />
<ui:Button name="close" text="Close" class="button" />`),
  "Assets/Shop.uss": ".card__price { color: gold; }\n#sword .card__price { color: blue; }\n#close { width: 9px; }\n",
  "Assets/Shop.cs": script(
    `void OnEnable() { ${ROOT}
var close = root.Q<Button>("close");
close.clicked += () => { close.text = "Farewell"; root.AddToClassList("hidden"); }; }`,
    "Shop",
  ),
  ...scene(
    { source: "Assets/Hud.uxml", script: "Assets/Hud.cs" },
    { source: "Assets/Shop.uxml", script: "Assets/Shop.cs" },
  ),
  ...changes,
});

export function hud(refresh: string, members = "") {
  return script(
    `Label gold; int coins; ${members}
void OnEnable() { ${ROOT}
gold = root.Q<Label>("gold");
root.Q<Button>("close").Focus(); Refresh(); }
void Refresh() { ${refresh} }`,
    "Hud",
  );
}
