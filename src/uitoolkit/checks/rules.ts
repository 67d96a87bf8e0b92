import type { Diagnostic } from "../diagnostic.js";

/** Every rule: its gravest severity, and what it finds. A finding is milder where the fault is not certain. */
export const rules = {
  "file/too-large": ["warning", "A file past the limits of size or nesting, which is not checked"],

  "uxml/syntax": ["error", "XML that is not well formed, an undeclared prefix, or a root that is not UXML"],
  "uxml/unknown-element": ["error", "An element that neither this Unity version nor the project's C# defines"],
  "uxml/misplaced-element": ["error", "An element inside a ListView or TreeView, which take no children"],
  "uxml/unknown-attribute": ["warning", "An attribute that the element does not have"],
  "uxml/invalid-value": ["error", "An attribute value that is not of the attribute's type"],
  "uxml/inner-text": ["warning", "Text between tags, which Unity drops"],
  "uxml/editor-only": ["error", "An Editor-only element in UI that a scene shows"],
  "uxml/invalid-link": ["error", "A Style or Template with no file, with both src and path, or with a repeated name"],
  "uxml/unknown-template": ["error", "An Instance of a template that is not declared above it"],
  "uxml/template-cycle": ["error", "Templates that include each other"],
  "uxml/invalid-override": ["warning", "An AttributeOverrides that can have no effect"],
  "uxml/invalid-binding": ["error", "A binding that is misplaced, or names a property or path that does not exist"],
  "uxml/blocks-clicks": [
    "warning",
    "A transparent full-size element that takes the clicks meant for controls behind it",
  ],

  "uss/syntax": ["error", "Text that does not parse as USS"],
  "uss/unknown-property": ["error", "A property that this Unity version does not have"],
  "uss/invalid-value": ["error", "A value that the property does not take"],
  "uss/missing-unit": ["warning", "A length, time or angle with no unit"],
  "uss/unsupported-unit": ["error", "A unit that USS does not have, such as em or vh"],
  "uss/unknown-function": ["error", "A function that USS does not have, such as calc()"],
  "uss/important": ["warning", "!important, which Unity ignores"],
  "uss/unsupported-selector": ["error", "A selector form that USS does not have, such as + or :nth-child()"],
  "uss/unknown-pseudo-class": ["error", "A pseudo-class that USS does not have"],
  "uss/unknown-type": ["warning", "A type selector that is an HTML tag or a misspelled control"],
  "uss/unsupported-at-rule": ["error", "An at-rule other than @import"],
  "uss/import-cycle": ["error", "Sheets that import each other"],

  "reference/missing": ["error", "A src, url(), resource(), @import or path in C# that resolves to nothing"],
  "reference/wrong-type": ["error", "A reference to the wrong kind of file"],
  "reference/stale": ["warning", "A URL whose path and GUID disagree"],
  "reference/letter-case": ["warning", "A path that resolves only where letter case does not count"],

  "style/unlinked-sheet": [
    "warning",
    "A document whose classes or names are styled only in a sheet that it does not load",
  ],
  "style/undefined-variable": ["warning", "A var() with no fallback whose variable no loaded sheet defines"],
  "style/wrong-variable": ["warning", "A var() whose variable holds no value that the property takes"],
  "style/near-miss": ["warning", "An unstyled class or name that almost matches a selector that nothing uses"],
  "style/unknown-unity-class": ["warning", "A selector that misspells a class of Unity's controls"],
  "style/unmatched-name": ["info", "A #name selector that no element has"],
  "style/unused-sheet": ["info", "A sheet that nothing loads"],

  "csharp/syntax": ["error", "C# that does not parse, or is newer than the C# 9 that Unity compiles"],
  "csharp/file-name": ["error", "A MonoBehaviour that is not named as its file"],
  "csharp/unavailable-api": ["error", "UI Toolkit C# that this Unity version does not have, yet or any more"],
  "csharp/missing-using": ["error", "UI Toolkit's types in a script that has no using for them"],
  "csharp/ambiguous-name": ["error", "A type name that UI Toolkit shares with another namespace in use"],
  "csharp/query-no-match": ["error", "A query whose name, class or type matches nothing in its document"],
  "csharp/query-wrong-type": ["error", "A query whose element exists, but is of another type"],
  "csharp/query-in-awake": ["warning", "A query in Awake, when the UIDocument may have no tree yet"],
  "csharp/callback-not-removed": ["warning", "A callback that a component adds and never removes"],
  "csharp/compile": ["error", "What Unity's own compiler rejects in a task's staged scripts"],

  "scene/missing-source": ["error", "A UIDocument or PanelRenderer with no UXML"],
  "scene/missing-panel-settings": ["error", "A UIDocument or PanelRenderer with no PanelSettings"],
  "scene/missing-theme": ["warning", "A PanelSettings in use that has no theme"],
  "scene/missing-script": ["error", "A script beside a UIDocument that is not in the project"],
  "scene/unassigned-document": ["warning", "A controller whose UIDocument field is empty"],
} as const satisfies Record<string, readonly [Diagnostic["severity"], string]>;

export type RuleId = keyof typeof rules;

/** By rule id, or by family such as `uss/*`. */
export type RuleSettings = Readonly<Record<string, "off" | Diagnostic["severity"]>>;

export function namesRule(pattern: string, rule: string): boolean {
  return pattern === rule || (pattern.endsWith("/*") && rule.startsWith(pattern.slice(0, -1)));
}
