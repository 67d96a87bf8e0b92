import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { InputError, messageOf, PanelwrightError } from "../../errors.js";
import type { CheckSession } from "../../project/check/session.js";
import { parseUnityVersion } from "../../uitoolkit/version.js";
import { addCommand, type CommonOptions, printResult } from "../command.js";

interface Options extends CommonOptions {
  unityVersion?: string;
  sarif?: string;
  fix?: boolean;
  watch?: boolean;
}

export function register(program: Command): void {
  addCommand(
    program,
    "check [paths...]",
    "check that UXML, USS, C# and scenes hold together; needs no model and no Unity",
  )
    .option("--unity-version <version>", "check for this Unity, such as 2022.3 or 6000.0 (default: the project's)")
    .option("--sarif <file>", "also write the findings as SARIF, for code scanning")
    .option("--fix", "apply the safe fixes first; undo takes them back")
    .option("--watch", "check again whenever a file changes")
    .action(async (paths: string[], options: Options) => {
      const unityVersion = options.unityVersion === undefined ? undefined : parseUnityVersion(options.unityVersion);
      if (options.unityVersion !== undefined && !unityVersion) {
        throw new InputError(
          `"${options.unityVersion}" is no Unity version. Write one such as 2022.3, 6000.0 or 6000.0.25f1.`,
        );
      }
      if (options.watch && (options.fix || options.json)) {
        throw new InputError("--watch goes with neither --fix nor --json. Run those on their own.");
      }
      const { CheckSession } = await import("../../project/check/session.js");
      const session = CheckSession.open(paths, { project: options.project, unityVersion });
      if (options.watch) await keepChecking(session, options);
      else process.exitCode = (await checkOnce(session, options)) ? 0 : 1;
    });
}

/** True when there is no error. */
async function checkOnce(session: CheckSession, options: Options): Promise<boolean> {
  const fixed = options.fix ? await (await import("../../project/check/fix.js")).applyFixes(session) : undefined;
  const result = await session.check();
  if (options.sarif !== undefined) {
    const { toSarif } = await import("../check-sarif.js");
    try {
      writeFileSync(options.sarif, `${JSON.stringify(toSarif(result.diagnostics, session.root), null, 2)}\n`);
    } catch (error) {
      throw new InputError(
        `The SARIF file cannot be written (${messageOf(error)}). Name a file in a folder that exists.`,
      );
    }
  }
  const { formatFindings } = await import("../check-print.js");
  const diagnostics = result.diagnostics.map(({ fix, ...finding }) => ({ ...finding, fixable: fix !== undefined }));
  const json = { diagnostics, files: result.files, unityVersion: session.assets.unityVersion.text, fixed };
  printResult(options, json, () => formatFindings(result, session.assets, fixed));
  return diagnostics.every(({ severity }) => severity !== "error");
}

async function keepChecking(session: CheckSession, options: Options): Promise<void> {
  const { changesIn } = await import("../../project/check/watch.js");
  const stop = new AbortController();
  process.once("SIGINT", () => stop.abort());
  for await (const _ of changesIn(session, stop.signal)) {
    if (process.stdout.isTTY) console.clear();
    // Settings that are half typed must not end the watch.
    await checkOnce(session, options).catch((error: unknown) => {
      if (!(error instanceof PanelwrightError)) throw error;
      console.error(`error: ${error.message}`);
    });
    console.error("Watching for changes. Ctrl-C stops.");
  }
}
