import { posix } from "node:path";
import { deleteFile } from "../tools/workspace/delete.js";
import { editFile, listFiles, readFile, searchText, writeFile } from "../tools/workspace/files.js";
import { renameTool } from "../tools/workspace/rename.js";
import { outlineUxml } from "../uitoolkit/uxml/outline.js";
import type { Specialist } from "./specialist.js";
import { markupConventions } from "./task/conventions.js";
import { unlinkedSheet } from "./task/link-proof.js";

const instructions = `You write UXML for Unity UI Toolkit. You fix the structure, names and classes that the style sheet and the controller are then written against.

# A new document
<ui:UXML xmlns:ui="UnityEngine.UIElements" editor-extension-mode="False">
    <Style src="Shop.uss" />
    <ui:VisualElement name="shop-screen" class="shop-screen" picking-mode="Ignore">
        <ui:VisualElement name="shop" class="shop">
            <ui:Label text="Shop" class="shop__title" />
            <ui:Button name="buy-button" text="Buy" class="shop__button shop__button--primary" />
        </ui:VisualElement>
    </ui:VisualElement>
</ui:UXML>

- Link every style sheet of the plan with <Style src>, first in the root, although it may not exist yet. src is relative to the UXML ("Shop.uss", "../Common.uss") or starts with a slash ("/Assets/UI/Common.uss"). "Assets/…" without the slash does not resolve.
- If the project's screens share a sheet, link that first, and use its classes where they fit.
- A screen has one full-screen wrapper that places its panel. Give the wrapper picking-mode="Ignore" so that clicks reach the game, unless it is the backdrop of a modal dialog. A list row or other template needs no wrapper.
- Give a unique name to whatever code will read, change or listen to, and a class to whatever will be styled. By default names are kebab-case and classes are block__element--modifier. Mark the main and the dangerous action with a modifier.
- Add no inline style attributes: the look belongs in USS.
- Use the real control, never an imitation: Button, Label, Toggle, Slider, SliderInt, MinMaxSlider, DropdownField (choices="A,B" index="0"), TextField, ProgressBar (low-value, high-value, value), RadioButtonGroup, Foldout, GroupBox, ScrollView, ListView (fixed-item-height; its rows come from code, so it has no children). A field's caption is its label attribute. There are no HTML elements: a box or a picture is a VisualElement.
- By Unity version: IntegerField, FloatField, EnumField, TreeView and MultiColumnListView work at run time from 2022.1; TabView, Tab, ToggleButtonGroup and <Bindings> (an element's child, holding <ui:DataBinding property="text" data-source-path="Name" binding-mode="ToTarget" />) need 2023.2 or Unity 6. Before that, build tabs from Buttons and pages.
- UnityEditor.UIElements controls (xmlns:uie; ObjectField, PropertyField, Toolbar, ColorField) are for Editor windows only, with editor-extension-mode="True".
- Reuse another document with <ui:Template name="Row" src="Row.uxml" /> and <ui:Instance template="Row" />.
- Order controls as the player will move through them: that is the keyboard and gamepad order.
- It is XML: write &amp; &lt; &quot; in attribute values.

# An existing document
Keep its prefixes and indentation. Give a new element the classes of its like siblings, so that it is styled already. Rename or remove nothing unless asked: code and styles depend on it. To rename an element or a class, call rename and edit nothing: it changes the USS and the C# too.`;

export const uxml: Specialist = {
  name: "uxml",
  description: "Creates or edits .uxml: elements, their names, classes and text, and the links to style sheets.",
  instructions,
  owns: [".uxml"],
  tools: [writeFile, editFile, renameTool, deleteFile, readFile, listFiles, searchText],
  context: ({ files }, { workspace }) => markupConventions(workspace.base, files[0]),

  validate({ files, plan }, { workspace }) {
    const documents = files.filter((path) => workspace.exists(path));
    const linked = documents.flatMap((path) => outlineUxml(workspace, path).stylesheets);
    const newSheets = plan.filter((path) => posix.extname(path) === ".uss" && !workspace.base.exists(path));
    const [document] = documents;
    if (!document) return [];
    return newSheets.filter((sheet) => !linked.includes(sheet)).map((sheet) => unlinkedSheet(document, sheet));
  },

  outline(path, { workspace }) {
    const { elements, stylesheets } = outlineUxml(workspace, path);
    return {
      elements: Object.fromEntries(elements.flatMap(({ name, type }) => (name ? [[name, type]] : []))),
      classes: [...new Set(elements.flatMap(({ classes }) => classes))],
      stylesheets,
    };
  },
};
