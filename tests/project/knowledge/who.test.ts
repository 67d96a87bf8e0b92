import { describe, expect, test } from "vitest";
import { who } from "../../../src/project/knowledge/who.js";
import { whoTool } from "../../../src/tools/workspace/who.js";
import { uxml } from "../../support/assets.js";
import { guidFor, script } from "../../support/check.js";
import { game, hud, ROOT, workspaceOf } from "./fixture.js";

/** Each candidate's links, as the role and the line that it points at. */
async function chains(question: string, files = {}) {
  const workspace = workspaceOf(game(files));
  const { candidates } = await who(workspace, question);
  return candidates.map(({ links }) =>
    links.map(({ role, file, line }) => `${role} ${workspace.text(file)?.split("\n")[line - 1].trim()}`),
  );
}
const lines = (...parts: string[]) => parts.map((part) => expect.stringMatching(part));

describe("UI Toolkit", () => {
  test.each(["gold", "#gold", ".stat", "gold: 0", "Gold: 25"])("finds the whole chain by %s", async (question) => {
    expect(await chains(question)).toEqual([
      lines(
        "^scene sourceAsset",
        '^element .*"gold"',
        "^style #gold",
        "^style .stat",
        "^query gold = root.Q",
        "^write .*gold.text =",
      ),
    ]);
  });

  test("keeps namesakes apart, each with its own script", async () => {
    const [inHud, inShop, ...others] = await chains("Close");
    expect(inHud.filter((link) => /^(query|write)/.test(link))).toEqual(lines("Focus"));
    expect(inShop.filter((link) => /^(query|write)/.test(link))).toEqual(lines("var close", "Farewell"));
    expect(others).toEqual([]);
  });

  test("finds a text that only C# sets, and one that only an override does", async () => {
    expect(await chains("farewell")).toEqual([expect.arrayContaining(lines('^element .*"close"', "^style #close"))]);
    expect(await chains("120")).toEqual([
      lines("^scene", '^instance .*"sword"', '^element .*"price"', '^override .*"120"', "^style #sword"),
    ]);
  });

  test.each([
    ["a local", { "Assets/Hud.cs": hud("var label = gold; label.style.color = c;") }, "style.color"],
    [
      "a parameter",
      { "Assets/Hud.cs": hud("Show(gold);", "void Show(Label l) {\nl.AddToClassList(x);\n}") },
      "AddToClassList",
    ],
    [
      "a helper",
      {
        "Assets/Hud.cs": script(
          `void Start() { Set("gold", x); }\nvoid Set(string id, string t) { ${ROOT}\nroot.Q<Label>(id).text = t; }`,
          "Hud",
        ),
      },
      "text = t",
    ],
    ["a binding", { "Assets/Hud.cs": hud('gold.SetBinding("text", b);') }, "SetBinding"],
    [
      "another class",
      { "Assets/Bank.cs": "class Bank { Hud hud; void Pay() { hud.gold.text = t; } }", "Assets/Hud.cs": hud("") },
      "hud.gold.text",
    ],
    [
      "a subclass",
      { "Assets/Rich.cs": "class Rich : Hud { void Pay() { gold.text = t; } }", "Assets/Hud.cs": hud("") },
      "class Rich",
    ],
  ])("follows a write through %s", async (_, files, code) => {
    const unrelated = { "Assets/Other.cs": "class Other { Label gold; Hud hud; void F() { gold.text = t; } }" };
    const [chain] = await chains("#gold", { ...files, ...unrelated });
    expect(chain.filter((link) => /^(write|binding)/.test(link))).toEqual(lines(code));
  });

  test("tells of a class that only code puts on, and of an asset's users", async () => {
    expect(await chains(".hidden")).toEqual([lines("^style .hidden", "^write .*AddToClassList")]);
    expect(await chains("assets\\card.uxml")).toEqual([lines("^scene", "^user .*Template")]);
  });

  test("shows the attribute by which a framework injects an element", async () => {
    const [chain] = await chains("#gold", { "Assets/Hud.cs": 'class Hud { [Inject("gold")] Label gold; }' });
    expect(chain.at(-1)).toMatch(/^query .*Inject/);
  });

  test("survives broken files, and reads text as a player does", async () => {
    const files = {
      "Assets/Bad.uxml": "<ui:UXML",
      "Assets/Hud.cs": "class { root.Q(",
      "Assets/Loop.uxml": uxml(
        '<ui:Template name="L" src="Loop.uxml" /><ui:Instance template="L" /><ui:Label text="&lt;b>ゲーム&lt;/b>開始 (a+b)" />',
      ),
    };
    expect(await chains("ゲーム開始", files)).toHaveLength(1);
    expect(await chains("(a+b)", files)).toHaveLength(1);
    expect(await chains("Clo", files)).toEqual([]);
    await expect(chains(" ")).rejects.toThrow("1 to 400");
  });

  test("the tool's text is bounded", async () => {
    const workspace = workspaceOf({ "Assets/A.uxml": uxml('<ui:Label text="Row" />\n'.repeat(50)) });
    const { content } = await whoTool.call(
      { target: "Row" },
      { workspace, sceneOperations: [] },
      new AbortController().signal,
    );
    expect(content).toEqual([
      { type: "text", text: expect.stringMatching(/^50 candidates for "Row"; the first 6:(\n.*){18}$/) },
    ]);
  });
});

describe("uGUI", () => {
  const yaml = (...documents: string[]) => `%YAML 1.1\n${documents.join("\n")}\n`;
  const object = (
    id: number,
    name: string,
    component: string,
  ) => `--- !u!1 &${id}\nGameObject:\n  m_Component:\n  - component: {fileID: ${id + 1}}\n  - component: {fileID: ${id + 2}}\n  m_Name: ${name}
--- !u!224 &${id + 1}\nRectTransform:\n  m_GameObject: {fileID: ${id}}\n  m_Father: {fileID: 0}
--- !u!114 &${id + 2}\nMonoBehaviour:\n  m_GameObject: {fileID: ${id}}\n  ${component}`;
  const instance = (
    id: number,
    prefab: string,
    target: number,
    text: string,
  ) => `--- !u!1001 &${id}\nPrefabInstance:\n  m_Modification:\n    m_TransformParent: {fileID: 0}\n    m_Modifications:
    - target: {fileID: ${target}, guid: ${guidFor(prefab)}, type: 3}\n      propertyPath: m_text\n      value: ${text}\n      objectReference: {fileID: 0}
  m_SourcePrefab: {fileID: 100100000, guid: ${guidFor(prefab)}, type: 3}`;
  const files = {
    "Assets/Badge.prefab": yaml(object(10, "Badge", "m_text: Points\n  m_fontAsset: {fileID: 0}")),
    "Assets/Board.prefab": yaml(instance(64, "Assets/Badge.prefab", 12, "Laps")),
    "Assets/Race.unity": yaml(
      instance(500, "Assets/Board.prefab", 64 ^ 12, '"R\\xE9cord"'),
      `--- !u!114 &777 stripped\nMonoBehaviour:\n  m_CorrespondingSourceObject: {fileID: ${64 ^ 12}, guid: ${guidFor("Assets/Board.prefab")}, type: 3}\n  m_PrefabInstance: {fileID: 500}`,
      object(
        20,
        "Judge",
        `m_Script: {fileID: 11500000, guid: ${guidFor("Assets/Judge.cs")}, type: 3}\n  motto: Drive safely\n  score: {fileID: 777}`,
      ),
    ),
    "Assets/Judge.cs":
      'class Judge : MonoBehaviour { public TMP_Text score;\nvoid Win() { score.SetText("Winner"); } }',
  };

  test.each(["Points", "Laps", "Récord", "Winner"])(
    "follows %s through nested prefabs to the script",
    async (question) => {
      expect(await chains(question, files)).toEqual([
        lines(
          "^instance .*&500",
          "^instance .*&64",
          "^element m_text: Points",
          "^override value: Laps",
          "^override value: .R",
          "^script score:",
          "^write .*Winner",
        ),
      ]);
    },
  );

  test("finds a plain component by its text, and by its class", async () => {
    expect(await chains("drive safely", files)).toEqual([lines("^element motto:", "^script .*&22")]);
    expect((await chains("Judge.cs", files))[0]).toContain("element --- !u!114 &22");
  });
});

test("a query for a custom control does not find a namesake of another type", async () => {
  const workspace = workspaceOf(
    game({
      "Assets/Gauge.cs": "using UnityEngine.UIElements; class Gauge : VisualElement {}",
      "Assets/Hud.cs": hud("").replace("Q<Label>", "Q<Gauge>"),
    }),
  );
  const [{ links }] = (await who(workspace, "#gold")).candidates;
  expect(links.map(({ role }) => role)).toContain("element");
  expect(links.filter(({ role }) => role === "query")).toEqual([]);
});

test("a method that calls itself many times is followed once", async () => {
  const files = { "Assets/Hud.cs": hud("", `void Loop() { gold.text = "a"; ${"Loop();".repeat(50)} }`) };
  const [{ links }] = (await who(workspaceOf(game(files)), "#gold")).candidates;
  expect(links.find(({ role }) => role === "write")?.detail).toBe('gold.text = "a"');
});
