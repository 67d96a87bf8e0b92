import { InputError, PanelwrightError } from "../../errors.js";
import { type Evaluation, evaluate, readHistory, type Snippet } from "../../tools/editor/evaluation.js";
import type { EditorTools } from "../../tools/editor/tools.js";
import { printResult } from "../command.js";
import { readInput } from "../input.js";
import { colors, plain } from "../terminal.js";
import { snippetsPiped, snippetsTyped } from "./repl.js";
import { type EditorFlags, withToolbox } from "./toolbox.js";

const EXIT_CODES = { ok: 0, runtimeError: 1, failed: 1, compileError: 2, refused: 3, timeout: 4 };

export interface ExecFlags extends EditorFlags {
  file?: string;
  script?: string;
  replay?: number;
  history?: boolean;
  repl?: boolean;
  validate?: boolean;
  save?: string;
  timeout?: number;
  reset?: boolean;
}

type Outcome = Evaluation | { status: "refused" | "failed"; error: string };

/** Returns the exit code. */
export async function exec(code: string | undefined, flags: ExecFlags): Promise<number> {
  const { file, script, replay, history, validate, save, timeout, reset } = flags;
  const hasSource = [file, script, replay, history, flags.repl].some((flag) => flag !== undefined);
  const isBare = code === undefined && !hasSource && !reset;
  const options = { validate, timeoutSeconds: timeout };
  try {
    if (code !== undefined && hasSource) throw new InputError("Give the code, or a flag that names some, not both.");
    return await withToolbox(flags, async ({ editor }, signal) => {
      if (!editor.isOpen)
        throw new InputError("exec runs C# in the Editor. Open this project in Unity, with the plugin.");
      if (history) return showHistory(editor, flags, signal);
      if (flags.repl || (isBare && process.stdin.isTTY)) return repl(editor, options, flags, signal);
      const source = file ?? (isBare ? "-" : undefined);
      const snippet = {
        ...options,
        code: source ? await readInput(source, signal) : code,
        script,
        replay,
        saveAs: save,
        reset,
      };
      return conclude(await evaluate(editor, snippet, signal), flags);
    });
  } catch (error) {
    return conclude(outcomeOf(error), flags);
  }
}

function outcomeOf(error: unknown): Outcome {
  if (!(error instanceof PanelwrightError)) throw error;
  return { status: error instanceof InputError ? "refused" : "failed", error: error.message };
}

function conclude(outcome: Outcome, flags: ExecFlags): number {
  if (flags.json) printResult(flags, outcome, () => "");
  else show(outcome, flags.file && flags.file !== "-" ? flags.file : (flags.script ?? "snippet"));
  return EXIT_CODES[outcome.status];
}

/** Only the value goes to stdout, so that a shell can capture it. */
function show(outcome: Outcome, source: string): void {
  if ("error" in outcome) {
    console.error(`error: ${plain(outcome.error)}`);
    return;
  }
  for (const { type, message } of outcome.logs) console.error(colors.dim(plain(`${type}: ${message}`)));
  for (const { line, column, message } of outcome.errors) {
    const place = [source, line, column].filter((part) => part !== undefined).join(":");
    console.error(colors.red(plain(`${place}: ${message}`)));
  }
  if (outcome.value !== undefined) console.log(plain(outcome.value));
  if (outcome.truncated) console.error(colors.dim("(The value or the log was cut.)"));
}

async function showHistory(editor: EditorTools, flags: EditorFlags, signal: AbortSignal): Promise<number> {
  const { history, scripts } = await readHistory(editor, signal);
  const lines = history.map(
    ({ id, status, code }) => `${id}  ${status.padEnd(12)}  ${code.replace(/\s+/g, " ").slice(0, 100)}`,
  );
  const saved = scripts.length > 0 ? [`Saved scripts: ${scripts.join(", ")}`] : [];
  printResult(flags, { history, scripts }, () => plain([...lines, ...saved].join("\n")) || "Nothing has been run yet.");
  return EXIT_CODES.ok;
}

/** At a terminal it ends with 0. Fed from a pipe, it ends with the code of its first failure. */
async function repl(editor: EditorTools, options: Snippet, flags: ExecFlags, stop: AbortSignal): Promise<number> {
  if (flags.save) throw new InputError("--save needs one snippet, not a REPL.");
  if (process.stdin.isTTY)
    console.error(colors.dim("C# in the Editor. Variables last until scripts reload. Also /reset and /exit."));
  const outcomes: Outcome[] = [];
  let reset = flags.reset;
  for await (const { code, signal } of process.stdin.isTTY ? snippetsTyped(stop) : snippetsPiped(stop)) {
    if (code === "/exit") break;
    const snippet = code === "/reset" ? { reset: true } : { ...options, code, reset };
    const outcome = await evaluate(editor, snippet, signal).catch(outcomeOf);
    reset = undefined;
    outcomes.push(outcome);
    if (!flags.json) show(outcome, "snippet");
  }
  if (flags.json) printResult(flags, outcomes, () => "");
  const failure = process.stdin.isTTY ? undefined : outcomes.find(({ status }) => status !== "ok");
  return EXIT_CODES[failure?.status ?? "ok"];
}
