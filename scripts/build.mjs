import { execFileSync, execSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import "./copy-assets.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execSync("npx tsc", { stdio: ["ignore", process.stderr, "inherit"] });

// The library stays a file a module. The command line is bundled, since finding and linking files is most of its start.
const bundled = ["commander", "picocolors"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const bin = readFileSync("dist/cli/bin.cjs");
rmSync("dist/cli", { recursive: true });
await build({
  entryPoints: ["src/cli/main.ts"],
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  // The bundled packages are CommonJS, and require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
writeFileSync("dist/cli/bin.cjs", bin, { mode: 0o755 });
writeFileSync("dist/cli/help.txt", execFileSync(process.execPath, ["dist/cli/main.js", "--help"]));
