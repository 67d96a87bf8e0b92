import { PanelwrightError } from "../../errors.js";
import { compileScripts } from "../../project/check/compile.js";
import { checkProject } from "../../project/check/index.js";
import type { Settings } from "../../project/settings.js";
import { recordValidation, traceValidation } from "../../telemetry/genai.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { type Diagnostic, formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { faultyControllers } from "./controller-proof.js";
import { forgottenLinks, UNLINKED_SHEET } from "./link-proof.js";
import { ownershipFaults } from "./ownership-proof.js";

/** In a user's files these may have a reason that we cannot see. In what we write they have none. */
const STRICT_RULES: Settings["rules"] = {
  [UNLINKED_SHEET]: "error",
  "reference/missing": "error",
  "uss/missing-unit": "error",
  "csharp/file-name": "error",
  "scene/missing-theme": "error",
};

type Compilation = Awaited<ReturnType<typeof compileScripts>>;

const MAX_PROBLEMS = 20;

export const MISSING_SCRIPT = "scene/missing-script";

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** Words one run's findings for its agent. Errors must be mended; warnings are put to it once, and then may stand. */
export function warningOnce(): (findings: readonly Diagnostic[]) => string[] {
  let warned = false;
  return (findings) => {
    const problems = warned ? findings.filter(isError) : findings;
    warned ||= problems.length > 0;
    const advice = problems.every(isError)
      ? []
      : ["Mend each warning too, unless you are sure that it does not apply."];
    return [...problems.slice(0, MAX_PROBLEMS).map(formatDiagnostic), ...advice];
  };
}

/** Finds the faults that a task has brought in. Those that were there before it are not its to answer for. */
export class Proofs {
  readonly #staging: Staging;
  readonly #rules: Settings["rules"];
  readonly #before = new Map<string, Promise<Diagnostic[]>>();

  constructor(staging: Staging, rules: Settings["rules"]) {
    this.#staging = staging;
    this.#rules = { ...rules, ...STRICT_RULES };
  }

  /** What `check` finds now and did not find before. */
  async newFindings(): Promise<Diagnostic[]> {
    const { workspace } = this.#staging;
    // A script with no UI code in it is checked only when it is named.
    const scripts = workspace.stagedFiles().flatMap(({ path }) => (/\.cs$/i.test(path) ? [path] : []));
    // With suppressions on, a model could silence a finding with a comment.
    const options = { paths: ["Assets", "Packages", ...scripts], rules: this.#rules, suppressions: false };
    const edited = scripts.filter((path) => workspace.base.exists(path)).join();
    const checkedBefore = this.#before.get(edited) ?? checkProject(workspace.base, options);
    this.#before.set(edited, checkedBefore);
    const before = await checkedBefore;
    const now = await checkProject(workspace, options);
    // Lines move, and a message's suggestion may change, so an old finding is known by either its message or its line's text.
    const byMessage = without(now, before, ({ message }) => message);
    const byLine = without(byMessage.now, byMessage.before, lineIn(workspace), lineIn(workspace.base));
    return byLine.now.filter(({ severity }) => severity !== "info");
  }

  /** The proofs were of the project as it was read. If others have changed it since, they must hold of that too. */
  async requireStillTrue(): Promise<void> {
    const changed = this.#staging.workspace.catchUp();
    if (changed.length === 0) return;
    this.#before.clear();
    const faults = (await this.ofWholeChange()).filter(isError);
    if (faults.length === 0) return;
    throw new PanelwrightError(
      `The task is stale: ${changed.join(", ")} changed on disk after it was read, and the change no longer fits:\n${faults.map(formatDiagnostic).join("\n")}\nNothing was written. Run the task again.`,
    );
  }

  /** The proof of the whole change and then, if that holds and scripts are in it, the compiler's. */
  async withCompiler(signal: AbortSignal): Promise<{ findings: Diagnostic[]; compilation?: Compilation }> {
    const { workspace } = this.#staging;
    const findings = await this.ofWholeChange();
    if (findings.some(isError) || !workspace.stagedFiles().some(({ path }) => /\.cs$/i.test(path))) return { findings };
    const compilation = await compileScripts(workspace, { signal });
    return { findings: compilation.compiled ? [...findings, ...compilation.diagnostics] : findings, compilation };
  }

  /** The proof of the whole change, once every specialist has finished. */
  ofWholeChange(): Promise<Diagnostic[]> {
    return traceValidation("change", async (span) => {
      const controllers = await faultyControllers(this.#staging);
      // A controller that was never written is the C# specialist's to mend, not the scene's.
      const checked = (await this.newFindings()).filter(
        ({ rule }) => rule !== MISSING_SCRIPT || controllers.length === 0,
      );
      const isNamed = ({ target }: Diagnostic): boolean =>
        checked.some((finding) => finding.rule === UNLINKED_SHEET && finding.target === target);
      const findings = [
        ...checked,
        ...forgottenLinks(this.#staging.workspace).filter((finding) => !isNamed(finding)),
        ...controllers,
        ...(await ownershipFaults(this.#staging.workspace)),
      ];
      recordValidation(span, findings.filter(isError).map(formatDiagnostic));
      return findings;
    });
  }
}

type Mark = (finding: Diagnostic) => string;

function lineIn(assets: Assets): Mark {
  return ({ file, line }) => assets.text(file)?.split("\n", line)[line - 1]?.trim() ?? "";
}

/** Pairs off the findings that have the same file, rule and mark, and returns the rest of each side. */
function without(
  now: readonly Diagnostic[],
  before: readonly Diagnostic[],
  markNow: Mark,
  markBefore: Mark = markNow,
): { now: Diagnostic[]; before: Diagnostic[] } {
  const keyOf = (finding: Diagnostic, mark: Mark): string => `${finding.file}\n${finding.rule}\n${mark(finding)}`;
  const unpaired = new Map<string, Diagnostic[]>();
  for (const finding of before) {
    const key = keyOf(finding, markBefore);
    unpaired.set(key, [...(unpaired.get(key) ?? []), finding]);
  }
  return {
    now: now.filter((finding) => !unpaired.get(keyOf(finding, markNow))?.shift()),
    before: [...unpaired.values()].flat(),
  };
}
