// Checks the format of every C# file, then builds every C# project: the analyzers run in the build, with warnings as
// errors. With --write it formats the files instead.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const write = process.argv.includes("--write");

function dotnet(...args) {
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" };
  const { status, error } = spawnSync("dotnet", args, { cwd: repository, env, stdio: "inherit" });
  if (error) {
    console.error(`dotnet could not be started (${error.code}). Install the .NET 10 SDK.`);
    process.exit(2);
  }
  if (status !== 0) process.exitCode = 1;
}

const projectsIn = (folder) =>
  readdirSync(join(repository, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.endsWith(".csproj")) return [`${folder}/${entry.name}`];
    return entry.isDirectory() && !/^(bin|obj|node_modules)$/.test(entry.name)
      ? projectsIn(`${folder}/${entry.name}`)
      : [];
  });

const verify = write ? [] : ["--verify-no-changes"];
dotnet("format", "whitespace", "unity-plugin", "--folder", ...verify);
dotnet("format", "whitespace", "tests/plugin", "--folder", ...verify, "--exclude", "**/obj/**", "**/bin/**");
for (const project of write ? [] : projectsIn("tests/plugin")) {
  // Debug, because the tests build Release and may be doing so now.
  dotnet("build", project, "-c", "Debug", "--disable-build-servers", "-m:1", "-v:q");
}
