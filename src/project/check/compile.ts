import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { PanelwrightError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { pathFrom } from "../files.js";
import type { Workspace } from "../workspace.js";
import { scriptsByAssembly } from "./assemblies.js";
import { UnityBuild } from "./unity-build.js";

type Compilation = { compiled: true; diagnostics: Diagnostic[] } | { compiled: false; reason: string };

class CannotCompile extends PanelwrightError {}

const longestRunMs = 180_000;

/**
 * Compiles the assemblies that a task's scripts change, and those that use them, with the installed Unity's compiler.
 * The diagnostics are the errors that the task brings. Nothing is written inside the project.
 */
export async function compileScripts(
  workspace: Workspace,
  options: { signal?: AbortSignal } = {},
): Promise<Compilation> {
  const staged = workspace.stagedFiles().map(({ path }) => path);
  const scripts = staged.filter((path) => /\.cs$/i.test(path));
  if (scripts.length === 0) return { compiled: false, reason: "The task changes no C#." };
  if (staged.some((path) => /\.(asmdef|asmref|rsp)$/.test(path))) {
    return { compiled: false, reason: "The task changes how assemblies are made, which only Unity can work out." };
  }
  const build = UnityBuild.find(workspace.project);
  if (!build)
    return { compiled: false, reason: "Unity has not compiled this project on this machine. Open it in Unity once." };

  const scratch = await mkdtemp(join(tmpdir(), "panelwright-compile-"));
  try {
    const changed = [workspace, workspace.base].flatMap((assets) =>
      [...scriptsByAssembly(assets)].flatMap(([name, files]) =>
        files.some((file) => scripts.includes(file)) ? name : [],
      ),
    );
    if (changed.length === 0) return { compiled: false, reason: "The task's scripts are in no assembly." };
    const job = { root: workspace.project.root, build, changed: new Set(changed), signal: options.signal };
    const after = await compile({ ...job, assets: workspace, staged: scripts, scratch: join(scratch, "after") });
    if (after.length === 0) return { compiled: true, diagnostics: [] };

    const before = await compile({ ...job, assets: workspace.base, staged: [], scratch: join(scratch, "before") });
    const added = after.filter(({ file, message }) => {
      const index = before.findIndex((old) => old.file === file && old.message === message);
      return index < 0 || before.splice(index, 1).length === 0;
    });
    if (added.length > 0) return { compiled: true, diagnostics: added };
    // The compiler stops at some errors before it reads method bodies, so no new error proves nothing.
    return {
      compiled: false,
      reason: `The project did not compile before the task: ${after[0]?.file}: ${after[0]?.message}`,
    };
  } catch (error) {
    if (error instanceof CannotCompile) return { compiled: false, reason: error.message };
    throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

interface Job {
  root: string;
  build: UnityBuild;
  assets: Assets;
  /** The scripts whose text is not on disk. */
  staged: readonly string[];
  changed: ReadonlySet<string>;
  scratch: string;
  signal?: AbortSignal;
}

function referencedAssembly(line: string): string | undefined {
  return /^[-/]r(?:eference)?:.*[\\/]([^\\/]+?)(?:\.ref)?\.dll"?$/.exec(line)?.[1];
}

/** The errors of the first assemblies that have any. */
async function compile(job: Job): Promise<Diagnostic[]> {
  const scripts = scriptsByAssembly(job.assets);
  const errors: Diagnostic[] = [];
  const outputs = new Map<string, string | undefined>();

  /** The path of the assembly's new build, if it needs and gets one. */
  async function rebuild(name: string): Promise<string | undefined> {
    if (outputs.has(name) || !scripts.has(name)) return outputs.get(name);
    outputs.set(name, undefined);
    const recorded = job.build.argumentsOf(name);
    if (!recorded && job.changed.has(name))
      throw new CannotCompile(`Unity has not compiled ${name} yet, so its references are unknown.`);
    const lines: string[] = [];
    for (const line of recorded ?? []) {
      const rebuilt = await rebuild(referencedAssembly(line) ?? "");
      lines.push(rebuilt ? `-r:"${rebuilt}"` : line);
    }
    const isAffected = job.changed.has(name) || lines.some((line, index) => line !== recorded?.[index]);
    if (!isAffected || errors.length > 0) return undefined;
    const output = join(job.scratch, String(outputs.size), `${name}.dll`);
    errors.push(...(await runCompiler(job, lines, scripts.get(name) ?? [], output)));
    outputs.set(name, output);
    return output;
  }

  for (const name of scripts.keys()) await rebuild(name);
  return errors;
}

async function runCompiler(
  job: Job,
  lines: readonly string[],
  scripts: readonly string[],
  output: string,
): Promise<Diagnostic[]> {
  const { root, build, assets, signal } = job;
  const compiler = build.compilerFor(lines);
  if (!compiler) throw new CannotCompile("The Unity that last compiled this project is not installed here.");
  const folder = join(output, "..");
  await mkdir(folder, { recursive: true });

  const files = new Map<string, string>();
  for (const [index, script] of scripts.entries()) {
    const needsCopy = job.staged.includes(script) || /["*?\n\r]/.test(script);
    const file = needsCopy
      ? join(folder, `${index}-${posix.basename(script).replace(/[^\w.]/g, "_")}`)
      : resolve(root, script);
    if (needsCopy) await writeFile(file, `\ufeff${assets.text(script) ?? ""}`);
    files.set(file, script);
  }
  const safe = lines.filter((line) => {
    const analyzers = /^[-/]a(?:nalyzer)?:(.*)/i.exec(line)?.[1]?.replaceAll('"', "");
    return analyzers === undefined || ![analyzers, ...analyzers.split(/[,;]/)].some((path) => build.isInProject(path));
  });
  const fixed = [
    "-target:library",
    "-nologo",
    "-nostdlib",
    "-fullpaths",
    "-utf8output",
    "-preferreduilang:en-US",
    `-out:"${output}"`,
  ];
  const responseFile = join(folder, "arguments.rsp");
  await writeFile(responseFile, [...fixed, ...safe, ...[...files.keys()].map((file) => `"${file}"`)].join("\n"));

  const [command, ...leading] = compiler;
  const { failure, stdout } = await new Promise<{ failure: Error | null; stdout: string }>((done) => {
    const settings = { cwd: root, signal, timeout: longestRunMs, maxBuffer: 64 * 1024 * 1024, windowsHide: true };
    execFile(command, [...leading, "-noconfig", `@${responseFile}`], settings, (failure, stdout) =>
      done({ failure, stdout }),
    );
  });
  signal?.throwIfAborted();

  // Without the project's own source generators, an error may be ours.
  const severity = safe.length === lines.length ? "error" : "warning";
  const errors = [...stdout.matchAll(/^(.+?)\((\d+),(\d+)\): error (\w+: .*?)\r?$/gm)].map(
    ([, file = "", line, column, message = ""]): Diagnostic => ({
      file: files.get(file) ?? pathFrom(root, file),
      line: Number(line),
      column: Number(column),
      severity,
      rule: "csharp/compile",
      message,
    }),
  );
  if (failure && errors.length === 0)
    throw new CannotCompile(`Unity's compiler did not run: ${(stdout.trim() || failure.message).split("\n")[0]}`);
  return errors;
}
