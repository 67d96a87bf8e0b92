import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "./dotnet.js";

export type Runtime = "dotnet" | "mono";

/** Builds the host if need be, and returns its program. */
export async function buildCoreHost(runtime: Runtime = "dotnet") {
  const name = runtime === "mono" ? "Domain" : "Host";
  return join(await build(`Core${name}/Panelwright.Core.${name}.csproj`), `Panelwright.Core.${name}.dll`);
}

/** Starts the plugin's real Core, with fixture tools, in a process that stands in for the Editor. */
export async function startCoreHost(root: string, runtime: Runtime = "dotnet") {
  const child = spawn(runtime, [await buildCoreHost(runtime), root], { cwd: root, stdio: ["ignore", "pipe", "pipe"] });
  const lines = createInterface({ input: child.stdout });
  const exited = once(child, "close");
  let warnings = "";
  child.stderr.on("data", (text) => {
    warnings += text;
  });

  // Mono reports a crash on stdout.
  lines.on("line", (line) => {
    if (!["started", "hold", "dialog"].includes(line)) warnings += `${line}\n`;
  });

  const said = (word: string) =>
    new Promise<void>((resolve, reject) => {
      lines.on("line", function hear(line) {
        if (line !== word) return;
        lines.off("line", hear);
        resolve();
      });
      exited.then(() => reject(new Error(`The host ended before "${word}": ${warnings}`)));
    });
  const ask = (file: string, answer: string) => {
    const heard = said(answer);
    writeFileSync(join(root, file), "");
    return heard;
  };
  await said("started");

  return {
    root,
    child,
    warnings: () => warnings,
    /** Every change that the fixture tools have made, in order. */
    effects: () => {
      const log = join(root, "effects.log");
      return existsSync(log) ? readFileSync(log, "utf8").split("\n").slice(0, -1) : [];
    },
    reload: () => ask("reload", "started"),
    /** Begins a reload, and returns the function that lets it end. */
    async beginReload() {
      writeFileSync(join(root, "hold"), "");
      await ask("reload", "hold");
      return () => rmSync(join(root, "hold"));
    },
    /** Blocks the main thread, and returns the function that frees it. */
    async openDialog() {
      await ask("dialog", "dialog");
      return () => rmSync(join(root, "dialog"));
    },
    async quit() {
      writeFileSync(join(root, "quit"), "");
      await exited;
      rmSync(join(root, "quit"));
    },
    async kill() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}
