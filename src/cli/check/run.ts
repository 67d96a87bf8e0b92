import { writeFileSync } from "node:fs";
import { InputError, messageOf, PanelwrightError } from "../../errors.js";
import { CheckSession } from "../../project/check/session.js";
import { parseUnityVersion } from "../../uitoolkit/version.js";
import { type CommonOptions, printResult } from "../command.js";
import { formatFindings } from "./format.js";

export interface CheckFlags extends CommonOptions {
  unityVersion?: string;
  sarif?: string;
  fix?: boolean;
  watch?: boolean;
}

export async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const unityVersion = flags.unityVersion === undefined ? undefined : parseUnityVersion(flags.unityVersion);
  if (flags.unityVersion !== undefined && !unityVersion) {
    throw new InputError(
      `"${flags.unityVersion}" is no Unity version. Write one such as 2022.3, 6000.0 or 6000.0.25f1.`,
    );
  }
  if (flags.watch && (flags.fix || flags.json)) {
    throw new InputError("--watch goes with neither --fix nor --json. Run those on their own.");
  }
  const session = CheckSession.open(paths, { project: flags.project, unityVersion });
  if (flags.watch) await keepChecking(session, flags);
  else process.exitCode = (await checkOnce(session, flags)) ? 0 : 1;
}

/** True when there is no error. */
async function checkOnce(session: CheckSession, flags: CheckFlags): Promise<boolean> {
  const fixed = flags.fix ? await (await import("../../project/check/fix.js")).applyFixes(session) : undefined;
  const result = await session.check();
  if (flags.sarif !== undefined) {
    const { toSarif } = await import("./sarif.js");
    try {
      writeFileSync(flags.sarif, `${JSON.stringify(toSarif(result.diagnostics, session.root), null, 2)}\n`);
    } catch (error) {
      throw new InputError(
        `The SARIF file cannot be written (${messageOf(error)}). Name a file in a folder that exists.`,
      );
    }
  }
  const diagnostics = result.diagnostics.map(({ fix, ...finding }) => ({ ...finding, fixable: fix !== undefined }));
  const json = { diagnostics, files: result.files, unityVersion: session.assets.unityVersion.text, fixed };
  printResult(flags, json, () => formatFindings(result, session.assets, fixed));
  return diagnostics.every(({ severity }) => severity !== "error");
}

async function keepChecking(session: CheckSession, flags: CheckFlags): Promise<void> {
  const { changesIn } = await import("../../project/check/watch.js");
  const stop = new AbortController();
  process.once("SIGINT", () => stop.abort());
  for await (const _ of changesIn(session, stop.signal)) {
    if (process.stdout.isTTY) console.clear();
    // Settings that are half typed must not end the watch.
    await checkOnce(session, flags).catch((error: unknown) => {
      if (!(error instanceof PanelwrightError)) throw error;
      console.error(`error: ${error.message}`);
    });
    console.error("Watching for changes. Ctrl-C stops.");
  }
}
