import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { namesIn } from "../files.js";
import type { Project } from "../project.js";
import { decodeText } from "../text.js";

/**
 * What the Editor left of its last compilation: for each assembly, a response file with the compiler's arguments.
 * These hold the project's exact references and symbols, and lead to the Unity installation that made them.
 */
export class UnityBuild {
  private constructor(
    private readonly project: Project,
    private readonly folder: string,
  ) {}

  /** The newest one for the Editor. Those for players have a P in place of the E. */
  static find(project: Project): UnityBuild | undefined {
    const artifacts = join(project.root, "Library/Bee/artifacts");
    const [newest] = namesIn(artifacts)
      .filter((name) => /E(Dbg)?\.dag$/.test(name))
      .map((name) => join(artifacts, name))
      .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    return newest ? new UnityBuild(project, newest) : undefined;
  }

  /** An assembly's arguments, one a line, without its sources and outputs. */
  argumentsOf(assembly: string): string[] | undefined {
    const own = this.read(`${assembly}.rsp`);
    if (own || assembly !== "Assembly-CSharp") return own;
    // Before a project's first script there is no Assembly-CSharp. It will see Unity and every package.
    const names = namesIn(this.folder);
    const borrowed = names
      .filter((name) => name.endsWith(".rsp"))
      .map((name) => this.read(name))
      .find((lines) => lines?.some((line) => line.includes("UnityEngine.UIElementsModule.dll")));
    const packages = names.filter((name) => name.endsWith(".ref.dll")).map((name) => `-r:"${join(this.folder, name)}"`);
    return borrowed && [...borrowed.filter((line) => !line.includes(".ref.dll")), ...packages];
  }

  /** The command that runs the compiler of the Unity whose assemblies these arguments name. */
  compilerFor(lines: readonly string[]): [command: string, ...leading: string[]] | undefined {
    const engine = lines
      .map((line) => /^[-/]r(?:eference)?:"?(.*UnityEngine\.CoreModule\.dll)/.exec(line)?.[1])
      .find(Boolean);
    if (!engine || !isAbsolute(engine)) return undefined;
    const dotnet = process.platform === "win32" ? "dotnet.exe" : "dotnet";
    for (let folder = dirname(engine); folder !== dirname(folder); folder = dirname(folder)) {
      const sdk = join(folder, "DotNetSdk");
      const layouts = [
        [join(folder, "NetCoreRuntime", dotnet), join(folder, "DotNetSdkRoslyn/csc.dll")],
        ...namesIn(join(sdk, "sdk")).map((version) => [
          join(sdk, dotnet),
          join(sdk, "sdk", version, "Roslyn/bincore/csc.dll"),
        ]),
      ];
      const [host, compiler] =
        layouts.find((files) => files.every((file) => existsSync(file) && !this.isInProject(file))) ?? [];
      if (host && compiler) return [host, "exec", compiler];
    }
    return undefined;
  }

  /** A project may come from anyone, so no program that it holds is ever run. */
  isInProject(path: string): boolean {
    const absolute = resolve(this.project.root, path);
    const real = existsSync(absolute) ? realpathSync.native(absolute) : absolute;
    return real.startsWith(this.project.root + sep);
  }

  private read(name: string): string[] | undefined {
    const file = join(this.folder, name);
    if (/[\\/]/.test(name) || !existsSync(file)) return undefined;
    const lines = decodeText(readFileSync(file)).split("\n");
    return lines.map((line) => line.trim()).filter((line) => keptArgument.test(line));
  }
}

/** One argument that only reads. Anything else could write a file, or is a source. */
const keptArgument =
  /^[-/](r|reference|d|define|a|analyzer|additionalfile|langversion|nowarn|warn|warnaserror|nullable|unsafe|checked)[+-]?(:("[^"]*"|[^\s"]*))?$/i;
