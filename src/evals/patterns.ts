import { stringify } from "yaml";
import { z } from "zod";

// The small languages of a dataset: patterns for text, globs for paths, and ranges for numbers.

function regexOf(pattern: string): RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([imsu]*)$/s.exec(pattern) ?? [];
  return source === undefined ? undefined : new RegExp(source, flags);
}

function isUsable(pattern: string): boolean {
  try {
    regexOf(pattern);
    return true;
  } catch {
    return false;
  }
}

export function oneOrMore<T extends z.ZodType>(schema: T): z.ZodUnion<[T, z.ZodArray<T>]> {
  return z.union([schema, z.array(schema).min(1)]);
}

export function listOf<T>(value: T | readonly T[] | undefined): T[] {
  return ([] as T[]).concat(value ?? []);
}

export const pattern = z
  .string()
  .refine(isUsable, "This is not a valid regular expression")
  .meta({ id: "pattern", description: "Exact text, or a regular expression such as /sell all/i" });

export const glob = z.string().min(1).meta({
  id: "glob",
  description: "A project path, in which * and ** are wild. With no slash, a file name in any folder",
});

export const range = z
  .union([z.number(), z.strictObject({ min: z.number().optional(), max: z.number().optional() })])
  .meta({ id: "range", description: "A number, or its bounds" });

export type Range = z.infer<typeof range>;

/** Plain text must be all of `value`. A regular expression may match any part. */
export function matches(pattern: string, value: string): boolean {
  return regexOf(pattern)?.test(value) ?? pattern === value;
}

export function occursIn(pattern: string, text: string): boolean {
  return regexOf(pattern)?.test(text) ?? text.includes(pattern);
}

export function matchesGlob(glob: string, path: string): boolean {
  const wild: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*" };
  const slashed = glob.replaceAll("\\", "/");
  const source = slashed.replace(/\*\*\/|\*\*|\W/g, (mark) => wild[mark] ?? `\\${mark}`);
  return new RegExp(`${slashed.includes("/") ? "^" : "(?:^|/)"}${source}$`, "i").test(path);
}

export function isWithin(range: Range, value: number, tolerance = 0): boolean {
  const { min = -Infinity, max = Infinity } = typeof range === "number" ? { min: range, max: range } : range;
  return value >= min - tolerance && value <= max + tolerance;
}

/** A part of a dataset, much as its author wrote it. */
export function describeSpec(spec: unknown): string {
  if (typeof spec === "string") return spec;
  return stringify(spec, { collectionStyle: "flow", lineWidth: 0, aliasDuplicateObjects: false }).trim();
}

export function describeRange(range: Range): string {
  if (typeof range === "number") return String(range);
  const { min, max } = range;
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  return max === undefined ? `at least ${min ?? 0}` : `at most ${max}`;
}
