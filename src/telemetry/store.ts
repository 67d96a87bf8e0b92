import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { InputError, messageOf } from "../errors.js";
import { readStored, writeStored } from "./stored.js";

const FORMAT_VERSION = 1;

/** Saving a trace removes the oldest ones past this count. */
export const TRACES_KEPT = 200;

/** Milliseconds since 1970, with a fraction, as far as a `Date` reaches. */
const time = z.number().min(0).max(8.64e15);
const scalar = z.union([z.string(), z.number(), z.boolean()]);

const spanSchema = z.object({
  id: z.string(),
  parentId: z.string().optional(),
  name: z.string(),
  start: time,
  end: time,
  attributes: z.record(z.string(), z.union([scalar, z.array(scalar.nullish())]).optional()),
  /** Present when the span failed. */
  error: z.string().optional(),
});

export const traceSchema = z.object({ id: z.string(), spans: z.array(spanSchema).min(1) });

export type SpanRecord = z.infer<typeof spanSchema>;
export type Trace = z.infer<typeof traceSchema>;

export interface TraceFile {
  id: string;
  path: string;
  savedAt: number;
}

/** The saved traces, newest first. */
export function listTraces(directory: string): TraceFile[] {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(directory)
    .filter((name) => /^[\da-f]{32}\.json$/.test(name))
    .flatMap((name) => {
      const path = join(directory, name);
      // Another process may be pruning.
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats ? [{ id: name.slice(0, -".json".length), path, savedAt: stats.mtimeMs }] : [];
    })
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** The trace whose id starts with `idOrPrefix`; the newest by default. */
export function readTrace(directory: string, idOrPrefix = ""): Trace {
  const matches = listTraces(directory).filter(({ id }) => id.startsWith(idOrPrefix.toLowerCase()));
  const [newest] = matches;
  if (!newest && !idOrPrefix) throw new InputError("There is no trace yet. `panelwright run` saves one for each task.");
  if (!newest)
    throw new InputError(`No trace id starts with "${idOrPrefix}". \`panelwright trace --list\` shows them.`);
  if (idOrPrefix && matches.length > 1) {
    throw new InputError(`${matches.length} trace ids start with "${idOrPrefix}". Give more of the id.`);
  }
  return readTraceFile(newest.path);
}

/** Every saved trace, newest first and one at a time. A damaged one is reported and passed over. */
export function* readTraces(directory: string, onDamaged: (problem: string) => void): Generator<Trace> {
  for (const { path } of listTraces(directory)) {
    try {
      yield readTraceFile(path);
    } catch (error) {
      onDamaged(messageOf(error));
    }
  }
}

function readTraceFile(path: string): Trace {
  return readStored(path, { kind: "trace", version: FORMAT_VERSION, schema: traceSchema });
}

export function saveTrace(directory: string, trace: Trace): void {
  writeStored(join(directory, `${trace.id}.json`), FORMAT_VERSION, trace);
  for (const old of listTraces(directory).slice(TRACES_KEPT)) rmSync(old.path, { force: true });
}
