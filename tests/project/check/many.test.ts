import { expect, test } from "vitest";
import { checkProject } from "../../../src/project/check/index.js";
import { memoryAssets, uxml } from "../../support/assets.js";
import { script } from "../../support/check.js";

// At these sizes, work that grew with the square of the count would run far past the test's limit.

/** Names differ in letters, since those that differ only in digits count as a family. */
const many = (line, count = 20_000) =>
  Array.from({ length: count }, (_, n) =>
    line(
      String(n).replace(/\d/g, (digit) => "abcdefghij"[digit]),
      n,
    ),
  ).join("\n");
const link = '<Style src="A.uss" />';
const sheet = many((id) => `.styled-${id} { width: 1px; }`);
const elements = many((id) => `<ui:Button name="there-${id}" />`);
const queries = (count) => script(`void A(VisualElement root) { ${many((id) => `root.Q("absent-${id}");`, count)} }`);

async function countOf(rule, files) {
  const inAssets = Object.entries(files).map(([name, text]) => [`Assets/${name}`, text]);
  return (await checkProject(memoryAssets(Object.fromEntries(inAssets)))).filter((found) => found.rule === rule).length;
}

test.each([
  [
    "style/undefined-variable",
    200,
    { "A.uss": many((id) => `.${id} { --set-${id}: 1px; width: var(--use-${id}); }`), "A.uxml": uxml(link) },
  ],
  ["style/near-miss", 50, { "A.uss": sheet, "A.uxml": uxml(link + many((id) => `<ui:Box class="stylde-${id}" />`)) }],
  ["style/unlinked-sheet", 1, { "A.uss": sheet, "A.uxml": uxml(many((id) => `<ui:Box class="styled-${id}" />`)) }],
  [
    "uxml/unknown-template",
    200,
    {
      "A.uxml": uxml(many((id) => `<ui:Template name="a-${id}" src="B.uxml" /><ui:Instance template="b-${id}" />`)),
      "B.uxml": uxml(""),
    },
  ],
  [
    "uxml/invalid-override",
    200,
    {
      "A.uxml": uxml(`<ui:Template name="b" src="B.uxml" /><ui:Instance template="b">
${many((id) => `<AttributeOverrides element-name="other-${id}" text="a" />`)}</ui:Instance>`),
      "B.uxml": uxml(elements),
    },
  ],
  ["csharp/query-no-match", 200, { "A.uxml": uxml(elements), "A.cs": queries(2000) }],
])("%s stays bounded among 20,000 names", async (rule, count, files) => {
  expect(await countOf(rule, files)).toBe(count);
});

test("a script is refused past 2,000 queries, counting each call of a helper", async () => {
  const helper = `void Bind(string name) { ${many(() => "root.Q(name);", 300)} }
void A() { ${many((id) => `Bind("${id}");`, 300)} }`;
  for (const [code, refusals] of [
    [queries(2000), 0],
    [queries(2001), 1],
    [script(helper), 1],
  ]) {
    expect(await countOf("file/too-large", { "A.cs": code })).toBe(refusals);
  }
});

test("a subscription is traced to OnEnable through thousands of calls", async () => {
  const chain = many((_, n) => `void Step${n}() { play.clicked += Play${n}; Step${n + 1}(); }`, 5000);
  const code = (start) => script(`Button play; void ${start}() { Step0(); }\n${chain}`);
  expect(await countOf("csharp/callback-not-removed", { "A.cs": code("OnEnable") })).toBe(1);
  expect(await countOf("csharp/callback-not-removed", { "A.cs": code("Other") })).toBe(0);
});
