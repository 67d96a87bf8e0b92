// Installs the committed package as users do, outside the checkout, and uses it on Node 20 and Node 24.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { condaNode, hasMicromamba } from "./conda-node.mjs";

const repository = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "panelwright-install-"));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

function install(name, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", ...packages);
  return folder;
}

/** From conda-forge. Without micromamba, from the binaries behind npm's `node` package, which a third party uploads. */
function installNode(major) {
  if (hasMicromamba) return condaNode(major, join(scratch, `node-${major}`));
  const binary = `node-${process.platform}-${process.arch}`;
  return join(install(`node-${major}`, `${binary}@${major}`), "node_modules", binary, "bin/node");
}

function megabytesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return (files.reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0) / 1e6).toFixed(0);
}

function use(node, installation) {
  const project = mkdtempSync(join(scratch, "Mein Spiel ü "));
  cpSync(join(repository, "examples/unity-project"), project, { recursive: true });
  const bin = join(installation, "node_modules/.bin/panelwright");
  const panelwright = (...args) => JSON.parse(run(project, node, bin, ...args, "--json"));
  const recording = join(repository, "examples/recordings/settings-panel.json");
  const task = panelwright("run", "create a settings panel", "--replay", recording, "--yes");
  assert.equal(task.status, "applied");
  assert.deepEqual(panelwright("check").diagnostics, []);
  assert.ok(existsSync(panelwright("preview", task.pictures[0].document).out));
  assert.ok(panelwright("skills", "list").skills.length > 0);
  panelwright("init");
  assert.ok(existsSync(join(project, "Packages/com.panelwright.editor/package.json")));
  assert.match(
    run(installation, node, "-e", 'import("panelwright").then((api) => console.log(api.runTask))'),
    /runTask/,
  );
}

try {
  const nodes = [20, 24].map(installNode);
  const [{ filename }] = JSON.parse(run(repository, "npm", "pack", "--json", "--pack-destination", scratch));
  const sources = { tarball: join(scratch, filename), git: `git+${pathToFileURL(repository).href}` };
  for (const [name, source] of Object.entries(sources)) {
    const installation = install(name, source);
    const modules = join(installation, "node_modules");
    console.log(
      `${name}: ${megabytesIn(modules)} MB installed, ${megabytesIn(join(modules, "panelwright"))} MB of it ours`,
    );
    for (const node of nodes) {
      use(node, installation);
      console.log(`  works on Node ${run(scratch, node, "--version").trim()}`);
    }
    cpSync(join(repository, "examples/programs"), installation, {
      recursive: true,
      filter: (path) => !path.endsWith(".json"),
    });
    const types = ["--typeRoots", join(repository, "node_modules/@types"), "--types", "node"];
    const strict = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", ...types];
    run(installation, join(repository, "node_modules/.bin/tsc"), ...strict, "agent.ts", "graph.ts", "task.ts");
    console.log("  the example programs type-check against it");
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
