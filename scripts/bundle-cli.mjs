// The command line is bundled, since finding and linking files is most of its start.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const repository = fileURLToPath(new URL("..", import.meta.url));
const bundled = ["commander", "picocolors"];
const { dependencies } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const external = Object.keys(dependencies).filter((name) => !bundled.includes(name));

/** Replaces `outdir`, which must be inside the package. */
export async function bundleCli(outdir) {
  const common = { absWorkingDir: repository, outdir, platform: "node", target: "node20", logLevel: "warning" };
  const commonJs = { ...common, format: "cjs", outExtension: { ".js": ".cjs" } };
  rmSync(outdir, { recursive: true, force: true });
  await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    bundle: true,
    splitting: true,
    format: "esm",
    external,
    // The bundled packages are CommonJS, and require Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
  await build({
    ...commonJs,
    entryPoints: ["src/cli/editor-call.ts"],
    bundle: true,
    external: [...external, "./main.js"],
    // Its one use is in `createRequire`, which also takes a path.
    define: { "import.meta.url": "__filename" },
  });
  await build({ ...commonJs, entryPoints: ["src/cli/bin.cts"] });
  writeFileSync(join(outdir, "help.txt"), execFileSync(process.execPath, [join(outdir, "main.js"), "--help"]));
}
