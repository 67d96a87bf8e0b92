import { readdirSync, readFileSync } from "node:fs";
import { relative, sep } from "node:path";

export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** Gives `undefined` where the file is missing, and lets every other failure through. */
export function ifPresent<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

export function readIfPresent(file: string): Buffer | undefined {
  return ifPresent(() => readFileSync(file));
}

export function namesIn(folder: string): string[] {
  return ifPresent(() => readdirSync(folder)) ?? [];
}

/** The way from a folder to a file, with `/` on every system. */
export function pathFrom(folder: string, file: string): string {
  return relative(folder, file).replaceAll(sep, "/");
}

/** The fields of a JSON object that someone else wrote; none if it is anything else. */
export function jsonFields(text: string | undefined): Record<string, unknown> {
  try {
    return { ...JSON.parse(text ?? "") };
  } catch {
    return {};
  }
}
