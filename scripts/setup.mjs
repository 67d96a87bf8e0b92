// Installs what the lockfile names unless that is already there, so that one command works on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

function packagesIn(lockfile) {
  const url = new URL(lockfile, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const isInstalled = ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version;

if (!Object.entries(packagesIn("package-lock.json")).every(isInstalled)) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    cwd: fileURLToPath(root),
    stdio: ["ignore", process.stderr, "inherit"],
  });
}
await import("./copy-assets.mjs");
