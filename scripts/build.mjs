// Builds the library, a file a module, and then the command line's bundle.
import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleCli } from "./bundle-cli.mjs";
import "./copy-assets.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execSync("npx tsc", { stdio: ["ignore", process.stderr, "inherit"] });
await bundleCli(resolve("dist/cli"));
