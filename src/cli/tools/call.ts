import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { CallToolResult, Progress } from "@modelcontextprotocol/sdk/types.js";
import { InputError, messageOf, PanelwrightError } from "../../errors.js";
import type { CallOptions } from "../../tools/caller.js";
import { textOfResult } from "../../tools/results.js";
import type { Toolbox } from "../../tools/toolbox.js";
import { printResult } from "../command.js";
import { readInput } from "../input.js";
import { plain } from "../terminal.js";
import { type ToolFlags, withToolbox } from "./toolbox.js";

const FOLLOW_EVERY_MS = 300;

export interface CallFlags extends ToolFlags {
  input?: string;
  inputFile?: string;
  out?: string;
  follow?: boolean;
}

export async function callTool(name: string, flags: CallFlags): Promise<void> {
  if (flags.follow && name !== "read_console") throw new InputError("--follow is for read_console alone.");
  const input = await inputOf(flags);
  await withToolbox(flags, (toolbox, signal) =>
    flags.follow
      ? followConsole(toolbox, input, flags, signal)
      : callAndPrint((options) => toolbox.call(name, input, options), flags, signal),
  );
}

export async function inputOf(flags: CallFlags): Promise<Record<string, unknown>> {
  return parseObject(flags.inputFile ? await readInput(flags.inputFile) : flags.input || "{}");
}

export async function callAndPrint(
  call: (options: CallOptions) => Promise<CallToolResult>,
  flags: CallFlags,
  signal: AbortSignal,
): Promise<void> {
  const result = await call({ signal, onProgress: showProgress });
  if (result.isError) process.exitCode = 1;
  const attached = flags.out && !result.isError ? save(result, flags.out) : attachmentNotes(result);
  if (result.isError && !flags.json) console.error(`error: ${plain(textOfResult(result))}`);
  else printResult(flags, result, () => plain([readable(result), ...attached].join("\n")));
}

function showProgress({ message }: Progress): void {
  if (message) console.error(plain(message));
}

function parseObject(json: string): Record<string, unknown> {
  try {
    const input = JSON.parse(json);
    if (typeof input === "object" && input !== null && !Array.isArray(input)) return input;
    throw new Error("it is another kind of value");
  } catch (error) {
    throw new InputError(
      `The input is no JSON object (${messageOf(error)}). Write it as {"path": "…"}; if the shell eats the quotes, use --input-file.`,
    );
  }
}

/** The Editor's tools give their data as one line of JSON. */
function readable(result: CallToolResult): string {
  const text = textOfResult(result);
  return result.structuredContent && text.startsWith("{") ? JSON.stringify(result.structuredContent, null, 2) : text;
}

function attachmentNotes({ content }: CallToolResult): string[] {
  return content.flatMap(({ type }) =>
    type === "text" ? [] : `(--out <file> saves the ${type} that came with this.)`,
  );
}

function save({ content }: CallToolResult, file: string): string[] {
  const [bytes] = content.flatMap((part) => {
    if ("data" in part) return [Buffer.from(part.data, "base64")];
    if (part.type !== "resource") return [];
    return ["text" in part.resource ? Buffer.from(part.resource.text) : Buffer.from(part.resource.blob, "base64")];
  });
  if (!bytes) {
    console.error(plain(`The tool gave no picture or document, so ${file} was not written.`));
    return [];
  }
  try {
    writeFileSync(file, bytes);
  } catch (error) {
    throw new PanelwrightError(`The tool ran, but ${file} cannot be written (${messageOf(error)}). Check its folder.`);
  }
  return [`Saved ${file}.`];
}

/** Until Ctrl+C, or until nobody reads it. With --json, each entry is one line of JSON. */
async function followConsole(toolbox: Toolbox, filter: object, flags: CallFlags, signal: AbortSignal): Promise<void> {
  let isRead = true;
  process.stdout.once("error", () => {
    isRead = false;
  });
  try {
    for (let input = filter; isRead; await sleep(FOLLOW_EVERY_MS, undefined, { signal })) {
      const { entries, cursor } = await toolbox.editor.ask("read_console", input, { signal });
      for (const entry of Array.isArray(entries) ? entries : []) {
        console.log(flags.json ? JSON.stringify(entry) : plain(`${entry.severity}: ${entry.message}`));
      }
      input = { ...filter, since: cursor };
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
