// Runs the package's EditMode tests in an installed Unity, in a project that is made for the purpose.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [unity] = process.argv.slice(2);
if (!unity || !existsSync(unity)) {
  console.error("Give the path of Unity's executable: node scripts/test-in-unity.mjs <Editor/Unity>");
  process.exit(2);
}

const project = mkdtempSync(join(tmpdir(), "panelwright-unity-"));
const plugin = fileURLToPath(new URL("../unity-plugin", import.meta.url)).replaceAll("\\", "/");
const [results, log] = [join(project, "results.xml"), join(project, "Editor.log")];
for (const folder of ["Assets", "Packages", "ProjectSettings"]) mkdirSync(join(project, folder));
writeFileSync(
  join(project, "Packages/manifest.json"),
  JSON.stringify({
    // Newer Editors raise the test framework to the version that they need.
    dependencies: { "com.panelwright.editor": `file:${plugin}`, "com.unity.test-framework": "1.1.33" },
    testables: ["com.panelwright.editor"],
  }),
);

const tests = ["-runTests", "-testPlatform", "EditMode", "-testResults", results];
const { status, error } = spawnSync(unity, ["-batchmode", "-projectPath", project, ...tests, "-logFile", log], {
  env: { ...process.env, PANELWRIGHT_BATCH: "1" },
  stdio: "inherit",
});

const summary = (existsSync(results) && readFileSync(results, "utf8").match(/<test-run [^>]*>/)?.[0]) || "";
const count = (name) => Number(summary.match(new RegExp(` ${name}="(\\d+)"`))?.[1] ?? 0);
console.log(`${count("passed")} passed, ${count("failed")} failed`);
if (status !== 0 || count("passed") === 0 || count("failed") > 0) {
  console.error(
    error ? `Unity did not start: ${error.message}` : `Unity exited with ${status}. See ${log} and ${results}.`,
  );
  process.exit(1);
}
rmSync(project, { recursive: true, force: true });
