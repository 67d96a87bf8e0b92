import { InputError } from "../../errors.js";
import type { UiHost } from "../../uitoolkit/assets.js";
import {
  documentOf,
  hostsShowing,
  includesOf,
  sourceOf,
  withParents,
  withTemplates,
} from "../../uitoolkit/checks/knowledge/documents.js";
import { filesOf, kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { filesNamedBy } from "../../uitoolkit/checks/knowledge/loading.js";
import { stringsIn, uiScripts } from "../../uitoolkit/checks/knowledge/scripts.js";
import { type CheckedProject, derive, type Fact, serializedLinksOf } from "../../uitoolkit/checks/project.js";
import type { StyleSource, VisualElement } from "../../uitoolkit/layout/element.js";
import { listOf } from "../../uitoolkit/suggest.js";
import { positionAt } from "../../uitoolkit/text.js";
import { directivesOf } from "../../uitoolkit/uxml/links.js";
import { isInstance, type UxmlElement } from "../../uitoolkit/uxml/parse.js";
import { styleUxml } from "../preview.js";
import { elementsIn, isSame, type Placed, queriesOn, type Use, usesOn } from "./code.js";
import { clip, distinct, type Knowledge, type Link, placeOf, quoted } from "./knowledge.js";

// The owner chain of one element of a UXML file.

export const textAttributes: readonly string[] = ["text", "label", "title", "value", "tooltip", "placeholder-text"];

/** An `AttributeOverrides`, with the elements that it names. */
interface Override extends Placed {
  /** The template of its instance, and the templates inside that. */
  readonly documents: readonly string[];
  readonly targets: readonly Placed[];
}

function templateOf(project: CheckedProject, { file, element }: Placed): string | undefined {
  const name = isInstance(element) ? element.attributes.get("template")?.value : undefined;
  return includesOf(project, file).templates.get(name ?? "");
}

export const allOverrides: Fact<Override[]> = derive((project) =>
  filesOf(project, "document").flatMap((file) =>
    directivesOf(documentOf(project, file), "AttributeOverrides").map((element) => {
      const template = element.parent && templateOf(project, { file, element: element.parent });
      const wanted = element.attributes.get("element-name")?.value ?? "";
      // The value may be a path of names through nested instances.
      const names = [wanted, wanted.split(" ").at(-1)];
      const documents = withTemplates(project, template ? [template] : []);
      const targets = elementsIn(project, documents).filter(
        ({ element }) => element.name && names.includes(element.name),
      );
      return { file, element, documents, targets };
    }),
  ),
);

export function describeElement({ localName, name, classes, attributes }: UxmlElement): string {
  const text = textAttributes.map((each) => attributes.get(each)?.value).find(Boolean);
  const mark = name ? `#${name}` : classes[0] && `.${classes[0]}`;
  return [localName, mark, text && quoted(text)].filter(Boolean).join(" ");
}

export function hostLink(project: CheckedProject, host: UiHost): Link {
  const scripts = host.scripts.flatMap(({ guid }) => (guid && project.pathOf(guid)?.replace(/.*\//, "")) || []);
  const beside = scripts.length > 0 ? `, beside ${listOf(scripts, 4)}` : "";
  const detail = `${host.object} has a ${host.component} that shows ${sourceOf(project, host)}${beside}`;
  return { role: "scene", file: host.file, line: host.source.line, detail };
}

/** The scripts that load a document or sheet by a string, or hold it in a serialized field. */
export function loadersOf(known: Knowledge, path: string): Link[] {
  const byString = uiScripts(known)
    .filter((file) => filesLoadedBy(known, file).includes(path))
    .map((file) => {
      const literal = known.usesIn(file).literals.find(({ text }) => filesNamedBy(known, text).includes(path));
      return known.link("script", file, literal?.start ?? 0, `loads ${path}`);
    });
  const guid = known.guidOf(path);
  const byField = serializedLinksOf(known).flatMap((link) => {
    const file = link.guid === guid && link.script && known.pathOf(link.script);
    const declared = file ? (known.text(file) ?? "").indexOf(link.field) : -1;
    return file ? known.link("script", file, Math.max(0, declared), `holds ${path} in ${link.field}`) : [];
  });
  return distinct([...byString, ...byField]);
}

const filesLoadedBy = derive((project, script) =>
  stringsIn(project, script).flatMap((text) => filesNamedBy(project, text)),
);

export function useLink(known: Knowledge, { file, access }: Use): Link {
  const role = access.property === "binding" ? "binding" : "write";
  const code = clip((known.text(file) ?? "").slice(access.start, access.end), 110);
  return known.link(role, file, access.start, code + (access.isAlways ? " (always runs)" : ""));
}

/** Bindings in the markup, and the C# that changes the element. */
export function writersOf(known: Knowledge, placed: Placed): Link[] {
  const { file, element } = placed;
  const bound = [element, ...(element.children.find(({ localName }) => localName === "Bindings")?.children ?? [])];
  const bindings = bound.flatMap(({ attributes, localName, start }) => {
    const path = attributes.get("data-source-path") ?? attributes.get("binding-path");
    const property = attributes.get("property")?.value ?? (attributes.has("binding-path") && "value");
    const custom = [...attributes.values()].filter(({ name }) => /^binding-\w+-path$/.test(name));
    return [
      ...(property ? [known.link("binding", file, start, `${property} comes from ${path?.value ?? localName}`)] : []),
      ...custom.map(({ name, value, start }) => known.link("binding", file, start, `${name}=${quoted(value)}`)),
    ];
  });
  const writes = usesOn(known, placed).filter(({ access }) => !access.isRead);
  return [...bindings, ...writes.map((use) => useLink(known, use))];
}

/** With `through`, only the copy of a template's element that this override changes. It holds no styles. */
export function chainOf(known: Knowledge, placed: Placed, through?: Placed): Link[] {
  const { file, element } = placed;
  const around = withParents(known, through?.file ?? file);
  const instances = elementsIn(known, around).filter((each) => around.includes(templateOf(known, each) ?? ""));
  if (through?.element.parent) instances.unshift({ file: through.file, element: through.element.parent });
  const overrides = allOverrides(known).filter((each) =>
    through ? isSame(each, through) : each.targets.some((target) => isSame(target, placed)),
  );
  return distinct([
    ...hostsShowing(known, through?.file ?? file).map((host) => hostLink(known, host)),
    ...around.flatMap((document) => loadersOf(known, document)),
    ...instances
      .sort((a, b) => around.indexOf(b.file) - around.indexOf(a.file))
      .map((each) =>
        known.link(
          "instance",
          each.file,
          each.element.start,
          `${describeElement(each.element)} of ${templateOf(known, each)}`,
        ),
      ),
    known.link("element", file, element.start, describeElement(element)),
    ...overrides.map(({ file, element }) => {
      const set = [...element.attributes.values()].filter(({ name }) => name !== "element-name");
      const where = element.parent?.name ? ` in #${element.parent.name}` : "";
      const values = set.map(({ name, value }) => `${name}=${quoted(value)}`);
      return known.link("override", file, element.start, values.join(" ") + where);
    }),
    ...queriesOn(known, placed).map(({ file, query, tie }) =>
      known.quote("query", file, query.start, tie === "guessed" ? "matched by name only" : ""),
    ),
    ...(queriesOn(known, placed).length === 0 ? declaredNames(known, element.name) : []),
    ...writersOf(known, placed),
  ]);
}

/** Frameworks that inject elements take the name from an attribute or a generated constant, and show no query. */
function declaredNames(known: Knowledge, name: string | undefined): Link[] {
  return filesOf(known, "script")
    .filter((file) => name && known.text(file)?.includes(`"${name}"`))
    .flatMap((file) =>
      known
        .usesIn(file)
        .literals.filter(({ text, isDeclared }) => isDeclared && text === name)
        .map(({ start }) => known.quote("query", file, start, "matched by name only")),
    );
}

/** By a document and the sheets that C# gives it, a line each. */
const styledTree = derive((project, key): VisualElement[] => {
  const [document = "", ...sheets] = key.split("\n");
  try {
    return styleUxml(project.sources.assets, document, { sheets });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
});

/** The project's rules that win on the element at rest, in the document that a scene shows it in. */
export function winningStyles(known: Knowledge, { file, element }: Placed, through?: Placed): Link[] {
  const [host] = hostsShowing(known, through?.file ?? file);
  const top = (host && sourceOf(known, host)) ?? withParents(known, through?.file ?? file).at(-1) ?? file;
  const attached = loadersOf(known, top)
    .filter((loader) => known.text(loader.file)?.includes("styleSheets.Add"))
    .flatMap((loader) => filesLoadedBy(known, loader.file))
    .filter((path) => kindOf(path) === "sheet");
  const isAt = (styled: VisualElement, at: Placed): boolean => {
    const { line, column } = positionAt(known.text(at.file) ?? "", at.element.start);
    return !styled.isPart && styled.file === at.file && styled.line === line && styled.column === column;
  };
  const instance = through?.element.parent && { file: through.file, element: through.element.parent };
  const styled = styledTree(known, [top, ...new Set(attached)].join("\n")).find(
    (each) => isAt(each, { file, element }) && (!instance || each.ancestors().some((above) => isAt(above, instance))),
  );

  const rules = new Map<string, { first: StyleSource; properties: string[] }>();
  const sources = [...(styled?.sources ?? [])].filter(([, { builtIn }]) => !builtIn);
  for (const [property, source] of sources.sort((a, b) => a[1].line - b[1].line || a[1].column - b[1].column)) {
    const key = `${source.file} ${source.selector} ${placeOf(source.element)}`;
    const rule = rules.get(key) ?? { first: source, properties: [] };
    rule.properties.push(`${property}: ${clip(source.value, 30)}`);
    rules.set(key, rule);
  }
  return [...rules.values()]
    .sort((a, b) => Number(a.first.element !== styled) - Number(b.first.element !== styled))
    .map(({ first: { file, line, selector = "inline style", element }, properties }) => {
      const detail = `${selector}${element === styled ? "" : " (inherited)"} { ${listOf(properties, 6)} }`;
      return { role: "style", file, line, detail };
    });
}
