import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../errors.js";
import { namesIn } from "../project/files.js";
import { decodeText } from "../project/text.js";
import { type Case, DATASET_VERSION, datasetSchema } from "./case.js";
import { listOf } from "./patterns.js";
import { parseYaml } from "./yaml.js";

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
  // macOS leaves a `._` file beside each file on some disks.
  const names = namesIn(path).filter((name) => /^(?!\._).*\.ya?ml$/i.test(name));
  if (names.length === 0) throw new InputError(`${path} holds no YAML file. Name a folder of datasets.`);
  return names.sort().map((name) => join(path, name));
}

function readCases(source: string): Case[] {
  const { data, lineOf } = parseYaml(readText(source), source);
  refuseNewer(data, source);
  const refuse = (problems: readonly Problem[]): InputError => {
    const lines = problems
      .slice(0, MAX_PROBLEMS)
      .map(({ path, message }) => `${source}:${lineOf(path)} ${z.core.toDotPath(path)}: ${message.slice(0, 500)}`);
    return new InputError(`The dataset is not valid:\n${lines.join("\n")}`);
  };
  const parsed = datasetSchema.safeParse(data);
  if (!parsed.success) throw refuse(parsed.error.issues.slice(0, MAX_PROBLEMS).flatMap(problemsOf));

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

function readText(source: string): string {
  const stats = statSync(source);
  if (stats.isDirectory()) throw new InputError(`${source} is a folder, and no dataset. Rename it.`);
  if (stats.size <= LARGEST_DATASET_MB * 1e6) return decodeText(readFileSync(source));
  throw new InputError(`${source} is larger than ${LARGEST_DATASET_MB} MB, the limit for a dataset. Split it.`);
}

function refuseNewer(data: unknown, source: string): void {
  const version = z.object({ version: z.int() }).safeParse(data).data?.version ?? 0;
  if (version <= DATASET_VERSION) return;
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
