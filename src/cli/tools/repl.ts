import { createInterface } from "node:readline";
import { PanelwrightError } from "../../errors.js";
import { pipedLines } from "../input.js";

const closedLiterals =
  /\/\/.*|\/\*[\s\S]*?\*\/|@\$?"(?:[^"]|"")*"(?!")|(?<!@\$?)"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.){1,6}'/g;

/** Whether more lines must follow: a bracket, comment or verbatim string is open, or an operator lacks its right side. */
export function isUnfinished(code: string): boolean {
  const bare = code.replace(closedLiterals, (literal) => (literal.startsWith("/") ? "" : "0")).trimEnd();
  const count = (brackets: RegExp): number => bare.match(brackets)?.length ?? 0;
  return /\/\*|@\$?"|(=>|[=.,&|]|[^+]\+)$/.test(bare) || count(/[([{]/g) > count(/[)\]}]/g);
}

type Snippets = AsyncGenerator<{ code: string; signal: AbortSignal }>;

export async function* snippetsPiped(signal: AbortSignal): Snippets {
  let pending = "";
  try {
    for await (const line of pipedLines(signal)) {
      signal.throwIfAborted();
      pending += `${line}\n`;
      if (isUnfinished(pending)) continue;
      if (pending.trim()) yield { code: pending.trim(), signal };
      pending = "";
    }
    if (pending) yield { code: pending.trim(), signal };
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

/** Each whole snippet that is typed. Ctrl+C aborts the one that runs, drops one that is half typed, or else ends. */
export async function* snippetsTyped(stop: AbortSignal): Snippets {
  const lines = createInterface({ input: process.stdin, output: process.stderr, terminal: true, signal: stop });
  let [pending, isOpen] = ["", true];
  let running: AbortController | undefined;
  const prompt = (): void => {
    lines.setPrompt(pending ? "... " : "C#> ");
    if (isOpen) lines.prompt();
  };
  lines.on("close", () => {
    isOpen = false;
  });
  lines.on("SIGINT", () => {
    if (running) return running.abort(new PanelwrightError("Cancelled."));
    if (!pending && !lines.line) return lines.close();
    pending = "";
    lines.write(null, { ctrl: true, name: "u" });
    prompt();
  });
  try {
    prompt();
    for await (const line of lines) {
      pending += `${line}\n`;
      if (!isUnfinished(pending)) {
        running = new AbortController();
        if (pending.trim()) yield { code: pending.trim(), signal: AbortSignal.any([stop, running.signal]) };
        [pending, running] = ["", undefined];
      }
      prompt();
    }
    if (pending) yield { code: pending.trim(), signal: stop };
  } finally {
    lines.close();
  }
}
