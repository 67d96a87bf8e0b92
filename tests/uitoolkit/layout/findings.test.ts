import { expect, test } from "vitest";
import { preview } from "../../support/preview.js";

const tag =
  (type) =>
  (style, inner = "", text = "Some text") =>
    `<ui:${type} ${/Label|Button/.test(type) ? `text="${text}"` : ""} style="${style}">${inner}</ui:${type}>`;
const [box, label, button, scroll] = ["VisualElement", "Label", "Button", "ScrollView"].map(tag);
const dark = "background-color: #202020";
const at = (left, top) => `position: absolute; left: ${left}px; top: ${top}px`;

test.each([
  ["a menu", box(`${dark}; padding: 8px`, label("color: white") + button("").repeat(3))],
  [
    "fields as the theme sizes them",
    '<ui:Toggle/><ui:Slider/><ui:TextField value="a very long value that runs past the end of its field, and on and on"/>',
  ],
  ["fields that inherit a light colour", box(`${dark}; color: white`, '<ui:TextField label="Name" value="Ann"/>')],
  ["an empty container", box("")],
  ["a bar that starts empty", box("width: 0; height: 8px; background-color: red")],
  ["hidden elements", button(`display: none; ${at(900, 0)}`) + box("opacity: 0", button(at(900, 0)))],
  ["a drawer that is slid out", box("translate: -100% 0", button(""))],
  ["a long list that scrolls", scroll(dark, label("color: white").repeat(30))],
  ["a background that bleeds", box(`${at(-20, -20)}; width: 500px; height: 500px; ${dark}`)],
  ["an ellipsis", label("width: 40px; overflow: hidden; text-overflow: ellipsis")],
  ["a dialog over a page", button("") + box(at(0, 0), button(""))],
  ["a button pinned in a field", `<ui:TextField/>${button(`${at(300, 0)}`, "", "x")}`],
  ["text over the unknown scene", label("color: #748092")],
  ["text over an image", box(`${dark}; background-image: url(x.png)`, label("color: black"))],
  ["outlined text", box(dark, label("color: black; -unity-text-outline: 1px white"))],
  ["a disabled button", '<ui:Button text="No" enabled="false" style="color: #aaa"/>'],
])("no finding for %s", async (_, body) => {
  expect((await preview(body)).diagnostics).toEqual([]);
});

test.each([
  ["zero-size", box("background-image: url(x.png)"), /no height.*Give it a height/],
  ["zero-size", box("", box(`height: 100%; ${dark}`, box(at(0, 0)))), /percentage of a parent that has none/],
  ["off-screen", button(at(380, 0)), /Button "Some text" reaches \d+ px past the right edge of the 400x300 panel/],
  [
    "off-screen",
    box(`${at(0, 400)}; ${dark}`, button("") + button("")),
    /VisualElement is off screen, past the bottom/,
  ],
  ["clipped-text", label("width: 40px; overflow: hidden"), /cut off by its own box, \d+ px too wide/],
  ["clipped-text", box("height: 14px; overflow: hidden", label("")), /cut off by VisualElement, \d+ px too tall/],
  ["clipped-text", button("width: 40px"), /spills out of its own box/],
  ["overlap", button(at(0, 0)) + button(at(30, 10)), /overlaps Button "Some text" \(line 2\) by \d+x17 px/],
  ["overlap", box("height: 5px", label("")) + label(""), /flex-shrink: 0/],
  ["low-contrast", box(dark, label("")), /#1b1b1b on #202020, a contrast of 1:1. It has the theme's color/],
  [
    "low-contrast",
    box("background-color: white", box("background-color: #0001", label("color: #ddd"))),
    /#dddddd on #eeeeee/,
  ],
  ["low-contrast", scroll(dark, box("height: 900px") + label("")), /on #202020/],
  ["small-target", button("width: 16px; height: 16px; padding: 0", "", ""), /16x16 px on screen/],
])("%s is found", async (rule, body, message) => {
  expect((await preview(body)).diagnostics).toEqual([
    {
      file: "Assets/A.uxml",
      line: 2,
      column: expect.any(Number),
      severity: "warning",
      rule: `layout/${rule}`,
      message: expect.stringMatching(message),
    },
  ]);
});

test("the Editor has a known background, and no touch", async () => {
  const body = label("color: #333") + button("width: 16px; height: 16px", "", "");
  expect((await preview(body, { theme: "editor" })).diagnostics.map(({ rule }) => rule)).toEqual([
    "layout/low-contrast",
  ]);
});

test("a custom control with no size is only noted, since its C# may fill it", async () => {
  const severities = async (type) =>
    (await preview(`<${type} style="background-image: url(x.png)"/>`)).diagnostics.map(({ severity }) => severity);
  expect(await severities("ui:VisualElement")).toEqual(["warning"]);
  expect(await severities("Game.Card")).toEqual(["info"]);
});

test("a rule reports at most 20 places", async () => {
  const { diagnostics } = await preview('<ui:Button style="position: absolute; left: 900px"/>\n'.repeat(21));
  expect(diagnostics.filter(({ rule }) => rule === "layout/off-screen")).toHaveLength(20);
});
