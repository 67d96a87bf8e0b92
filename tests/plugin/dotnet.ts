import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const here = fileURLToPath(new URL(".", import.meta.url));
const builds = join(here, "bin");
const minute = 60_000;

const answers = (command: string, args: string[], pattern: RegExp) =>
  pattern.test(spawnSync(command, args, { encoding: "utf8" }).stdout ?? "");

export const hasDotnet = answers("dotnet", ["--list-sdks"], /^[1-9]\d\./m);
export const hasMono = hasDotnet && answers("mono", ["--version"], /Mono/);

/** A suite's title, which says so when the suite is skipped for want of a runtime. */
export function needing(runtime: "dotnet" | "mono", title: string): string {
  if (runtime === "mono" ? hasMono : hasDotnet) return title;
  const skipped = `${title}: SKIPPED, ${hasDotnet ? "Mono" : "the .NET 10 SDK"} is not installed`;
  process.stderr.write(`${skipped}\n`);
  return skipped;
}

function sources(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(bin|obj|node_modules)$/.test(entry.name) ? [] : sources(path);
    return /\.(cs|csproj|props|targets|uxml|uss)$/.test(entry.name) ? [path] : [];
  });
}

/** The files in a project's folder, and in every other folder or project that it includes. */
function inputsOf(project: string): string[] {
  const includes = [...readFileSync(project, "utf8").matchAll(/Include="((?:\.\.\/|\$\(PluginRoot\))[^"*]*)/g)];
  const elsewhere = includes.flatMap(([, include]) => {
    const path = resolve(dirname(project), include.replace("$(PluginRoot)", join(here, "../../unity-plugin/")));
    if (path.endsWith(".csproj")) return inputsOf(path);
    return statSync(path).isDirectory() ? sources(path) : [path];
  });
  return [...sources(dirname(project)), ...elsewhere];
}

const touch = (path: string) => utimesSync(path, new Date(), new Date());
const ageOf = (path: string) => Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());

/** Runs `work` while no other process does: projects share their `obj` folders. */
export async function exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
  const lock = join(builds, `${name}.lock`);
  mkdirSync(builds, { recursive: true });
  while (!mkdirSync(lock, { recursive: true })) {
    if (ageOf(lock) > minute) rmSync(lock, { recursive: true, force: true });
    await sleep(200);
  }
  // A lock that nobody touches was left by a killed process.
  const heartbeat = setInterval(() => touch(lock), 5000);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(lock, { recursive: true, force: true });
  }
}

/**
 * Builds a project, given relative to this folder, and returns the folder of its output. That folder is named after
 * the sources' hash, so unchanged sources are built once and a running test never has its files replaced.
 */
export async function build(project: string, ...flags: string[]): Promise<string> {
  const hash = createHash("sha256").update([project, ...flags].join("\n"));
  const settings = ["../../.editorconfig", ...readdirSync(here).filter((name) => name.endsWith(".props"))];
  for (const path of [...settings.map((name) => join(here, name)), ...inputsOf(join(here, project))]) {
    hash.update(path).update(readFileSync(path));
  }
  const output = join(builds, hash.digest("hex").slice(0, 16));
  if (existsSync(output)) {
    touch(output);
    return output;
  }
  return exclusively("build", async () => {
    if (existsSync(output)) return output;
    for (const old of readdirSync(builds).map((name) => join(builds, name))) {
      if (ageOf(old) > 60 * minute) rmSync(old, { recursive: true, force: true });
    }
    const options = ["-c", "Release", "--disable-build-servers", "-m:1", "-nologo", "-v:q", "-o", `${output}.partial`];
    await promisify(execFile)("dotnet", ["build", join(here, project), "--no-incremental", ...options, ...flags], {
      env: { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" },
    }).catch((error) => {
      throw new Error(`${project} does not build:\n${error.stdout}${error.stderr}`);
    });
    renameSync(`${output}.partial`, output);
    return output;
  });
}
