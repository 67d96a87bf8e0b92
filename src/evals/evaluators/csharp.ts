import { isDocument } from "../../agents/task/documents.js";
import { InputError } from "../../errors.js";
import { scriptReader } from "../../project/check/sources.js";
import { styleUxml } from "../../project/preview.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { preprocess } from "../../uitoolkit/csharp/preprocess.js";
import type { Query as Lookup, Script } from "../../uitoolkit/csharp/script.js";
import type { VisualElement } from "../../uitoolkit/layout/element.js";
import { builtInElements } from "../../uitoolkit/uxml/elements.js";
import { describeSpec, listOf, matches, matchesGlob, occursIn } from "../patterns.js";
import type { Query, Specs } from "../specs.js";
import { contentProblems, type Evidence, fewest, unless, type Verdict, verdictOf } from "./evaluator.js";
import { withoutComments } from "./files.js";
import { handlersOf } from "./handlers.js";
import { select } from "./query.js";

type Spec = Specs["csharp"];

export async function csharp(spec: Spec, { after, changes }: Evidence): Promise<Verdict> {
  const { file } = spec;
  const paths = after
    .paths()
    .filter((path) => /\.cs$/i.test(path))
    .filter((path) => (file ? matchesGlob(file, path) : changes.some((change) => change.path === path)));
  const documents = spec.queries || spec.handles ? readableDocuments(after) : [];
  const read = await scriptReader();
  const problems = paths.map((path) => {
    const source = after.text(path) ?? "";
    const script = read(preprocess(source, after.unityVersion).text);
    return scriptProblems(spec, path, script, withoutComments(path, source), documents);
  });
  return verdictOf(fewest(problems, "There is no such script, or the task changed none."));
}

function readableDocuments(assets: Assets): VisualElement[][] {
  return assets
    .paths()
    .filter(isDocument)
    .flatMap((path) => {
      try {
        return [styleUxml(assets, path)];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
}

function scriptProblems(
  spec: Spec,
  path: string,
  script: Script,
  source: string,
  documents: readonly VisualElement[][],
): string[] {
  const lookupsOf = (query: Query): Lookup[] => {
    const elements = documents.flatMap((all) => select(query, all));
    const found = script.queries.filter((lookup) => elements.some((element) => finds(lookup, element, script, source)));
    const named = found.filter(({ name }) => name?.text !== undefined);
    return named.length > 0 ? named : found;
  };
  const hasType = script.types.some(
    ({ name, bases }) =>
      (!spec.class || matches(spec.class, name)) &&
      (!spec.base || bases.some((base) => matches(spec.base ?? "", base))),
  );
  const handling = listOf(spec.handles).flatMap(({ does, ...query }) => {
    const handlers = lookupsOf(query).flatMap((lookup) => handlersOf(lookup, script, source));
    if (handlers.length === 0) return [`${path} does not listen to ${describeSpec(query)}.`];
    return listOf(does).flatMap((pattern) =>
      unless(occursIn(pattern, handlers.join("\n")), `The handler of ${describeSpec(query)} lacks ${pattern}`),
    );
  });
  return [
    ...unless(hasType, `${path} has no class ${spec.class ?? ""}${spec.base ? ` : ${spec.base}` : ""}.`),
    ...listOf(spec.queries).flatMap((query) =>
      unless(lookupsOf(query).length > 0, `${path} does not look up ${describeSpec(query)}.`),
    ),
    ...handling,
    ...(spec.unsubscribes ? leftOn(script).map((removal) => `${path} lacks ${removal}`) : []),
    ...contentProblems(path, source, spec),
  ];
}

function finds({ name, classes, type }: Lookup, element: VisualElement, script: Script, source: string): boolean {
  const lineage = builtInElements.get(element.type)?.lineage;
  const isOfType = lineage?.includes(type?.name ?? "") ?? type?.name === element.type;
  if (type && lineage && builtInElements.has(type.name) && !isOfType) return false;
  if (!name) return classes.length > 0 ? classes.every(({ text }) => element.classes.includes(text ?? "")) : isOfType;
  if (name.text !== undefined) return name.text === element.name;
  // A name that is put together at run time has the fixed pieces of the argument, or else of some string of the script.
  const literals = source.slice(name.start, name.end).match(/"[^"]*"/g) ?? [];
  const pieces = literals.flatMap((literal) => literal.split(/"|\{[^}]*\}/)).filter(Boolean);
  if (pieces.length > 0) return pieces.every((piece) => element.name.includes(piece));
  return script.strings.has(element.name) || script.fragments.some((piece) => piece && element.name.includes(piece));
}

function leftOn({ subscriptions }: Script): string[] {
  const spelled = (removal: string): string => removal.replace(/<.*>|[\s?]|this\./g, "");
  const removals = new Set(subscriptions.filter(({ adds }) => !adds).map(({ removal }) => spelled(removal)));
  return subscriptions
    .filter(
      ({ adds, onNewElement, handler, removal }) =>
        adds && !onNewElement && !(handler && removals.has(spelled(removal))),
    )
    .map(({ removal }) => removal);
}
