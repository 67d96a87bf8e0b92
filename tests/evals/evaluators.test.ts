import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { inSandbox, stageSolution } from "../../src/evals/sandbox.js";
import { scoreResult } from "../../src/evals/score.js";
import { Workspace } from "../../src/project/workspace.js";
import { repository } from "../support/files.js";
import { casesOf, hud } from "./support.js";

const shop = "Assets/UI/Shop.uxml";
const controller = "Assets/UI/ShopController.cs";

const screen = {
  [shop]: `<ui:UXML xmlns:ui="UnityEngine.UIElements">
  <Style src="Shop.uss" />
  <ui:VisualElement name="panel" class="panel">
    <ui:Label name="title" text="&lt;b&gt;Shop&lt;/b&gt;" />
    <ui:ScrollView name="items"><ui:Label text="Potion" /></ui:ScrollView>
    <ui:Slider name="amount" label="Amount" high-value="10.0" show-input-field="True" />
    <!-- <ui:Toggle /> -->
    <ui:VisualElement name="actions" class="actions">
      <ui:Button name="buy" text="Buy" class="action" />
      <ui:Button name="sell" text="Sell" class="action" />
    </ui:VisualElement>
    <ui:Label name="secret" text="Secret" style="display: none;" />
  </ui:VisualElement>
</ui:UXML>`,
  "Assets/UI/Shop.uss": `:root { --danger: #e5484d; }
.panel { position: absolute; right: 0; bottom: 0; width: 400px; padding: 8px 16px; background-color: rgba(255, 255, 255, 0.5); }
.actions { flex-direction: row; }
.action { width: 100px; height: 50px; margin: 0 10px; background-color: var(--danger); }
#buy:hover { background-color: #ff8080; }
.action--chosen { opacity: 0.5; }`,
};

const script = (body: string) => `using UnityEngine;
using UnityEngine.UIElements;
public class ShopController : MonoBehaviour
{
    private VisualElement Root => GetComponent<UIDocument>().rootVisualElement;
    ${body}
    private void Buy() { Pay(); }
    private void Pay() { Debug.Log("paid"); }
    private void Sell() { Debug.Log("sold"); }
}`;

async function scoresOf(evaluators: string[], solution: object, files: Record<string, string> = {}) {
  const [own] = casesOf([{ name: "a", task: "a", evaluators: evaluators.map((text) => parse(text)) }], files);
  const scores = await inSandbox(own, ({ project }) => {
    const after = new Workspace(project);
    stageSolution(after, solution);
    const changes = after.changes().filter(({ path }) => !path.endsWith(".meta"));
    return scoreResult({ case: own, before: after.base, after, changes, answer: "It costs 5.", hasSpecialists: true });
  });
  return scores.slice(-evaluators.length);
}

/** Each line is an evaluator, after + if it must pass and - if it must fail. */
async function expectVerdicts(solution: object, table: string) {
  const lines = table
    .trim()
    .split("\n")
    .map((line) => line.trim());
  const evaluators = lines.map((line) => line.slice(2));
  const scores = await scoresOf(evaluators, solution);
  const marks = { passed: "+", failed: "-" };
  expect(scores.map(({ outcome, reason }, at) => `${marks[outcome] ?? reason} ${evaluators[at]}`)).toEqual(lines);
}

test("structure", () =>
  expectVerdicts(
    { write: screen },
    `+ element: { type: Label, text: Shop, position: first, parent: "#panel" }
    - element: { type: Label, text: shop }
    - element: { name: title, position: last }
    + element: { type: Button, in: "#panel", after: ScrollView, count: 2 }
    - element: { type: Button, parent: "#panel" }
    - element: { text: Potion, after: ScrollView }
    + element: { text: Potion, parent: ScrollView, before: Slider }
    + element: { has: { like: /SELL/i }, not: .panel, count: 1 }
    + element: { text: Amount, count: 1, attributes: { high-value: 10, show-input-field: true, low-value: null } }
    - element: { type: Slider, attributes: { high-value: null } }
    + element: { type: Toggle, count: 0 }
    - element: { file: "*.uxml", type: Slider, count: 0 }
    - element: { file: Nowhere.uxml, type: Toggle, count: 0 }
    - element: { type: Style }
    + element: { type: Style, markup: true, attributes: { src: Shop.uss } }
    + element: { class: unity-base-slider__dragger }
    + links: { sheet: Shop.uss }
    - links: { sheet: Hud.uss }`,
  ));

test("computed style", () =>
  expectVerdicts(
    { write: screen, edit: { [hud.uss]: { find: "44px", replace: "50px" } } },
    `+ style: { of: .action, is: { background-color: "rgb(229, 72, 77)", margin: 0 10px } }
    - style: { of: .action, is: { margin: 10px } }
    + style: { of: .panel, is: { background-color: "#ffffff80", width: { min: 400 } } }
    - style: { of: .panel, is: { background-color: white } }
    - style: { of: .panel, is: { height: { min: 0 } } }
    + style: { of: .action, is: { background-color: { looks: [red, opaque], own: true } } }
    - style: { of: .action, is: { background-color: { looks: orange } } }
    - style: { of: .action, is: { color: { own: true } } }
    + style: { of: "#buy", state: hover, is: { background-color: { change: more, from: rest } } }
    - style: { of: .action, state: hover, is: { background-color: { change: any, from: rest } } }
    + style: { of: "#buy", withClass: action--chosen, is: { opacity: { oneOf: [0.4, 0.5] } } }
    + style: { of: .hud__value, is: { font-size: { change: more }, color: { change: none } } }
    - style: { of: .hud__caption, is: { font-size: { change: any } } }
    - style: { of: "#nothing", is: { opacity: 1 } }`,
  ));

test("layout", () =>
  expectVerdicts(
    { write: screen },
    `+ layout: { of: "#panel", at: [bottom, right], width: 400 }
    - layout: { of: "#panel", at: center-x }
    - layout: { of: "#panel", width: { max: 390 } }
    + layout: { of: Button, arranged: row, gap: 20, below: Slider, height: 50 }
    - layout: { of: Button, arranged: column }
    - layout: { of: Button, arranged: grid }
    + layout: { of: "#buy", leftOf: Button }
    - layout: { of: "#buy", above: "#title" }
    - layout: { of: "#secret" }
    + layout: { of: "#secret", visible: false }`,
  ));

test("a layout fault fails `clean`", async () => {
  const move = (left) => ({ edit: { [hud.uss]: { find: "min-width: 180px;", replace: `left: ${left}px;` } } });
  await expectVerdicts(move(0), "+ layout: { clean: true }");
  await expectVerdicts(move(100), "- layout: { clean: true }");
});

test("scenes, changes, text and the answer", () =>
  expectVerdicts(
    {
      write: { ...screen, [controller]: script("") },
      edit: { [hud.uxml]: { find: 'name="lives" ', replace: "" } },
      attach: [{ object: "/UI/Shop", uxml: shop, controller, sortingOrder: 5 }],
    },
    `+ scene: { object: Shop, controller: ShopController.cs, onTop: true, sortingOrder: { min: 1 } }
    - scene: { controller: false }
    - scene: { controller: HudController.cs }
    - scene: { panelSettings: Other.asset }
    - scene: { shows: Hud.uxml, onTop: true }
    + scene: { shows: "*.uxml", count: 2 }
    + changes: { only: [Assets/UI/**, Main.unity], creates: "*.cs", modifies: Hud.uxml }
    - changes: { only: [Assets/UI/*, Main.unity] }
    - changes: { creates: Hud.uxml }
    - changes: { keeps: true }
    - changes: { removedLines: 0 }
    - changes: none
    + text: { file: Shop.uss, contains: "var(--danger)" }
    - text: { file: Shop.uxml, contains: Toggle }
    - text: { file: "*.uss", lacks: --danger }
    + answer: { contains: /costs \\d/, lacks: free }
    - answer: { contains: [costs, free] }`,
  ));

test("proofs tell new errors from warnings", async () => {
  const broken = { edit: { [hud.uxml]: { find: "score-label", replace: "points" } } };
  await expectVerdicts(broken, "- proofs: {}");
  await expectVerdicts({ write: screen }, "+ proofs: { clean: true }");
});

describe("C# wiring", () => {
  const wired = `+ csharp: { base: MonoBehaviour, queries: "#buy", handles: [{ text: Buy, does: paid }] }`;
  const verdicts = (body: string, table: string) =>
    expectVerdicts({ write: { ...screen, [controller]: script(body) } }, table);

  test.each([
    'void OnEnable() { Root.Q<Button>("buy").clicked += Buy; }',
    'Button _b; void OnEnable() { _b = Root.Q<Button>("buy"); if (_b != null) _b.clicked += () => { Buy(); }; }',
    'void OnEnable() { var b = Root.Q("buy") as Button; b?.RegisterCallback<ClickEvent>(_ => Buy()); }',
    'const string Id = "buy"; void OnEnable() { Root.Q<Button>(Id).clickable.clicked += Buy; }',
    'void OnEnable() { Bind("buy", Buy); } void Bind(string id, System.Action act) { Root.Q<Button>(id).clicked += act; }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); Wire(b, Buy); } void Wire(Button x, System.Action act) { x.clicked += act; }',
    'Button _b; void OnEnable() { _b = Bind("buy", Buy); } Button Bind(string id, System.Action act) { var x = Root.Q<Button>(id); x.clicked += act; return x; }',
    'void OnEnable() { var all = Root.Query<Button>(className: "action").ToList(); foreach (var b in all) b.clicked += Buy; }',
    "void OnEnable() { foreach (var b in Root.Query<Button>().ToList()) { b.clicked += Buy; } }",
    'Button[] _all; void OnEnable() { _all = new[] { Root.Q<Button>("sell"), Root.Q<Button>("buy") }; for (var i = 0; i < 2; i++) _all[i].clicked += Buy; }',
    'List<Button> _all = new(); void OnEnable() { var b = Root.Q<Button>("buy"); _all.Add(b); foreach (var each in _all) { each.clicked += Buy; } }',
    'Button[] _all; void OnEnable() { _all[0] = Root.Q<Button>("buy"); var first = _all[0]; first.clicked += Buy; }',
    'Button Go => Root.Q<Button>("buy"); void OnEnable() { Go.clicked += Buy; }',
    'void OnEnable() { foreach (var end in new[] { "uy" }) Root.Q<Button>("b" + end).clicked += Buy; }',
    'void Add(char end) { Root.Q<Button>($"bu{end}").clicked += () => name = $"{end} {end}" + "paid"; }',
  ])("is found in %s", (body) => verdicts(body, wired));

  test.each([
    'void OnEnable() { Root.Q<Button>("buy").clicked += Sell; Root.Q<Button>("sell").clicked += Buy; }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); var s = Root.Q<Button>("sell"); s.clicked += Buy; b.Focus(); }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); /* b.clicked += Buy; */ }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); b.clicked -= Buy; }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); var s = Root.Q<Button>("sell"); if (b != null) s.clicked += Buy; }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); Root.Q<Button>("sell").clicked += () => { b.Focus(); Buy(); }; }',
    'void OnEnable() { var b = Root.Q<Button>("buy"); var s = b.parent.Q<Button>("sell"); s.clicked += Buy; }',
    'void OnEnable() { var s = Root.Q<Button>("sell"); if (s == null) return; var b = Root.Q<Button>("buy"); s.clicked += Buy; }',
    'void OnEnable() { Root.Q<Toggle>("buy").RegisterCallback<ClickEvent>(_ => Buy()); }',
    'void Add(int i) { Root.Q<Button>($"slot-{i}").clicked += Buy; }',
  ])("is not found in %s", (body) => verdicts(body, wired.replace("+", "-")));

  test.each(["selectionChanged", "selectedIndicesChanged", "itemsChosen"])("a list is listened to by %s", (event) =>
    expectVerdicts(
      {
        write: {
          [shop]: '<UXML xmlns="UnityEngine.UIElements"><ListView name="stock" /></UXML>',
          [controller]: script(`void OnEnable() { Root.Q<ListView>("stock").${event} += _ => Buy(); }`),
        },
      },
      "+ csharp: { handles: { type: ListView, does: paid } }",
    ),
  );

  test("handlers must come off again", async () => {
    const on = 'Button _b; void OnEnable() { _b = Root.Q<Button>("buy"); _b.clicked += Buy; }';
    await verdicts(on, "- csharp: { unsubscribes: true }");
    await verdicts(`${on} void OnDisable() { _b.clicked -= Buy; }`, "+ csharp: { unsubscribes: true }");
  });
});

test("a custom evaluator gives an assertion, a score or a label, and its crash is no verdict", async () => {
  const module = `export default ({ changes }: { changes: unknown[] }, most: number) => changes.length <= most;
export const size = ({ answer }) => answer.length;
export const tone = () => "calm";
export const crash = () => { throw new Error("oops"); };`;
  const scores = await scoresOf(
    ["with: 1", "with: 2", "export: size", "export: tone", "export: crash"].map(
      (more) => `custom: { module: own.ts, ${more} }`,
    ),
    { write: screen },
    { "own.ts": module },
  );
  expect(scores).toMatchObject([
    { name: "custom", outcome: "failed" },
    { name: "custom 2", outcome: "passed" },
    { outcome: "scored", value: 11 },
    { outcome: "scored", label: "calm" },
    { outcome: "error", reason: "oops" },
  ]);
});

test("the custom evaluator in the docs works", async () => {
  const [, module] = /```ts\n(.*?)```/s.exec(readFileSync(join(repository, "docs/evals.md"), "utf8"));
  const [, entry] = /`- (custom: .*)`/.exec(module);
  const scores = await scoresOf([entry], { write: screen }, { "few-files.ts": module });
  expect(scores).toMatchObject([{ outcome: "passed", reason: "2 files changed." }]);
});
