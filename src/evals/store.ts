import { createHash } from "node:crypto";
import { existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../errors.js";
import { namesIn } from "../project/files.js";
import { createRedactor } from "../telemetry/redact.js";
import { readStored, replaceFile } from "../telemetry/stored.js";
import { htmlReport } from "./report/html.js";
import { junitReport } from "./report/junit.js";
import { type Attempt, type EvalRun, keyOf, mergeRuns, RUN_VERSION, runSchema } from "./results.js";
import { passedFirstTry, summarizeRun } from "./summary.js";

// A run is a folder. While it goes on, each attempt is saved by itself; at the end the reports take their place.

const REPORT = "report.json";
const UNDER_WAY = "attempts";
export const PAGE = "report.html";

/** The JSON report, which is also the saved run. What is worked out from the rest is not read back. */
export function jsonReport(run: EvalRun): object {
  const { cases, ...head } = run;
  return {
    version: RUN_VERSION,
    ...head,
    summary: summarizeRun(run),
    cases: cases.map(({ name, ...rest }) => ({
      name,
      passed: rest.outcome === "passed",
      firstTry: passedFirstTry({ name, ...rest }),
      ...rest,
    })),
  };
}

function write(path: string, text: string): void {
  try {
    replaceFile(path, createRedactor()(text));
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${messageOf(error)}. Choose another folder.`);
  }
}

function attemptFiles(folder: string): string[] {
  return namesIn(join(folder, UNDER_WAY))
    .filter((name) => /^[\da-f]{16}\.json$/.test(name))
    .map((name) => join(folder, UNDER_WAY, name));
}

function filesOf(folder: string): string[] {
  return [join(folder, REPORT), ...attemptFiles(folder)].filter((path) => existsSync(path));
}

export function holdsRun(folder: string): boolean {
  return filesOf(folder).length > 0;
}

/** Reads a run's folder, even that of a run that was killed, or a JSON report. */
export function loadRun(path: string): EvalRun {
  const files = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? filesOf(path) : [path];
  if (files.length === 0) throw new InputError(`${path} holds no run. Name the folder that \`eval --out\` wrote.`);
  const runs = files.map((file) => readStored(file, { kind: "report", version: RUN_VERSION, schema: runSchema }));
  return { ...mergeRuns(runs), unfinished: Math.min(...runs.map(({ unfinished }) => unfinished)) };
}

export function saveAttempt(folder: string, attempt: Attempt, run: EvalRun): void {
  const name = createHash("sha256").update(keyOf(attempt)).digest("hex").slice(0, 16);
  write(join(folder, UNDER_WAY, `${name}.json`), JSON.stringify({ version: RUN_VERSION, ...run, cases: [attempt] }));
}

/** Writes report.json, report.html and junit.xml. */
export function saveRun(folder: string, run: EvalRun): void {
  write(join(folder, REPORT), `${JSON.stringify(jsonReport(run))}\n`);
  write(join(folder, PAGE), htmlReport(run));
  write(join(folder, "junit.xml"), junitReport(run));
  const saved = attemptFiles(folder);
  for (const file of saved) rmSync(file);
  if (saved.length > 0 && namesIn(join(folder, UNDER_WAY)).length === 0)
    rmSync(join(folder, UNDER_WAY), { recursive: true });
}
