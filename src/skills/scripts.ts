import { type ExecFileException, execFile } from "node:child_process";
import { InputError } from "../errors.js";
import { extensionOf } from "../project/paths.js";
import { fileOfSkill } from "./files.js";
import type { Skill } from "./skill.js";

const TIMEOUT_MS = 120_000;
const MOST_OUTPUT = 20_000;
const MOST_PRINTED_MB = 16;

const INTERPRETERS: Record<string, readonly [string, ...string[]]> = {
  ".sh": ["bash"],
  ".py": [process.platform === "win32" ? "python" : "python3"],
  ".js": [process.execPath],
  ".mjs": [process.execPath],
  ".cjs": [process.execPath],
  ".ps1": ["pwsh", "-NoProfile", "-File"],
};

/** What a program needs to start. Keys, and all else, stay out of its environment. */
const PASSED_VARIABLES =
  /^(PATH|PATHEXT|HOME|USERPROFILE|SYSTEMROOT|APPDATA|LOCALAPPDATA|TEMP|TMP|TMPDIR|LANG|LC_\w+)$/i;

/** Runs a script of a skill in the project's folder, with no shell between. The caller must have the user's approval. */
export function runSkillScript(
  { folder }: Skill,
  script: string,
  args: readonly string[],
  { cwd, signal }: { cwd: string; signal: AbortSignal },
): Promise<string> {
  const file = fileOfSkill(folder, script);
  const interpreter = INTERPRETERS[extensionOf(file)];
  if (!interpreter)
    throw new InputError(`Only ${Object.keys(INTERPRETERS).join(", ")} scripts can be run, and not ${script}.`);
  const [command, ...leading] = interpreter;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_VARIABLES.test(name)));
  // Into a pipe on Windows, Python would write the system's code page.
  env.PYTHONIOENCODING = "utf-8";
  const limits = { timeout: TIMEOUT_MS, maxBuffer: MOST_PRINTED_MB * 2 ** 20 };
  const options = { cwd, env, signal, ...limits, killSignal: "SIGKILL", windowsHide: true } as const;
  return new Promise((resolve) => {
    const child = execFile(command, [...leading, file, ...args], options, (error, stdout, stderr) => {
      const ending = error ? `It failed (${causeOf(error, command)}).` : "It succeeded.";
      const output = stdout + stderr;
      resolve(
        `${ending}\n${output.length > MOST_OUTPUT ? `(The start is cut.)\n${output.slice(-MOST_OUTPUT)}` : output}`,
      );
    });
    child.stdin?.end();
  });
}

function causeOf({ code, killed, signal }: ExecFileException, command: string): string {
  if (code === "ENOENT") return `${command} is not on the PATH; the user has to install it`;
  if (code === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER") return `stopped; the limit is ${MOST_PRINTED_MB} MB of output`;
  return String(code ?? (killed ? `stopped; the limit is ${TIMEOUT_MS / 1000} s` : signal));
}
