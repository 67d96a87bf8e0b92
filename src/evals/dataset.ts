import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Document, isNode, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { InputError, messageOf } from "../errors.js";
import { namesIn } from "../project/files.js";
import { decodeText } from "../project/text.js";
import { type Case, DATASET_VERSION, datasetSchema } from "./case.js";
import { listOf } from "./patterns.js";

const LARGEST_DATASET_MB = 10;
const MAX_PROBLEMS = 10;

type Problem = { path: PropertyKey[]; message: string };

/** The cases of YAML files, and of the YAML files directly in folders. */
export function loadDataset(paths: string | readonly string[]): Case[] {
  const files = new Set(listOf(paths).flatMap((path) => filesAt(resolve(path))));
  const cases = [...files].flatMap(readCases);
  const sources = new Map<string, string>();
  for (const { name, source } of cases) {
    const other = sources.get(name);
    if (other) throw new InputError(`Two cases are named ${name}, in ${other} and ${source}. Rename one.`);
    sources.set(name, source);
  }
  return cases;
}

function filesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`${path} does not exist. Name a dataset's YAML file, or a folder of them.`);
  if (!stats.isDirectory()) return [path];
  const names = namesIn(path).filter((name) => /\.ya?ml$/i.test(name));
  if (names.length === 0) throw new InputError(`${path} holds no YAML file. Name a folder of datasets.`);
  return names.sort().map((name) => join(path, name));
}

function readCases(source: string): Case[] {
  if (statSync(source).size > LARGEST_DATASET_MB * 1e6) {
    throw new InputError(`${source} is larger than ${LARGEST_DATASET_MB} MB, the limit for a dataset. Split it.`);
  }
  const lineCounter = new LineCounter();
  const document = parseDocument(decodeText(readFileSync(source)), { lineCounter, merge: true });
  const refuse = (problems: readonly Problem[]): InputError => {
    const lines = problems.slice(0, MAX_PROBLEMS).map(({ path, message }) => {
      const { line } = lineCounter.linePos(offsetOf(document, path));
      return `${source}:${line} ${z.core.toDotPath(path)}: ${message}`;
    });
    return new InputError(`The dataset is not valid:\n${lines.join("\n")}`);
  };
  const parsed = datasetSchema.safeParse(dataOf(document, source));
  if (!parsed.success) throw refuse(parsed.error.issues.flatMap(problemsOf));

  const dataset = parsed.data;
  const cases = dataset.cases.map((own): Case => {
    const project = own.project ?? dataset.project;
    return {
      ...own,
      source,
      project: project && resolve(dirname(source), project),
      target: own.target ?? dataset.target ?? "system",
      unity: own.unity ?? dataset.unity,
      tags: [...listOf(dataset.tags), ...listOf(own.tags)],
      evaluators: [...listOf(dataset.evaluators), ...own.evaluators],
    };
  });
  const problems = cases.flatMap((each, index) =>
    faultsOf(each).map(([field, message]) => ({ path: ["cases", index, field], message })),
  );
  if (problems.length > 0) throw refuse(problems);
  return cases;
}

function dataOf(document: Document, source: string): unknown {
  let data: unknown;
  try {
    if (document.errors[0]) throw document.errors[0];
    data = document.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    throw new InputError(`${source} is not valid YAML: ${messageOf(error)}`);
  }
  const version = z.object({ version: z.int() }).safeParse(data).data?.version ?? 0;
  if (version <= DATASET_VERSION) return data;
  throw new InputError(
    `${source} is a version ${version} dataset, and this release reads up to ${DATASET_VERSION}. Update Panelwright.`,
  );
}

/** Of a union's branches, the one that the author meant is the one that takes a value of that type. */
function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  const isWrongType = ({ code, path }: z.core.$ZodIssue): boolean =>
    path.length === 0 && ["invalid_type", "invalid_value"].includes(code);
  const fits = (branch: z.core.$ZodIssue[]): boolean =>
    !branch.some((inner) => isWrongType(inner) || (inner.code === "invalid_union" && !inner.errors.some(fits)));
  const inner =
    issue.code === "invalid_union"
      ? (issue.errors.find(fits) ?? issue.errors.find((branch) => !branch.some(isWrongType)) ?? issue.errors[0])
      : issue.code === "invalid_key" && issue.issues;
  if (!inner) return [issue];
  return inner.flatMap(problemsOf).map(({ path, message }) => ({ path: [...issue.path, ...path], message }));
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node = document.getIn(path, true);
  if (isNode(node)) return node.range?.[0] ?? 0;
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}

function faultsOf({ project, target, task, assign, show }: Case): [field: string, message: string][] {
  const faults: [string, string][] = [];
  if (project && !statSync(join(project, "Assets"), { throwIfNoEntry: false })?.isDirectory()) {
    faults.push(["project", `${project} has no Assets folder. Give a project's path from the dataset's folder`]);
  }
  if (target === "system") {
    if (assign || show) faults.push(["assign", "Only a specialist is given files. Set `target`, or leave them out"]);
  } else {
    if (typeof task !== "string") faults.push(["task", "A specialist takes one task, with no mode"]);
    if (target !== "scene" && !assign?.length) faults.push(["assign", "List the files to create or change"]);
  }
  return faults;
}
