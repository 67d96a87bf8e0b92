import { styleUxml } from "../../project/preview.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { VisualElement } from "../../uitoolkit/layout/element.js";
import { readUxml } from "../../uitoolkit/layout/tree.js";
import { outlineUxml } from "../../uitoolkit/uxml/outline.js";
import type { UxmlElement } from "../../uitoolkit/uxml/parse.js";
import { describeSpec, isWithin, matchesGlob } from "../patterns.js";
import type { Specs } from "../specs.js";
import { type Evidence, fewest, outOfRange, unless, type Verdict, verdictOf } from "./evaluator.js";
import { eachDocument, NO_DOCUMENT, select } from "./query.js";

export async function element(spec: Specs["element"], evidence: Evidence): Promise<Verdict> {
  const { file, count = { min: 1 }, markup, ...query } = spec;
  const problems = await eachDocument(file, evidence, (path) => {
    const found = select(query, (markup ? writtenElements : styleUxml)(evidence.after, path));
    return outOfRange(`Elements ${describeSpec(query)} in ${path}`, found.length, count);
  });
  // A count that none would meet is a ban, and a ban holds in every document.
  return verdictOf(isWithin(count, 0) && problems.length > 0 ? problems.flat() : fewest(problems, NO_DOCUMENT));
}

/** Every tag of the file, the root among them, as an element that queries can find. */
function writtenElements(assets: Assets, file: string): VisualElement[] {
  const convert = ({ localName, name = "", classes, attributes, children }: UxmlElement): VisualElement => {
    const element = new VisualElement(localName, { file, line: 1, column: 1 }, false);
    element.name = name;
    element.classes.push(...classes);
    element.attributes = new Map([...attributes].map(([name, { value }]) => [name, value]));
    for (const child of children) element.append(convert(child));
    return element;
  };
  const root = convert(readUxml({ assets }, file).root);
  return [root, ...root.descendants()];
}

export async function links({ file, sheet }: Specs["links"], evidence: Evidence): Promise<Verdict> {
  const { after } = evidence;
  const problems = await eachDocument(file, evidence, (path) =>
    unless(
      outlineUxml(after, path).stylesheets.some((linked) => after.exists(linked) && matchesGlob(sheet, linked)),
      `${path} has no working link to ${sheet}.`,
    ),
  );
  return verdictOf(fewest(problems, NO_DOCUMENT));
}
