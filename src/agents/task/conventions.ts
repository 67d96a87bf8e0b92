import { outlineScript } from "../../project/check/index.js";
import { boundedLines } from "../../tools/bounded.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { outlineUss } from "../../uitoolkit/uss/outline.js";
import { outlineUxml } from "../../uitoolkit/uxml/outline.js";
import { describePanelSettings, nearness } from "./documents.js";

// How this team writes things, read from a sample of its own files.

const SAMPLE = 20;
const MAX_SHARED_CLASSES = 15;
const MAX_VARIABLES = 40;

function isEditorOnly(path: string): boolean {
  return /\/Editor\//i.test(path);
}

/** The files nearest to `near`, those on its side of the line between Editor and game first. */
function sample(assets: Assets, ending: string, near = "Assets/"): string[] {
  return assets
    .paths()
    .filter(
      (path) => path.startsWith("Assets/") && path.endsWith(ending) && !/\/(Plugins|Samples|TextMesh Pro)\//.test(path),
    )
    .map((path) => ({ path, nearness: nearness(path, near) + (isEditorOnly(path) === isEditorOnly(near) ? 100 : 0) }))
    .sort((a, b) => b.nearness - a.nearness)
    .slice(0, SAMPLE)
    .map(({ path }) => path);
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function casingOf(name: string): string[] {
  if (/^[a-z][a-z\d-]*(__|--)[a-z\d_-]+$/.test(name)) return ["block__element--modifier"];
  if (/^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(name)) return ["kebab-case"];
  if (/^[a-z][a-z\d]*(_[a-z\d]+)+$/.test(name)) return ["snake_case"];
  if (/^[a-z][a-z\d]*[A-Z]\w*$/.test(name)) return ["camelCase"];
  return /^[A-Z][a-zA-Z\d]*$/.test(name) ? ["PascalCase"] : [];
}

function naming(what: string, names: readonly string[]): string[] {
  const casing = commonest(names.flatMap(casingOf));
  const examples = [...new Set(names.filter((name) => casingOf(name)[0] === casing))].slice(0, 3);
  return casing ? [`${what} are ${casing}, as in ${examples.join(", ")}`] : [];
}

function indentation(assets: Assets, paths: readonly string[]): string[] {
  const indent = commonest(paths.flatMap((path) => /^(\t| {2,4})[^\s*]/m.exec(assets.text(path) ?? "")?.[1] ?? []));
  return indent ? [`indentation is ${indent === "\t" ? "tabs" : `${indent.length} spaces`}`] : [];
}

function paragraph(habits: readonly string[]): string[] {
  return habits.length > 0 ? [`In this project, ${habits.join("; ")}.`] : [];
}

function sharedSheet(assets: Assets, documents: readonly string[]): string[] {
  const links = documents.flatMap((path) => outlineUxml(assets, path).stylesheets);
  const sheet = commonest(links);
  if (!sheet || links.filter((each) => each === sheet).length < 2) return [];
  const selectors = outlineUss(assets.text(sheet) ?? "").selectors.filter((each) => /^\.[\w-]+$/.test(each));
  const classes = selectors.length > 0 ? `, which styles ${selectors.slice(0, MAX_SHARED_CLASSES).join(" ")}` : "";
  return [`screens share ${sheet}${classes}`];
}

/** The class by which these documents' sheets hide things, if they have one. */
export function hidingConvention(assets: Assets, documents: readonly string[]): string[] {
  const sheets = documents.flatMap((path) => outlineUxml(assets, path).stylesheets).map((path) => assets.text(path));
  const name = /^\.([\w-]*hid(?:den|e)[\w-]*)\s*\{\s*display:\s*none;?\s*\}/im.exec(sheets.join("\n"))?.[1];
  return paragraph(name ? [`the class "${name}" hides an element`] : []);
}

export function markupConventions(assets: Assets, near?: string): string[] {
  const paths = sample(assets, ".uxml", near);
  const elements = paths.flatMap((path) => outlineUxml(assets, path).elements);
  const classes = elements.flatMap(({ classes }) => classes).filter((name) => !name.startsWith("unity-"));
  return paragraph([
    ...naming(
      "element names",
      elements.flatMap(({ name }) => name ?? []),
    ),
    ...naming("classes", classes),
    ...sharedSheet(assets, paths),
    ...indentation(assets, paths),
  ]);
}

/** The project's variables, those that the documents can use first, and the size to design for. */
export function styleConventions(assets: Assets, documents: readonly string[], shown: readonly string[]): string[] {
  const linked = documents.flatMap((path) => outlineUxml(assets, path).stylesheets);
  const sheets = [...new Set([...linked, ...sample(assets, ".uss", shown[0])])].filter((path) => !shown.includes(path));
  const variables = sheets.flatMap((path) =>
    outlineUss(assets.text(path) ?? "").variables.map(({ name, value }, index) => {
      const heading = index === 0 ? `${path} (${linked.includes(path) ? "linked" : "not linked here"}):\n` : "";
      return `${heading}  ${name}: ${value}`;
    }),
  );
  return [
    ...(variables.length > 0
      ? [`The project's variables:\n${boundedLines(variables, MAX_VARIABLES, "Use search_text.")}`]
      : []),
    describePanelSettings(assets),
    ...paragraph(indentation(assets, sheets)),
  ];
}

export async function scriptConventions(assets: Assets, newScript: string): Promise<string[]> {
  const paths = sample(assets, ".cs", newScript);
  const [nearest] = paths;
  if (!nearest) return [];
  const { namespace } = await outlineScript(assets.text(nearest) ?? "");
  const privateField = /^\s*(?:\[.*\] )?private (?:readonly )?[\w.<>[\],?]+ (_|m_|)[a-zA-Z]\w*(?: = [^;]*)?;/gm;
  const prefix = commonest(
    paths.flatMap((path) => [...(assets.text(path) ?? "").matchAll(privateField)].map((match) => match[1] ?? "")),
  );
  const examples: Record<string, string> = { _: "_playButton", m_: "m_PlayButton", "": "playButton" };
  return paragraph([
    `the nearest script, ${nearest}, is in ${namespace ? `the namespace ${namespace}` : "no namespace"}`,
    ...(prefix === undefined ? [] : [`private fields are named like ${examples[prefix]}`]),
    ...indentation(assets, paths),
  ]);
}
