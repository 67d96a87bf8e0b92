import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { InputError, messageOf } from "../../errors.js";
import { codeOf } from "../../project/files.js";
import type { Specs } from "../specs.js";
import type { Evaluator, Evidence, Verdict } from "./evaluator.js";

const verdict = z.union([
  z.boolean().transform((passed) => ({ passed })),
  z.number().transform((value) => ({ value })),
  z.string().transform((label) => ({ label })),
  z.strictObject({ passed: z.boolean(), value: z.number(), label: z.string(), reason: z.string() }).partial(),
  z.undefined(),
]);

/** `source` is the dataset that names the evaluator. */
export async function loadCustom(spec: Specs["custom"], source: string): Promise<Evaluator> {
  const path = resolve(dirname(source), spec.module);
  const name = spec.export ?? "default";
  const module = await import(pathToFileURL(path).href).catch((error: unknown) => {
    const cure =
      codeOf(error) === "ERR_UNKNOWN_FILE_EXTENSION"
        ? "Node runs TypeScript from 22.18 on. With an older one, install tsx and set NODE_OPTIONS=--import=tsx."
        : "Mend it, or its path in the dataset.";
    throw new InputError(`The evaluator ${path} cannot be loaded: ${messageOf(error)}. ${cure}`);
  });
  if (typeof module[name] === "function") return module[name];
  throw new InputError(`${path} has no function as its "${name}" export. Export the evaluator, or set \`export\`.`);
}

export async function custom(spec: Specs["custom"], evidence: Evidence): Promise<Verdict | undefined> {
  const { case: own, before, after, changes, answer, spans } = evidence;
  const evaluate = await loadCustom(spec, own.source);
  const parsed = verdict.safeParse(await evaluate({ case: own, before, after, changes, answer, spans }, spec.with));
  if (parsed.success) return parsed.data;
  throw new Error("An evaluator returns a boolean, a number, a string, or { passed, value, label, reason }.");
}
