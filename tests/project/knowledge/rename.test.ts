import { expect, test } from "vitest";
import { checkProject } from "../../../src/project/check/index.js";
import { renameTool } from "../../../src/tools/workspace/rename.js";
import { uxml } from "../../support/assets.js";
import { script } from "../../support/check.js";
import { game, hud, ROOT, workspaceOf } from "./fixture.js";

async function renamed(files, input) {
  const workspace = workspaceOf(files);
  const staging = { workspace, sceneOperations: [], owns: [".uxml"] };
  const outcome = await renameTool.call(input, staging, new AbortController().signal).catch((error) => error);
  return { workspace, outcome, paths: workspace.changes().map(({ path }) => path.slice("Assets/".length)) };
}

test.each([
  [{ from: "gold", to: "purse" }, ["Hud.cs", "Hud.uss", "Hud.uxml"]],
  [{ from: "#close", to: "leave", documents: ["assets/shop.uxml"] }, ["Shop.cs", "Shop.uss", "Shop.uxml"]],
  [{ from: "#close", to: "leave", documents: ["Assets/Hud.uxml"] }, ["Hud.cs", "Hud.uxml"]],
  [{ from: "price", to: "cost" }, ["Card.uxml", "Shop.uxml"]],
  [{ from: ".card__price", to: ".card__cost" }, ["Card.uxml", "Shop.uss"]],
  [{ from: "button", to: "btn" }, ["Hud.uxml", "Shop.uxml", "Theme.uss"]],
  [{ from: "hidden", to: "gone" }, ["Shop.cs", "Theme.uss"]],
])("renames %j in exactly the files concerned", async (input, expected) => {
  const { workspace, paths } = await renamed(game(), input);
  expect(paths).toEqual(expected);
  const rulesIn = async (assets) => (await checkProject(assets)).map(({ rule }) => rule);
  expect(await rulesIn(workspace)).toEqual(await rulesIn(workspace.base));
});

test("changes nothing but the name, and keeps the file's BOM and line ends", async () => {
  const before = `\ufeff${hud('gold.text = "gold"; /* "gold" */ PlayerPrefs.GetInt("gold");').replaceAll("\n", "\r\n")}`;
  const { workspace, outcome } = await renamed(game({ "Assets/Hud.cs": before }), { from: "gold", to: "purse" });
  expect(Buffer.from(workspace.bytes("Assets/Hud.cs") ?? []).toString()).toBe(
    before.replace('<Label>("gold")', '<Label>("purse")'),
  );
  expect(outcome.content[0].text).toContain("Left alone");
});

const querying = (argument: string, members = "", rest = "") =>
  script(`${members} void OnEnable() { ${ROOT} root.Q(${argument}).Focus(); ${rest} }`, "Hud");

test("follows a constant into its own file", async () => {
  const names = 'static class Names { public const string Gold = "gold"; public const string Other = "golden"; }';
  const files = game({ "Assets/Hud.cs": querying("Names.Gold"), "Assets/Names.cs": names });
  const { workspace, paths } = await renamed(files, { from: "gold", to: "purse" });
  expect(paths).toEqual(["Hud.uss", "Hud.uxml", "Names.cs"]);
  expect(workspace.text("Assets/Names.cs")).toBe(names.replace('"gold"', '"purse"'));
});

test.each([
  ["two namesakes", {}, { from: "close", to: "leave" }, /2 documents.*Hud.uxml:4.*Shop.uxml:7/s],
  [
    "a rule for both namesakes",
    { "Assets/Theme.uss": "#close { opacity: 1; }" },
    { from: "close", to: "x", documents: ["Assets/Shop.uxml"] },
    /Theme.uss:1/,
  ],
  [
    "a name that is built",
    { "Assets/Hud.cs": querying('$"go{name}"') },
    { from: "gold", to: "x" },
    /built at run time/,
  ],
  ["a sum of constants", { "Assets/Hud.cs": querying('"go" + "ld"') }, { from: "gold", to: "x" }, /built from parts/],
  [
    "a name from the Inspector",
    { "Assets/Hud.cs": querying("id", 'public string id = "gold";') },
    { from: "gold", to: "x" },
    /at run time/,
  ],
  [
    "a constant that is a save key too",
    { "Assets/Hud.cs": querying("Id", 'const string Id = "gold";', "PlayerPrefs.GetInt(Id);") },
    { from: "gold", to: "x" },
    /other uses/,
  ],
  [
    "a query in an inactive branch",
    { "Assets/Hud.cs": querying('"close"', "", '\n#if false\nroot.Q("gold");\n#endif\n') },
    { from: "gold", to: "x" },
    /#if/,
  ],
  [
    "a name that a framework injects",
    { "Assets/A.cs": 'class A { [Inject("gold")] Label gold; }' },
    { from: "gold", to: "x" },
    /A.cs:1/,
  ],
  ["a name that is taken", {}, { from: "gold", to: "close" }, /already uses #close/],
  ["a name that is no identifier", {}, { from: "gold", to: 'a" b="c' }, /cannot stand in a selector/],
  ["a slip", {}, { from: "card__prise", to: "x" }, /Did you mean ".card__price"/],
  [
    "a word that is a name and a class",
    { "Assets/X.uxml": uxml('<ui:Label class="gold" />') },
    { from: "gold", to: "x" },
    /#gold or .gold/,
  ],
])("refuses %s, and changes nothing", async (_, files, input, says) => {
  const { outcome, paths } = await renamed(game(files), input);
  expect(outcome.message).toMatch(says);
  expect(paths).toEqual([]);
});
