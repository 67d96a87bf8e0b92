import { describe, expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { selfRunningCode } from "../../src/project/risks.js";
import { Workspace } from "../../src/project/workspace.js";
import { snapshot, tempProject } from "../support/files.js";
import { script } from "../support/settings-panel.js";
import { call, edit, write } from "../support/team.js";
import { asAgent, asClient } from "./support.js";

const slow = { timeout: 120_000 };
const component = (members: string) => `namespace Game { public class A : MonoBehaviour {\n${members}\n} }`;

function risksOf(written: Record<string, string>, present: Record<string, string> = {}) {
  const workspace = new Workspace(openProject(tempProject(present)));
  for (const [path, text] of Object.entries(written)) workspace.write(path, text);
  return selfRunningCode(workspace.changes(), workspace).join("\n");
}

describe("a new script", () => {
  test.each([
    ["using Soon = UnityEditor.InitializeOnLoadAttribute;\n[Soon] class A { }", "InitializeOnLoad"],
    ["[@Initialize\\U0000004FnLoad] class A { }", "InitializeOnLoad"],
    ["[Initialize\u200dOn\\u200cLoad] class A { }", "InitializeOnLoad"],
    ["/*\n// */ [InitializeOnLoad] class A { }", "InitializeOnLoad"],
    ["// a\u0085[InitializeOnLoad] class A { }", "InitializeOnLoad"],
    ["#if false\n/*\n#endif\n[InitializeOnLoad] class A { }\n// */", "InitializeOnLoad"],
    ['class A { string a = @"\n// "; [InitializeOnLoadMethod] static void B() { } }', "InitializeOnLoadMethod"],
    ['class A { [Tool("run", ToolEffect.Reads, "")] static void B() { } }', "ToolEffect"],
    ["[UxmlElement] partial class A : VisualElement { }", "UxmlElement"],
    ["class A { [DrawGizmo(GizmoType.Active)] static void B() { } }", "DrawGizmo"],
    [component("static A() { Work.Do(); }"), "a constructor"],
    [component('string a = "}"; /* } */ [Tag(new[] { 1 })] public @A ( ) => Work.Do();'), "a constructor"],
    [component("~A() { Work.Do(); }"), "a constructor"],
    [component("[SerializeField, Range(0, 1)] int a = Work.Do();"), "a field initialiser"],
    [component("static int B { get; } = Work.Do();"), "a field initialiser"],
    [component("List<int> a = new() { 1, Work.Do() };"), "a field initialiser"],
    [component('StreamWriter a = new("a");'), "a field initialiser"],
    [component("int a = all[Work.Do()];"), "a field initialiser"],
    [component("object a = new Work { };"), "a field initialiser"],
    [component('string a = $"{Work.Do()}";'), "a field initialiser"],
    [component("void Reset() { }"), "Reset"],
    ["class A : ScriptableObject { void OnEnable() { } }", "OnEnable"],
    ["partial class A { static A() { } }", "a constructor"],
  ])("is flagged: %j", (text, cause) => {
    expect(risksOf({ "Assets/A.cs": text })).toBe(`Assets/A.cs would run by itself in the Editor (${cause}).`);
  });

  test.each([
    script,
    `/// <summary>Not set in OnValidate, nor under [ExecuteAlways].</summary>\n${script}`,
    component(
      "readonly List<Button> a = new(); Dictionary<string, List<int>> b = new Dictionary<string, List<int>>();",
    ),
    component('[Range(0, 1)] float a = 0.5f; Vector2 b = new(1, 2); int[] c = { 1 }; string d = "Do()";'),
    component('static readonly int Id = Shader.PropertyToID("a"); public int B { get; set; } = 3;'),
    component("int B => Work.Do(); int C { get { var a = Work.Do(); return a; } } void D(int a = 1) { Work.Do(); }"),
    component("void Awake() { Reset(); var overlay = Overlay(); } void E<T>() where T : class { var a = Work.Do(); }"),
    "class A : IDisposable { public A() { } Work a = new Work(); }",
    'class A : EditorWindow { [MenuItem("Window/A")] static void Open() { } void CreateGUI() { } }',
  ])("is not flagged: %j", (text) => {
    expect(risksOf({ "Assets/A.cs": text })).toBe("");
  });
});

describe("an edit of a script", () => {
  const edited = (text: string) => risksOf({ "Assets/A.cs": text.replace("Old", "New") }, { "Assets/A.cs": text });

  test.each([
    [component("A() { Set(); } void Set() { Old(); }"), "a constructor"],
    [
      component("int a = First(); static int First() => Second; static int Second { get { return Old(); } }"),
      "a field initialiser",
    ],
    [
      component("int a = Pair<int>().x; [Pure] static (T x, T y) Pair<T>(int b = 1) { return Old(); }"),
      "a field initialiser",
    ],
    [`${component("Part a = new Part();")} class Part { public Part() { Old(); } }`, "a field initialiser"],
    ["class A : ScriptableObject { void OnEnable() => Load(); void Load() { Load(); Old(); } }", "OnEnable"],
    ["class A : UnityEditor.EditorWindow { void CreateGUI() { Old(); } }", "an EditorWindow that may be open"],
  ])("is flagged: %j", (text, cause) => {
    expect(edited(text)).toBe(`Assets/A.cs runs by itself in the Editor (${cause}).`);
  });

  test.each([
    component("A() { Set(); } void Set() { } void Start() { Set(); Old(); }"),
    component("Work a = Work.Do(); void Open() { a.Old(); }"),
    "class A { void Open() { Old(EditorWindow.focusedWindow); } }",
  ])("is not flagged: %j", (text) => {
    expect(edited(text)).toBe("");
  });
});

describe("in a project that has hooks", () => {
  const present = {
    "Assets/Editor/Boot.cs": "[InitializeOnLoad] partial class Boot { static Boot() { First.Go(); Debug.Log(1); } }",
    "Assets/First.cs": "class First { public static void Go() { Second.Go(); 1.Twice(); } }",
    "Assets/Second.cs": "class Second { public static void Go() { } }",
    "Assets/Shown.cs": "[ExecuteAlways] class Shown : MonoBehaviour { void Update() => Near.Go(); }",
    "Assets/Middle.cs": "class Middle : Shown { }",
    "Assets/Near.cs": "class Near { public static void Go() { } }",
    "Assets/Editor/Inspector.cs": "[CustomEditor(typeof(Menu))] class Inspector : Editor { }",
    "Assets/Menu.cs": "class Menu : MonoBehaviour { Work a = Work.Do(); }",
    "Packages/p/package.json": '{"name":"p"}',
    "Packages/p/p.asmdef": '{"name":"p"}',
    "Packages/p/Start.cs": "[InitializeOnLoad] class Start { Menu menu; }",
  };

  test.each([
    ["Assets/Second.cs", "class Second { public static void Go() { Work.Do(); } }", "Assets/Editor/Boot.cs"],
    ["Assets/Editor/More.cs", "partial class Boot { partial void Go() { } }", "Assets/Editor/Boot.cs"],
    ["Assets/Debug.cs", "class Debug { public static void Log(int a) { } }", "Assets/Editor/Boot.cs"],
    ["Assets/More.cs", "static class More { public static void Twice(this int a) { } }", "Assets/Editor/Boot.cs"],
    ["Assets/Near.cs", "class Near { public static void Go() { Work.Do(); } }", "Assets/Shown.cs"],
    ["Assets/Child.cs", "class Child : Middle { void OnEnable() { } }", "Assets/Shown.cs"],
  ])("%s is flagged, with the hook that leads to it", (path, text, hooked) => {
    expect(risksOf({ [path]: text }, present)).toMatch(new RegExp(`^${path} .*through \\w+ in ${hooked}`));
  });

  test.each([
    ["Assets/Menu.cs", "class Menu : MonoBehaviour { Work a = Work.Do(); void Open() => First.Go(); }"],
    ["Assets/Shown.cs", `// Draws itself.\n${present["Assets/Shown.cs"]}`],
  ])("a harmless edit of %s is not", (path, text) => {
    expect(risksOf({ [path]: text }, present)).toBe("");
  });

  const attempts = [
    edit("Assets/Second.cs", "Go() { }", "Go() { Work.Do(); }"),
    call("edit_script", { path: "Assets/Menu.cs", edits: [{ op: "append_to_class", text: "static Menu() { }" }] }),
    write("Assets/csc.rsp", "-analyzer:Assets/a.bytes"),
    write("Assets/A.ASMDEF", "{}"),
    write("Assets/A.asmref", "{}"),
    write("Assets/A.dll", "MZ"),
    call("delete_file", { path: "Packages/p/p.asmdef" }),
    edit("Packages/p/package.json", '"p"', '"p","dependencies":{"other":"1.0.0"}'),
    write("Assets/A.prefab", "%YAML 1.1\n        m_CallState: 1\n"),
  ];

  test("neither a client nor the Editor agent writes such a thing unasked", slow, async () => {
    const root = tempProject(present);
    const [before, ask] = [snapshot(root), asClient(root)];
    const { results } = await asAgent("editor", root, attempts);
    for (const attempt of attempts) results.push((await ask(attempt)).text);
    expect(results).toEqual([...attempts, ...attempts].map(() => expect.stringContaining("--allow-editor-code")));
    expect(snapshot(root)).toEqual(before);
  });

  test("a specialist's change is flagged to whoever approves it", slow, async () => {
    const { report } = await asAgent("csharp", tempProject(present), attempts.slice(0, 2));
    expect(report).toMatchObject({
      status: "rejected",
      risks: [expect.stringContaining("a constructor"), expect.stringContaining("Boot.cs")],
    });
  });
});
