import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { renamePatiently } from "../rename.js";

const LARGEST_FILE_MB = 100;

interface Format<T> {
  /** What the file is, for messages: "trace", "recording". */
  kind: string;
  /** The newest format version that we know. */
  version: number;
  schema: z.ZodType<T>;
}

/** Stricter than for a project's text: bytes that are no Unicode mean damage here, not a legacy code page. */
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

interface Writing {
  /** Indented, for a file that people open. */
  readable?: boolean;
  /** Only its owner can ever read it. On Windows it has its folder's permissions. */
  secret?: boolean;
}

/** Writes a versioned JSON file in one step. */
export function writeStored(path: string, version: number, content: object, { readable, secret }: Writing = {}): void {
  const json = JSON.stringify({ version, ...content }, null, readable ? 2 : undefined);
  try {
    replaceFile(path, `${json}\n`, secret ? 0o600 : undefined);
  } catch (error) {
    throw new PanelwrightError(`${path} could not be written (${messageOf(error)}). Check its permissions.`);
  }
}

/** A reader finds the old text or the new, never a part. Makes the folder if it is missing. */
export function replaceFile(path: string, text: string, mode?: number): void {
  const draft = `${path}.${process.pid}.part`;
  mkdirSync(dirname(path), { recursive: true });
  rmSync(draft, { force: true });
  try {
    writeFileSync(draft, text, { mode, flag: "wx" });
    renamePatiently(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
