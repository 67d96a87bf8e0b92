import { tagSpan } from "../../uxml/parse.js";
import type { Check } from "../check.js";
import { documentOf, shownElements } from "../knowledge/documents.js";

/** The cure for what the XML parser says, by pattern. */
const cures: readonly (readonly [RegExp, string])[] = [
  [/reference|entity/i, 'Write a literal "&" as &amp;.'],
  [/Unescaped `<`/, "Write it as &lt;, or add the quote that is missing before it."],
  [/Missing end tag/, 'Close that element, or end its tag with "/>".'],
  [
    /Unclosed start tag|Attribute value expected/,
    'Write each attribute as name="value", and end the tag with ">" or "/>".',
  ],
  [/Duplicate attribute/, "Keep one of the two."],
  [/Root element|Extra content/, 'Put everything inside one <ui:UXML xmlns:ui="UnityEngine.UIElements">.'],
];

export const checkDocument: Check = (project, file, report) => {
  const { error, root } = documentOf(project, file);
  if (error?.overLimit) {
    report("file/too-large", error, `${error.message}, so it is not checked. Split it into templates.`);
  } else if (error) {
    const cure = cures.find(([pattern]) => pattern.test(error.message))?.[1];
    const message = error.message.slice(0, 200);
    report("uxml/syntax", error, `${message}. ${cure ? `${cure} ` : ""}Unity imports nothing of this file.`);
  } else if (root && root.localName !== "UXML") {
    const cure = 'Wrap it in <ui:UXML xmlns:ui="UnityEngine.UIElements">.';
    report(
      "uxml/syntax",
      tagSpan(root),
      `The root element is <${root.tag}>, so Unity imports nothing of this file. ${cure}`,
    );
  }

  for (const element of shownElements(project, file)) {
    if (!element.content) continue;
    const cure = /Label|Button|Text/.test(element.localName) ? 'its text="…" attribute' : 'a <ui:Label text="…" />';
    report("uxml/inner-text", tagSpan(element), `Unity drops the text inside <${element.tag}>. Put it in ${cure}.`);
  }
};
