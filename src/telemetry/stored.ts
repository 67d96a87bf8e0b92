import { readFileSync, statSync } from "node:fs";
import { z } from "zod";
import { InputError, messageOf } from "../errors.js";

const LARGEST_FILE_MB = 100;

interface Format<T> {
  /** What the file is, for messages: "trace", "recording". */
  kind: string;
  /** The newest format version that we know. */
  version: number;
  schema: z.ZodType<T>;
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function readBytes(path: string, kind: string): Uint8Array {
  try {
    if (statSync(path).size <= LARGEST_FILE_MB * 1e6) return readFileSync(path);
  } catch (error) {
    throw new InputError(`The ${kind} ${path} cannot be read (${messageOf(error)}). Check the path.`);
  }
  throw new InputError(`${path} is larger than ${LARGEST_FILE_MB} MB, the limit for a ${kind}. Check the path.`);
}

/** Reads a versioned JSON file, in any encoding that an editor or PowerShell may have saved it in. */
export function readStored<T>(path: string, { kind, version, schema }: Format<T>): T {
  const bytes = readBytes(path, kind);
  const unusable = (why: string): InputError =>
    new InputError(`${path} is not a Panelwright ${kind}: ${why}. Restore it, or make it again.`);
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes));
  } catch (error) {
    throw unusable(messageOf(error));
  }
  const found = z.object({ version: z.int().positive() }).safeParse(json).data?.version;
  if (found === undefined) throw unusable("it has no format version");
  if (found > version) {
    throw new InputError(
      `${path} is a version ${found} ${kind}, and this release reads up to ${version}. Update Panelwright.`,
    );
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw unusable(`${issue?.message} (at ${issue?.path.join(".")})`);
}
