import { describe, expect, test } from "vitest";
import { uxml } from "../../support/assets.js";
import { accepts, check, rejects, scene, script, uxmlReference } from "../../support/check.js";

const documents = {
  "Assets/Menu.uxml":
    uxml(`<ui:Template name="Header" src="Header.uxml" /><ui:Instance name="header" template="Header" />
<ui:VisualElement name="panel"><ui:Button name="play-button" class="primary" /></ui:VisualElement><ui:Label name="score" />`),
  "Assets/Header.uxml": uxml('<ui:Label name="title" />'),
  "Assets/Row.uxml": uxml('<ui:Label name="caption" />'),
  "Assets/Names.cs": 'public static class Names { public const string Play = "play-button", Quit = "quit"; }',
};
const inScene = (members: string) => ({
  ...documents,
  "Assets/Menu.cs": script(members),
  ...scene({
    source: "Assets/Menu.uxml",
    script: "Assets/Menu.cs",
    fields: `row: ${uxmlReference("Assets/Row.uxml")}`,
  }),
});
const onEnable = (statements: string) =>
  `void OnEnable() {\nvar root = GetComponent<UIDocument>().rootVisualElement;\n${statements}\n}`;

describe("queries in a script that a scene binds", () => {
  const querying = (statements: string) => inScene(onEnable(statements));
  accepts(querying, [
    'root.Q<Button>("play-button"); root.Q<TextElement>("score"); root.Q<Label>("title");',
    'root.Q(className: "primary"); root.Q<Button>(null, "primary"); root.Query<Button>("play-button", "primary");',
    'root.Q("panel").Q<Button>(Names.Play); root.Q("header").Q("title"); root.Q<Button>();',
    'root.Q("unity-content-container"); root.Q($"slot-{count}"); root.Q(someName);',
    'root.Add(new Label { name = "made" }); root.Q("made");',
    'root.Add(new Label { name = $"slot-{i}" }); root.Q("slot-3");',
    'var play = root.Q("play-button") as Button; var row = Make("extra"); root.Q("extra");',
    '// root.Q("gone");\nvar text = "root.Q(\\"gone\\")";',
    '#if UNITY_2020_1\nroot.Q("gone");\n#endif',
  ]);
  rejects(querying, [
    ['root.Q<Button>("quit").Focus();', "error csharp/query-no-match", '"quit"', "one of: play-button"],
    ['root.Q<Button>("playButton");', "error csharp/query-no-match", '"playButton"', 'Did you mean "play-button"?'],
    ['root.Q("#score");', "error csharp/query-no-match", '"#score"', '"score"'],
    ['root.Q("primary");', "error csharp/query-no-match", '"primary"', 'className: "primary"'],
    ["root.Q(Names.Quit);", "error csharp/query-no-match", "Names.Quit", '"quit"'],
    ['root.Q(className: "secondary");', "error csharp/query-no-match", '"secondary"', "class"],
    ['root.Q("caption");', "error csharp/query-no-match", '"caption"', "Assets/Menu.uxml"],
    ['root.Q("quit")?.Focus();', "warning csharp/query-no-match", '"quit"', "returns null"],
    ['root.Q("panel").Q("score");', "warning csharp/query-no-match", '"score"', 'not inside "panel"'],
    ['root.Q("music"); PlayerPrefs.GetFloat("music");', "error csharp/query-no-match", '"music"', "returns null"],
    ['root.Q("Shop"); SceneManager.LoadScene("Shop");', "error csharp/query-no-match", '"Shop"', "returns null"],
    ['root.Q("Quit"); caption.text = "Quit";', "error csharp/query-no-match", '"Quit"', "returns null"],
    ['var b = root.Q("score") as Button;', "warning csharp/query-wrong-type", "Button", "is a Label"],
    ["root.style.gap = 2;", "error csharp/unavailable-api", "gap", "margin"],
    [
      'root.Q<Button>("play-button").onClick.AddListener(Play);',
      "error csharp/unavailable-api",
      "onClick",
      "clicked +=",
    ],
    [
      'var b = root.Q<Button>("play-button"); b.interactable = true;',
      "error csharp/unavailable-api",
      "interactable",
      "SetEnabled",
    ],
    ["root.Q<ListView>();", "error csharp/query-no-match", "ListView", "no ListView"],
    ['root.Q<Button>("score");', "error csharp/query-wrong-type", "Button", "Ask for <Label>"],
    ['root.Q<Label>("header");', "error csharp/query-wrong-type", "Label", "TemplateContainer"],
  ]);

  rejects(
    (statements) => {
      const files = querying(statements);
      return { ...files, "Assets/Main.unity": files["Assets/Main.unity"].replaceAll("m_Enabled: 1", "m_Enabled: 0") };
    },
    [['root.Q("never-run");', "warning csharp/query-no-match", '"never-run"', "returns null"]],
  );

  const helper = "T Find<T>(VisualElement from, string id) where T : VisualElement => from.Q<T>(id);";
  const row = "public VisualTreeAsset row;";
  accepts(inScene, [
    `${helper}${onEnable('Find<Label>(root, "score");')}`,
    `${row} void Make() => row.Instantiate().Q("caption");`,
  ]);
  rejects(inScene, [
    [
      `const string Id = "quit"; ${onEnable('if (root.Q(Id) == null) Debug.LogError($"No {Id}" + "quit");')}`,
      "warning csharp/query-no-match",
      "Id)",
      '"quit"',
    ],
    [`${helper}${onEnable('Find<Label>(root, "scor");')}`, "error csharp/query-no-match", '"scor"', '"score"'],
    [`${helper}${onEnable('Find<Toggle>(root, "score");')}`, "error csharp/query-wrong-type", "Toggle", "Label"],
    [
      `${row} void Make() => row.Instantiate().Q("score");`,
      "error csharp/query-no-match",
      '"score"',
      "Assets/Row.uxml",
    ],
  ]);
});

describe("queries in a script that nothing binds", () => {
  const unbound = (members: string) => ({ ...documents, "Assets/Menu.cs": script(members) });
  const dock = 'public void Dock(VisualElement toolbar) => toolbar.Q("ToolbarZoneLeftAlign");';
  accepts(unbound, [
    onEnable('root.Q("caption");'),
    'void Fill(VisualElement form) { form.Add(new Toggle { name = "caption" }); form.Q<Toggle>("caption"); }',
  ]);
  accepts((members) => ({ ...documents, "Assets/Editor/Menu.cs": script(members) }), [dock]);
  rejects(unbound, [
    [
      onEnable('root.Q("score"); root.Q("panel"); root.Q<Toggle>("caption"); Save("caption");'),
      "warning csharp/query-wrong-type",
      "Toggle",
      "Assets/Row.uxml",
    ],
    [dock, "warning csharp/query-no-match", '"Toolbar', "No document"],
    [onEnable('root.Q("quit");'), "warning csharp/query-no-match", '"quit"', "No document"],
    [onEnable('root.Q<Button>("caption");'), "warning csharp/query-wrong-type", "Button", "Assets/Row.uxml"],
    [
      'public void Bind(VisualElement e) { e.Q("score"); e.Q("lives"); }',
      "warning csharp/query-no-match",
      '"lives"',
      "Assets/Menu.uxml",
    ],
  ]);
});

describe("a component's life", () => {
  const play = 'play = root.Q<Button>("play-button");';
  const component = (members: string) => inScene(`Button play; void Play() {} void Quit() {}\n${members}`);
  accepts(component, [
    `${onEnable(`${play} play.clicked += Play;`)} void OnDisable() { if (play != null) play.clicked -= Play; }`,
    `${onEnable(`${play} play.RegisterCallback<ClickEvent>(Play);`)} void OnDisable() => play?.UnregisterCallback<ClickEvent>(Play);`,
    onEnable("var made = new Button(); made.clicked += () => Play();"),
    onEnable(`${play} registry.RegisterCallback<ClickEvent>(play, Play);`),
    "UIDocument ui; void Awake() { ui = GetComponent<UIDocument>(); }",
  ]);
  rejects(component, [
    [
      onEnable(`${play} play.clicked += Play;`),
      "warning csharp/callback-not-removed",
      "play.clicked",
      "play.clicked -= Play;",
    ],
    [
      `${onEnable(`${play} play.clicked += Play;`)} void OnDisable() => play.clicked -= Quit;`,
      "warning csharp/callback-not-removed",
      "play.clicked +=",
      "",
    ],
    [
      `${onEnable(`${play} play.clicked += () => Play();`)} void OnDisable() => play.clicked -= () => Play();`,
      "warning csharp/callback-not-removed",
      "play.clicked +=",
      "lambda",
    ],
    [
      onEnable(`${play} play.clicked += Play; play.clicked += Quit;`),
      "warning csharp/callback-not-removed",
      "play.clicked += Play",
      "play.clicked -= Play; play.clicked -= Quit;",
    ],
    [
      'void Awake() => Find(); void Find() => GetComponent<UIDocument>().rootVisualElement.Q("score");',
      "warning csharp/query-in-awake",
      "Q(",
      "OnEnable",
    ],
  ]);
});

describe("syntax and API", () => {
  const members = (body: string) => ({ "Assets/Menu.cs": script(body) });
  accepts(members, [
    "struct A { int b; }; void C() { var required = new List<int>(); required.Add(1); }",
    'string a = $"", b = "costs 5$"; void C() { Load(async: true, required: async && required ? $"" : a); }',
    "unsafe void A(long* next) {\n  *next++ = 1;\n}",
    "#if UNITY_EDITOR\nvoid A(int b) {\n#else\nvoid A() {\n#endif\n}",
    'string a = @"\n#if not a directive\n";',
    ["#if UNITY_2023_2_OR_NEWER\nTabView tabs;\n#endif", "2022.3"],
    ["class TabView {} TabView tabs; KeyCode key = KeyCode.Tab;", "2022.3"],
    "void A(GUIContentHolder holder, Label label) { holder.style.margin = null; label.style.marginTop = 1; }",
  ]);
  rejects(members, [
    ["int a = 1\nint b;", "error csharp/syntax", "", ""],
    ["int[] a = [1, 2];", "error csharp/syntax", "[1", "C# 12"],
    ["TabView tabs;", "error csharp/unavailable-api", "TabView", "came in Unity 2023.2", "2022.3"],
    [
      "[UxmlElement] partial class G : VisualElement {}",
      "error csharp/unavailable-api",
      "UxmlElement",
      "UxmlFactory",
      "2022.3",
    ],
    ["class F : UxmlFactory<Label> {}", "error csharp/unavailable-api", "UxmlFactory", "[UxmlElement]", "6000.6"],
    ["void A(Label a) { a.dataSource = this; }", "error csharp/unavailable-api", "dataSource", "2023.2", "2022.3"],
    [
      "void A() { var a = new Label(); a.style.borderRadius = 2; }",
      "error csharp/unavailable-api",
      "borderRadius",
      "borderTopLeftRadius",
    ],
  ]);
  rejects(
    (text) => ({ "Assets/Menu.cs": text }),
    [
      [script("", "MainMenu"), "error csharp/file-name", "MainMenu", "Rename the class to Menu", "2021.3"],
      [
        `${script("", "MainMenu")} class Other : MonoBehaviour {}`,
        "warning csharp/file-name",
        "MainMenu",
        "MainMenu.cs",
      ],
      ["using UnityEngine.UIElements;\nnamespace Game;", "error csharp/syntax", "Game", "C# 10"],
    ],
  );
});

test("a file's only component may have another name from 2022.2 on", async () => {
  const found = await check({ "Assets/Menu.cs": script("", "MainMenu") }, { version: "2022.3" });
  expect(found).toMatchObject([{ severity: "info", rule: "csharp/file-name" }]);
});

describe("names that two namespaces have", () => {
  const file = (text: string) => {
    const [body, usings = ""] = text.split(" // ");
    return { "Assets/Menu.cs": `${usings}\n${script(body)}` };
  };
  accepts(file, [
    "void A() { UnityEngine.Cursor.visible = true; }",
    "void A() { Cursor.visible = true; } // using Cursor = UnityEngine.Cursor;",
    "Transform Cursor; void A() { Cursor.Rotate(1, 2, 3); }",
    "Button play; Image icon;",
    "UnityEngine.UI.Button old; void A() => old.onClick.Invoke();",
    "Button old; void A() => old.onClick.Invoke(); // using Button = UnityEngine.UI.Button;",
    "Label score; UnityEngine.UI.Button old; // using UnityEngine.UI;",
    "Button play; // using UI = UnityEngine.UI;",
  ]);
  rejects(file, [
    [
      "void A() { Cursor.visible = true; }",
      "error csharp/ambiguous-name",
      "Cursor",
      "using Cursor = UnityEngine.Cursor;",
    ],
    ["Button play; // using UnityEngine.UI;", "error csharp/ambiguous-name", "Button", "UnityEngine.UIElements.Button"],
  ]);
});

describe("documents and sheets that C# loads", () => {
  const loading = (call: string) => ({
    "Assets/Resources/UI/Row.uxml": uxml(""),
    "Assets/Menu.cs": script(`void A() {\n${call};\n}`),
  });
  accepts(loading, [
    'Resources.Load<VisualTreeAsset>("UI/Row")',
    'Resources.Load<StyleSheet>("UI/" + name)',
    '// Resources.Load<StyleSheet>("Gone")',
    'AssetDatabase.LoadAssetAtPath<VisualTreeAsset>("Assets/Resources/UI/Row.uxml")',
    'AssetDatabase.LoadAssetAtPath<StyleSheet>("Packages/com.acme.ui/A.uss")',
  ]);
  rejects(loading, [
    ['Resources.Load<VisualTreeAsset>("Row")', "warning reference/missing", '"Row"', '"UI/Row"'],
    ['Resources.Load<VisualTreeAsset>("UI/Row.uxml")', "warning reference/missing", '"UI/', '"UI/Row"'],
    ['Resources.Load<StyleSheet>("Theme")', "warning reference/missing", '"Theme"', "no extension"],
    [
      'AssetDatabase.LoadAssetAtPath<VisualTreeAsset>("Assets/Row.uxml")',
      "warning reference/missing",
      '"Assets',
      "Resources/UI/Row.uxml",
    ],
  ]);
});

describe("a script with no using for UI Toolkit", () => {
  const bare = (text: string) => ({ "Assets/Menu.cs": `using UnityEngine;\n${text}` });
  accepts(bare, [
    "class Menu { UnityEngine.UIElements.UIDocument a = new UnityEngine.UIElements.UIDocument(); }",
    "using UIDocument = UnityEngine.UIElements.UIDocument; class Menu { UIDocument a; }",
    "using UIE = UnityEngine.UIElements; class Menu { UIE.UIDocument a; UIE::VisualElement b; }",
    "namespace UnityEngine.UIElements.Extra { class Menu { UIDocument a; } }",
    "namespace UnityEngine { using UIElements; class Menu { UIDocument a; } }",
    "#if A\n#else\nusing UnityEngine.UIElements;\n#endif\nclass Menu { UIDocument a; }",
    "#if UNITY_ANDROID\nclass Menu { UIDocument a; }\n#endif",
    "class Menu { UIDocument a; } class UIDocument {}",
    "class Menu { T Q<T>() => default; int A() => this.Q<int>(); }",
    'class Menu : Base { bool A() => UIDocument is null || F(UIDocument, "VisualElement a;"); } // UIDocument a;',
  ]);
  rejects(bare, [
    ["class Menu { UIDocument a; VisualElement b; }", "error csharp/missing-using", "UIDocument", "Add using"],
    ["class Menu { object A() => GetComponent<UIDocument>(); }", "error csharp/missing-using", "UIDocument", "Add"],
    ["class Menu : VisualElement {}", "error csharp/missing-using", "VisualElement", "Add"],
    ["class Menu { object a = new VisualElement(); }", "error csharp/missing-using", "VisualElement", "Add"],
    ["class Menu : Base { object A() => Root.Q<Label>(); }", "error csharp/missing-using", "Q", "Add"],
    ["// using UnityEngine.UIElements;\nclass Menu { UIDocument a; }", "error csharp/missing-using", "UIDoc", "Add"],
    ["using Acme.Docs; class Menu { UIDocument a; }", "warning csharp/missing-using", "UIDocument", "Add"],
  ]);

  test("may have a global one", async () => {
    const found = await check({
      ...bare("class Menu { UIDocument a; }"),
      "Assets/Usings.cs": "global using UnityEngine.UIElements;",
      "Assets/csc.rsp": "-langversion:10",
    });
    expect(found).toEqual([]);
  });
});
